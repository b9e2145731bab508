package jzfirrtl.ir;

import jzfirrtl.ir.GroundType.Kind;
import jzfirrtl.ir.internal.IrRule;

/** Which operands each primitive operation takes, and the type of its result. */
final class OpTypes {
  /** Beyond this many bits of shift amount, the result is too wide whatever is shifted. */
  private static final int WIDEST_SHIFT = 40;

  private OpTypes() {}

  static Type resultType(Op op, Type a, Type b, Type c, int p, int q) {
    if (op == Op.MUX || op == Op.VALID_IF) {
      return selectedType(op, a, b, op == Op.MUX ? c : b);
    }
    if (a.is(Kind.FIXED) || op.compareTo(Op.AS_FIXED_POINT) >= 0) {
      return fixedPointType(op, a, b, p, q);
    }
    checkOperands(op, a, b);
    if (op.parameterCount() > 0) {
      checkParameters(op, a.width(), p, q);
    }
    long width =
        a.width() < 0 || b.width() < 0
            ? Type.UNKNOWN_WIDTH
            : resultWidth(op, a.isSigned(), a.width(), b.width(), 0, p, q);
    return switch (op) {
      case LT, LEQ, GT, GEQ, EQ, NEQ, ANDR, ORR, XORR -> GroundType.BOOL;
      case BITS, HEAD -> GroundType.uint(resultWidth(op, false, 0, 0, 0, p, q));
      case AS_UINT, NOT, AND, OR, XOR, CAT, TAIL -> GroundType.uint(width);
      case AS_SINT, CVT, NEG -> GroundType.sint(width);
      case AS_CLOCK -> GroundType.CLOCK;
      case AS_ASYNC_RESET -> GroundType.ASYNC_RESET;
      case AS_RESET -> GroundType.RESET;
      default -> GroundType.integer(a.isSigned(), width);
    };
  }

  static long resultWidth(Op op, boolean signed, long a, long b, long c, int p, int q) {
    return switch (op) {
      case ADD, SUB -> Math.max(a, b) + 1;
      case MUL, CAT -> a + b;
      case DIV -> signed ? a + 1 : a;
      case REM -> Math.min(a, b);
      case LT, LEQ, GT, GEQ, EQ, NEQ, ANDR, ORR, XORR, AS_CLOCK, AS_ASYNC_RESET, AS_RESET -> 1;
      case PAD -> Math.max(a, p);
      case AS_UINT, AS_SINT, NOT, DSHR, AS_FIXED_POINT, SETP -> a;
      case SHL, INCP -> a + p;
      case SHR, DECP -> Math.max(a - p, signed ? 1 : 0);
      case DSHL -> a + (1L << Math.min(b, WIDEST_SHIFT)) - 1;
      case CVT -> signed ? a : a + 1;
      case NEG -> a + 1;
      case AND, OR, XOR -> Math.max(a, b);
      case BITS -> (long) p - q + 1;
      case HEAD -> p;
      case TAIL -> Math.max(a - p, 0);
      case MUX -> Math.max(b, c);
      case VALID_IF -> b;
    };
  }

  private static Type selectedType(Op op, Type select, Type high, Type low) {
    if (!select.is(Kind.UINT) || select.width() > 1) {
      throw IrRule.SELECT_TYPE.fault(op.keyword(), select);
    }
    int barred =
        Feature.FLIP.bit() | Feature.ANALOG.bit() | Feature.PROBE.bit() | Feature.PROPERTY.bit();
    if (((high.features | low.features) & barred) != 0 || !Types.areEquivalent(high, low)) {
      throw IrRule.OPERAND_TYPES.fault(
          op.keyword(), "values of equivalent, passive types", high, low);
    }
    return Types.widest(high, low);
  }

  private static void checkOperands(Op op, Type a, Type b) {
    switch (op) {
      case AS_UINT, AS_SINT -> require(a instanceof GroundType, op, "a ground type", a);
      case AS_CLOCK, AS_ASYNC_RESET ->
          require(a instanceof GroundType && isOneBit(a), op, "a single bit", a);
      case AS_RESET -> require(a.is(Kind.UINT) && isOneBit(a), op, "a UInt<1>", a);
      case DSHL, DSHR -> {
        if (!a.isInteger() || !b.is(Kind.UINT)) {
          throw IrRule.OPERAND_TYPES.fault(op.keyword(), "an integer and a UInt", a, b);
        }
      }
      default -> {
        require(a.isInteger(), op, "a UInt or an SInt", a);
        if (!b.isInteger() || a.isSigned() != b.isSigned()) {
          throw IrRule.OPERAND_TYPES.fault(op.keyword(), "two UInts or two SInts", a, b);
        }
      }
    }
  }

  private static void checkParameters(Op op, int width, int p, int q) {
    if (p < 0 || q < 0) {
      throw IrRule.NEGATIVE_PARAMETER.fault(op.keyword(), Math.min(p, q));
    }
    if (op == Op.BITS && p < q) {
      throw IrRule.BITS_REVERSED.fault(p, q);
    }
    boolean beyond = op == Op.BITS ? p >= width : (op == Op.HEAD || op == Op.TAIL) && p > width;
    if (beyond && width != Type.UNKNOWN_WIDTH) {
      throw IrRule.BEYOND_WIDTH.fault(op.keyword(), p, width);
    }
  }

  /** Widths and binary points are left open: they are settled when fixed point is lowered. */
  private static Type fixedPointType(Op op, Type a, Type b, int p, int q) {
    if (op == Op.AS_FIXED_POINT) {
      require(a instanceof GroundType, op, "a ground type", a);
      return GroundType.fixed(a.width(), p);
    }
    require(a.is(Kind.FIXED), op, "a fixed-point value", a);
    boolean shift = op == Op.DSHL || op == Op.DSHR;
    require(
        b.is(shift ? Kind.UINT : Kind.FIXED),
        op,
        shift ? "a UInt amount" : "fixed-point values",
        b);
    Type bits = GroundType.sint(a.width());
    return switch (op) {
      case ADD, SUB, MUL, PAD, SHL, SHR, DSHL, DSHR, INCP, DECP, SETP ->
          GroundType.fixed(Type.UNKNOWN_WIDTH, GroundType.UNKNOWN_POINT);
      case DIV, REM, NOT, AND, OR, XOR ->
          throw IrRule.OPERAND_TYPE.fault(op.keyword(), "integers", a);
      default -> resultType(op, bits, GroundType.sint(b.width()), bits, p, q);
    };
  }

  private static boolean isOneBit(Type type) {
    return type.width() == 1 || type.width() == Type.UNKNOWN_WIDTH;
  }

  private static void require(boolean holds, Op op, String wanted, Type found) {
    if (!holds) {
      throw IrRule.OPERAND_TYPE.fault(op.keyword(), wanted, found);
    }
  }
}
