package jzfirrtl.diagnostic;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * One message, as data.
 *
 * @param rule the name of the {@link Rule}
 * @param notes other places that are involved
 */
public record Diagnostic(
    Severity severity, String rule, Location location, String message, List<Note> notes) {
  private static final int LONGEST_ARGUMENT = 400;

  /** A remark on another place. */
  public record Note(Location location, String message) {}

  /** Copies the notes. */
  public Diagnostic {
    notes = List.copyOf(notes);
  }

  /** Words a rule with its arguments. */
  public static Diagnostic of(Rule rule, Location location, Object... arguments) {
    Object[] shown = arguments.clone();
    for (int i = 0; i < shown.length; i++) {
      // An expression or a type can fill pages; a text is as its author wanted it.
      if (!(shown[i] instanceof String || shown[i] instanceof Number)) {
        String text = String.valueOf(shown[i]);
        shown[i] =
            text.length() > LONGEST_ARGUMENT ? text.substring(0, LONGEST_ARGUMENT) + "..." : text;
      }
    }
    String message = String.format(Locale.ROOT, rule.text(), shown);
    return new Diagnostic(rule.severity(), rule.name(), location, message, List.of());
  }

  /** Returns this message with one more note. */
  public Diagnostic withNote(Location place, String remark) {
    List<Note> more = new ArrayList<>(notes);
    more.add(new Note(place, remark));
    return new Diagnostic(severity, rule, location, message, more);
  }

  /** Returns this message with another severity. */
  public Diagnostic withSeverity(Severity other) {
    return new Diagnostic(other, rule, location, message, notes);
  }

  /** Returns the first line of the message: {@code FILE:LINE:COLUMN: error: text [RULE]}. */
  @Override
  public String toString() {
    String place = location.file().isEmpty() ? "" : location + ": ";
    return place + severity.name().toLowerCase(Locale.ROOT) + ": " + message + " [" + rule + "]";
  }
}
