package jzfirrtl.compiler.internal.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Severity;

/** Words messages for people: the message, its source line with a caret, and its notes. */
final class TextMessages {
  private static final int MOST_OF_A_RULE = 100;
  private static final int EXCERPT_COLUMNS = 160;
  private static final String BOLD = "1";
  private static final String RED = "1;31";
  private static final String GREEN = "1;32";
  private static final String MAGENTA = "1;35";
  private static final String CYAN = "1;36";

  private final boolean colour;
  private final StringBuilder text = new StringBuilder();

  TextMessages(boolean colour) {
    this.colour = colour;
  }

  String of(List<Diagnostic> diagnostics) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (Diagnostic diagnostic : diagnostics) {
      int count = counts.getOrDefault(diagnostic.rule(), 0) + 1;
      counts.put(diagnostic.rule(), count);
      if (count <= MOST_OF_A_RULE) {
        add(diagnostic);
      }
    }
    for (Map.Entry<String, Integer> rule : counts.entrySet()) {
      int hidden = rule.getValue() - MOST_OF_A_RULE;
      if (hidden > 0) {
        String remark = hidden + " more like these are not shown; --diagnostics json has all";
        headline("", Severity.NOTE, remark + " [" + rule.getKey() + "]");
      }
    }
    return text.toString();
  }

  private void add(Diagnostic diagnostic) {
    String message = diagnostic.message();
    int lineEnd = message.indexOf('\n');
    String first = lineEnd < 0 ? message : message.substring(0, lineEnd);
    Location location = diagnostic.location();
    headline(place(location), diagnostic.severity(), first + " [" + diagnostic.rule() + "]");
    excerpt(location);
    if (lineEnd >= 0) {
      text.append(printable(message.substring(lineEnd + 1)).stripTrailing()).append('\n');
    }
    if (!location.locator().isEmpty()) {
      headline(place(location), Severity.NOTE, "generated from " + location.locator());
    }
    for (Diagnostic.Note note : diagnostic.notes()) {
      String locator = note.location().locator();
      String origin = locator.isEmpty() ? "" : " (from " + locator + ")";
      headline(place(note.location()), Severity.NOTE, note.message() + origin);
      excerpt(note.location());
    }
  }

  private static String place(Location location) {
    return location.file().isEmpty() ? "" : location.toString();
  }

  private void headline(String place, Severity severity, String message) {
    paint(BOLD, printable(place.isEmpty() ? "jzfirrtl" : place) + ":");
    text.append(' ');
    String tint = severity == Severity.ERROR ? RED : severity == Severity.NOTE ? CYAN : MAGENTA;
    paint(tint, severity.name().toLowerCase(Locale.ROOT) + ":");
    text.append(' ').append(printable(message)).append('\n');
  }

  /** Shows the line, or the part of a long one that is around the column. */
  private void excerpt(Location location) {
    String line = location.lineText();
    if (line.isBlank()) {
      return;
    }
    int length = line.codePointCount(0, line.length());
    int column = Math.min(Math.max(location.column() - 1, 0), length);
    int first = Math.max(0, Math.min(column - EXCERPT_COLUMNS / 2, length - EXCERPT_COLUMNS));
    int last = Math.min(length, first + EXCERPT_COLUMNS);
    int caret = line.offsetByCodePoints(0, column);
    String before =
        (first > 0 ? "..." : "") + line.substring(line.offsetByCodePoints(0, first), caret);
    String after = line.substring(caret, line.offsetByCodePoints(0, last));
    text.append("  ").append(printable(before + after)).append(last < length ? "...\n  " : "\n  ");
    for (int i = 0; i < before.length(); i = before.offsetByCodePoints(i, 1)) {
      text.append(before.charAt(i) == '\t' ? '\t' : ' ');
    }
    paint(GREEN, "^");
    text.append('\n');
  }

  private void paint(String code, String words) {
    text.append(colour ? "\033[" + code + "m" + words + "\033[0m" : words);
  }

  /** An input's control characters must not reach the terminal as commands. */
  private static String printable(String words) {
    char[] characters = words.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      if (Character.isISOControl(characters[i]) && characters[i] != '\t' && characters[i] != '\n') {
        characters[i] = '?';
      }
    }
    return new String(characters);
  }
}
