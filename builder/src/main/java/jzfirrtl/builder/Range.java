package jzfirrtl.builder;

import java.math.BigInteger;

/**
 * The integers from a start up to, but without, a stop. As a shape it is the narrowest that holds
 * them all, and is signed if any is negative.
 *
 * @param step the distance between elements, which is negative for a range that counts down
 */
public record Range(BigInteger start, BigInteger stop, BigInteger step) implements ShapeLike {
  /** Checks the step. */
  public Range {
    if (step.signum() == 0) {
      throw new IllegalArgumentException("the step of a range cannot be 0");
    }
  }

  /** Returns the range from 0 to {@code stop - 1}. */
  public static Range of(long stop) {
    return of(0, stop);
  }

  /** Returns the range from {@code start} to {@code stop - 1}. */
  public static Range of(long start, long stop) {
    return new Range(BigInteger.valueOf(start), BigInteger.valueOf(stop), BigInteger.ONE);
  }

  @Override
  public Shape asShape() {
    BigInteger span = stop.subtract(start);
    if (span.signum() != step.signum()) {
      return Shape.unsigned(0);
    }
    BigInteger steps = span.abs().subtract(BigInteger.ONE).divide(step.abs());
    BigInteger last = start.add(steps.multiply(step));
    int bits = Math.max(start.bitLength(), last.bitLength());
    return start.signum() < 0 || last.signum() < 0 ? Shape.signed(bits + 1) : Shape.unsigned(bits);
  }
}
