package jzfirrtl.jz.internal.check;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import jzfirrtl.jz.internal.netlist.Domain;
import jzfirrtl.jz.internal.netlist.Net;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Slice;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.StrictRule;

/** Finds the registers that reach a block on another clock by way of a module's wires. */
final class CarriedDomains {
  private final Netlist netlist;
  private final Map<Signal, Slice> homes;

  /** For each net, the clocks that its value comes from, and one signal of each. */
  private final Map<Net, Map<Slice, Signal>> origins = new HashMap<>();

  CarriedDomains(Netlist netlist, Map<Signal, Slice> homes) {
    this.netlist = netlist;
    this.homes = homes;
  }

  void check(Reporter reporter) {
    for (Signal signal : netlist.signals()) {
      for (Signal.Use read : signal.reads()) {
        Domain domain = read.domain();
        // What a scratch wire is made from counts as read where the template is applied.
        if (domain != null && signal.isNet() && !signal.is(Signal.Kind.SCRATCH)) {
          Map<Slice, Signal> found = new LinkedHashMap<>();
          collect(read.bits(), found);
          found.remove(domain.clock());
          for (Signal origin : found.values()) {
            reporter.report(
                StrictRule.DOMAIN_CONFLICT, read.at(), read.bits().quoted(), origin.name());
          }
        }
      }
    }
  }

  private void collect(Slice bits, Map<Slice, Signal> found) {
    Slice home = homes.get(bits.signal());
    if (home != null) {
      found.putIfAbsent(home, bits.signal());
    } else if (bits.signal().isNet()) {
      for (Slice.Piece piece : bits.pieces()) {
        originsOf(piece.net()).forEach(found::putIfAbsent);
      }
    }
  }

  private Map<Slice, Signal> originsOf(Net net) {
    // The empty entry ends a walk that comes round a cycle.
    Map<Slice, Signal> known = origins.putIfAbsent(net, Map.of());
    if (known != null) {
      return known;
    }
    Map<Slice, Signal> found = new LinkedHashMap<>();
    for (Net.Driver driver : net.drivers()) {
      netlist.forEachSlice(driver.value(), bits -> collect(bits, found));
    }
    origins.put(net, found);
    return found;
  }
}
