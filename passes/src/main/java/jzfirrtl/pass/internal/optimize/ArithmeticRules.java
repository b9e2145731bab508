package jzfirrtl.pass.internal.optimize;

import java.math.BigInteger;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import org.jspecify.annotations.Nullable;

/** Rules for comparisons, arithmetic and dynamic shifts, whose operands are not both literals. */
final class ArithmeticRules {
  private final Values values;
  private final SliceRules slices;
  private final LogicRules logic;

  ArithmeticRules(Values values, SliceRules slices, LogicRules logic) {
    this.values = values;
    this.slices = slices;
    this.logic = logic;
  }

  Expr compare(Prim prim) {
    boolean swap = prim.first() instanceof Literal;
    Op op = swap ? mirrored(prim.op()) : prim.op();
    Expr a = swap ? prim.second() : prim.first();
    Expr b = swap ? prim.first() : prim.second();
    if (a.type().isSigned()
        && (op == Op.EQ || op == Op.NEQ)
        && (a.width() == b.width() || SliceRules.isZero(b))) {
      return compareUnsigned(op, slices.unsigned(a), slices.unsigned(b));
    }
    if (!a.type().isSigned()) {
      return compareUnsigned(op, a, b);
    }
    if (SliceRules.isZero(b) && (op == Op.LT || op == Op.GEQ)) {
      Expr sign = slices.bits(slices.unsigned(a), a.width() - 1, a.width() - 1);
      return op == Op.LT ? sign : logic.not(values.atom(sign));
    }
    return a == b ? whenEqual(op) : prim;
  }

  private Expr compareUnsigned(Op op, Expr left, Expr right) {
    Expr a = slices.significant(left);
    Expr b = slices.significant(right);
    if (a == b) {
      return whenEqual(op);
    }
    if (a instanceof Literal x && b instanceof Literal y) {
      return Literal.bool(
          Prim.of(op, a, b).evaluate(x.value(), y.value(), y.value()).signum() != 0);
    }
    if (op == Op.NEQ) {
      return logic.not(values.atom(compareUnsigned(Op.EQ, a, b)));
    }
    if (!(b instanceof Literal wide)) {
      return Prim.of(op, a, b);
    }
    if (wide.value().bitLength() > a.width()) {
      return Literal.bool(op == Op.LT || op == Op.LEQ);
    }
    Literal bound = (Literal) Exprs.resize(wide, a.width());
    if (bound.isZero()) {
      return op == Op.LT || op == Op.GEQ
          ? Literal.bool(op == Op.GEQ)
          : reduced(Op.ORR, a, op != Op.GT);
    }
    if (bound.isAllOnes()) {
      return op == Op.GT || op == Op.LEQ
          ? Literal.bool(op == Op.LEQ)
          : reduced(Op.ANDR, a, op == Op.LT);
    }
    return Prim.of(op, a, bound);
  }

  private Expr reduced(Op op, Expr atom, boolean inverted) {
    Expr reduction = logic.reduce(op, atom);
    return inverted ? logic.not(values.atom(reduction)) : reduction;
  }

  private static Literal whenEqual(Op op) {
    return Literal.bool(op == Op.EQ || op == Op.LEQ || op == Op.GEQ);
  }

  private static Op mirrored(Op op) {
    return switch (op) {
      case LT -> Op.GT;
      case LEQ -> Op.GEQ;
      case GT -> Op.LT;
      case GEQ -> Op.LEQ;
      default -> op;
    };
  }

  Expr compute(Prim prim) {
    Expr a = prim.first();
    Expr b = prim.second();
    Expr folded =
        switch (prim.op()) {
          case ADD -> sum(a, b);
          case SUB -> difference(prim, a, b);
          case MUL -> a instanceof Literal ? product(prim, b, a) : product(prim, a, b);
          case DIV, REM -> quotient(prim, a, b);
          case DSHL, DSHR -> shift(prim, a, b);
          default -> null;
        };
    if (folded == null) {
      return prim;
    }
    return folded.width() == prim.width()
        ? folded
        : slices.extend(values.atom(folded), prim.width());
  }

  // Each of these gives the same number at a width that is not larger, or null.

  private @Nullable Expr sum(Expr a, Expr b) {
    if (SliceRules.isZero(a) || SliceRules.isZero(b)) {
      return SliceRules.isZero(a) ? b : a;
    }
    return null;
  }

  private static @Nullable Expr difference(Prim prim, Expr a, Expr b) {
    if (a == b) {
      return Exprs.zero(prim.type());
    }
    return SliceRules.isZero(b) ? a : null;
  }

  private @Nullable Expr product(Prim prim, Expr a, Expr b) {
    if (SliceRules.isZero(b)) {
      return Exprs.zero(prim.type());
    }
    int exponent = exponentOf(b);
    return exponent < 0 ? null : slices.shiftLeft(a, exponent);
  }

  private @Nullable Expr quotient(Prim prim, Expr a, Expr b) {
    boolean divides = prim.op() == Op.DIV;
    if (SliceRules.isZero(a) || a == b) {
      return divides && a == b ? Literal.of(prim.type(), BigInteger.ONE) : Exprs.zero(prim.type());
    }
    int exponent = exponentOf(b);
    if (exponent == 0) {
      return divides ? a : Exprs.zero(prim.type());
    }
    if (exponent < 0 || a.type().isSigned() || exponent >= a.width()) {
      return null;
    }
    return divides ? slices.shiftRight(a, exponent) : slices.bits(a, exponent - 1, 0);
  }

  private @Nullable Expr shift(Prim prim, Expr a, Expr amount) {
    if (SliceRules.isZero(a)) {
      return Exprs.zero(prim.type());
    }
    if (!(amount instanceof Literal literal)) {
      Expr narrow = slices.significant(amount);
      return narrow == amount || narrow instanceof Literal ? null : Prim.of(prim.op(), a, narrow);
    }
    if (prim.op() == Op.DSHL) {
      return slices.shiftLeft(a, literal.value().intValueExact());
    }
    int count = literal.value().min(BigInteger.valueOf(a.width())).intValueExact();
    return count == a.width() && !a.type().isSigned()
        ? Exprs.zero(prim.type())
        : slices.shiftRight(a, count);
  }

  /** Returns n for the literal 2 to the n, or else -1. */
  private static int exponentOf(Expr atom) {
    return atom instanceof Literal literal
            && literal.value().signum() > 0
            && literal.value().bitCount() == 1
        ? literal.value().getLowestSetBit()
        : -1;
  }
}
