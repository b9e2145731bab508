package jzfirrtl.pass.internal.memory;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.Stmt;
import org.jspecify.annotations.Nullable;

/** Puts the logic of each planned memory in its place, and wires in the place of its leaves. */
final class MemoryRewriter extends Rewriter {
  private final IdentityHashMap<Stmt, Logic> logicByMemory;
  private final @Nullable Decl[] wireBySlot;

  private MemoryRewriter(
      ModuleDef module, IdentityHashMap<Stmt, Logic> logicByMemory, @Nullable Decl[] wireBySlot) {
    super(module);
    this.logicByMemory = logicByMemory;
    this.wireBySlot = wireBySlot;
  }

  static ModuleDef lower(ModuleDef module, List<MemoryPlan> plans, Macros macros) {
    if (plans.isEmpty()) {
      return module;
    }
    Slots slots = new Slots(module);
    IdentityHashMap<Stmt, Logic> logicByMemory = new IdentityHashMap<>();
    @Nullable Decl[] wireBySlot = new Decl[module.slotCount()];
    for (MemoryPlan plan : plans) {
      Logic logic = new Logic(slots, plan.memory().location());
      List<PortSignals> ports = new ArrayList<>();
      for (int i = 0; i < plan.memory().ports().size(); i++) {
        ports.add(new PortSignals(plan, i, logic));
        ports.get(i).register(wireBySlot);
      }
      build(plan, ports, logic, macros);
      logicByMemory.put(plan.memory(), logic);
    }
    ModuleDef grown = module.withBody(module.body(), slots.count());
    return new MemoryRewriter(grown, logicByMemory, wireBySlot).run();
  }

  private static void build(MemoryPlan plan, List<PortSignals> ports, Logic logic, Macros macros) {
    if (plan.isEmpty()) {
      for (PortSignals port : ports) {
        if (port.reads()) {
          port.deliver(List.of());
        }
      }
    } else if (plan.style() == Style.BLACKBOX) {
      macros.instantiate(plan, ports, logic);
    } else {
      Pipelines.build(plan, ports, logic);
    }
  }

  @Override
  protected void rewrite(Stmt stmt) {
    Logic logic = stmt instanceof Memory ? logicByMemory.get(stmt) : null;
    if (logic == null) {
      super.rewrite(stmt);
      return;
    }
    for (Stmt added : logic.statements) {
      emit(added);
    }
    for (Annotation added : logic.annotations) {
      annotate(added);
    }
  }

  @Override
  protected Expr rewrite(Expr expr) {
    if (expr instanceof Ref ref) {
      Decl wire = wireBySlot[ref.slot()];
      return wire == null ? ref : wire;
    }
    return super.rewrite(expr);
  }

  /** An annotation on a part of a port moves to the wires; {@link Logic} has those on the whole. */
  @Override
  protected @Nullable Annotation rewrite(Annotation annotation) {
    Ref target = annotation.target();
    if (target == null || target instanceof Decl || target.root().kind() != Decl.Kind.MEMORY) {
      return annotation;
    }
    for (int leaf = 0; leaf < target.type().leafCount(); leaf++) {
      Decl wire = wireBySlot[target.slot() + leaf];
      if (wire != null) {
        annotate(annotation.withTarget(wire));
      }
    }
    return null;
  }
}
