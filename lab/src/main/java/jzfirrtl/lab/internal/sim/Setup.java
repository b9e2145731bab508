package jzfirrtl.lab.internal.sim;

import java.util.Set;

/**
 * How a module is prepared for running.
 *
 * @param keepsNames whether every named signal is computed, and not only what the ports need
 * @param lenient whether to go on past a force, an unknown intrinsic or a missing memory file
 * @param opaque the modules whose instances are left out, as if they were external
 */
public record Setup(Choice choice, boolean keepsNames, boolean lenient, Set<String> opaque) {
  /** What becomes of an indeterminate value. */
  public enum Choice {
    /** It is marked unknown, and so is every bit that it may affect. */
    UNKNOWN,
    /** It is what the compiler would choose, and state starts at zero. */
    ZERO,
    /** The same, with arbitrary bits in place of each zero that is chosen. */
    ARBITRARY
  }

  boolean tracksUnknown() {
    return choice == Choice.UNKNOWN;
  }
}
