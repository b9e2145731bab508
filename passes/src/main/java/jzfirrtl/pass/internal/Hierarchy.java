package jzfirrtl.pass.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;

/** Which modules instantiate which. */
public final class Hierarchy {
  private Hierarchy() {}

  /** Returns the index of every module, each after all that it instantiates. */
  public static int[] bottomUp(Circuit circuit) {
    int[] order = new int[circuit.modules().size()];
    boolean[] seen = new boolean[order.length];
    int count = 0;
    for (int i = 0; i < order.length; i++) {
      count = visit(circuit, i, seen, order, count);
    }
    return order;
  }

  /**
   * Returns, for each module, whether something outside the circuit relies on its name and ports.
   */
  public static boolean[] roots(Circuit circuit) {
    boolean[] roots = new boolean[circuit.modules().size()];
    for (int i = 0; i < roots.length; i++) {
      ModuleDef module = circuit.modules().get(i);
      roots[i] = module.header().isPublic() || module.name().equals(circuit.name());
    }
    for (CircuitItem item : circuit.items()) {
      if (item instanceof CircuitItem.UnitTest test && circuit.indexOf(test.module()) >= 0) {
        roots[circuit.indexOf(test.module())] = true;
      }
    }
    return roots;
  }

  /**
   * Returns the names of the modules that some modules contain, at any depth and under any choice.
   * One of the given modules is among them only if it is contained too.
   */
  public static Set<String> below(Circuit circuit, List<String> tops) {
    Set<String> found = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>(tops);
    while (!pending.isEmpty()) {
      for (Instance instance : circuit.module(pending.pop()).instances()) {
        for (String child : modulesOf(instance)) {
          if (found.add(child)) {
            pending.push(child);
          }
        }
      }
    }
    return found;
  }

  /** Returns the name of an instance's module, and then those that its choice may select. */
  public static List<String> modulesOf(Instance instance) {
    List<String> names = new ArrayList<>(List.of(instance.module()));
    Instance.Choice choice = instance.choice();
    if (choice != null) {
      names.addAll(choice.modules().values());
    }
    return names;
  }

  /** Returns what a leaf of a module's instances is inside the module. */
  public static Ref portLeaf(ModuleDef module, int leaf) {
    BundleType ports = module.instanceType();
    int port = ports.fieldOfLeaf(leaf);
    return module.ports().get(port).leaf(leaf - ports.leafOffset(port));
  }

  private static int visit(Circuit circuit, int module, boolean[] seen, int[] order, int count) {
    if (seen[module]) {
      return count;
    }
    seen[module] = true;
    int placed = count;
    for (Instance instance : circuit.modules().get(module).instances()) {
      placed = visit(circuit, circuit.indexOf(instance.module()), seen, order, placed);
    }
    order[placed] = module;
    return placed + 1;
  }
}
