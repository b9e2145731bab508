package jzfirrtl.tests.property;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.VectorType;

/** The random choices of one generated circuit. */
final class Dice {
  /** Small widths, so that values coincide, and those around the limits of a machine word. */
  private static final List<Integer> WIDTHS =
      List.of(0, 1, 1, 1, 2, 2, 3, 3, 4, 4, 4, 5, 7, 8, 8, 9, 16, 31, 32, 33, 63, 64, 65, 130);

  private final Random random;

  Dice(long seed) {
    this.random = new Random(new java.util.SplittableRandom(seed).nextLong());
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean oneIn(int odds) {
    return below(odds) == 0;
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  GroundType integerType(boolean signed) {
    return GroundType.integer(signed, pick(WIDTHS));
  }

  Type type(int depth, boolean flips) {
    if (depth == 0 || oneIn(2)) {
      return integerType(oneIn(3));
    }
    if (oneIn(2)) {
      return new VectorType(type(depth - 1, flips), oneIn(16) ? 0 : 1 + below(5));
    }
    List<BundleType.Field> fields = new ArrayList<>();
    // These names collide with each other's parts once they are split.
    for (String name : List.of("a", "b", "a_0", "a_b").subList(0, oneIn(16) ? 0 : 1 + below(4))) {
      fields.add(new BundleType.Field(name, flips && oneIn(3), type(depth - 1, flips)));
    }
    return new BundleType(fields);
  }

  Literal literal(Type type) {
    BigInteger sign = BigInteger.ONE.shiftLeft(Math.max(0, type.width() - 1));
    BigInteger value =
        switch (below(11)) {
          case 0, 1 -> BigInteger.ZERO;
          case 2 -> BigInteger.ONE;
          case 3 -> BigInteger.ONE.negate();
          case 4 -> sign;
          case 5 -> BigInteger.valueOf(below(9));
          case 6 -> BigInteger.ONE.shiftLeft(below(type.width() + 1));
          case 7 -> BigInteger.ONE.shiftLeft(below(type.width() + 1)).subtract(BigInteger.ONE);
          default -> new BigInteger(type.width(), random);
        };
    return Literal.wrapping(type, value);
  }
}
