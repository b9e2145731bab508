package jzfirrtl.jz.internal.memoryfile;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.internal.Source;

/** The characters of a text file, decoded as its byte order mark says. */
final class Text {
  /** What {@link #at} returns beyond the last character. */
  static final int END = -1;

  private static final int LONGEST_QUOTE = 40;

  private final String chars;
  private final boolean marked;

  /** One byte for each character, which is quicker to read; 0xFF stands for all above it. */
  private final byte[] codes;

  Text(byte[] bytes) {
    Charset charset = StandardCharsets.ISO_8859_1;
    int mark = 0;
    if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      charset = StandardCharsets.UTF_8;
      mark = 3;
    } else if (startsWith(bytes, 0xFF, 0xFE)) {
      charset = StandardCharsets.UTF_16LE;
      mark = 2;
    } else if (startsWith(bytes, 0xFE, 0xFF)) {
      charset = StandardCharsets.UTF_16BE;
      mark = 2;
    }
    chars = new String(bytes, mark, bytes.length - mark, charset);
    marked = mark > 0;
    codes = marked ? narrowed(chars) : bytes;
  }

  private static byte[] narrowed(String chars) {
    byte[] codes = new byte[chars.length()];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = (byte) Math.min(chars.charAt(i), 0xFF);
    }
    return codes;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xFF) != mark[i]) {
        return false;
      }
    }
    return true;
  }

  static boolean isLineEnd(int c) {
    return c == '\n' || c == '\r';
  }

  static boolean isSpace(int c) {
    return c == ' ' || c == '\t' || isLineEnd(c);
  }

  static boolean isPrintable(int c) {
    return c >= ' ' && c <= '~';
  }

  static boolean isWordPart(int c) {
    return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }

  int at(int offset) {
    return offset < codes.length ? codes[offset] & 0xFF : END;
  }

  /** Returns the offset of the next occurrence, or -1. */
  int find(String wanted, int from) {
    return chars.indexOf(wanted, from);
  }

  int skipSpace(int from) {
    int offset = from;
    while (isSpace(at(offset))) {
      offset++;
    }
    return offset;
  }

  int lineEnd(int from) {
    int offset = from;
    while (offset < codes.length && !isLineEnd(codes[offset])) {
      offset++;
    }
    return offset;
  }

  /** Returns the end of the run of letters, digits and underscores that starts here. */
  int wordEnd(int from) {
    int offset = from;
    while (isWordPart(at(offset))) {
      offset++;
    }
    return offset;
  }

  /** Returns whether the word that starts here is the keyword, in any letter case. */
  boolean isKeyword(int start, String keyword) {
    return (at(start) | 0x20) == (keyword.charAt(0) | 0x20)
        && chars.regionMatches(true, start, keyword, 0, keyword.length())
        && wordEnd(start) == start + keyword.length();
  }

  String slice(int start, int end) {
    return chars.substring(start, end);
  }

  /** Quotes the word that starts here, with its sign; a long one is cut short. */
  String quoteWord(int start) {
    int end = wordEnd(at(start) == '-' ? start + 1 : start);
    return end - start > LONGEST_QUOTE
        ? "'" + slice(start, start + LONGEST_QUOTE) + "...'"
        : "'" + slice(start, end) + "'";
  }

  /** Words the complaint about a character that may not stand where it does. */
  String invalidCharacter(int offset) {
    int c = chars.codePointAt(offset);
    if (c == 0) {
      return "invalid character NUL; a UTF-16 file needs a byte order mark";
    }
    if (isPrintable(c)) {
      return "invalid character '" + (char) c + "'";
    }
    return String.format(Locale.ROOT, "invalid character " + (marked ? "U+%04X" : "0x%02X"), c);
  }

  /** Returns the fault for finding something else than what the format wants here. */
  Fault expected(int offset, String wanted) {
    int c = at(offset);
    if (c == END) {
      return Fault.invalid(lastLine(), "missing end: the file stops where " + wanted + " belongs");
    }
    String found = isWordPart(c) ? "found " + quoteWord(offset) : invalidCharacter(offset);
    return Fault.invalid(offset, found + " where " + wanted + " belongs");
  }

  /** Returns the fault for a header that is not here. */
  Fault missingHeader(int offset, String advice) {
    int c = at(offset);
    if (c != END && !isPrintable(c)) {
      return Fault.invalid(offset, invalidCharacter(offset));
    }
    return Fault.invalid(c == END ? lastLine() : offset, "missing header: " + advice);
  }

  /** Returns the offset of the first thing on the last line that is not blank. */
  int lastLine() {
    int end = chars.length();
    while (end > 0 && isSpace(at(end - 1))) {
      end--;
    }
    return end == 0 ? 0 : skipSpace(lineStart(end));
  }

  private int lineStart(int from) {
    int offset = from;
    while (offset > 0 && !isLineEnd(at(offset - 1))) {
      offset--;
    }
    return offset;
  }

  /** Returns the place of a character, in a source that holds only its line. */
  Location locate(String name, int offset) {
    int start = lineStart(offset);
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < start; i++) {
      if (at(i) == '\n' || (at(i) == '\r' && at(i + 1) != '\n')) {
        shown.append('\n');
      }
    }
    appendForDisplay(shown, start, offset);
    int byteOffset = shown.toString().getBytes(StandardCharsets.UTF_8).length;
    appendForDisplay(shown, offset, lineEnd(offset));
    return Source.of(name, shown.toString()).at(byteOffset);
  }

  private void appendForDisplay(StringBuilder shown, int start, int end) {
    String part = slice(start, end);
    if (!marked) {
      // Comments in a file without a mark are most often UTF-8.
      part = new String(part.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    }
    for (int i = 0; i < part.length(); i++) {
      char c = part.charAt(i);
      shown.append(Character.isISOControl(c) && c != '\t' ? '?' : c);
    }
  }
}
