package jzfirrtl.pass.internal.wiring;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.pass.internal.Hierarchy;

/** The hierarchy seen from below, so that a pin costs no more than the modules above its ends. */
final class Ancestry {
  /** An instance, and the module that holds it. */
  record Use(ModuleDef parent, Instance instance) {}

  private final Map<String, List<Use>> usesByModule = new HashMap<>();
  private final Map<ModuleDef, Integer> ranks = new HashMap<>();
  private final Set<ModuleDef> roots = new HashSet<>();

  Ancestry(Circuit circuit) {
    boolean[] isRoot = Hierarchy.roots(circuit);
    for (int index : Hierarchy.bottomUp(circuit)) {
      ModuleDef module = circuit.modules().get(index);
      ranks.put(module, ranks.size());
      if (isRoot[index]) {
        roots.add(module);
      }
      for (Instance instance : module.instances()) {
        usesByModule
            .computeIfAbsent(instance.module(), key -> new ArrayList<>())
            .add(new Use(module, instance));
      }
    }
  }

  List<Use> usesOf(ModuleDef module) {
    return usesByModule.getOrDefault(module.name(), List.of());
  }

  boolean isRoot(ModuleDef module) {
    return roots.contains(module);
  }

  /** Returns an empty set in which each module comes after all that it instantiates. */
  NavigableSet<ModuleDef> bottomUpSet() {
    return new TreeSet<>(
        Comparator.comparingInt(module -> Objects.requireNonNull(ranks.get(module))));
  }
}
