package jzfirrtl.pass.internal.optimize;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Instance;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.Hierarchy;

/** The netlists of a circuit, joined at the instances. Modules go by their index in the circuit. */
final class Netlists {
  /** An instance, and the module that holds it. */
  record Site(int parent, Instance instance) {
    int slotOfLeaf(int leaf) {
      return instance.decl().slot() + leaf;
    }
  }

  private final Circuit circuit;
  private final List<Netlist> netlists;
  private final List<List<Site>> sites = new ArrayList<>();
  private final boolean[] roots;

  Netlists(Circuit circuit, PassContext context) {
    this.circuit = circuit;
    this.netlists = context.mapModules(circuit, Netlist::new);
    this.roots = Hierarchy.roots(circuit);
    for (int i = 0; i < roots.length; i++) {
      sites.add(new ArrayList<>(1));
      roots[i] |= get(i).mustStay(null) && get(i).module.hasBody();
    }
    for (int parent = 0; parent < roots.length; parent++) {
      for (Instance instance : get(parent).module.instances()) {
        sites.get(childOf(instance)).add(new Site(parent, instance));
        pinPortsInside(get(parent), instance);
      }
    }
  }

  int size() {
    return roots.length;
  }

  Netlist get(int module) {
    return netlists.get(module);
  }

  int childOf(Instance instance) {
    return circuit.indexOf(instance.module());
  }

  List<Site> sites(int module) {
    return sites.get(module);
  }

  /** Returns whether a module is used from outside the circuit. */
  boolean isRoot(int module) {
    return roots[module];
  }

  /** Returns whether a module's ports are fixed, and its inputs may be driven by anything. */
  boolean isOpen(int module) {
    return roots[module] || !get(module).module.hasBody();
  }

  private void pinPortsInside(Netlist parent, Instance instance) {
    if (parent.pinned().isEmpty()) {
      return;
    }
    Netlist child = get(childOf(instance));
    for (int leaf = 0; leaf < child.portSlots.length; leaf++) {
      if (parent.isPinned(instance.decl().slot() + leaf)) {
        child.pinned().set(child.portSlots[leaf]);
      }
    }
  }
}
