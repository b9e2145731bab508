package jzfirrtl.firrtl.internal.print;

import jzfirrtl.firrtl.internal.Construct;

/** Writes and examines the text of a {@link Format}. */
final class FormatStrings {
  private static final String MODULE_NAME = "{{HierarchicalModuleName}}";
  private static final String TIME = "{{SimulationTime}}";

  private FormatStrings() {}

  /** Returns the text in quotes, as a statement with arguments has it. */
  static String quoted(String text, Dialect dialect) {
    boolean substitutes = dialect.has(Construct.SUBSTITUTION);
    StringBuilder out = new StringBuilder(text.length() + 2).append('"');
    int next = 0;
    while (next < text.length()) {
      if (text.startsWith("%%", next)) {
        out.append("%%");
        next += 2;
      } else if (text.startsWith("%m", next)) {
        out.append(MODULE_NAME);
        next += 2;
      } else if (text.startsWith("%{{", next)) {
        out.append(substitutes ? "\\{{" : "{{");
        next += 3;
      } else if (substitutes && startsPlainBraces(text, next)) {
        out.append("\\{{");
        next += 2;
      } else {
        Spelling.appendCharacter(text.charAt(next++), out);
      }
    }
    return out.append('"').toString();
  }

  /** Returns what a text without placeholders prints. */
  static String plain(String text) {
    StringBuilder out = new StringBuilder(text.length());
    int next = 0;
    while (next < text.length()) {
      if (text.startsWith("%%", next) || text.startsWith("%{", next)) {
        next++;
      }
      out.append(text.charAt(next++));
    }
    return out.toString();
  }

  static boolean hasSubstitution(String text) {
    int next = 0;
    while (next < text.length()) {
      if (text.startsWith("%m", next) || startsSubstitution(text, next)) {
        return true;
      }
      next += text.charAt(next) == '%' ? 2 : 1;
    }
    return false;
  }

  /** Returns the text with {@code %d} for {@code %8d}, and so on. */
  static String withoutWidths(String text) {
    StringBuilder out = new StringBuilder(text.length());
    boolean inPlaceholder = false;
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (!inPlaceholder || !Spelling.isDigit(next)) {
        out.append(next);
        inPlaceholder = !inPlaceholder && next == '%';
      }
    }
    return out.toString();
  }

  private static boolean startsSubstitution(String text, int index) {
    return text.startsWith(TIME, index) || text.startsWith(MODULE_NAME, index);
  }

  private static boolean startsPlainBraces(String text, int index) {
    return text.startsWith("{{", index)
        && !text.startsWith("{{{", index)
        && !startsSubstitution(text, index);
  }
}
