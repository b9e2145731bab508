package jzfirrtl.pass.internal.intrinsics;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.IntrinsicCall;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Wire;
import jzfirrtl.pass.PassContext;

/** Turns each instance of an intrinsic module into a wire for its ports and an inline intrinsic. */
final class IntrinsicModules extends Rewriter {
  private final Circuit circuit;
  private final BitSet dissolved = new BitSet();

  private IntrinsicModules(ModuleDef module, Circuit circuit) {
    super(module);
    this.circuit = circuit;
  }

  /** Returns the circuit without intrinsic modules. Each is checked, even if it has no instance. */
  static Circuit dissolve(Circuit circuit, PassContext context) {
    boolean any = false;
    boolean sound = true;
    for (ModuleDef module : circuit.modules()) {
      if (isIntrinsic(module)) {
        any = true;
        sound &= check(module, context.diagnostics());
      }
    }
    if (!any || !sound) {
      return circuit;
    }
    Circuit rewritten =
        context.rewriteModules(
            circuit,
            module ->
                module.instances().stream()
                        .anyMatch(each -> isIntrinsic(circuit.module(each.module())))
                    ? new IntrinsicModules(module, circuit).run()
                    : module);
    return rewritten.withModules(
        rewritten.modules().stream().filter(module -> !isIntrinsic(module)).toList());
  }

  @Override
  protected void rewrite(Stmt stmt) {
    if (stmt instanceof Instance instance && isIntrinsic(circuit.module(instance.module()))) {
      dissolve(instance);
    } else if (stmt instanceof Invalidate invalidate
        && dissolved.get(invalidate.target().root().slot())) {
      // Of a wire every leaf could be invalidated, but the results are connected already.
      Ref target = invalidate.target();
      for (int i = 0; i < target.type().leafCount(); i++) {
        if (target.leaf(i).flow() == Flow.SINK) {
          emit(new Invalidate(location(), (Ref) rewrite(target.leaf(i))));
        }
      }
    } else {
      super.rewrite(stmt);
    }
  }

  private void dissolve(Instance instance) {
    ModuleDef module = circuit.module(instance.module());
    Decl ports = instance.decl().withKind(Decl.Kind.WIRE);
    dissolved.set(ports.slot());
    replace(instance.decl(), ports);
    emit(new Wire(ports));
    Intrinsic call = call(module, port -> ports.field(port.name()));
    List<Decl> outputs = ports(module, Decl.Kind.OUTPUT);
    if (outputs.isEmpty()) {
      emit(new IntrinsicCall(location(), Literal.TRUE, call));
      return;
    }
    Decl result = node("", call);
    for (Decl output : outputs) {
      connect(
          ports.field(output.name()), outputs.size() == 1 ? result : result.field(output.name()));
    }
  }

  private static boolean check(ModuleDef module, Diagnostics diagnostics) {
    try {
      Signature.named(intrinsicOf(module)).check(call(module, port -> port));
      return true;
    } catch (DiagnosticException fault) {
      diagnostics.report(fault.orAt(module.header().location()).diagnostic());
      return false;
    }
  }

  /** The inputs are the operands, in their order; several outputs are the fields of the result. */
  private static Intrinsic call(ModuleDef module, Function<Decl, Expr> operand) {
    List<BundleType.Field> results =
        ports(module, Decl.Kind.OUTPUT).stream()
            .map(port -> new BundleType.Field(port.name(), false, port.type()))
            .toList();
    return new Intrinsic(
        intrinsicOf(module),
        module.header().parameters(),
        ports(module, Decl.Kind.INPUT).stream().map(operand).toList(),
        results.size() == 1 ? results.get(0).type() : new BundleType(results));
  }

  private static List<Decl> ports(ModuleDef module, Decl.Kind kind) {
    return module.ports().stream().filter(port -> port.kind() == kind).toList();
  }

  private static boolean isIntrinsic(ModuleDef module) {
    return module.header().kind() == ModuleHeader.Kind.INTRINSIC
        || (!module.hasBody()
            && AnnotationClasses.isAmong(AnnotationClasses.INTRINSIC, module.annotations()));
  }

  /** Chisel 3.6 has no {@code intmodule}, and annotates an external module instead. */
  private static String intrinsicOf(ModuleDef module) {
    for (Annotation annotation : module.annotations()) {
      if (annotation.is(AnnotationClasses.INTRINSIC)) {
        return annotation.text("intrinsic", "");
      }
    }
    return module.header().externalName();
  }
}
