package jzfirrtl.pass.internal.strip;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.pass.internal.Hierarchy;

/**
 * Removes the private modules that a pass has left without an instance. Nothing drives their inputs
 * any more, so their widths could not be inferred.
 */
final class Orphans {
  private Orphans() {}

  /** Takes two circuits with the same modules in the same order, and returns less of the second. */
  static Circuit remove(Circuit before, Circuit after) {
    boolean[] hadInstance = new boolean[before.modules().size()];
    for (ModuleDef module : before.modules()) {
      for (Instance instance : module.instances()) {
        hadInstance[before.indexOf(instance.module())] = true;
        for (String alternative : alternatives(instance)) {
          hadInstance[before.indexOf(alternative)] = true;
        }
      }
    }
    boolean[] roots = Hierarchy.roots(after);
    boolean[] kept = new boolean[roots.length];
    for (int i = 0; i < roots.length; i++) {
      // A class may be named by a type, without any object.
      if (roots[i] || !hadInstance[i] || LowerProperties.isClass(after.modules().get(i))) {
        keep(after, i, kept);
      }
    }
    List<ModuleDef> modules = new ArrayList<>();
    for (int i = 0; i < kept.length; i++) {
      if (kept[i]) {
        modules.add(after.modules().get(i));
      }
    }
    return after.withModules(modules);
  }

  private static void keep(Circuit circuit, int module, boolean[] kept) {
    if (kept[module]) {
      return;
    }
    kept[module] = true;
    for (Instance instance : circuit.modules().get(module).instances()) {
      keep(circuit, circuit.indexOf(instance.module()), kept);
      for (String alternative : alternatives(instance)) {
        keep(circuit, circuit.indexOf(alternative), kept);
      }
    }
  }

  private static Collection<String> alternatives(Instance instance) {
    Instance.Choice choice = instance.choice();
    return choice == null ? List.of() : choice.modules().values();
  }
}
