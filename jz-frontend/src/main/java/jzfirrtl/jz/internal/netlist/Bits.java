package jzfirrtl.jz.internal.netlist;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;

/** Operations on unsigned values, as JZ-HDL has them. Each folds constants. */
public final class Bits {
  private Bits() {}

  public static Expr literal(int width, BigInteger value) {
    return Literal.wrapping(GroundType.uint(width), value);
  }

  public static Expr zero(int width) {
    return Literal.uint(width, 0);
  }

  public static Expr ones(int width) {
    return literal(width, BigInteger.ONE.negate());
  }

  /** Returns the bits that tell so many things apart, which is at least one. */
  public static int indexWidth(long count) {
    return Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(count - 1));
  }

  public static Expr of(Op op, Expr operand) {
    return folded(Prim.of(op, operand));
  }

  /** Applies one of FIRRTL's operations, with FIRRTL's width. */
  public static Expr of(Op op, Expr left, Expr right) {
    return folded(Prim.of(op, left, right));
  }

  /** Applies an operation and keeps as many bits as the left operand has. */
  public static Expr wrapping(Op op, Expr left, Expr right) {
    return resize(of(op, left, right), left.width());
  }

  public static Expr not(Expr value) {
    return value instanceof Prim prim && prim.op() == Op.NOT ? prim.first() : of(Op.NOT, value);
  }

  /** Returns the conjunction of two single bits. */
  public static Expr and(Expr left, Expr right) {
    if (left == Literal.TRUE || right == Literal.FALSE) {
      return right;
    }
    return right == Literal.TRUE || left == Literal.FALSE ? left : of(Op.AND, left, right);
  }

  /** Returns the disjunction of two single bits. */
  public static Expr or(Expr left, Expr right) {
    if (left == Literal.FALSE || right == Literal.TRUE) {
      return right;
    }
    return right == Literal.FALSE || left == Literal.TRUE ? left : of(Op.OR, left, right);
  }

  public static Expr mux(Expr condition, Expr yes, Expr no) {
    if (condition instanceof Literal || yes == no) {
      return condition == Literal.FALSE ? no : yes;
    }
    return Prim.mux(condition, yes, no);
  }

  /** Chooses between two single bits, with gates where one of them is constant. */
  public static Expr muxBit(Expr condition, Expr yes, Expr no) {
    if (yes != no && yes instanceof Literal) {
      return yes == Literal.TRUE ? or(condition, no) : and(not(condition), no);
    }
    if (yes != no && no instanceof Literal) {
      return no == Literal.TRUE ? or(not(condition), yes) : and(condition, yes);
    }
    return mux(condition, yes, no);
  }

  public static Expr bit(Expr value, int index) {
    return slice(value, index, 1);
  }

  public static Expr slice(Expr value, int low, int width) {
    if (width == value.width()) {
      return value;
    }
    if (value instanceof Prim prim && prim.op() == Op.BITS) {
      return slice(prim.first(), low + prim.parameter(1), width);
    }
    if (value instanceof Prim prim && prim.op() == Op.CAT) {
      int border = prim.second().width();
      if (low >= border) {
        return slice(prim.first(), low - border, width);
      }
      Expr lower = slice(prim.second(), low, Math.min(width, border - low));
      return low + width <= border
          ? lower
          : of(Op.CAT, slice(prim.first(), 0, low + width - border), lower);
    }
    return folded(Prim.bits(value, low + width - 1, low));
  }

  /** Concatenates values, the lowest first. */
  public static Expr concat(List<Expr> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    int half = parts.size() / 2;
    return of(Op.CAT, concat(parts.subList(half, parts.size())), concat(parts.subList(0, half)));
  }

  /** Returns the parts of a concatenation, the lowest first; anything else is one part. */
  public static List<Expr> parts(Expr value) {
    List<Expr> parts = new ArrayList<>(1);
    addParts(value, parts);
    return parts;
  }

  private static void addParts(Expr value, List<Expr> parts) {
    if (value instanceof Prim prim && prim.op() == Op.CAT) {
      addParts(prim.second(), parts);
      addParts(prim.first(), parts);
    } else {
      parts.add(value);
    }
  }

  /** Extends with zeros, or keeps the low bits. */
  public static Expr resize(Expr value, int width) {
    return width <= value.width()
        ? slice(value, 0, width)
        : of(Op.CAT, zero(width - value.width()), value);
  }

  public static Expr signed(Expr value) {
    return of(Op.AS_SINT, value);
  }

  public static Expr signExtend(Expr value, int width) {
    return width == value.width()
        ? value
        : of(Op.AS_UINT, folded(Prim.of(Op.PAD, signed(value), width)));
  }

  /** Repeats one bit. */
  public static Expr fill(Expr bit, int width) {
    return width == 1 ? bit : mux(bit, ones(width), zero(width));
  }

  /** Returns a value that counts as driven even where it copies a released net. */
  public static Expr solid(Expr value) {
    return of(Op.AS_UINT, value);
  }

  /** Returns whether an operation only routes bits, so that z passes through it. */
  static boolean passesBitsOn(Expr value) {
    return value instanceof Prim prim
        && (prim.op() == Op.MUX || prim.op() == Op.CAT || prim.op() == Op.BITS);
  }

  private static Expr folded(Prim prim) {
    if (prim.first() instanceof Literal first && prim.second() instanceof Literal second) {
      return Literal.of(prim.type(), prim.evaluate(first.value(), second.value(), BigInteger.ZERO));
    }
    return prim;
  }
}
