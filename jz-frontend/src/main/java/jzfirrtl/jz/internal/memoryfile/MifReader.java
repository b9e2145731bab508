package jzfirrtl.jz.internal.memoryfile;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads Intel's Memory Initialization File. */
final class MifReader {
  private enum Key {
    WIDTH,
    DEPTH,
    ADDRESS_RADIX,
    DATA_RADIX
  }

  private enum Radix {
    BIN(2),
    OCT(8),
    HEX(16),
    UNS(10),
    DEC(10);

    final int base;

    Radix(int base) {
      this.base = base;
    }
  }

  private final Text text;
  private final Geometry geometry;
  private final Words words;
  private Radix addressRadix = Radix.HEX;
  private Radix dataRadix = Radix.HEX;
  private long depth;

  /** The start of the next token. */
  private int next;

  MifReader(Text text, Geometry geometry) {
    this.text = text;
    this.geometry = geometry;
    this.words = new Words(geometry);
  }

  Contents read() {
    moveTo(0);
    header();
    expect("CONTENT");
    expect("BEGIN");
    while (!text.isKeyword(next, "END")) {
      if (text.at(next) == '[') {
        range();
      } else {
        run();
      }
    }
    expect("END");
    expect(';');
    if (text.at(next) != Text.END) {
      throw Fault.invalid(next, "data after the end: only comments may follow 'END;'");
    }
    return words.contents();
  }

  private void header() {
    Set<Key> seen = EnumSet.noneOf(Key.class);
    for (Key key = among(Key.values()); key != null; key = among(Key.values())) {
      int start = next;
      if (!seen.add(key)) {
        throw Fault.invalid(start, key + " is given twice");
      }
      expect(key.name());
      expect('=');
      setting(key, start);
      expect(';');
    }
    if (seen.isEmpty() && !text.isKeyword(next, "CONTENT")) {
      throw text.missingHeader(
          next, "WIDTH and DEPTH must come first; a bare list of bits can be renamed .mem");
    }
    if (!text.isKeyword(next, "CONTENT")) {
      throw text.expected(next, "WIDTH, DEPTH, ADDRESS_RADIX, DATA_RADIX or CONTENT");
    }
    for (Key required : List.of(Key.WIDTH, Key.DEPTH)) {
      if (!seen.contains(required)) {
        throw text.missingHeader(next, required + " must be given before CONTENT");
      }
    }
  }

  private void setting(Key key, int start) {
    String value = text.quoteWord(next);
    switch (key) {
      case WIDTH -> {
        if (count(10, "a decimal number") != geometry.width()) {
          throw Fault.invalid(
              start,
              "WIDTH differs: it is " + value + ", but words have " + geometry.width() + " bits");
        }
      }
      case DEPTH -> {
        depth = count(10, "a decimal number");
        if (depth > geometry.depth()) {
          throw Fault.tooLarge(
              start, "DEPTH is " + value + ", but the memory has " + geometry.depth() + " words");
        }
      }
      case ADDRESS_RADIX -> addressRadix = radix();
      case DATA_RADIX -> dataRadix = radix();
    }
  }

  private Radix radix() {
    Radix radix = among(Radix.values());
    if (radix == null) {
      throw text.expected(next, "BIN, OCT, HEX, UNS or DEC");
    }
    expect(radix.name());
    return radix;
  }

  /** Reads {@code A : V0 V1 ...;}. */
  private void run() {
    long address = address("an address or 'END;'");
    expect(':');
    do {
      int start = next;
      BigInteger value = value();
      checkAddress(address, start);
      words.override(address++, value, start);
    } while (hasValue());
    expect(';');
  }

  /** Reads {@code [A..Z] : V0 V1 ...;}. */
  private void range() {
    int start = next;
    expect('[');
    long first = address("an address");
    if (text.at(next) != '.' || text.at(next + 1) != '.') {
      throw text.expected(next, "'..'");
    }
    moveTo(next + 2);
    long last = address("an address");
    if (last < first) {
      throw Fault.invalid(start, "a range ends below its start");
    }
    expect(']');
    expect(':');
    List<BigInteger> values = new ArrayList<>();
    do {
      if (values.size() > last - first) {
        throw Fault.invalid(next, "a range has more values than addresses");
      }
      values.add(value());
    } while (hasValue());
    expect(';');
    for (int i = 0; i <= last - first; i++) {
      words.override(first + i, values.get(i % values.size()), start);
    }
  }

  private long address(String wanted) {
    int start = next;
    long address = count(addressRadix.base, wanted);
    checkAddress(address, start);
    return address;
  }

  private void checkAddress(long address, int start) {
    if (address >= depth) {
      throw Fault.tooLarge(
          start, "it has data for " + Geometry.describe(address) + ", but its DEPTH is " + depth);
    }
    if (address >= geometry.capacity()) {
      throw geometry.beyond(address, start);
    }
  }

  private boolean hasValue() {
    return text.at(next) == '-' || (Text.isWordPart(text.at(next)) && !text.isKeyword(next, "END"));
  }

  private BigInteger value() {
    int start = next;
    int width = geometry.width();
    if (text.at(start) != '-') {
      return Numeral.word(
          text, start, number(start, dataRadix.base, "a value"), dataRadix.base, width);
    }
    if (dataRadix != Radix.DEC) {
      throw Fault.invalid(start, "invalid character '-'; only DATA_RADIX = DEC has a sign");
    }
    BigInteger size = Numeral.fitting(text, start + 1, number(start + 1, 10, "a digit"), 10, width);
    if (size == null || size.negate().bitLength() >= width) {
      throw Fault.tooWide(start, text.quoteWord(start), width);
    }
    return size.signum() == 0 ? size : BigInteger.ONE.shiftLeft(width).subtract(size);
  }

  private long count(int radix, String wanted) {
    int start = next;
    return Numeral.count(text, start, number(start, radix, wanted), radix);
  }

  /** Moves past the digits that start here, and returns their end. */
  private int number(int start, int radix, String wanted) {
    int end = Numeral.scan(text, start, radix);
    if (end == start) {
      throw text.expected(start, wanted);
    }
    if (text.at(end) == '-' && text.at(end + 1) != '-') {
      throw Numeral.badDigit(text, start, end, radix);
    }
    moveTo(end);
    return end;
  }

  private <E extends Enum<E>> @Nullable E among(E[] keywords) {
    for (E keyword : keywords) {
      if (text.isKeyword(next, keyword.name())) {
        return keyword;
      }
    }
    return null;
  }

  private void expect(String keyword) {
    if (!text.isKeyword(next, keyword)) {
      throw text.expected(next, keyword);
    }
    moveTo(next + keyword.length());
  }

  private void expect(char mark) {
    if (text.at(next) != mark) {
      throw text.expected(next, "'" + mark + "'");
    }
    moveTo(next + 1);
  }

  /** Goes to the first token at or after an offset. */
  private void moveTo(int offset) {
    next = text.skipSpace(offset);
    while (true) {
      if (text.at(next) == '-' && text.at(next + 1) == '-') {
        next = text.skipSpace(text.lineEnd(next));
      } else if (text.at(next) == '%') {
        int close = text.find("%", next + 1);
        if (close < 0) {
          throw Fault.invalid(next, "this comment is never closed with '%'");
        }
        next = text.skipSpace(close + 1);
      } else {
        return;
      }
    }
  }
}
