package jzfirrtl.pass.internal.infer;

import java.util.List;
import java.util.function.Function;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.ChirrtlMemory;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.EnumType;
import jzfirrtl.ir.EnumValue;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.pass.PassContext;
import org.jspecify.annotations.Nullable;

/**
 * Writes the solution of a module's {@link Constraints} into it, and checks what depended on it.
 */
class Retyper<T extends Unknown> extends Rewriter {
  private final Constraints<T> solved;
  private final Feature feature;
  private final Diagnostics diagnostics;
  private final InferredChecks checks;
  private final List<Constraints.Involved> involved;
  private int next;

  Retyper(Constraints<T> solved, Diagnostics diagnostics) {
    super(solved.module());
    this.solved = solved;
    this.involved = solved.involved();
    this.feature = solved.feature();
    this.diagnostics = diagnostics;
    this.checks = new InferredChecks(diagnostics);
  }

  /** Retypes each module that has the feature, in parallel. */
  static <T extends Unknown, C extends Constraints<T>> Circuit apply(
      Circuit circuit, PassContext context, List<C> solved, Function<C, Retyper<T>> factory) {
    return context.rewriteModules(
        circuit,
        module -> {
          C constraints = solved.get(circuit.indexOf(module.name()));
          return module.has(constraints.feature()) ? factory.apply(constraints).run() : module;
        });
  }

  @Override
  protected Decl redeclare(Decl decl) {
    return decl.has(feature) ? decl.withType(solved.solvedType(decl)) : decl;
  }

  @Override
  protected Expr rewrite(Expr expr) {
    if (!expr.has(feature)) {
      return expr;
    }
    if (expr instanceof EnumValue value && value.type().has(feature)) {
      EnumType type = (EnumType) solved.solvedType(value);
      return new EnumValue(type, value.variant(), rewrite(value.payload()));
    }
    if (expr instanceof Intrinsic call && call.type().has(feature)) {
      List<Expr> operands = call.map(this::rewrite).operands();
      return new Intrinsic(call.name(), call.parameters(), operands, solved.solvedType(call));
    }
    return super.rewrite(expr);
  }

  @Override
  protected void rewrite(Stmt stmt) {
    if (next == involved.size() || involved.get(next).stmt != stmt) {
      emit(stmt);
      return;
    }
    int end = involved.get(next++).end;
    try {
      Stmt retyped = retype(stmt);
      if (retyped != stmt) {
        checks.check(retyped);
      }
      emit(retyped);
    } catch (DiagnosticException fault) {
      diagnostics.report(fault.orAt(stmt.location()).diagnostic());
      emit(stmt);
      next = end;
    }
  }

  @Override
  protected @Nullable Annotation rewrite(Annotation annotation) {
    Annotation retargeted = super.rewrite(annotation);
    if (retargeted != null && retargeted.target() != annotation.target()) {
      checks.check(retargeted);
    }
    return retargeted;
  }

  private Stmt retype(Stmt stmt) {
    if (stmt instanceof Memory memory && memory.dataType().has(feature)) {
      Memory retyped = memory.withDataType(solved.solvedDataType(memory.decl(), memory.dataType()));
      replace(memory.decl(), retyped.decl());
      return retyped;
    }
    if (stmt instanceof ChirrtlMemory memory && memory.dataType().has(feature)) {
      Type words = solved.solvedDataType(memory.decl(), memory.dataType());
      return new ChirrtlMemory(
          memory.decl(), words, memory.depth(), memory.synchronous(), memory.readUnderWrite());
    }
    return rebuild(stmt);
  }
}
