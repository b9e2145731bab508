package jzfirrtl.builder;

import java.math.BigInteger;
import jzfirrtl.ir.Literal;

/** A constant. An operation on constants alone gives a constant too. */
public final class Const extends Value {
  private final Literal literal;

  private Const(BigInteger value, Shape shape) {
    super(shape);
    literal = Literal.wrapping(shape.type(), value);
  }

  /** Makes a constant of the narrowest shape with at least one bit; signed if it is negative. */
  public static Const of(BigInteger value) {
    return of(value, Math.max(1, value.bitLength() + (value.signum() < 0 ? 1 : 0)));
  }

  /** As {@link #of(BigInteger)}. */
  public static Const of(long value) {
    return of(BigInteger.valueOf(value));
  }

  /** Makes the bit 1 or 0. */
  public static Const of(boolean value) {
    return of(value ? 1 : 0);
  }

  /** Makes the constant of a member of an enum, in the {@linkplain Shape#of shape of the enum}. */
  public static Const of(Enum<?> member) {
    return of(encodingOf(member), Shape.of(member.getDeclaringClass()));
  }

  /** Makes a constant of the low bits of a value; it is signed if the value is negative. */
  public static Const of(BigInteger value, int width) {
    return new Const(value, new Shape(width, value.signum() < 0));
  }

  /** As {@link #of(BigInteger, int)}. */
  public static Const of(long value, int width) {
    return of(BigInteger.valueOf(value), width);
  }

  /**
   * Makes a constant of the low bits of a value. The stop of a {@link Range} is most often a slip
   * for its last element, so it logs a warning to the {@link System.Logger} {@code
   * jzfirrtl.builder}.
   */
  public static Const of(BigInteger value, ShapeLike shape) {
    if (shape instanceof Range range && range.stop().equals(value)) {
      System.getLogger(Const.class.getPackageName())
          .log(
              System.Logger.Level.WARNING,
              Caller.location(0) + ": " + value + " is the stop of its range, so it is not in it");
    }
    return new Const(value, shape.asShape());
  }

  /** As {@link #of(BigInteger, ShapeLike)}. */
  public static Const of(long value, ShapeLike shape) {
    return of(BigInteger.valueOf(value), shape);
  }

  /**
   * Returns the constant that an object stands for: whatever {@link Value#cast} takes, if it
   * depends on no signal.
   *
   * @throws IllegalArgumentException for any other object
   */
  public static Const cast(Object object) {
    if (object instanceof ValueLike like) {
      if (like.asValue() instanceof Const constant) {
        return constant;
      }
      throw new IllegalArgumentException(object + " is not a constant");
    }
    if (object instanceof Boolean bit) {
      return of(bit);
    }
    if (object instanceof Enum<?> member) {
      return of(member);
    }
    if (object instanceof BigInteger number) {
      return of(number);
    }
    if (object instanceof Long
        || object instanceof Integer
        || object instanceof Short
        || object instanceof Byte) {
      return of(((Number) object).longValue());
    }
    throw new IllegalArgumentException(object + " cannot be cast to a value");
  }

  /** Returns what a shape makes of an initializer, which must have that shape. */
  static <I> Const in(ShapeCastable<?, I> shape, I initializer) {
    Const constant = cast(shape.constant(initializer));
    if (!constant.shape().equals(shape.asShape())) {
      throw new IllegalArgumentException(
          shape + " is " + shape.asShape() + ", but made a constant of " + constant.shape());
    }
    return constant;
  }

  @SuppressWarnings("EnumOrdinal") // The position is the documented default.
  static BigInteger encodingOf(Enum<?> member) {
    return member instanceof Encoded encoded
        ? encoded.encoding()
        : BigInteger.valueOf(member.ordinal());
  }

  /** Returns the number, which may be negative if the shape is signed. */
  public BigInteger value() {
    return literal.value();
  }

  /** Returns this constant in the IR. */
  public Literal literal() {
    return literal;
  }

  @Override
  public String toString() {
    return "the constant " + value() + " of shape " + shape();
  }
}
