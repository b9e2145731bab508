package jzfirrtl.firrtl.internal.parse;

import java.util.Arrays;

/** The blocks that are open, by their indentation, and the indentation of the line at hand. */
final class Layout {
  /** The indentation of the end of the text. */
  static final int NO_LINE = -1;

  /** The indentation of a line that has a tab in it. */
  static final int TABBED = Integer.MAX_VALUE - 2;

  /** The indentation of a block without lines, which the next line closes. */
  private static final int EMPTY = Integer.MAX_VALUE - 1;

  /** The indentation of a block on the line of its colon, which the next line closes too. */
  private static final int INLINE = Integer.MAX_VALUE;

  private final Text text;
  private int[] indents = new int[16];
  private int[] openers = new int[16];
  private int level;

  /** The indentation of the line that {@link #nextLine} found. */
  int lineIndent;

  /** The indentation of the line on which the current statement starts. */
  int statementIndent;

  Layout(Text text, int indent) {
    this.text = text;
    indents[0] = indent;
    openers[0] = FirrtlParser.CIRCUIT;
  }

  /** Moves from a line break to the first token of a later line, and returns its offset. */
  int nextLine(int lineBreak) {
    byte[] bytes = text.bytes;
    int limit = text.limit;
    int offset = lineBreak;
    while (offset < limit) {
      int lineStart = ++offset;
      while (offset < limit && bytes[offset] == ' ') {
        offset++;
      }
      if (offset < limit && bytes[offset] > ';') {
        lineIndent = offset - lineStart;
        return offset;
      }
      int first = text.afterBlanks(offset);
      if (!text.endsLine(first)) {
        lineIndent = first == offset ? offset - lineStart : TABBED;
        return first;
      }
      offset = text.lineEnd(first);
    }
    lineIndent = NO_LINE;
    return limit;
  }

  int level() {
    return level;
  }

  /** Returns the token that starts the line which opened the innermost block. */
  int opener() {
    return openers[level];
  }

  int indent() {
    return indents[level];
  }

  /** Returns whether the block that was just opened is empty, and more of its module follows. */
  boolean isLeftEmpty() {
    return indents[level] == EMPTY && lineIndent != NO_LINE;
  }

  boolean isInline() {
    return indents[level] == INLINE;
  }

  /** Opens a block whose first line, if it has one, is the line at hand. */
  void open(int opener) {
    open(opener, lineIndent > statementIndent ? lineIndent : EMPTY);
  }

  void openInline(int opener) {
    open(opener, INLINE);
  }

  void open(int opener, int indent) {
    if (++level == indents.length) {
      indents = Arrays.copyOf(indents, level * 2);
      openers = Arrays.copyOf(openers, level * 2);
    }
    indents[level] = indent;
    openers[level] = opener;
  }

  /**
   * Makes the indentation of the line at hand that of its module, if the line can only belong
   * there: it is not between a block that has just ended and that block's first line.
   */
  boolean realign(boolean afterBlock) {
    boolean isClear =
        level == 1
            && lineIndent != indents[1]
            && (openers[1] == FirrtlParser.MODULE || openers[1] == FirrtlParser.EXTMODULE)
            && lineIndent > indents[0]
            && lineIndent < TABBED
            && indents[1] < TABBED
            && (!afterBlock || lineIndent < indents[1]);
    if (isClear) {
      indents[1] = lineIndent;
    }
    return isClear;
  }

  /** Returns whether the line at hand is outside the innermost block. */
  boolean endsBlock() {
    return level > 0 && lineIndent < indents[level];
  }

  /** Closes the innermost block, and returns its opener. */
  int close() {
    return openers[level--];
  }

  /**
   * Gives up the statement at an offset, which is in the block of the given level. Returns the
   * offset of the first line that is no part of it.
   */
  int skipStatement(int start, int statementLevel) {
    level = statementLevel;
    int outer = level;
    while (indents[outer] == INLINE) {
      outer--;
    }
    int indent = Math.min(indents[outer], TABBED - 1);
    int offset = nextLine(text.lineEnd(start));
    while (lineIndent > indent || (lineIndent == indent && continuesStatement(offset))) {
      offset = nextLine(text.lineEnd(offset));
    }
    return offset;
  }

  private boolean continuesStatement(int offset) {
    int first = text.at(offset);
    return first == ')' || first == '}' || text.hasWord(offset, "else");
  }
}
