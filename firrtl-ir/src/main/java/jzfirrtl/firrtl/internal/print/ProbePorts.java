package jzfirrtl.firrtl.internal.print;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Force;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ProbeOf;
import jzfirrtl.ir.ProbeRead;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.VectorType;
import jzfirrtl.ir.internal.Workers;

/** Turns probes that are only read into ordinary ports and wires, for a version without probes. */
final class ProbePorts extends Rewriter {
  private ProbePorts(ModuleDef module) {
    super(module);
  }

  /** Returns whether each probe is ground, is defined under no condition, and is never forced. */
  static boolean isPossible(Circuit circuit) {
    for (ModuleDef module : circuit.modules()) {
      if (module.has(Feature.PROBE)
          && (!module.hasBody() || module.has(Feature.CONDITIONAL) || !isPlain(module.body()))) {
        return false;
      }
    }
    return true;
  }

  static Circuit run(Circuit circuit, Workers workers) {
    return circuit.withModules(workers.mapModules(circuit, module -> new ProbePorts(module).run()));
  }

  /** Returns a type with each probe in it replaced. */
  static Type mapProbes(Type type, Function<ProbeType, Type> function) {
    if (type instanceof ProbeType probe) {
      return function.apply(probe);
    }
    if (!type.has(Feature.PROBE)) {
      return type;
    }
    if (type instanceof VectorType vector) {
      return new VectorType(mapProbes(vector.element(), function), vector.size());
    }
    List<BundleType.Field> fields = new ArrayList<>();
    for (BundleType.Field field : ((BundleType) type).fields()) {
      fields.add(
          new BundleType.Field(field.name(), field.flipped(), mapProbes(field.type(), function)));
    }
    return new BundleType(fields);
  }

  private static boolean isPlain(List<Stmt> block) {
    for (Stmt stmt : block) {
      if (stmt instanceof Force
          || (stmt instanceof Define define && define.sink().type().isAggregate())
          || !stmt.blocks().stream().allMatch(ProbePorts::isPlain)) {
        return false;
      }
    }
    return true;
  }

  @Override
  protected Decl redeclare(Decl decl) {
    return decl.withType(mapProbes(decl.type(), ProbeType::target));
  }

  @Override
  protected Expr rewrite(Expr expr) {
    return expr instanceof ProbeOf || expr instanceof ProbeRead
        ? rewrite(expr.operand(0))
        : super.rewrite(expr);
  }

  @Override
  protected void rewrite(Stmt stmt) {
    Stmt done = rebuild(stmt);
    if (done instanceof Define define) {
      connect(define.sink(), define.source());
    } else {
      emit(done);
    }
  }
}
