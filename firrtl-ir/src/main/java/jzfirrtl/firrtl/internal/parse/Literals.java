package jzfirrtl.firrtl.internal.parse;

import java.math.BigInteger;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.internal.Limits;
import org.jspecify.annotations.Nullable;

/** The values of numbers and strings. */
final class Literals {
  private static final int DIGITS_IN_LONG = 18;

  /** Parsing a decimal number takes time quadratic in its length. */
  private static final int MAX_DIGITS = 1 << 18;

  private static final String ESCAPES = "ntrbf\\\"'";
  private static final String ESCAPED = "\n\t\r\b\f\\\"'";

  private Literals() {}

  /** Returns a decimal integer that a long holds. */
  static long number(Lexeme token) {
    if (token.length > DIGITS_IN_LONG) {
      BigInteger value = digits(token, token.spelling(), 10);
      if (value.bitLength() >= Long.SIZE) {
        throw FirrtlRule.BAD_NUMBER.fault(token.spelling(), "small enough to be used here");
      }
      return value.longValue();
    }
    long value = 0;
    for (int i = Text.isDigit(token.first()) ? 0 : 1; i < token.length; i++) {
      value = value * 10 + token.bytes[token.start + i] - '0';
    }
    return token.first() == '-' ? -value : value;
  }

  /** Returns a decimal integer that an int holds. */
  static int integer(Lexeme token) {
    long value = number(token);
    if (Math.abs(value) >= Integer.MAX_VALUE || value == Long.MIN_VALUE) {
      throw FirrtlRule.BAD_NUMBER.fault(token.spelling(), "small enough to be used here");
    }
    return (int) value;
  }

  /** Returns a width, which may be left out. */
  static long width(@Nullable Lexeme token) {
    if (token == null) {
      return Type.UNKNOWN_WIDTH;
    }
    if (token.first() == '-') {
      throw FirrtlRule.BAD_NUMBER.fault(token.spelling(), "a width");
    }
    return number(token);
  }

  /** Returns the value of {@code 42}, {@code -0h2a} or {@code "h-2a"}, if the version has that. */
  static BigInteger value(Unit unit, Lexeme token) {
    String text = token.spelling();
    if (token.first() == '"') {
      unit.require(Construct.STRING_INTEGER);
      String inner = text.substring(1, text.length() - 1);
      return digits(token, inner.isEmpty() ? "" : inner.substring(1), radix(text.charAt(1)));
    }
    int sign = Text.isDigit(token.first()) ? 0 : 1;
    if (text.length() < sign + 2
        || text.charAt(sign) != '0'
        || Text.isDigit(text.charAt(sign + 1))) {
      return digits(token, text, 10);
    }
    unit.require(Construct.RADIX_INTEGER);
    return digits(
        token, text.substring(0, sign) + text.substring(sign + 2), radix(text.charAt(sign + 1)));
  }

  /** Returns a real number as it is written. */
  static String real(Lexeme token) {
    if (!token.spelling().matches("[-+]?[0-9]+\\.[0-9]+([eE][-+]?[0-9]+)?")) {
      throw FirrtlRule.BAD_NUMBER.fault(token.spelling(), "a real number such as 1.0");
    }
    return token.spelling();
  }

  static Parameter parameter(Lexeme name, Lexeme value) {
    String text = value.spelling();
    if (value.first() == '"') {
      return new Parameter(name.name(), Parameter.Kind.STRING, string(value));
    }
    if (value.first() == '\'') {
      String raw = text.substring(1, text.length() - 1).replace("\\'", "'");
      return new Parameter(name.name(), Parameter.Kind.RAW, raw);
    }
    return text.indexOf('.') >= 0
        ? new Parameter(name.name(), Parameter.Kind.REAL, real(value))
        : new Parameter(name.name(), Parameter.Kind.INTEGER, digits(value, text, 10).toString());
  }

  /** Returns the text of a string in double quotes. */
  static String string(Lexeme token) {
    String text = token.spelling();
    if (text.indexOf('\\') < 0) {
      return text.substring(1, text.length() - 1);
    }
    StringBuilder out = new StringBuilder(text.length());
    int next = 1;
    while (next < text.length() - 1) {
      next = appendCharacter(text, next, out);
    }
    return out.toString();
  }

  /** Appends a character or an escape of a quoted string, and returns the index after it. */
  static int appendCharacter(String text, int index, StringBuilder out) {
    char first = text.charAt(index);
    if (first == '\\') {
      char second = text.charAt(index + 1);
      int known = ESCAPES.indexOf(second);
      if (known >= 0) {
        out.append(ESCAPED.charAt(known));
        return index + 2;
      }
      // Chisel escapes as Java does.
      if (second == 'u' && areDigits(text, index + 2, index + 6, 16)) {
        out.append((char) Integer.parseInt(text, index + 2, index + 6, 16));
        return index + 6;
      }
    }
    out.append(first);
    return index + 1;
  }

  private static int radix(char letter) {
    return switch (letter) {
      case 'b' -> 2;
      case 'o' -> 8;
      case 'd' -> 10;
      case 'h' -> 16;
      default -> 0;
    };
  }

  private static BigInteger digits(Lexeme token, String digits, int radix) {
    int most = radix == 10 ? MAX_DIGITS : Limits.WIDTH;
    if (digits.length() > most) {
      throw FirrtlRule.BAD_NUMBER.fault("this number", "within " + most + " digits");
    }
    int sign = digits.startsWith("-") || digits.startsWith("+") ? 1 : 0;
    if (digits.length() == sign || !areDigits(digits, sign, digits.length(), radix)) {
      throw FirrtlRule.BAD_NUMBER.fault(token.spelling(), "an integer");
    }
    if (radix == 10) {
      return new BigInteger(digits);
    }
    BigInteger magnitude = inPowerOfTwo(digits, sign, digits.length(), radix);
    return digits.startsWith("-") ? magnitude.negate() : magnitude;
  }

  private static BigInteger inPowerOfTwo(String digits, int from, int to, int radix) {
    int digitBits = Integer.numberOfTrailingZeros(radix);
    if ((to - from) * digitBits < Long.SIZE) {
      return BigInteger.valueOf(Long.parseLong(digits, from, to, radix));
    }
    int middle = (from + to) >>> 1;
    BigInteger high = inPowerOfTwo(digits, from, middle, radix);
    return high.shiftLeft((to - middle) * digitBits).or(inPowerOfTwo(digits, middle, to, radix));
  }

  private static boolean areDigits(String text, int from, int to, int radix) {
    for (int i = from; i < to; i++) {
      if (i >= text.length()
          || text.charAt(i) > 'z'
          || Character.digit(text.charAt(i), radix) < 0) {
        return false;
      }
    }
    return true;
  }
}
