package jzfirrtl.pass.internal.verify;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Workers;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.internal.Hierarchy;
import org.jspecify.annotations.Nullable;

/** Finds the first flaw of a circuit, in the order of its modules. */
public final class Verifier {
  private Verifier() {}

  /** Checks every invariant and the given forms; returns null if all hold. */
  public static @Nullable Flaw verify(Circuit circuit, Set<Form> forms, Workers workers) {
    if (circuit.indexOf(circuit.name()) < 0) {
      return new Flaw(circuit.name(), circuit.location(), "the main module is missing");
    }
    Flaw flaw = first(workers.mapModules(circuit, module -> checkModule(circuit, module, forms)));
    return flaw == null ? findRecursion(circuit) : flaw;
  }

  /** Checks only that instances followed their modules, which is cheap enough for every pass. */
  public static @Nullable Flaw verifyChangedPorts(Circuit before, Circuit after, Workers workers) {
    if (before == after || havePortsStayed(before, after)) {
      return null;
    }
    return first(
        workers.mapModules(after, module -> checkInstances(after, module, new Flaws(module))));
  }

  private static boolean havePortsStayed(Circuit before, Circuit after) {
    for (ModuleDef module : before.modules()) {
      int index = after.indexOf(module.name());
      if (index < 0 || !after.modules().get(index).ports().equals(module.ports())) {
        return false;
      }
    }
    return true;
  }

  private static Optional<Flaw> checkModule(Circuit circuit, ModuleDef module, Set<Form> forms) {
    Flaws flaws = new Flaws(module);
    new Invariants(module, flaws).check();
    if (flaws.first() == null) {
      new FormChecks(module, forms, flaws).check();
    }
    return checkInstances(circuit, module, flaws);
  }

  private static Optional<Flaw> checkInstances(Circuit circuit, ModuleDef module, Flaws flaws) {
    for (Instance instance : module.instances()) {
      flaws.moveTo(instance.location());
      int index = circuit.indexOf(instance.module());
      if (index < 0) {
        flaws.add(
            "'"
                + instance.decl()
                + "' is an instance of the missing module '"
                + instance.module()
                + "'");
      } else if (!circuit.modules().get(index).instanceType().equals(instance.decl().type())) {
        flaws.add(
            "the instance '"
                + instance.decl()
                + "' does not have the ports of '"
                + instance.module()
                + "'");
      }
    }
    return Optional.ofNullable(flaws.first());
  }

  private static @Nullable Flaw findRecursion(Circuit circuit) {
    boolean[] placed = new boolean[circuit.modules().size()];
    for (int index : Hierarchy.bottomUp(circuit)) {
      ModuleDef module = circuit.modules().get(index);
      for (Instance instance : module.instances()) {
        if (!placed[circuit.indexOf(instance.module())]) {
          return new Flaw(
              module.name(),
              instance.location(),
              "it contains itself through '" + instance.decl() + "'");
        }
      }
      placed[index] = true;
    }
    return null;
  }

  private static @Nullable Flaw first(List<Optional<Flaw>> flaws) {
    for (Optional<Flaw> flaw : flaws) {
      if (flaw.isPresent()) {
        return flaw.get();
      }
    }
    return null;
  }
}
