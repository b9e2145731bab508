package jzfirrtl.ir;

import java.math.BigInteger;
import java.util.List;

/** Expressions that many passes build. */
public final class Exprs {
  private Exprs() {}

  /** Returns zero in a sized integer, clock or reset type. */
  public static Expr zero(Type type) {
    return type.isInteger() ? Literal.of(type, BigInteger.ZERO) : cast(Literal.FALSE, type);
  }

  /** Returns the conjunction of two conditions, leaving out one that is literally true. */
  public static Expr and(Expr a, Expr b) {
    if (a == Literal.TRUE) {
      return b;
    }
    return b == Literal.TRUE ? a : Prim.of(Op.AND, a, b);
  }

  /** Returns the bits of a ground value as a {@code UInt}. */
  public static Expr asUInt(Expr value) {
    return value.type().is(GroundType.Kind.UINT) ? value : Prim.of(Op.AS_UINT, value);
  }

  /** Returns the bits of a ground value, read as the kind of the given type; the width stays. */
  public static Expr cast(Expr value, Type type) {
    GroundType.Kind kind = ((GroundType) type).kind();
    if (value.type().is(kind)) {
      return value;
    }
    return switch (kind) {
      case UINT -> Prim.of(Op.AS_UINT, value);
      case SINT -> Prim.of(Op.AS_SINT, value);
      case CLOCK -> Prim.of(Op.AS_CLOCK, value);
      case ASYNC_RESET -> Prim.of(Op.AS_ASYNC_RESET, value);
      case RESET -> Prim.of(Op.AS_RESET, value);
      case ANALOG, FIXED -> throw new IllegalArgumentException("no cast to " + type);
    };
  }

  /** Returns a sized ground value extended or cut to a width, as a connect would. */
  public static Expr resize(Expr value, int width) {
    if (value.width() == width) {
      return value;
    }
    if (value instanceof Literal literal) {
      return Literal.wrapping(GroundType.integer(value.type().isSigned(), width), literal.value());
    }
    if (value.width() < width) {
      return Prim.of(Op.PAD, value, width);
    }
    return cast(Prim.of(Op.TAIL, value, value.width() - width), value.type());
  }

  /** Concatenates ground values, the first highest, in a balanced tree. The result is a UInt. */
  public static Expr concat(List<? extends Expr> parts) {
    if (parts.size() <= 1) {
      return parts.isEmpty() ? Literal.uint(0, 0) : asUInt(parts.get(0));
    }
    int half = parts.size() / 2;
    return Prim.of(
        Op.CAT, concat(parts.subList(0, half)), concat(parts.subList(half, parts.size())));
  }
}
