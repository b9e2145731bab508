package jzfirrtl.firrtl.internal;

import jzfirrtl.ir.Circuit;

/**
 * A circuit as it was read, and the byte range of its inline annotations: a JSON array, or an empty
 * range if it has none.
 */
public record Parsed(Circuit circuit, int annotationsStart, int annotationsEnd) {
  /** Returns whether the circuit has inline annotations. */
  public boolean hasAnnotations() {
    return annotationsEnd > annotationsStart;
  }
}
