package jzfirrtl.jz.internal.memoryfile;

/** Reads AMD's coefficient file. */
final class CoeReader {
  private static final String RADIX = "memory_initialization_radix";
  private static final String VECTOR = "memory_initialization_vector";

  private final Text text;
  private final Geometry geometry;

  /** The start of the next token. */
  private int next;

  CoeReader(Text text, Geometry geometry) {
    this.text = text;
    this.geometry = geometry;
  }

  Contents read() {
    int radix = 0;
    skipComments();
    while (!text.isKeyword(next, VECTOR)) {
      if (text.at(next) == Text.END) {
        throw Fault.invalid(
            text.lastLine(),
            "it has no " + VECTOR + " (what follows a ';' on its line is a comment)");
      }
      if (text.isKeyword(next, RADIX)) {
        radix = radix(radix);
      } else {
        skipStatement();
      }
      skipComments();
    }
    if (radix == 0) {
      throw text.missingHeader(next, RADIX + " must be given before the vector");
    }
    Contents contents = vector(radix);
    skipComments();
    if (text.at(next) != Text.END) {
      throw Fault.invalid(
          next, "data after the end: the first ';' ends the vector; separate values with ','");
    }
    return contents;
  }

  private int radix(int earlier) {
    int start = next;
    keywordAndEquals();
    int end = Numeral.scan(text, next, 10);
    long radix = Numeral.count(text, next, end, 10);
    if (radix != 2 && radix != 10 && radix != 16) {
      throw text.expected(next, "a radix of 2, 10 or 16");
    }
    if (earlier != 0 && earlier != radix) {
      throw Fault.invalid(start, "it gives two different radixes");
    }
    next = text.skipSpace(end);
    if (text.at(next) != ';') {
      throw text.expected(next, "';'");
    }
    return (int) radix;
  }

  private void skipStatement() {
    int end = text.wordEnd(next);
    if (end == next || text.at(text.skipSpace(end)) != '=') {
      throw text.missingHeader(
          next, "expected '" + RADIX + " = 2, 10 or 16;' and '" + VECTOR + " ='");
    }
    for (; text.at(next) != ';'; next++) {
      if (!Text.isPrintable(text.at(next)) && !Text.isSpace(text.at(next))) {
        throw text.expected(next, "';'");
      }
    }
  }

  private Contents vector(int radix) {
    keywordAndEquals();
    Words words = new Words(geometry);
    for (long address = 0; text.at(next) != ';'; address++) {
      int end = Numeral.scan(text, next, radix);
      if (end == next) {
        throw text.expected(next, "a value or the closing ';'");
      }
      words.put(address, Numeral.word(text, next, end, radix, geometry.width()), next);
      next = text.skipSpace(end);
      if (text.at(next) == ',') {
        next = text.skipSpace(next + 1);
      }
    }
    return words.contents();
  }

  private void keywordAndEquals() {
    next = text.skipSpace(text.wordEnd(next));
    if (text.at(next) != '=') {
      throw text.expected(next, "'='");
    }
    next = text.skipSpace(next + 1);
  }

  private void skipComments() {
    next = text.skipSpace(next);
    while (text.at(next) == ';') {
      next = text.skipSpace(text.lineEnd(next));
    }
  }
}
