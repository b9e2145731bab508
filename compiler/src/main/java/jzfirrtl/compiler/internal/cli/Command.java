package jzfirrtl.compiler.internal.cli;

import java.util.List;

/** Something that the command line does: compiling, or a word such as {@code sim}. */
public interface Command {
  /** Returns what follows its name in the usage line, such as {@code INPUT [options]}. */
  String synopsis();

  /** Returns one line of help. */
  String help();

  /** Returns its options; every command also takes those of {@link Main}. */
  List<Flag> flags();

  /**
   * Does it, on a thread with a large stack, and returns the exit status. A {@link
   * DiagnosticException} that it throws is printed, and decides the status.
   */
  int run(Arguments arguments, Terminal terminal);
}
