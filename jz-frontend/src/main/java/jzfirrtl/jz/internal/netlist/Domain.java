package jzfirrtl.jz.internal.netlist;

import jzfirrtl.diagnostic.Location;
import org.jspecify.annotations.Nullable;

/** The header of a SYNCHRONOUS block. */
public record Domain(
    Slice clock,
    Edge edge,
    @Nullable Slice reset,
    boolean isActiveHigh,
    boolean isImmediate,
    Location at) {
  /** When registers load. */
  public enum Edge {
    RISING,
    FALLING,
    BOTH
  }
}
