package jzfirrtl.builder;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Matches a value against constants and strings of bits. */
final class Patterns {
  private Patterns() {}

  static Value matches(Value value, List<?> patterns) {
    List<Value> tests = new ArrayList<>();
    for (Object pattern : patterns) {
      tests.add(
          pattern instanceof String bits ? matches(value, bits) : value.eq(Const.cast(pattern)));
    }
    return Value.cat(tests).any();
  }

  private static Value matches(Value value, String pattern) {
    String bits = pattern.replace(" ", "").replace("\t", "");
    if (!bits.matches("[01-]*") || bits.length() != value.width()) {
      throw new IllegalArgumentException(
          "the pattern '"
              + pattern
              + "' must have one of 0, 1 and - for each of "
              + (value.width() + " bits"));
    }
    BigInteger mask = new BigInteger("0" + bits.replace('0', '1').replace('-', '0'), 2);
    BigInteger wanted = new BigInteger("0" + bits.replace('-', '0'), 2);
    Value tested = value.asUnsigned();
    if (bits.contains("-")) {
      tested = tested.and(Const.of(mask, value.width()));
    }
    return tested.eq(Const.of(wanted, value.width()));
  }
}
