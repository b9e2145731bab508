package jzfirrtl.jz.internal.memoryfile;

import java.math.BigInteger;

/** Reads a list of values: Verilog's and Vivado's words, or UpdateMEM's bytes. */
final class WordListReader {
  private WordListReader() {}

  static Contents read(Text text, MemFormat format, Geometry geometry) {
    int radix =
        switch (format) {
          case AUTO -> new RadixGuess(text, geometry).radix();
          case BINARY -> 2;
          case HEX, UPDATEMEM -> 16;
        };
    WordListScanner items = new WordListScanner(text, radix, geometry.width());
    try {
      return format == MemFormat.UPDATEMEM ? bytes(text, items, geometry) : words(items, geometry);
    } catch (Fault fault) {
      // A fault of syntax comes first, wherever it stands.
      checkSyntax(new WordListScanner(text, radix, geometry.width()));
      throw fault;
    }
  }

  private static void checkSyntax(WordListScanner items) {
    boolean more = true;
    while (more) {
      more = items.next();
    }
  }

  private static Contents words(WordListScanner items, Geometry geometry) {
    Words words = new Words(geometry);
    long address = 0;
    while (items.next()) {
      if (items.isAddress) {
        address = items.address();
      } else {
        BigInteger value = items.word();
        words.put(address++, value, items.start);
      }
    }
    return words.contents();
  }

  private static Contents bytes(Text text, WordListScanner items, Geometry geometry) {
    ByteStream stream = new ByteStream(geometry);
    long address = 0;
    while (items.next()) {
      if (items.isAddress) {
        address = items.address();
        continue;
      }
      int digitsLeft = items.digits;
      int value = 0;
      for (int i = items.start; i < items.end; i++) {
        if (text.at(i) != '_') {
          value = value * 16 + Numeral.digit(text.at(i));
          digitsLeft--;
          if (digitsLeft % 2 == 0) {
            stream.put(address++, value, items.start);
            value = 0;
          }
        }
      }
    }
    return stream.contents();
  }
}
