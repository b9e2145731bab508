package jzfirrtl.pass.internal.optimize;

import java.util.BitSet;
import java.util.function.UnaryOperator;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Stmt;
import jzfirrtl.pass.internal.Hierarchy;

/** Which modules, instances and leaves can affect a public port or anything outside the circuit. */
final class Liveness {
  /** What is live in one module. */
  private final class Marks implements UnaryOperator<Expr> {
    final int module;
    final Netlist netlist;
    final boolean[] leaves;

    /** The instances and memories, by their first slot. */
    final BitSet wholes = new BitSet();

    final IntQueue unvisited = new IntQueue();
    boolean isUsed;
    boolean isPending;

    Marks(int module) {
      this.module = module;
      this.netlist = netlists.get(module);
      this.leaves = new boolean[netlist.module.slotCount()];
    }

    void mark(int slot) {
      if (!leaves[slot]) {
        leaves[slot] = true;
        unvisited.add(slot);
        if (!isPending) {
          isPending = true;
          pending.add(module);
        }
      }
    }

    void markAll(Ref ref) {
      for (int leaf = 0; leaf < ref.type().leafCount(); leaf++) {
        mark(ref.slot() + leaf);
      }
    }

    @Override
    public Expr apply(Expr expr) {
      if (expr instanceof Ref ref) {
        mark(ref.slot());
      } else {
        for (int i = 0; i < expr.operandCount(); i++) {
          apply(expr.operand(i));
        }
      }
      return expr;
    }
  }

  private final Netlists netlists;
  private final Marks[] marks;

  /** Whether a module, or one below it, matters even if none of its outputs is read. */
  private final boolean[] acts;

  private final IntQueue pending = new IntQueue();

  Liveness(Circuit circuit, Netlists netlists) {
    this.netlists = netlists;
    this.marks = new Marks[netlists.size()];
    this.acts = new boolean[netlists.size()];
    for (int module : Hierarchy.bottomUp(circuit)) {
      marks[module] = new Marks(module);
      acts[module] = acts(netlists.get(module));
    }
    for (Marks module : marks) {
      if (netlists.isRoot(module.module)) {
        use(module);
      }
    }
    while (!pending.isEmpty()) {
      Marks module = marks[pending.remove()];
      while (!module.unvisited.isEmpty()) {
        visit(module, module.unvisited.remove());
      }
      module.isPending = false;
    }
  }

  boolean isUsed(int module) {
    return marks[module].isUsed;
  }

  boolean isLive(int module, int slot) {
    return marks[module].leaves[slot];
  }

  /** Returns whether a declaration of any kind is live. */
  boolean isLive(int module, Decl decl) {
    if (decl.kind() == Decl.Kind.INSTANCE || decl.kind() == Decl.Kind.MEMORY) {
      return marks[module].wholes.get(decl.slot());
    }
    return marks[module].leaves[decl.slot()];
  }

  private boolean acts(Netlist netlist) {
    boolean found =
        !netlist.module.hasBody()
            || !netlist.actions().isEmpty()
            || !netlist.pinned().isEmpty()
            || netlist.mustStay(null);
    for (Instance instance : netlist.module.instances()) {
      found |= stays(netlist, instance);
    }
    for (Memory memory : netlist.memories()) {
      found |= netlist.mustStay(memory.decl());
    }
    return found;
  }

  private boolean stays(Netlist parent, Instance instance) {
    return acts[netlists.childOf(instance)] || parent.mustStay(instance.decl());
  }

  private void use(Marks module) {
    if (module.isUsed) {
      return;
    }
    module.isUsed = true;
    Netlist netlist = module.netlist;
    for (Decl port : netlist.module.ports()) {
      if (netlists.isOpen(module.module)
          || port.type().isAggregate()
          || port.type().has(Feature.ANALOG)) {
        module.markAll(port);
      }
    }
    for (int slot = netlist.pinned().nextSetBit(0);
        slot >= 0;
        slot = netlist.pinned().nextSetBit(slot + 1)) {
      module.mark(slot);
    }
    for (Stmt action : netlist.actions()) {
      action.map(module);
    }
    for (Instance instance : netlist.module.instances()) {
      if (stays(netlist, instance)) {
        keep(module, instance);
      }
    }
    for (Memory memory : netlist.memories()) {
      if (netlist.mustStay(memory.decl())) {
        keep(module, memory);
      }
    }
  }

  private void visit(Marks module, int slot) {
    Expr driver = module.netlist.driver(slot);
    if (driver != null) {
      module.apply(driver);
    }
    Stmt declaration = module.netlist.declaration(slot);
    if (declaration instanceof Node) {
      return;
    }
    if (declaration instanceof Register register) {
      register.map(module);
    } else if (declaration instanceof Instance instance) {
      keep(module, instance);
      Marks child = marks[netlists.childOf(instance)];
      child.mark(child.netlist.portSlots[slot - instance.decl().slot()]);
    } else if (declaration instanceof Memory memory) {
      keep(module, memory);
      int port = ((BundleType) memory.decl().type()).fieldOfLeaf(slot - memory.decl().slot());
      module.mark(memory.decl().field(port).field("addr").slot());
      module.mark(memory.decl().field(port).field("en").slot());
    } else if (declaration == null && driver == null) {
      for (Netlists.Site site : netlists.sites(module.module)) {
        markInput(site, module.netlist.portLeaf(slot));
      }
    }
  }

  private void keep(Marks parent, Instance instance) {
    if (parent.wholes.get(instance.decl().slot())) {
      return;
    }
    parent.wholes.set(instance.decl().slot());
    Marks child = marks[netlists.childOf(instance)];
    use(child);
    int[] portSlots = child.netlist.portSlots;
    for (int leaf = 0; leaf < portSlots.length; leaf++) {
      if (child.leaves[portSlots[leaf]]) {
        markInput(new Netlists.Site(parent.module, instance), leaf);
      }
    }
  }

  /** A live input is live in each instance that stays. */
  private void markInput(Netlists.Site site, int leaf) {
    Marks parent = marks[site.parent()];
    if (parent.wholes.get(site.instance().decl().slot())
        && parent.netlist.driver(site.slotOfLeaf(leaf)) != null) {
      parent.mark(site.slotOfLeaf(leaf));
    }
  }

  private static void keep(Marks module, Memory memory) {
    if (module.wholes.get(memory.decl().slot())) {
      return;
    }
    module.wholes.set(memory.decl().slot());
    for (int port = 0; port < memory.ports().size(); port++) {
      if (memory.ports().get(port).kind() != Memory.PortKind.READER) {
        module.markAll(memory.decl().field(port));
      }
    }
  }
}
