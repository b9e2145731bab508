package jzfirrtl.compiler.internal.firtool;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import jzfirrtl.diagnostic.DiagnosticException;
import org.jspecify.annotations.Nullable;

/** Reads words as LLVM does: one dash or two, and a value after {@code =} or as the next word. */
final class LlvmArguments {
  private final Iterator<String> words;
  private String word = "";
  private @Nullable String name;
  private @Nullable String attached;
  private boolean optionsEnded;

  LlvmArguments(List<String> words) {
    this.words = words.iterator();
  }

  /** Moves to the next option or input, if there is one. */
  boolean advance() {
    if (!words.hasNext()) {
      return false;
    }
    word = words.next();
    name = null;
    attached = null;
    if (optionsEnded || word.equals("-") || !word.startsWith("-")) {
      return true;
    }
    if (word.equals("--")) {
      optionsEnded = true;
      return advance();
    }
    String rest = word.substring(word.startsWith("--") ? 2 : 1);
    int equals = rest.indexOf('=');
    if (equals != 1 && rest.length() > 1 && isShortWithValue(rest)) {
      name = rest.substring(0, 1);
      attached = rest.substring(1);
    } else {
      name = equals < 0 ? rest : rest.substring(0, equals);
      attached = equals < 0 ? null : rest.substring(equals + 1);
    }
    return true;
  }

  /** As in {@code -Isrc} and {@code -j4}. */
  private static boolean isShortWithValue(String rest) {
    return rest.charAt(0) == 'I' || (rest.charAt(0) == 'j' && Character.isDigit(rest.charAt(1)));
  }

  /** Returns the current word as it was written. */
  String word() {
    return word;
  }

  /** Returns the name of the current option, or null if the word is an input. */
  @Nullable String name() {
    return name;
  }

  String value() {
    if (attached == null) {
      if (!words.hasNext()) {
        throw FirtoolRule.FIRTOOL_USAGE.fault("'" + word + "' needs a value");
      }
      attached = words.next();
    }
    return attached;
  }

  List<String> list() {
    List<String> items = new ArrayList<>(List.of(value().split(",", -1)));
    items.removeAll(List.of(""));
    return items;
  }

  /** Returns whether a switch is on; its value is never the next word. */
  boolean flag() {
    return switch (attached == null ? "" : attached) {
      case "", "1", "true", "True", "TRUE" -> true;
      case "0", "false", "False", "FALSE" -> false;
      default -> throw wrongValue("true or false");
    };
  }

  String oneOf(String... choices) {
    if (!List.of(choices).contains(value())) {
      throw wrongValue(String.join(", ", choices));
    }
    return value();
  }

  int number() {
    try {
      int number = Integer.parseInt(value());
      if (number >= 0) {
        return number;
      }
    } catch (NumberFormatException notANumber) {
      throw wrongValue("a number");
    }
    throw wrongValue("a number from 0 up");
  }

  static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException invalid) {
      throw FirtoolRule.FIRTOOL_USAGE.fault("'" + text + "' is not a path");
    }
  }

  DiagnosticException refusal(String reason) {
    return FirtoolRule.FIRTOOL_REFUSED.fault(
        "--" + name + (attached == null ? "" : "=" + attached), reason);
  }

  private DiagnosticException wrongValue(String expected) {
    return FirtoolRule.FIRTOOL_USAGE.fault(
        "'--" + name + "' takes " + expected + ", not '" + attached + "'");
  }
}
