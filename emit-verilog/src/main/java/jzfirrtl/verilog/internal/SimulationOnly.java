package jzfirrtl.verilog.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Attach;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Effect;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;

/**
 * The nodes, wires, registers and instances of a module that serve only its prints and checks.
 * Synthesis need not read them, and would warn of each as unused.
 */
final class SimulationOnly implements UnaryOperator<Expr> {
  private final Body body;

  private final IdentityHashMap<Decl, Register> registers = new IdentityHashMap<>();

  private final BitSet hardware = new BitSet();
  private final BitSet simulation = new BitSet();
  private final List<Decl> pending = new ArrayList<>();

  /** The set that is being filled. */
  private BitSet marked = hardware;

  SimulationOnly(Design design, ModuleDef module, Body body) {
    this.body = body;
    Symbols symbols = design.outline(module.name()).symbols();
    List<Decl> observers = new ArrayList<>();
    List<Decl> physical = new ArrayList<>();
    for (Instance instance : body.instances) {
      LayerSite layer = symbols.layerOf(instance);
      if (layer != null && layer.isInEverySimulation(design.options())) {
        observers.add(instance.decl());
      } else if (design.sideEffects().arePhysical(instance)) {
        physical.add(instance.decl());
      } else if (design.sideEffects().areSimulated(instance)) {
        observers.add(instance.decl());
      }
    }
    if (body.effects.isEmpty() && observers.isEmpty()) {
      return;
    }
    for (Register register : body.registers) {
      registers.put(register.decl(), register);
    }
    markAll(physical);
    markHardware(module);

    marked = simulation;
    markAll(observers);
    for (Effect effect : body.effects) {
      effect.map(this);
    }
    drain();

    marked = hardware;
    markUnread();
  }

  boolean holds(Decl decl) {
    return simulation.get(decl.slot()) && !hardware.get(decl.slot());
  }

  /** Marks what an expression reads. */
  @Override
  public Expr apply(Expr expr) {
    if (expr instanceof Ref ref) {
      mark(ref.root());
    } else {
      for (int i = 0; i < expr.operandCount(); i++) {
        apply(expr.operand(i));
      }
    }
    return expr;
  }

  private void markHardware(ModuleDef module) {
    markAll(module.ports());
    for (Memory memory : body.memories) {
      mark(memory.decl());
    }
    for (Attach attach : body.attaches) {
      attach.map(this);
    }
    for (Effect effect : body.effects) {
      if (IntrinsicWriter.isDrive(effect)) {
        effect.map(this);
      }
    }
    for (Annotation annotation : module.annotations()) {
      Ref target = annotation.target();
      if (target != null && SideEffects.pins(annotation)) {
        mark(target.root());
      }
    }
    drain();
  }

  /** What nothing reads, and the optimiser was told to leave, is still a part of the design. */
  private void markUnread() {
    List<Decl> written = new ArrayList<>(body.wires);
    for (Register register : body.registers) {
      written.add(register.decl());
    }
    for (Instance instance : body.instances) {
      written.add(instance.decl());
    }
    for (Node node : body.nodes) {
      if (body.isKept(node.decl())) {
        written.add(node.decl());
      }
    }
    for (Decl decl : written) {
      if (!simulation.get(decl.slot())) {
        mark(decl);
      }
    }
    drain();
  }

  private void markAll(List<Decl> decls) {
    for (Decl decl : decls) {
      mark(decl);
    }
  }

  private void mark(Decl decl) {
    if (!hardware.get(decl.slot()) && !marked.get(decl.slot())) {
      marked.set(decl.slot());
      pending.add(decl);
    }
  }

  private void drain() {
    while (!pending.isEmpty()) {
      Decl decl = pending.remove(pending.size() - 1);
      Expr value = body.value(decl);
      if (value != null) {
        apply(value);
        continue;
      }
      if (decl.kind() == Decl.Kind.REGISTER) {
        Objects.requireNonNull(registers.get(decl)).map(this);
      }
      for (int leaf = 0; leaf < decl.type().leafCount(); leaf++) {
        Connect connect = body.connectAt(decl.slot() + leaf);
        if (connect != null) {
          apply(connect.source());
        }
      }
    }
  }
}
