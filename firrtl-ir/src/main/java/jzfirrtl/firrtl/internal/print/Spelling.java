package jzfirrtl.firrtl.internal.print;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.ir.Parameter;

/** How names, strings and literals are written. */
final class Spelling {
  private static final String ESCAPED = "\n\t\\\"";
  private static final String ESCAPES = "nt\\\"";
  private static final int DECIMAL_BITS = 8;

  private Spelling() {}

  static boolean startsWithDigit(String name) {
    return !name.isEmpty() && isDigit(name.charAt(0));
  }

  static boolean isDigit(char next) {
    return next >= '0' && next <= '9';
  }

  static boolean isNumber(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (!isDigit(name.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /** Returns a name with an underscore for each character that no name may have. */
  static String legalised(String name) {
    char[] letters = null;
    for (int i = 0; i < name.length(); i++) {
      char next = name.charAt(i);
      boolean isLetter = (next >= 'a' && next <= 'z') || (next >= 'A' && next <= 'Z');
      if (!isLetter && !isDigit(next) && next != '_' && (next != '$' || i == 0)) {
        letters = letters == null ? name.toCharArray() : letters;
        letters[i] = '_';
      }
    }
    return letters == null ? name : new String(letters);
  }

  static String name(String name) {
    return startsWithDigit(name) || name.startsWith("$") ? "`" + name + "`" : name;
  }

  /** Before there were backquotes, a field could be a bare number. */
  static String field(String name, Dialect dialect) {
    return isNumber(name) && !dialect.version().has(Construct.LITERAL_IDENTIFIER)
        ? name
        : name(name);
  }

  static String layer(String path) {
    List<String> steps = new ArrayList<>();
    for (String step : path.split("\\.", -1)) {
      steps.add(name(step));
    }
    return String.join(".", steps);
  }

  static String string(String text) {
    StringBuilder out = new StringBuilder(text.length() + 2).append('"');
    for (int i = 0; i < text.length(); i++) {
      appendCharacter(text.charAt(i), out);
    }
    return out.append('"').toString();
  }

  static void appendCharacter(char next, StringBuilder out) {
    int escape = ESCAPED.indexOf(next);
    if (escape >= 0) {
      out.append('\\').append(ESCAPES.charAt(escape));
    } else if (next < ' ' || next == 0x7f || Character.isSurrogate(next)) {
      out.append("\\u").append(HexFormat.of().toHexDigits(next));
    } else {
      out.append(next);
    }
  }

  static String parameter(Parameter parameter) {
    String value =
        switch (parameter.kind()) {
          case INTEGER, REAL -> parameter.value();
          case STRING -> string(parameter.value());
          case RAW -> "'" + parameter.value().replace("'", "\\'").replace('\n', ' ') + "'";
        };
    return name(parameter.name()) + " = " + value;
  }

  static String integer(BigInteger value, Dialect dialect) {
    if (value.bitLength() <= DECIMAL_BITS) {
      return Integer.toString(value.intValue());
    }
    if (!dialect.has(Construct.STRING_INTEGER)) {
      return (value.signum() < 0 ? "-0h" : "0h") + value.abs().toString(16);
    }
    return "\"h" + value.toString(16) + "\"";
  }

  /** Returns what ends a line that comes from a place. */
  static String lineEnd(Location location) {
    String locator = location.locator();
    return locator.isEmpty() ? "\n" : " @[" + locator.replace('\n', ' ') + "]\n";
  }
}
