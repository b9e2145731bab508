package jzfirrtl.jz.internal.syntax;

import java.math.BigInteger;
import java.util.Locale;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.SyntaxRule;
import org.jspecify.annotations.Nullable;

/** Reads the text of integers and sized literals. */
final class Literals {
  private Literals() {}

  static BigInteger integer(String text) {
    return new BigInteger(text.replace("_", ""));
  }

  /** Reads a sized literal. A faulty one is reported, and stands for zero. */
  static Expression sized(String text, Location at, Reporter reporter) {
    int quote = text.indexOf('\'');
    Expression width = width(text.substring(0, quote), at);
    int radix = quote + 1 == text.length() ? 0 : radix(text.charAt(quote + 1));
    String written = radix == 0 ? "" : text.substring(quote + 2);
    String digits = written.replace("_", "").toLowerCase(Locale.ROOT);
    Rule broken = quote == 0 ? SyntaxRule.LIT_UNSIZED : broken(written, digits, radix);
    if (broken != null) {
      reporter.report(broken, at, text);
      return new Expression.Sized(width, 1, BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO, at);
    }
    if (radix == 2) {
      return new Expression.Sized(
          width, digits.length(), mask(digits, '1'), mask(digits, 'x'), mask(digits, 'z'), at);
    }
    BigInteger value = new BigInteger(digits, radix);
    return new Expression.Sized(
        width, Math.max(1, value.bitLength()), value, BigInteger.ZERO, BigInteger.ZERO, at);
  }

  private static Expression width(String text, Location at) {
    if (text.isEmpty() || Character.isDigit(text.charAt(0))) {
      return new Expression.Bare(text.isEmpty() ? BigInteger.ONE : integer(text), at);
    }
    int dot = text.indexOf('.');
    return dot < 0
        ? new Expression.Name(text, at)
        : new Expression.Member(new Expression.Name("CONFIG", at), text.substring(dot + 1), at);
  }

  private static int radix(char base) {
    return switch (base) {
      case 'b', 'B' -> 2;
      case 'd', 'D' -> 10;
      case 'h', 'H' -> 16;
      default -> 0;
    };
  }

  private static @Nullable Rule broken(String written, String digits, int radix) {
    if (written.startsWith("_") || written.endsWith("_")) {
      return SyntaxRule.LIT_UNDERSCORE_AT_EDGES;
    }
    for (int i = 0; i < digits.length(); i++) {
      boolean isUnknown = digits.charAt(i) == 'x' || digits.charAt(i) == 'z';
      if (isUnknown && radix == 10) {
        return SyntaxRule.LIT_DECIMAL_HAS_XZ;
      }
      if (isUnknown ? radix != 2 : Character.digit(digits.charAt(i), radix) < 0) {
        return SyntaxRule.LIT_INVALID_DIGIT_FOR_BASE;
      }
    }
    return digits.isEmpty() ? SyntaxRule.LIT_INVALID_DIGIT_FOR_BASE : null;
  }

  private static BigInteger mask(String digits, char wanted) {
    if (digits.indexOf(wanted) < 0) {
      return BigInteger.ZERO;
    }
    char[] bits = digits.toCharArray();
    for (int i = 0; i < bits.length; i++) {
      bits[i] = bits[i] == wanted ? '1' : '0';
    }
    return new BigInteger(new String(bits), 2);
  }
}
