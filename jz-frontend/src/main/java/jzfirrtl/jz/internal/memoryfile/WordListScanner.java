package jzfirrtl.jz.internal.memoryfile;

import java.math.BigInteger;

/** Steps through the addresses and values of a file in the syntax of {@code $readmemh}. */
final class WordListScanner {
  private final Text text;
  private final int radix;
  private final int width;

  /** Where the current item starts; for an address, at its {@code @}. */
  int start;

  int end;
  int digits;
  boolean isAddress;

  /** Whether the current item has a digit other than 0 and 1. */
  boolean hasHighDigit;

  /** Whether a line ends between the previous item and this one. */
  boolean startsLine;

  /** The lowest 64 bits of the current item. */
  private long lowBits;

  /** Makes a scanner that refuses a value with a digit outside the radix. */
  WordListScanner(Text text, int radix, int width) {
    this.text = text;
    this.radix = radix;
    this.width = width;
  }

  /** Moves to the next item, and returns whether there is one. */
  boolean next() {
    int previous = start;
    start = skipBlank(end);
    int first = text.at(start);
    if (isAddress && (first == '@' || first == Text.END)) {
      throw Fault.invalid(previous, "address without data: no value follows it");
    }
    if (first == Text.END) {
      return false;
    }
    isAddress = first == '@';
    if (isAddress && !Text.isWordPart(text.at(start + 1))) {
      throw Fault.invalid(start, "'@' must be followed at once by a hexadecimal address");
    }
    scanDigits(isAddress ? start + 1 : start, isAddress ? 16 : radix);
    return true;
  }

  long address() {
    return Numeral.count(text, start + 1, end, 16);
  }

  /** Returns the current value, which must fit in a word. */
  BigInteger word() {
    boolean isWhole = digits < Long.SIZE / Integer.numberOfTrailingZeros(radix);
    return isWhole && Long.SIZE - Long.numberOfLeadingZeros(lowBits) <= width
        ? BigInteger.valueOf(lowBits)
        : Numeral.word(text, start, end, radix, width);
  }

  private void scanDigits(int from, int base) {
    int offset = from;
    int seen = 0;
    int count = 0;
    long bits = 0;
    for (; ; offset++) {
      int c = text.at(offset);
      int digit = Numeral.digit(c);
      if (digit < base) {
        seen |= digit;
        bits = bits * base + digit;
        count++;
      } else if (c != '_' || count == 0) {
        break;
      }
    }
    digits = count;
    lowBits = bits;
    int after = text.at(offset);
    if (!Text.isSpace(after) && after != Text.END && !startsComment(offset)) {
      throw badDigit(from, offset, base);
    }
    hasHighDigit = seen > 1;
    end = offset;
  }

  private Fault badDigit(int from, int offset, int base) {
    if (text.at(from) == ':') {
      return Fault.invalid(
          from, "invalid character ':'; Intel HEX needs a .hex file that starts with a record");
    }
    // In a column of bits, 0x10 is four of them and has no prefix.
    String word = text.slice(from, text.wordEnd(from)).replace("_", "");
    if (word.length() == width && word.matches("0[xX][01]+")) {
      return Numeral.unknownBit(text, from);
    }
    return Numeral.badDigit(text, from, offset, base);
  }

  private boolean startsComment(int offset) {
    return text.at(offset) == '/' && (text.at(offset + 1) == '/' || text.at(offset + 1) == '*');
  }

  private int skipBlank(int from) {
    int offset = text.skipSpace(from);
    while (startsComment(offset)) {
      if (text.at(offset + 1) == '/') {
        offset = text.skipSpace(text.lineEnd(offset));
      } else {
        int close = text.find("*/", offset + 2);
        if (close < 0) {
          throw Fault.invalid(offset, "this comment is never closed with '*/'");
        }
        offset = text.skipSpace(close + 2);
      }
    }
    startsLine = false;
    for (int i = from; i < offset && !startsLine; i++) {
      startsLine = Text.isLineEnd(text.at(i));
    }
    return offset;
  }
}
