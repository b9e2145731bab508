package jzfirrtl.pass.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.diagnostic.DiagnosticException;

/**
 * Reads a list such as {@code default,-dedup,lower-memories{style=registers}}. An option without a
 * value is {@code true}, and a value that holds a comma, a space or a brace is put in quotes.
 */
final class PassList {
  static final String DEFAULT = "default";

  /** One name of the list. */
  record Item(String name, boolean leftOut, Map<String, String> options) {}

  private final String text;
  private int position;

  private PassList(String text) {
    this.text = text;
  }

  static List<Item> parse(String text) {
    return new PassList(text).items();
  }

  static boolean isName(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (!isNamePart(name.charAt(i))) {
        return false;
      }
    }
    return !name.isEmpty() && name.charAt(0) != '-';
  }

  private List<Item> items() {
    List<Item> items = new ArrayList<>();
    if (text.isBlank()) {
      return items;
    }
    do {
      boolean leftOut = take('-');
      String name = name("the name of a pass");
      boolean hasOptions = !leftOut && !name.equals(DEFAULT) && take('{');
      items.add(new Item(name, leftOut, hasOptions ? options() : Map.of()));
    } while (take(','));
    if (position < text.length()) {
      throw expected("a comma");
    }
    return items;
  }

  private Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>();
    while (!take('}')) {
      String name = name("an option or '}'");
      options.put(name, take('=') ? value() : "true");
      take(',');
    }
    return options;
  }

  private String value() {
    for (char quote : new char[] {'"', '\''}) {
      if (take(quote)) {
        int end = text.indexOf(quote, position);
        if (end < 0) {
          position = text.length();
          throw expected("a closing quote");
        }
        String quoted = text.substring(position, end);
        position = end + 1;
        return quoted;
      }
    }
    int start = position;
    while (position < text.length() && ",{} ".indexOf(text.charAt(position)) < 0) {
      position++;
    }
    return text.substring(start, position);
  }

  private String name(String what) {
    skipSpaces();
    int start = position;
    while (position < text.length() && isNamePart(text.charAt(position))) {
      position++;
    }
    if (position == start) {
      throw expected(what);
    }
    return text.substring(start, position);
  }

  private boolean take(char wanted) {
    skipSpaces();
    boolean found = position < text.length() && text.charAt(position) == wanted;
    if (found) {
      position++;
    }
    return found;
  }

  private void skipSpaces() {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
  }

  private DiagnosticException expected(String what) {
    return PipelineRule.PASS_LIST_SYNTAX.fault(text, what, position + 1);
  }

  private static boolean isNamePart(char c) {
    return Character.isLetterOrDigit(c) || c == '-' || c == '_' || c == '.';
  }
}
