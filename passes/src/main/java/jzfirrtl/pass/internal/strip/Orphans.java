package jzfirrtl.pass.internal.strip;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Headers;
import jzfirrtl.pass.internal.Hierarchy;

/**
 * Removes the private modules that a pass has left without an instance. Nothing drives their inputs
 * any more, so their widths could not be inferred.
 */
final class Orphans {
  private Orphans() {}

  /** Takes two circuits with the same modules in the same order, and returns less of the second. */
  static Circuit remove(Circuit before, Circuit after) {
    Set<String> hadInstance = new HashSet<>();
    for (ModuleDef module : before.modules()) {
      for (Instance instance : module.instances()) {
        hadInstance.addAll(Hierarchy.modulesOf(instance));
      }
    }
    boolean[] roots = Hierarchy.roots(after);
    List<String> tops = new ArrayList<>();
    for (int i = 0; i < roots.length; i++) {
      ModuleDef module = after.modules().get(i);
      // A class may be named by a type, without any object.
      if (roots[i] || !hadInstance.contains(module.name()) || Headers.isClass(module)) {
        tops.add(module.name());
      }
    }
    Set<String> kept = Hierarchy.below(after, tops);
    kept.addAll(tops);
    return after.withModules(
        after.modules().stream().filter(module -> kept.contains(module.name())).toList());
  }
}
