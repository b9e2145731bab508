package jzfirrtl.firrtl.internal.parse;

import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.firrtl.internal.Version;

/** The version line, and the offset of the {@code circuit} line after it. */
record Preamble(Version version, int circuitStart) {
  private static final int SNIFFED_BYTES = 512;

  /** Reads the start of a file, and refuses one that is plainly something else. */
  static Preamble of(Source source) {
    Text text = new Text(source.bytes(), source.bytes().length);
    int start = text.nextToken(0);
    if (!text.hasWord(start, "FIRRTL")) {
      if (!text.hasWord(start, "circuit")) {
        throw new DiagnosticException(FirrtlRule.NOT_FIRRTL, source.at(start), guess(text, start));
      }
      return new Preamble(Version.LEGACY, start);
    }
    int word = text.afterBlanks(text.afterWord(start));
    int number = text.afterBlanks(text.afterWord(word));
    int end = number;
    while (Text.isDigit(text.at(end)) || text.at(end) == '.') {
      end++;
    }
    Version version = end > number ? Version.parse(source.text(number, end)).orElse(null) : null;
    if (version == null
        || !text.hasWord(word, "version")
        || !text.endsLine(text.afterBlanks(end))) {
      throw new DiagnosticException(FirrtlRule.BAD_VERSION, source.at(start));
    }
    if (!version.isKnown()) {
      throw new DiagnosticException(
          FirrtlRule.UNKNOWN_VERSION, source.at(number), version, Version.LATEST);
    }
    return new Preamble(version, text.nextToken(end));
  }

  private static String guess(Text text, int start) {
    if (start == text.limit) {
      return "the file is empty, or holds only comments";
    }
    for (int i = 0; i < Math.min(text.limit, SNIFFED_BYTES); i++) {
      int next = text.at(i);
      if (next >= 0 && next < ' ' && next != '\n' && next != '\r' && next != '\t') {
        return "the file is binary, perhaps protobuf (.pb); have Chisel write a .fir file";
      }
    }
    int first = text.at(start);
    if (first == '`' || first == '/' || text.hasWord(start, "module")) {
      return "it looks like Verilog, or lacks its 'circuit' line";
    }
    if (first == '[' || first == '{') {
      return "it looks like JSON; give annotations with --annotation-file";
    }
    return "it must start with 'FIRRTL version' or 'circuit'";
  }
}
