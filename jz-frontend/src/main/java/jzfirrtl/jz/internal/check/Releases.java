package jzfirrtl.jz.internal.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.jz.internal.netlist.Child;
import jzfirrtl.jz.internal.netlist.Net;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Slice;
import jzfirrtl.jz.internal.rule.LogicRule;
import jzfirrtl.jz.internal.rule.Reporter;

/**
 * A path that assigns an OUT port nothing but z leaves it floating, unless the port reaches a pin
 * or a net with another driver. Each parent either settles that or hands the question up.
 */
final class Releases {
  private Releases() {}

  static void check(Netlist netlist, Reporter reporter) {
    Map<Signal, List<Location>> open = new LinkedHashMap<>();
    for (Child child : netlist.children()) {
      child.module().releases().forEach((port, places) -> open.put(child.signalOf(port), places));
    }
    if (open.isEmpty()) {
      return;
    }
    for (Net net : netlist.nets()) {
      for (Net.Driver driver : net.drivers()) {
        Slice source = netlist.sliceOf(driver.value());
        Slice output = net.member(Signal.Kind.OUTPUT);
        if (source == null || !open.containsKey(source.signal())) {
          continue;
        }
        if (net.drivers().size() > 1 || net.outside() != null) {
          open.remove(source.signal());
        } else if (output != null) {
          netlist
              .releases()
              .computeIfAbsent(output.signal(), port -> new ArrayList<>())
              .addAll(open.remove(source.signal()));
        }
      }
    }
    open.forEach(
        (port, places) -> {
          for (Location at : places) {
            reporter.report(
                Diagnostic.of(
                        LogicRule.PORT_TRISTATE_MISMATCH,
                        at,
                        "this z leaves the OUT port floating: it reaches neither a pin nor another driver")
                    .withNote(port.at(), "in this instance"));
          }
        });
  }
}
