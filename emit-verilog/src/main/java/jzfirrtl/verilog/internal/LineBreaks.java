package jzfirrtl.verilog.internal;

import java.util.Arrays;

/**
 * Breaks a long expression at its loosest operators, and gives each arm of a conditional a line.
 *
 * <pre>
 * wire [7:0] next = load ? {high, low}
 *     : shift ? {value[6:0], carry}
 *     : value;
 * </pre>
 */
final class LineBreaks {
  /** The ranks of the places to break, beside those of the operators; the lowest breaks first. */
  static final int COMMA = 0;

  static final int COLON = 1;
  static final int QUESTION_MARK = 2;

  private static final int RANKS_PER_BRACKET = 16;
  private static final int LINE_LENGTH = 100;

  /** Beyond this, lines are only filled, which keeps deep nesting cheap and on the page. */
  private static final int DEEPEST_INDENT = 48;

  private static final int[] NONE = {};

  private final StringBuilder out;
  private int[] positions = NONE;
  private int[] ranks = NONE;
  private int count;
  private int brackets;

  /** While lines are laid out: the text from the first place to break, and where that stood. */
  private String text = "";

  private int textStart;
  private int lineStart;

  LineBreaks(StringBuilder out) {
    this.out = out;
  }

  static int rankOf(Precedence operator) {
    return QUESTION_MARK + operator.ordinal();
  }

  void open(char bracket) {
    out.append(bracket);
    brackets++;
  }

  void close(char bracket) {
    out.append(bracket);
    brackets--;
  }

  /** Writes a space that may become a new line. */
  void space(int rank) {
    if (count == positions.length) {
      positions = Arrays.copyOf(positions, 8 + count * 2);
      ranks = Arrays.copyOf(ranks, positions.length);
    }
    positions[count] = out.length();
    ranks[count++] = brackets * RANKS_PER_BRACKET + rank;
    out.append(' ');
  }

  /** Breaks what has been written, if its line is too long. */
  void finish() {
    if (count > 0) {
      lineStart = out.lastIndexOf("\n", positions[0]) + 1;
      if (out.length() - lineStart > LINE_LENGTH) {
        int indent = 0;
        while (out.charAt(lineStart + indent) == ' ') {
          indent++;
        }
        textStart = positions[0];
        text = out.substring(textStart);
        out.setLength(textStart);
        layOut(textStart, textStart + text.length(), 0, count, indent + 4);
      }
      count = 0;
    }
  }

  /** Writes the text between two positions, which holds the breaks from first to before last. */
  private void layOut(int from, int to, int first, int last, int indent) {
    if (first == last || fits(to - from)) {
      out.append(text.substring(from - textStart, to - textStart));
      return;
    }
    int loosest = indent > DEEPEST_INDENT ? Integer.MAX_VALUE : lowestRank(first, last);
    int start = from;
    int firstInside = first;
    boolean wrapped = false;
    for (int next = first; next <= last; next++) {
      if (next < last && ranks[next] > loosest) {
        continue;
      }
      int end = next == last ? to : positions[next];
      if (firstInside > first) {
        separate(wrapped || loosest % RANKS_PER_BRACKET == COLON || !fits(end - start + 1), indent);
      }
      int line = lineStart;
      layOut(start, end, firstInside, next, indent + 2);
      wrapped = line != lineStart;
      start = end + 1;
      firstInside = next + 1;
    }
  }

  private int lowestRank(int first, int last) {
    int lowest = Integer.MAX_VALUE;
    for (int i = first; i < last; i++) {
      lowest = Math.min(lowest, ranks[i]);
    }
    return lowest;
  }

  private void separate(boolean newLine, int indent) {
    if (newLine) {
      lineStart = out.append('\n').length();
    }
    out.append(" ".repeat(newLine ? indent : 1));
  }

  private boolean fits(int length) {
    return out.length() - lineStart + length <= LINE_LENGTH;
  }
}
