package jzfirrtl.pass.internal.optimize;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Instance;
import jzfirrtl.pass.PassContext;

/**
 * Finds the constant leaves of all modules. A constant output is constant in each instance, and an
 * input of a private module is constant if all instances give it the same value.
 */
final class CircuitConstants {
  private final Netlists netlists;
  private final List<ModuleConstants> modules;
  private final IntQueue pending = new IntQueue();
  private final boolean[] isPending;
  private final boolean[] isUnsettled;

  /** For each port leaf of each module, how many instances drive it with a constant. */
  private final int[][] constantSites;

  CircuitConstants(Circuit circuit, Netlists netlists, PassContext context) {
    this.netlists = netlists;
    this.modules =
        context.mapModules(
            circuit, module -> new ModuleConstants(netlists.get(circuit.indexOf(module.name()))));
    this.isPending = new boolean[netlists.size()];
    this.isUnsettled = new boolean[netlists.size()];
    this.constantSites = new int[netlists.size()][];
    for (int module = 0; module < netlists.size(); module++) {
      constantSites[module] = new int[netlists.get(module).portSlots.length];
      schedule(module);
    }
    while (!pending.isEmpty()) {
      crossPorts();
      settleRegisters();
    }
  }

  ModuleConstants of(int module) {
    return modules.get(module);
  }

  private void crossPorts() {
    while (!pending.isEmpty()) {
      int module = pending.remove();
      isPending[module] = false;
      of(module).propagate();
      IntQueue exported = of(module).exported();
      while (!exported.isEmpty()) {
        export(module, exported.remove());
      }
    }
  }

  private void settleRegisters() {
    for (int module = 0; module < isUnsettled.length; module++) {
      if (isUnsettled[module]) {
        isUnsettled[module] = false;
        of(module).settle();
        if (!of(module).exported().isEmpty()) {
          schedule(module);
        }
      }
    }
  }

  private void export(int module, int slot) {
    Netlist netlist = netlists.get(module);
    BigInteger value = Objects.requireNonNull(of(module).value(slot));
    if (netlist.declaration(slot) instanceof Instance instance) {
      enter(netlists.childOf(instance), slot - instance.decl().slot(), value);
      return;
    }
    for (Netlists.Site site : netlists.sites(module)) {
      set(site.parent(), site.slotOfLeaf(netlist.portLeaf(slot)), value);
    }
  }

  private void enter(int child, int leaf, BigInteger value) {
    List<Netlists.Site> sites = netlists.sites(child);
    if (++constantSites[child][leaf] < sites.size() || netlists.isOpen(child)) {
      return;
    }
    for (Netlists.Site site : sites) {
      if (!value.equals(of(site.parent()).value(site.slotOfLeaf(leaf)))) {
        return;
      }
    }
    set(child, netlists.get(child).portSlots[leaf], value);
  }

  private void set(int module, int slot, BigInteger value) {
    of(module).set(slot, value);
    isUnsettled[module] = true;
    schedule(module);
  }

  private void schedule(int module) {
    if (!isPending[module]) {
      isPending[module] = true;
      pending.add(module);
    }
  }
}
