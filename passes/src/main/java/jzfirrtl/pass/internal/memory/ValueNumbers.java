package jzfirrtl.pass.internal.memory;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Force;
import jzfirrtl.ir.LayerBlock;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.ProbeOf;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.internal.Lowered;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the expressions of a module without {@code when}, so that two with one number always have
 * one value. It sees through nodes and wires, unless something else may set them.
 */
final class ValueNumbers {
  private final @Nullable Expr[] drivers;
  private final int[] numberBySlot;
  private final BitSet opaque = new BitSet();
  private final Map<List<Object>, Integer> numberByKey = new HashMap<>();
  private int count;

  ValueNumbers(ModuleDef module) {
    drivers = new Expr[module.slotCount()];
    numberBySlot = new int[module.slotCount()];
    findDrivers(module.body());
    for (Annotation annotation : module.annotations()) {
      Ref target = annotation.target();
      boolean wholeMemory = target instanceof Decl decl && decl.kind() == Decl.Kind.MEMORY;
      boolean reachable = annotation.is(Annotations.DONT_TOUCH) || annotation.is(Lowered.SYMBOL);
      if (target != null && !wholeMemory && reachable) {
        hide(target);
      }
    }
  }

  int of(Expr expr) {
    if (expr instanceof Ref ref) {
      return ofSlot(ref.slot());
    }
    List<Object> key = new ArrayList<>();
    if (expr instanceof Literal literal) {
      key.add(literal.type());
      key.add(literal.value());
    } else if (expr instanceof Prim prim) {
      Collections.addAll(key, prim.op(), prim.parameter(0), prim.parameter(1));
      for (int i = 0; i < prim.operandCount(); i++) {
        key.add(of(prim.operand(i)));
      }
    } else {
      key.add(expr);
    }
    Integer known = numberByKey.putIfAbsent(key, count + 1);
    return known == null ? ++count : known;
  }

  /** Returns what a signal always equals, if that is known. */
  @Nullable Expr driverOf(Ref signal) {
    return opaque.get(signal.slot()) ? null : drivers[signal.slot()];
  }

  private int ofSlot(int slot) {
    if (numberBySlot[slot] == 0) {
      // A number of its own first, which ends the search if the wire is part of a loop.
      numberBySlot[slot] = ++count;
      Expr driver = drivers[slot];
      if (driver != null && !opaque.get(slot)) {
        numberBySlot[slot] = of(driver);
      }
    }
    return numberBySlot[slot];
  }

  private void findDrivers(List<Stmt> block) {
    for (int i = 0; i < block.size(); i++) {
      Stmt stmt = block.get(i);
      if (stmt instanceof Node node) {
        drivers[node.decl().slot()] = node.value();
      } else if (stmt instanceof Connect connect) {
        if (connect.sink().root().kind() != Decl.Kind.REGISTER) {
          drivers[connect.sink().slot()] = connect.source();
        }
      } else if (stmt instanceof LayerBlock layer) {
        findDrivers(layer.body());
      } else if (stmt instanceof Define define) {
        hideIfForceable(define.source());
      } else if (stmt instanceof Force force) {
        hideIfForceable(force.probe());
      }
    }
  }

  private void hideIfForceable(Expr probe) {
    if (probe instanceof ProbeOf of && of.isWritable() && of.target() instanceof Ref target) {
      hide(target);
    }
  }

  private void hide(Ref target) {
    opaque.set(target.slot(), target.slot() + target.type().leafCount());
  }
}
