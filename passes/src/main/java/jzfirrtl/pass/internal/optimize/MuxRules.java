package jzfirrtl.pass.internal.optimize;

import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import org.jspecify.annotations.Nullable;

/** Rules for multiplexers. Operands are atoms of any ground type. */
final class MuxRules {
  private final Values values;
  private final SliceRules slices;
  private final LogicRules logic;

  MuxRules(Values values, SliceRules slices, LogicRules logic) {
    this.values = values;
    this.slices = slices;
    this.logic = logic;
  }

  Expr mux(Expr select, Expr high, Expr low) {
    int width = Math.max(high.width(), low.width());
    Expr folded =
        atAnyWidth(
            select,
            high instanceof Literal ? Exprs.resize(high, width) : high,
            low instanceof Literal ? Exprs.resize(low, width) : low);
    return folded.width() == width ? folded : slices.extend(values.atom(folded), width);
  }

  /** The result is the same number, but may be narrower. */
  private Expr atAnyWidth(Expr select, Expr high, Expr low) {
    if (select instanceof Literal literal) {
      return literal.isZero() ? low : high;
    }
    if (Values.isSame(high, low)) {
      return high;
    }
    Prim inverted = values.as(select, Op.NOT);
    if (inverted != null) {
      return atAnyWidth(inverted.first(), low, high);
    }
    Expr folded = high.type().is(GroundType.Kind.UINT) ? unsigned(select, high, low) : null;
    if (folded == null) {
      folded = nested(select, high, low);
    }
    return folded == null ? Prim.mux(select, high, low) : folded;
  }

  private @Nullable Expr unsigned(Expr select, Expr high, Expr low) {
    int width = Math.max(high.width(), low.width());
    if (width == 1) {
      return oneBit(select, high, low);
    }
    int needed = Math.max(slices.significantWidth(high), slices.significantWidth(low));
    boolean constants = high instanceof Literal && low instanceof Literal;
    if (needed < width && (!constants || needed == 1)) {
      return mux(select, slices.narrowed(high, needed), slices.narrowed(low, needed));
    }
    return null;
  }

  private @Nullable Expr oneBit(Expr select, Expr high, Expr low) {
    if (high == Literal.TRUE || high == select) {
      return logic.bitwise(Op.OR, select, low);
    }
    if (low == Literal.FALSE || low == select) {
      return logic.bitwise(Op.AND, select, high);
    }
    if (high == Literal.FALSE) {
      return logic.bitwise(Op.AND, logic.inverse(select), low);
    }
    return low == Literal.TRUE ? logic.bitwise(Op.OR, logic.inverse(select), high) : null;
  }

  /** Two multiplexers that share a select or an arm become one. */
  private @Nullable Expr nested(Expr select, Expr high, Expr low) {
    Prim inner = values.as(high, Op.MUX);
    if (inner != null) {
      if (inner.first() == select) {
        return mux(select, inner.second(), low);
      }
      if (Values.isSame(inner.third(), low)) {
        return mux(both(select, inner.first()), inner.second(), low);
      }
      if (Values.isSame(inner.second(), low)) {
        return mux(both(select, logic.inverse(inner.first())), inner.third(), low);
      }
    }
    inner = values.as(low, Op.MUX);
    if (inner != null) {
      if (inner.first() == select) {
        return mux(select, high, inner.third());
      }
      if (Values.isSame(inner.second(), high)) {
        return mux(values.atom(logic.bitwise(Op.OR, select, inner.first())), high, inner.third());
      }
      if (Values.isSame(inner.third(), high)) {
        return mux(both(logic.inverse(select), inner.first()), inner.second(), high);
      }
    }
    return null;
  }

  private Expr both(Expr a, Expr b) {
    return values.atom(logic.bitwise(Op.AND, a, b));
  }
}
