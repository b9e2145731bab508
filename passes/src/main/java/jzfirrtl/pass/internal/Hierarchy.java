package jzfirrtl.pass.internal;

import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;

/** Which modules instantiate which, by their indices in the circuit. */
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
