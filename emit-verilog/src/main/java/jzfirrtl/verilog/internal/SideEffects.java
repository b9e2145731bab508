package jzfirrtl.verilog.internal;

import java.util.BitSet;
import java.util.List;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Effect;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.internal.Lowered;

/** What an instance of each module does beside computing its outputs. */
final class SideEffects {
  private final Circuit circuit;
  private final BitSet visited = new BitSet();
  private final BitSet physical = new BitSet();
  private final BitSet simulated = new BitSet();

  SideEffects(Circuit circuit) {
    this.circuit = circuit;
    for (int i = 0; i < circuit.modules().size(); i++) {
      visit(i);
    }
  }

  /** Returns whether synthesis must see an instance even if no hardware reads it. */
  boolean arePhysical(Instance instance) {
    return physical.get(circuit.indexOf(instance.module()));
  }

  /** Returns whether anything under an instance prints, checks, stops or forces. */
  boolean areSimulated(Instance instance) {
    return simulated.get(circuit.indexOf(instance.module()));
  }

  /** Returns whether an annotation is a reason for synthesis to see its target. */
  static boolean pins(Annotation annotation) {
    return annotation.is(Annotations.DONT_TOUCH)
        || annotation.is(Annotations.ATTRIBUTE)
        || annotation.is(Lowered.SYMBOL);
  }

  private void visit(int index) {
    if (visited.get(index)) {
      return;
    }
    visited.set(index);
    ModuleDef module = circuit.modules().get(index);
    boolean isPhysical = isPhysical(module);
    boolean isSimulated = false;
    for (Instance instance : module.instances()) {
      int child = circuit.indexOf(instance.module());
      visit(child);
      isPhysical |= physical.get(child);
      isSimulated |= simulated.get(child);
    }
    physical.set(index, isPhysical);
    simulated.set(index, isSimulated || hasEffect(module));
  }

  /** An external module that is given nothing, such as a reader of plusargs, only has outputs. */
  private static boolean isPhysical(ModuleDef module) {
    for (Annotation annotation : module.annotations()) {
      if (pins(annotation)) {
        return true;
      }
    }
    if (module.hasBody()) {
      return module.has(Feature.ANALOG);
    }
    for (Decl port : module.ports()) {
      if (port.kind() == Decl.Kind.INPUT || port.has(Feature.ANALOG)) {
        return true;
      }
    }
    return module.ports().isEmpty();
  }

  private static boolean hasEffect(ModuleDef module) {
    List<Stmt> body = module.body();
    for (int i = 0; i < body.size(); i++) {
      Stmt stmt = body.get(i);
      if (!(stmt instanceof Node || stmt instanceof Connect) && stmt instanceof Effect) {
        return true;
      }
    }
    return false;
  }
}
