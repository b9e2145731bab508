package jzfirrtl.compiler.internal.cli;

import java.util.List;

/** The commands that a first word chooses. One is loaded only when it is asked for. */
final class Commands {
  static final List<String> NAMES = List.of();

  private Commands() {}

  /** Returns the command of one of {@link #NAMES}. */
  static Command named(String name) {
    throw new IllegalArgumentException(name);
  }
}
