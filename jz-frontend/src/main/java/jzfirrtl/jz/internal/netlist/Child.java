package jzfirrtl.jz.internal.netlist;

import java.util.Map;
import java.util.Objects;
import jzfirrtl.diagnostic.Location;

/**
 * One instance.
 *
 * @param ports the signal of the parent that stands for each port of the module
 */
public record Child(String name, Netlist module, Map<Signal, Signal> ports, Location at) {
  /** Returns the parent's signal for a port of the module. */
  public Signal signalOf(Signal port) {
    return Objects.requireNonNull(ports.get(port));
  }
}
