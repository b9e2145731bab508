package jzfirrtl.firrtl.internal.parse;

import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.Format;
import org.jspecify.annotations.Nullable;

/**
 * A format string that has been checked: its text as {@link Format} holds it, and its placeholders.
 */
final class FormatText {
  private static final String[] SUBSTITUTIONS = {
    "{{SimulationTime}}", "{{HierarchicalModuleName}}"
  };

  final String text;
  final int placeholders;

  private FormatText(String text, int placeholders) {
    this.text = text;
    this.placeholders = placeholders;
  }

  /** Reads a quoted format string; without substitutions, double braces are plain text. */
  static FormatText of(Lexeme token, boolean hasSubstitutions) {
    if (token.meaning instanceof FormatText known) {
      return known;
    }
    String source = token.spelling();
    StringBuilder out = new StringBuilder(source.length());
    int placeholders = 0;
    int next = 1;
    while (next < source.length() - 1) {
      char first = source.charAt(next);
      if (first == '%') {
        int end = placeholderEnd(source, next);
        placeholders += source.charAt(next + 1) == '%' ? 0 : 1;
        out.append(source, next, end);
        next = end;
      } else if (first == '\\' && hasSubstitutions && source.startsWith("{{", next + 1)) {
        out.append(substitutionAt(source, next + 1) == null ? "{{" : "%{{");
        next += 3;
      } else if (first == '{' && source.charAt(next + 1) == '{') {
        next = appendBraces(source, next, hasSubstitutions, out);
      } else {
        next = Literals.appendCharacter(source, next, out);
      }
    }
    FormatText result = new FormatText(out.toString(), placeholders);
    token.meaning = result;
    return result;
  }

  /** Returns the format that prints exactly a text. */
  static String quote(String text) {
    String quoted = text.replace("%", "%%");
    for (String substitution : SUBSTITUTIONS) {
      quoted = quoted.replace(substitution, "%" + substitution);
    }
    return quoted;
  }

  private static int placeholderEnd(String source, int percent) {
    int letter = percent + 1;
    while (Text.isDigit(source.charAt(letter))) {
      letter++;
    }
    String allowed = letter == percent + 1 ? "bcdx%" : "bdx";
    if (allowed.indexOf(source.charAt(letter)) < 0) {
      String found = source.substring(percent, Math.min(letter + 1, source.length() - 1));
      throw FirrtlRule.BAD_FORMAT.fault(
          found, "%b, %d and %x, each with a width or not, %c and %%");
    }
    return letter + 1;
  }

  private static int appendBraces(
      String source, int index, boolean substitutes, StringBuilder out) {
    String substitution = substitutionAt(source, index);
    if (substitution != null) {
      out.append(substitutes ? "" : "%").append(substitution);
      return index + substitution.length();
    }
    if (substitutes && source.charAt(index + 2) != '{') {
      int end = source.indexOf("}}", index);
      throw FirrtlRule.BAD_FORMAT.fault(
          end < 0 ? "{{" : source.substring(index, end + 2),
          String.join(", ", SUBSTITUTIONS) + " and \\{{");
    }
    out.append('{');
    return index + 1;
  }

  private static @Nullable String substitutionAt(String source, int index) {
    for (String substitution : SUBSTITUTIONS) {
      if (source.startsWith(substitution, index)) {
        return substitution;
      }
    }
    return null;
  }
}
