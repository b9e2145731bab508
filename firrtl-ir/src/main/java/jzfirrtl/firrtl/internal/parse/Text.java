package jzfirrtl.firrtl.internal.parse;

import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Scans the bytes of a file. Each method takes an offset, and most return a later one. */
final class Text {
  private static final boolean[] WORD = wordBytes();

  final byte[] bytes;

  /** The end of the part that is being read. */
  final int limit;

  Text(byte[] bytes, int limit) {
    this.bytes = bytes;
    this.limit = limit;
  }

  static boolean isWordPart(int next) {
    return WORD[next & 0xff];
  }

  static boolean isDigit(int next) {
    return next >= '0' && next <= '9';
  }

  static boolean isWordStart(int next) {
    return isWordPart(next) && !isDigit(next) && next != '$';
  }

  /** Returns the byte at an offset; past the limit, every byte is a line break. */
  int at(int offset) {
    return offset < limit ? bytes[offset] : '\n';
  }

  int afterBlanks(int offset) {
    int end = offset;
    for (int next = at(end); next == ' ' || next == '\t' || next == '\r'; next = at(end)) {
      end++;
    }
    return end;
  }

  int afterWord(int offset) {
    int end = offset;
    while (isWordPart(at(end))) {
      end++;
    }
    return end;
  }

  /** Returns whether nothing but a comment is left of the line. */
  boolean endsLine(int offset) {
    return at(offset) == '\n' || at(offset) == ';';
  }

  /** Returns the offset of the next line break, or the limit. */
  int lineEnd(int offset) {
    int end = offset;
    while (at(end) != '\n') {
      end++;
    }
    return Math.min(end, limit);
  }

  /** Returns the first byte that is not white space or a comment, or the limit. */
  int nextToken(int offset) {
    int next = afterBlanks(offset);
    while (next < limit && endsLine(next)) {
      next = afterBlanks(lineEnd(next) + 1);
    }
    return Math.min(next, limit);
  }

  /** Returns the number of bytes before an offset on its line. */
  int column(int offset) {
    int start = offset;
    while (start > 0 && bytes[start - 1] != '\n') {
      start--;
    }
    return offset - start;
  }

  /** Returns whether exactly this word starts at an offset. */
  boolean hasWord(int offset, String word) {
    for (int i = 0; i < word.length(); i++) {
      if (at(offset + i) != word.charAt(i)) {
        return false;
      }
    }
    return !isWordPart(at(offset + word.length()));
  }

  /** Returns the offset of a closing byte that no backslash escapes, or -1 if the line has none. */
  int closing(int offset, int closer) {
    byte[] text = bytes;
    for (int i = offset; i < limit; i++) {
      int next = text[i];
      if (next == closer) {
        return i;
      }
      if (next == '\n') {
        break;
      }
      if (next == '\\' && at(i + 1) != '\n') {
        i++;
      }
    }
    return -1;
  }

  /**
   * Returns the offset after the brace that closes one at an offset, or -1 if the line has none.
   */
  int afterBraces(int offset) {
    byte[] text = bytes;
    int depth = 0;
    for (int i = offset; i < limit; i++) {
      int next = text[i];
      if (next == '{') {
        depth++;
      } else if (next == '}' && --depth == 0) {
        return i + 1;
      } else if (next == '\n' || next == ';') {
        break;
      }
    }
    return -1;
  }

  /** Returns the offset of the bracket that closes one around JSON, or -1. */
  int closingJson(int offset) {
    int depth = 0;
    for (int i = offset; i < limit; i++) {
      int next = bytes[i];
      if (next == '"') {
        i = closing(i + 1, '"');
        if (i < 0) {
          break;
        }
      } else if (next == '[') {
        depth++;
      } else if (next == ']' && --depth == 0) {
        return i;
      }
    }
    return -1;
  }

  /** Returns the character at an offset, as a message shows it. */
  String describeCharacter(int offset) {
    int length = Math.min(4, limit - offset);
    int character = new String(bytes, offset, length, StandardCharsets.UTF_8).codePointAt(0);
    return character > ' ' && character < 0x7f
        ? "'" + (char) character + "'"
        : String.format(Locale.ROOT, "the character U+%04X", character);
  }

  private static boolean[] wordBytes() {
    boolean[] word = new boolean[256];
    for (int i = 0; i < 128; i++) {
      word[i] =
          (i >= 'a' && i <= 'z') || (i >= 'A' && i <= 'Z') || isDigit(i) || i == '_' || i == '$';
    }
    return word;
  }
}
