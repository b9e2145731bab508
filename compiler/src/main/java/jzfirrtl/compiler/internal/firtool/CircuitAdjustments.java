package jzfirrtl.compiler.internal.firtool;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Check;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.VectorType;

/** The options of firtool that no pass has, carried out on the circuit itself. */
final class CircuitAdjustments {
  private CircuitAdjustments() {}

  /** Before the passes: marks the modules whose ports keep their aggregates. */
  static Circuit keepAggregates(Circuit circuit, FirtoolOptions options) {
    List<ModuleDef> modules = new ArrayList<>();
    for (ModuleDef module : circuit.modules()) {
      String kept = options.keptAggregates(module);
      if (kept.equals("none") || AnnotationClasses.asksToBeScalarized(module)) {
        modules.add(module);
        continue;
      }
      for (Decl port : module.ports()) {
        if (!kept.equals("all") && !keepsAllPassiveParts(port.type(), kept)) {
          throw new DiagnosticException(
              FirtoolRule.FIRTOOL_REFUSED,
              port.location(),
              "--preserve-aggregate=" + kept,
              "the port '" + port + "' can keep all its passive aggregates, or none");
        }
      }
      List<Annotation> annotations = new ArrayList<>(module.annotations());
      annotations.add(Annotations.passOption("scalarize", "ports", "passive", null));
      modules.add(module.withAnnotations(annotations));
    }
    return circuit.withModules(modules);
  }

  /** Returns whether keeping only vectors, or only flat ones, comes to the same for this type. */
  private static boolean keepsAllPassiveParts(Type type, String kept) {
    if (type instanceof BundleType bundle) {
      return !bundle.isPassive()
          && bundle.fields().stream().allMatch(field -> keepsAllPassiveParts(field.type(), kept));
    }
    if (type instanceof VectorType vector) {
      boolean splitsOuter = kept.equals("1d-vec") && vector.element().isAggregate();
      return !(splitsOuter && vector.isPassive()) && keepsAllPassiveParts(vector.element(), kept);
    }
    return true;
  }

  /** After the passes: makes all assertions {@code $fatal} calls, or all Verilog's own. */
  static Circuit flavorAssertions(Circuit circuit, String flavor) {
    if (flavor.equals("none")) {
      return circuit;
    }
    boolean fatal = flavor.equals("if-else-fatal");
    List<ModuleDef> modules = new ArrayList<>();
    for (ModuleDef module : circuit.modules()) {
      modules.add(
          new Rewriter(module) {
            @Override
            protected void rewrite(Stmt stmt) {
              emit(stmt instanceof Check check ? withFatal(check, fatal) : stmt);
            }
          }.run());
    }
    return circuit.withModules(modules);
  }

  private static Check withFatal(Check check, boolean fatal) {
    return new Check(
        check.location(),
        check.kind(),
        check.clock(),
        check.predicate(),
        check.enable(),
        check.message(),
        check.name(),
        fatal && check.kind() == Check.Kind.ASSERT);
  }
}
