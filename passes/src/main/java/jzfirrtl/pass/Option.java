package jzfirrtl.pass;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A typed option of a pass, set as in {@code --passes 'name{option=value}'} or by a {@code
 * jzfirrtl.PassOptions} annotation. Keep each in a constant.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  private final String name;
  private final String help;
  private final T defaultValue;
  private final String accepted;
  private final Function<String, Optional<T>> parser;

  private Option(
      String name,
      String help,
      T defaultValue,
      String accepted,
      Function<String, Optional<T>> parser) {
    this.name = name;
    this.help = help;
    this.defaultValue = defaultValue;
    this.accepted = accepted;
    this.parser = parser;
  }

  /** Makes an option that is {@code true} or {@code false}. */
  public static Option<Boolean> flag(String name, boolean defaultValue, String help) {
    return new Option<>(
        name,
        help,
        defaultValue,
        "true|false",
        text ->
            text.equals("true") || text.equals("false")
                ? Optional.of(text.equals("true"))
                : Optional.empty());
  }

  /** Makes an option that is a number from 0 up. */
  public static Option<Integer> number(String name, int defaultValue, String help) {
    return new Option<>(
        name,
        help,
        defaultValue,
        "NUMBER",
        text -> text.matches("[0-9]{1,9}") ? Optional.of(Integer.valueOf(text)) : Optional.empty());
  }

  /** Makes an option that is any text. */
  public static Option<String> text(String name, String defaultValue, String help) {
    return new Option<>(name, help, defaultValue, "TEXT", Optional::of);
  }

  /** Makes an option that is a constant of an enum, written in lower case with dashes. */
  public static <E extends Enum<E>> Option<E> choice(String name, E defaultValue, String help) {
    Map<String, E> choices = new LinkedHashMap<>();
    for (E choice : defaultValue.getDeclaringClass().getEnumConstants()) {
      choices.put(choice.name().toLowerCase(Locale.ROOT).replace('_', '-'), choice);
    }
    return new Option<>(
        name,
        help,
        defaultValue,
        String.join("|", choices.keySet()),
        text -> Optional.ofNullable(choices.get(text)));
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns a line of help. */
  public String help() {
    return help;
  }

  /** Returns the value when nothing sets it. */
  public T defaultValue() {
    return defaultValue;
  }

  /** Returns what may be written as its value, such as {@code true|false}. */
  public String accepted() {
    return accepted;
  }

  /** Returns the value that a text stands for, if it is one. */
  public Optional<T> parse(String text) {
    return parser.apply(text);
  }
}
