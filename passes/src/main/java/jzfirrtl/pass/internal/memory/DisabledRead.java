package jzfirrtl.pass.internal.memory;

import jzfirrtl.ir.Circuit;

/**
 * What a read gives while its enable is low. FIRRTL leaves that open, but designs look at it:
 * BOOM's branch predictor does.
 */
enum DisabledRead {
  /** As with the compiler of the file's day: {@link #HOLD} without a version line. */
  AUTO,
  /** X, as with firtool. */
  UNKNOWN,
  /** The last enabled read goes on, as with the Scala compiler. */
  HOLD;

  boolean holdsIn(Circuit circuit) {
    return this == AUTO ? circuit.version().isEmpty() : this == HOLD;
  }
}
