package jzfirrtl.jz.internal.memoryfile;

import java.math.BigInteger;

/** Reads a list of values: Verilog's and Vivado's words, or UpdateMEM's bytes. */
final class WordListReader {
  private WordListReader() {}

  static Contents read(Text text, MemFormat format, Geometry geometry) {
    int radix;
    if (format == MemFormat.AUTO) {
      radix = new RadixGuess(text, geometry).radix();
    } else {
      radix = format == MemFormat.BINARY ? 2 : 16;
      checkSyntax(new WordListScanner(text, radix, geometry.width()));
    }
    WordListScanner items = new WordListScanner(text, radix, geometry.width());
    return format == MemFormat.UPDATEMEM
        ? bytes(text, items, geometry)
        : words(text, items, radix, geometry);
  }

  private static void checkSyntax(WordListScanner items) {
    boolean more = true;
    while (more) {
      more = items.next();
    }
  }

  private static Contents words(Text text, WordListScanner items, int radix, Geometry geometry) {
    Words words = new Words(geometry);
    long address = 0;
    while (items.next()) {
      if (items.isAddress) {
        address = items.address();
      } else {
        BigInteger value = Numeral.word(text, items.start, items.end, radix, geometry.width());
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
