package jzfirrtl.compiler.internal.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import jzfirrtl.compiler.internal.CompilerRule;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.pass.internal.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * The words of a command line, sorted into options and operands. Whatever is wrong with them is
 * thrown as a {@link DiagnosticException} with the rule {@link CompilerRule#USAGE}.
 */
public final class Arguments {
  private final Map<String, Flag> known = new LinkedHashMap<>();
  private final Map<Flag, List<String>> values = new HashMap<>();
  private final List<String> operands = new ArrayList<>();

  Arguments(List<Flag> flags, List<String> words) {
    for (Flag flag : flags) {
      known.put(flag.name(), flag);
    }
    Deque<String> rest = new ArrayDeque<>(words);
    while (!rest.isEmpty()) {
      String word = rest.pop();
      if (word.equals("--")) {
        operands.addAll(rest);
        rest.clear();
      } else if (word.length() > 1 && word.startsWith("-")) {
        readOption(word.equals("-h") ? "--help" : word, rest);
      } else {
        operands.add(word);
      }
    }
  }

  /** Returns the words that are no options. */
  public List<String> operands() {
    return operands;
  }

  /** Returns whether the option was given. */
  public boolean has(Flag flag) {
    return values.containsKey(flag);
  }

  /** Returns each value that the option was given. */
  public List<String> all(Flag flag) {
    return values.getOrDefault(flag, List.of());
  }

  /** Returns the last value that the option was given. */
  public @Nullable String text(Flag flag) {
    List<String> all = all(flag);
    return all.isEmpty() ? null : all.get(all.size() - 1);
  }

  /** Returns the last value as a path. */
  public @Nullable Path path(Flag flag) {
    String text = text(flag);
    return text == null ? null : toPath(text);
  }

  /** Returns the last value as a number from 1 up. */
  public int count(Flag flag, int fallback) {
    String text = text(flag);
    int count;
    try {
      count = text == null ? fallback : Integer.parseInt(text);
    } catch (NumberFormatException malformed) {
      count = 0;
    }
    if (text != null && count < 1) {
      throw usage(flag.name() + " takes a number from 1 up, not '" + text + "'");
    }
    return count;
  }

  /** Returns the constant that the last value names; the option's label lists them. */
  public <E extends Enum<E>> E choice(Flag flag, E fallback) {
    String text = text(flag);
    return text == null
        ? fallback
        : Enum.valueOf(
            fallback.getDeclaringClass(), text.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** Turns a word into a path. */
  public static Path toPath(String word) {
    if (word.isEmpty()) {
      throw usage("an empty word is no file name");
    }
    try {
      return Path.of(word);
    } catch (InvalidPathException invalid) {
      throw usage("'" + word + "' is no file name in this locale; try LC_ALL=C.UTF-8");
    }
  }

  /** Returns an exception to throw for wrong usage. */
  public static DiagnosticException usage(String problem) {
    return CompilerRule.USAGE.fault(problem);
  }

  private void readOption(String word, Deque<String> rest) {
    Flag flag = flagOf(word);
    if (flag == null) {
      String name = word.split("=", -1)[0];
      String hint = Spelling.suggest(name, known.keySet(), "; --help lists them");
      throw usage("there is no option '" + name + "'" + hint);
    }
    String attached = word.substring(flag.name().length());
    List<String> given = new ArrayList<>(all(flag));
    values.put(flag, given);
    String next = rest.peek();
    if (!flag.takesValue()) {
      if (!attached.isEmpty()) {
        throw usage(flag.name() + " takes no value");
      }
    } else if (!attached.isEmpty()) {
      given.add(checked(flag, attached.startsWith("=") ? attached.substring(1) : attached));
    } else if (next != null && !next.startsWith("--") && !known.containsKey(next)) {
      given.add(checked(flag, rest.pop()));
    } else if (!flag.mayLackValue()) {
      throw usage(flag.name() + " needs a value: " + flag.label());
    }
  }

  /** A value may follow an equals sign, or stand right after a short option, as in {@code -j2}. */
  private @Nullable Flag flagOf(String word) {
    int equals = word.indexOf('=');
    Flag flag = known.get(equals < 0 ? word : word.substring(0, equals));
    Flag letter = known.get(word.substring(0, 2));
    return flag == null && letter != null && letter.takesValue() ? letter : flag;
  }

  private static String checked(Flag flag, String value) {
    for (String choice : flag.choices()) {
      if (choice.equalsIgnoreCase(value)) {
        return choice;
      }
    }
    if (!flag.choices().isEmpty()) {
      String hint = Spelling.suggest(value, flag.choices(), "");
      throw usage(flag.name() + " takes " + flag.label() + ", not '" + value + "'" + hint);
    }
    return value;
  }
}
