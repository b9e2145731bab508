package jzfirrtl.pass.internal.scalarize;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.ProbeOf;
import jzfirrtl.ir.ProbeRead;
import jzfirrtl.ir.Ref;

/** What stands for each leaf of the old module, and the ground expressions over those. */
final class Leaves implements UnaryOperator<Expr> {
  private final Ref[] bySlot;
  private final UnaryOperator<Expr> naming;

  /** {@code naming} gives a node for a value, so that it can be used several times. */
  Leaves(int slotCount, UnaryOperator<Expr> naming) {
    this.bySlot = new Ref[slotCount];
    this.naming = naming;
  }

  void set(int oldSlot, Ref leaf) {
    bySlot[oldSlot] = leaf;
  }

  Ref get(int oldSlot) {
    return bySlot[oldSlot];
  }

  /** Returns an expression that is cheap to repeat. */
  Expr shared(Expr ground) {
    return ground instanceof Ref || ground instanceof Literal ? ground : naming.apply(ground);
  }

  /** Lowers a condition, which may have been inferred to have no bits. */
  Expr condition(Expr expr) {
    return Exprs.resize(apply(expr), 1);
  }

  /** Lowers an expression of a ground type. */
  @Override
  public Expr apply(Expr expr) {
    if (expr instanceof Ref ref) {
      return ref.isStatic() ? bySlot[ref.slot()] : new DynamicRef(ref, this).read(0);
    }
    if (expr instanceof Prim prim) {
      if (prim.op() == Op.VALID_IF) {
        return apply(prim.second());
      }
      return prim.op() == Op.MUX
          ? Prim.mux(condition(prim.first()), apply(prim.second()), apply(prim.third()))
          : prim.map(this);
    }
    return expr.map(this);
  }

  /** Lowers an expression of any type to its leaves. */
  Expr[] all(Expr expr) {
    Expr[] all = new Expr[expr.type().leafCount()];
    if (expr instanceof Ref ref && ref.isStatic()) {
      System.arraycopy(bySlot, ref.slot(), all, 0, all.length);
    } else if (!expr.type().isAggregate()) {
      all[0] = apply(expr);
    } else if (expr instanceof Ref ref) {
      DynamicRef dynamic = new DynamicRef(ref, this);
      Arrays.setAll(all, dynamic::read);
    } else if (expr instanceof Prim prim && prim.op() == Op.MUX) {
      Expr select = shared(condition(prim.first()));
      Expr[] high = all(prim.second());
      Expr[] low = all(prim.third());
      Arrays.setAll(all, i -> Prim.mux(select, high[i], low[i]));
    } else if (expr instanceof Prim validIf) {
      return all(validIf.second());
    } else if (expr instanceof ProbeOf || expr instanceof ProbeRead) {
      Expr[] operands = all(expr.operand(0));
      Arrays.setAll(all, i -> expr.map(whole -> operands[i]));
    } else {
      throw new IllegalStateException("cannot split " + expr);
    }
    return all;
  }
}
