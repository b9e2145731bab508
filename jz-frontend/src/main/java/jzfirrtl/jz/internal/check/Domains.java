package jzfirrtl.jz.internal.check;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import jzfirrtl.jz.internal.netlist.Crossing;
import jzfirrtl.jz.internal.netlist.Domain;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Ram;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Slice;
import jzfirrtl.jz.internal.netlist.Step;
import jzfirrtl.jz.internal.rule.LogicRule;
import jzfirrtl.jz.internal.rule.MemoryRule;
import jzfirrtl.jz.internal.rule.Reporter;
import org.jspecify.annotations.Nullable;

/** The rules of clock domains: one block for each clock, and each register at home in one. */
final class Domains {
  private Domains() {}

  static void check(Netlist netlist, Reporter reporter) {
    Set<Slice> clocks = new HashSet<>();
    for (Step.Block block : netlist.blocks()) {
      Domain domain = block.domain();
      if (domain != null && !clocks.add(domain.clock())) {
        reporter.report(LogicRule.DUPLICATE_BLOCK, block.at());
      }
    }
    Map<Signal, Slice> homes = new HashMap<>();
    for (Crossing crossing : netlist.crossings()) {
      homes.put(crossing.view(), crossing.clock());
      Slice home = homes.putIfAbsent(crossing.source(), crossing.sourceClock());
      if (home != null && !home.equals(crossing.sourceClock())) {
        reporter.report(LogicRule.DOMAIN_CONFLICT, crossing.view().at(), crossing.source().name());
      }
    }
    for (Signal signal : netlist.signals()) {
      if (signal.is(Signal.Kind.REGISTER)
          || signal.is(Signal.Kind.VIEW)
          || signal.is(Signal.Kind.MEMORY_INPUT)) {
        Slice home = checkUses(signal, homes.get(signal), reporter);
        if (home != null) {
          homes.put(signal, home);
        }
      }
    }
    if (new HashSet<>(homes.values()).size() > 1) {
      new CarriedDomains(netlist, homes).check(reporter);
    }
    netlist.rams().forEach(ram -> ram.ports().forEach(port -> checkPort(port, reporter)));
  }

  /** Returns the signal's home, if it has one. */
  private static @Nullable Slice checkUses(
      Signal signal, @Nullable Slice declaredHome, Reporter reporter) {
    Slice writer = null;
    for (Signal.Use write : signal.writes()) {
      Domain domain = write.domain();
      if (domain != null && writer == null) {
        writer = domain.clock();
      } else if (domain != null && !domain.clock().equals(writer)) {
        reporter.report(LogicRule.MULTI_CLK_ASSIGN, signal.at(), signal.name());
      }
    }
    Slice home = declaredHome != null ? declaredHome : writer;
    for (List<Signal.Use> uses : List.of(signal.writes(), signal.reads())) {
      for (Signal.Use use : uses) {
        Domain domain = use.domain();
        if (home != null && domain != null && !domain.clock().equals(home)) {
          reporter.report(LogicRule.DOMAIN_CONFLICT, use.at(), signal.name());
        }
      }
    }
    return home;
  }

  private static void checkPort(Ram.Access port, Reporter reporter) {
    if (port.written().writes().isEmpty()) {
      return;
    }
    Signal.Use write = port.written().writes().get(0);
    if (port.address().writes().isEmpty()) {
      reporter.report(MemoryRule.MEM_INOUT_WITHOUT_ADDR, write.at(), port.name());
    } else if (!Objects.equals(port.address().writes().get(0).domain(), write.domain())) {
      reporter.report(LogicRule.DOMAIN_CONFLICT, write.at(), port.address().name());
    }
  }
}
