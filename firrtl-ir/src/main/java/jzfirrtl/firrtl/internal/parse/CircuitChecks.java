package jzfirrtl.firrtl.internal.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleHeader;

/** The checks that need every module: the main module, recursion, and clashing defnames. */
final class CircuitChecks {
  private final CircuitScope circuit;
  private final List<Header> modules;
  private final Set<Header> finished = new HashSet<>();
  private final Set<Header> path = new LinkedHashSet<>();

  CircuitChecks(CircuitScope circuit, List<Header> modules) {
    this.circuit = circuit;
    this.modules = modules;
  }

  void run(Location location) {
    Header main = circuit.modules.get(circuit.name);
    if ((main == null || main.isClass()) && !circuit.faultyNames.contains(circuit.name)) {
      Diagnostic missing = Diagnostic.of(FirrtlRule.NO_MAIN_MODULE, location, circuit.name);
      circuit.report(
          main == null ? missing : missing.withNote(main.location, "a class cannot be the top"));
    }
    for (Header module : modules) {
      visit(module);
      checkDefname(module);
    }
  }

  private void visit(Header module) {
    if (finished.contains(module)) {
      return;
    }
    path.add(module);
    for (Instance instance : module.instances) {
      follow(instance, instance.module());
      Instance.Choice choice = instance.choice();
      if (choice != null) {
        for (String alternative : choice.modules().values()) {
          follow(instance, alternative);
        }
      }
    }
    path.remove(module);
    finished.add(module);
  }

  private void follow(Instance instance, String name) {
    Header child = Objects.requireNonNull(circuit.modules.get(name));
    if (!path.contains(child)) {
      visit(child);
      return;
    }
    List<String> cycle = new ArrayList<>();
    for (Header step : path) {
      if (step == child || !cycle.isEmpty()) {
        cycle.add(step.name());
      }
    }
    cycle.add(name);
    circuit.report(
        Diagnostic.of(
            FirrtlRule.RECURSIVE_INSTANCE, instance.location(), String.join(" > ", cycle)));
  }

  /** A private module can be renamed out of the way, but a public one cannot. */
  private void checkDefname(Header module) {
    Header other = circuit.modules.get(module.externalName);
    if (module.kind == ModuleHeader.Kind.EXTERNAL
        && other != null
        && other.kind == ModuleHeader.Kind.MODULE
        && other.isPublic) {
      circuit.report(
          Diagnostic.of(
                  FirrtlRule.DEFNAME_CLASH,
                  module.location,
                  module.externalName,
                  "is also the name of a public module")
              .withNote(other.location, "that module is here"));
    }
  }
}
