package jzfirrtl.ir;

import java.math.BigInteger;
import java.util.function.UnaryOperator;
import jzfirrtl.ir.internal.IrRule;

/** A constant {@code UInt} or {@code SInt} of known width. */
public final class Literal extends Expr {
  /** {@code UInt<1>(0)}. */
  public static final Literal FALSE = new Literal(GroundType.BOOL, BigInteger.ZERO);

  /** {@code UInt<1>(1)}. */
  public static final Literal TRUE = new Literal(GroundType.BOOL, BigInteger.ONE);

  /** A message does not spell a longer number, which would take long and say little. */
  private static final int SHOWN_BITS = 1024;

  private final BigInteger value;

  private Literal(Type type, BigInteger value) {
    super(type, 0);
    this.value = value;
  }

  /** Makes a literal of an integer type; without a width it gets the least, and at least 1. */
  public static Literal of(Type type, BigInteger value) {
    if (!type.isInteger()) {
      throw new IllegalArgumentException("a literal cannot be of type " + type);
    }
    int needed = value.signum() == 0 ? 0 : value.bitLength() + (type.isSigned() ? 1 : 0);
    Type sized =
        type.width() == Type.UNKNOWN_WIDTH
            ? GroundType.integer(type.isSigned(), Math.max(1, needed))
            : type;
    if (needed > sized.width() || (value.signum() < 0 && !type.isSigned())) {
      throw IrRule.LITERAL_DOES_NOT_FIT.fault(describe(value), type);
    }
    if (sized == GroundType.BOOL) {
      return bool(value.signum() != 0);
    }
    return new Literal(sized, value);
  }

  /** Makes {@code UInt<width>(value)}. */
  public static Literal uint(int width, long value) {
    return of(GroundType.uint(width), BigInteger.valueOf(value));
  }

  /** Returns {@link #TRUE} or {@link #FALSE}. */
  public static Literal bool(boolean value) {
    return value ? TRUE : FALSE;
  }

  /** Makes a literal of the low bits of a value, read as the integer type reads them. */
  public static Literal wrapping(Type type, BigInteger value) {
    return of(type, OpValues.wrap(value, type.width(), type.isSigned()));
  }

  /** Returns the value, which is negative for a negative {@code SInt}. */
  public BigInteger value() {
    return value;
  }

  /** Returns the bits, as a number that is not negative. */
  public BigInteger bits() {
    return OpValues.wrap(value, width(), false);
  }

  /** Returns whether every bit is 0. */
  public boolean isZero() {
    return value.signum() == 0;
  }

  /** Returns whether every bit is 1. */
  public boolean isAllOnes() {
    return value.signum() < 0 ? value.bitLength() == 0 : value.bitCount() == width();
  }

  @Override
  public int operandCount() {
    return 0;
  }

  @Override
  public Expr operand(int index) {
    throw new IndexOutOfBoundsException(index);
  }

  @Override
  public Expr map(UnaryOperator<Expr> function) {
    return this;
  }

  @Override
  public String toString() {
    return type() + "(" + describe(value) + ")";
  }

  private static String describe(BigInteger value) {
    return value.bitLength() > SHOWN_BITS
        ? "a number of " + value.bitLength() + " bits"
        : value.toString();
  }
}
