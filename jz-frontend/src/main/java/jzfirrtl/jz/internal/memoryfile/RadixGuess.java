package jzfirrtl.jz.internal.memoryfile;

/** Tells whether a {@code .mem} file is binary or hexadecimal, or refuses to guess. */
final class RadixGuess {
  private static final int NONE = -1;

  private final Text text;
  private final Geometry geometry;
  private boolean hasAddress;
  private boolean mayBeHex = true;
  private boolean hasFullBinaryWord;
  private int firstHighDigit = NONE;
  private int firstAboveOne = NONE;
  private int fewestDigits = Integer.MAX_VALUE;
  private int mostDigits;

  /** Surveys the whole file, which also checks its syntax. */
  RadixGuess(Text text, Geometry geometry) {
    this.text = text;
    this.geometry = geometry;
    WordListScanner items = new WordListScanner(text, 16, geometry.width());
    while (items.next()) {
      if (items.isAddress) {
        hasAddress = true;
      } else {
        survey(items);
      }
    }
  }

  private void survey(WordListScanner value) {
    int width = geometry.width();
    fewestDigits = Math.min(fewestDigits, value.digits);
    mostDigits = Math.max(mostDigits, value.digits);
    hasFullBinaryWord |= width >= 3 && value.digits == width;
    if (firstHighDigit == NONE && value.hasHighDigit) {
      firstHighDigit = value.start;
    }
    if (firstAboveOne == NONE && Numeral.count(text, value.start, value.end, 16) > 1) {
      firstAboveOne = value.start;
    }
    if (mayBeHex && firstHighDigit == NONE && !hasFullBinaryWord) {
      mayBeHex =
          value.digits <= 2 * geometry.bytesPerWord()
              && Numeral.fitting(text, value.start, value.end, 16, width) != null;
    }
  }

  int radix() {
    if (hasFullBinaryWord) {
      if (firstHighDigit != NONE) {
        throw strayDigit();
      }
      return 2;
    }
    if (firstHighDigit != NONE) {
      refuseSplitWords();
      return 16;
    }
    if (!hasAddress || firstAboveOne == NONE || !mayBeHex) {
      return 2;
    }
    throw Fault.invalid(
        firstAboveOne,
        "ambiguous radix: "
            + text.quoteWord(firstAboveOne)
            + " may be binary or hexadecimal; choose with --mem-format=binary or --mem-format=hex");
  }

  private Fault strayDigit() {
    int offset = firstHighDigit;
    while (text.at(offset) == '_' || Numeral.digit(text.at(offset)) < 2) {
      offset++;
    }
    return Fault.invalid(
        firstHighDigit,
        text.invalidCharacter(offset)
            + " in a file that is binary, since it has a value of "
            + geometry.width()
            + " digits; if it is hexadecimal, use --mem-format=hex");
  }

  private void refuseSplitWords() {
    int wordDigits = 2 * geometry.bytesPerWord();
    int pieces = wordDigits / mostDigits;
    boolean evenPieces = fewestDigits == mostDigits && mostDigits % 2 == 0;
    if (!hasAddress || !evenPieces || wordDigits % mostDigits != 0 || pieces < 2) {
      return;
    }
    WordListScanner items = new WordListScanner(text, 16, geometry.width());
    int onLine = 0;
    int firstOnLine = 0;
    while (items.next()) {
      if (items.startsLine) {
        onLine = 0;
      }
      if (!items.isAddress && onLine++ == 0) {
        firstOnLine = items.start;
      }
      if (onLine >= pieces) {
        throw Fault.invalid(
            firstOnLine,
            "its words seem to be split into pieces, "
                + pieces
                + " to a word, as UpdateMEM has them; use --mem-format=updatemem,"
                + " or --mem-format=hex if each value is a whole word");
      }
    }
  }
}
