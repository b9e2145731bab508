package jzfirrtl.compiler.internal.cli;

import java.util.List;

/** One option of the command line. The parser, the help and the completion all read it. */
public final class Flag {
  private final String name;
  private final String label;
  private final String help;

  /**
   * Defines an option.
   *
   * @param label what stands for its value: "" if it has none, in brackets if it may be left out,
   *     and with bars between them if it is one of a few words
   */
  public Flag(String name, String label, String help) {
    this.name = name;
    this.label = label;
    this.help = help;
  }

  /** Returns its name, with the dashes. */
  public String name() {
    return name;
  }

  String label() {
    return label;
  }

  String help() {
    return help;
  }

  boolean takesValue() {
    return !label.isEmpty();
  }

  boolean mayLackValue() {
    return label.startsWith("[");
  }

  /** Returns the words that it takes, or none if it takes any. */
  List<String> choices() {
    return label.indexOf('|') < 0 ? List.of() : List.of(label.split("\\|", -1));
  }
}
