package jzfirrtl.compiler.internal.cli;

import java.util.List;
import jzfirrtl.compiler.internal.lab.EquivCommand;
import jzfirrtl.compiler.internal.lab.ReduceCommand;
import jzfirrtl.compiler.internal.lab.SimCommand;

/** The commands that a first word chooses. One is loaded only when it is asked for. */
final class Commands {
  static final List<String> NAMES = List.of("sim", "equiv", "reduce");

  private Commands() {}

  /** Returns the command of one of {@link #NAMES}. */
  static Command named(String name) {
    return switch (name) {
      case "sim" -> new SimCommand();
      case "equiv" -> new EquivCommand();
      case "reduce" -> new ReduceCommand();
      default -> throw new IllegalArgumentException(name);
    };
  }
}
