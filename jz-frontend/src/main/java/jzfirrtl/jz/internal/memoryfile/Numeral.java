package jzfirrtl.jz.internal.memoryfile;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Checks and converts the digits between two offsets of a text. Underscores count for nothing. */
final class Numeral {
  /** Stands for every address or count that is at least this large. */
  static final long HUGE = 1L << 58;

  private static final int NOT_A_DIGIT = 99;

  /** The value of each character as a digit, with {@link Text#END} first. */
  private static final byte[] DIGITS = new byte[257];

  static {
    for (int c = Text.END; c <= 0xFF; c++) {
      int digit = Character.digit(c, 16);
      DIGITS[c + 1] = (byte) (digit < 0 ? NOT_A_DIGIT : digit);
    }
  }

  private Numeral() {}

  /** Returns the value of a hexadecimal digit; for another character, more than any radix. */
  static int digit(int c) {
    return DIGITS[c + 1];
  }

  static boolean isUnknownBit(int c) {
    return c == 'x' || c == 'X' || c == 'z' || c == 'Z';
  }

  /** Checks that the word which starts here has only digits of the radix; returns its end. */
  static int scan(Text text, int start, int radix) {
    int end = start;
    while (digit(text.at(end)) < radix) {
      end++;
    }
    if (Text.isWordPart(text.at(end))) {
      throw badDigit(text, start, end, radix);
    }
    return end;
  }

  /** Returns the fault for the first character of a number that is not a digit. */
  static Fault badDigit(Text text, int start, int offset, int radix) {
    int c = text.at(offset);
    if (offset == start + 1 && hasHexPrefix(text, start)) {
      return Fault.invalid(start, text.quoteWord(start) + " has a 0x prefix; write digits only");
    }
    if (isUnknownBit(c)) {
      return unknownBit(text, start);
    }
    String reason = text.invalidCharacter(offset);
    return Fault.invalid(
        start, Text.isPrintable(c) ? reason + " in a number of radix " + radix : reason);
  }

  static Fault unknownBit(Text text, int start) {
    String remark = hasHexPrefix(text, start) ? " (and there is no 0x prefix)" : "";
    return new Fault(
        MemoryFileRule.MEM_INIT_FILE_CONTAINS_X,
        start,
        text.quoteWord(start) + " has x or z, but every bit must be known" + remark);
  }

  private static boolean hasHexPrefix(Text text, int start) {
    int end = start + 2;
    while (digit(text.at(end)) < 16 || text.at(end) == '_') {
      end++;
    }
    return text.at(start) == '0'
        && (text.at(start + 1) | 0x20) == 'x'
        && end > start + 2
        && !isUnknownBit(text.at(end));
  }

  /** Returns an address or a count, or {@link #HUGE}. */
  static long count(Text text, int start, int end, int radix) {
    long value = 0;
    for (int i = start; i < end && value < HUGE; i++) {
      int digit = digit(text.at(i));
      if (digit < radix) {
        value = value * radix + digit;
      }
    }
    return Math.min(value, HUGE);
  }

  /** Returns a value that must fit in a word. */
  static BigInteger word(Text text, int start, int end, int radix, int width) {
    BigInteger value = fitting(text, start, end, radix, width);
    if (value == null) {
      throw Fault.tooWide(start, text.quoteWord(start) + " (radix " + radix + ")", width);
    }
    return value;
  }

  /** Returns a value, or null if it has more bits than the width. */
  static @Nullable BigInteger fitting(Text text, int start, int end, int radix, int width) {
    long small = count(text, start, end, radix);
    BigInteger value;
    if (small < HUGE) {
      value = BigInteger.valueOf(small);
    } else if (radix != 10) {
      value = packed(text, start, end, Integer.numberOfTrailingZeros(radix));
    } else {
      int first = start;
      while (text.at(first) == '0') {
        first++;
      }
      // Converting decimal takes quadratic time, so what is far too long is not converted.
      if (end - first > width / 3 + 1) {
        return null;
      }
      value = new BigInteger(text.slice(first, end));
    }
    return value.bitLength() > width ? null : value;
  }

  private static BigInteger packed(Text text, int start, int end, int bitsPerDigit) {
    byte[] bytes = new byte[(end - start) * bitsPerDigit / 8 + 1];
    int next = bytes.length - 1;
    int pending = 0;
    int pendingBits = 0;
    for (int i = end - 1; i >= start; i--) {
      if (text.at(i) != '_') {
        pending |= digit(text.at(i)) << pendingBits;
        pendingBits += bitsPerDigit;
      }
      if (pendingBits >= 8) {
        bytes[next--] = (byte) pending;
        pending >>= 8;
        pendingBits -= 8;
      }
    }
    bytes[next] = (byte) pending;
    return new BigInteger(1, bytes);
  }
}
