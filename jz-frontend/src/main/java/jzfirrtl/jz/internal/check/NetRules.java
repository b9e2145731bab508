package jzfirrtl.jz.internal.check;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Op;
import jzfirrtl.jz.internal.netlist.Bits;
import jzfirrtl.jz.internal.netlist.Drive;
import jzfirrtl.jz.internal.netlist.Net;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Slice;
import jzfirrtl.jz.internal.netlist.Step;
import jzfirrtl.jz.internal.rule.LogicRule;
import jzfirrtl.jz.internal.rule.ModuleRule;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.StrictRule;
import org.jspecify.annotations.Nullable;

/** The rules of nets: what is read is driven, and by one driver at a time. */
final class NetRules {
  private final Netlist netlist;
  private final @Nullable Boolean idleLevel;
  private final Reporter reporter;

  NetRules(Netlist netlist, @Nullable Boolean idleLevel, Reporter reporter) {
    this.netlist = netlist;
    this.idleLevel = idleLevel;
    this.reporter = reporter;
  }

  void check() {
    for (Net net : netlist.nets()) {
      Signal first = net.first().signal();
      if (first.is(Signal.Kind.NODE) || isInDoubt(net)) {
        continue;
      }
      // Two writers of a register or a memory break a rule of blocks or of domains.
      if (net.drivers().size() > 1 && (first.isNet() || first.is(Signal.Kind.LATCH))) {
        checkTurns(net);
      }
      if (net.outside() != null) {
        checkPads(net, net.outside());
      } else if (first.isNet() && net.drivers().isEmpty()) {
        checkUndriven(net);
      } else if (first.isNet() && (!first.is(Signal.Kind.SCRATCH) || net.members().size() > 1)) {
        checkDriven(net);
      }
    }
  }

  private static boolean isInDoubt(Net net) {
    for (Slice member : net.members()) {
      if (member.signal().isInDoubt()) {
        return true;
      }
    }
    return false;
  }

  private void checkPads(Net net, Slice outside) {
    Signal pad = outside.signal();
    for (Slice member : net.members()) {
      Signal other = member.signal();
      boolean isPair = netlist.pairs().containsKey(pad) || netlist.pairs().containsKey(other);
      if (other.isPad()
          && !other.is(Signal.Kind.OUTPUT)
          && !member.equals(outside)
          && (isPair
              || other == pad
              || !List.copyOf(other.nets()).equals(List.copyOf(pad.nets())))) {
        reporter.report(LogicRule.NET_PAD_SLICED, other.at(), pad.name(), other.name());
      }
    }
    if (idleLevel != null
        && pad.is(Signal.Kind.CHILD_INOUT)
        && net.member(Signal.Kind.WIRE) != null) {
      reporter.report(
          LogicRule.TRISTATE_TRANSFORM_BLACKBOX_PORT,
          net.first().signal().at(),
          net.first().quoted());
    }
  }

  /** An alias hands a net to a port without reading it. */
  private static boolean feedsPort(Net net) {
    return net.members().size() > 1
        && (net.member(Signal.Kind.OUTPUT) != null || net.member(Signal.Kind.CHILD_INPUT) != null);
  }

  private void checkUndriven(Net net) {
    Slice first = net.first();
    Slice output = net.member(Signal.Kind.OUTPUT);
    Location aliasCycle = blockOfAliasCycle(net);
    if (aliasCycle != null) {
      reporter.report(LogicRule.COMB_LOOP_UNCONDITIONAL, aliasCycle, first.signal().name());
    } else if (feedsPort(net) || !readsOf(net).isEmpty()) {
      reporter.report(
          carriesBus(net) ? StrictRule.NET_FLOATING_WITH_SINK : LogicRule.NET_FLOATING_WITH_SINK,
          first.signal().at(),
          first.quoted());
    } else if (output != null) {
      reporter.report(ModuleRule.WARN_UNCONNECTED_OUTPUT, output.signal().at(), output.quoted());
    }
  }

  /**
   * If each member of an undriven net takes its value from another, returns the block that says so.
   */
  private @Nullable Location blockOfAliasCycle(Net net) {
    if (!net.members().stream()
        .allMatch(
            member ->
                member.signal().writes().stream()
                    .anyMatch(write -> write.bits().overlaps(member)))) {
      return null;
    }
    for (Step.Block block : netlist.blocks()) {
      if (block.steps().stream()
          .anyMatch(step -> step instanceof Step.Join join && join.left().overlaps(net.first()))) {
        return block.at();
      }
    }
    return null;
  }

  private void checkDriven(Net net) {
    if (net.drive().isAlwaysOn()) {
      if (idleLevel != null && net.drivers().size() > 1 && !carriesBus(net)) {
        reporter.report(
            LogicRule.TRISTATE_TRANSFORM_UNUSED_DEFAULT,
            net.first().signal().at(),
            net.first().signal().name());
      }
      return;
    }
    Net.Driver driver = net.drivers().get(0);
    if (net.drivers().stream().allMatch(Net.Driver::isPartial)
        && net.member(Signal.Kind.CHILD_INOUT) == null
        && !isAlwaysDriven(net)) {
      reporter.report(LogicRule.ASYNC_UNDEFINED_PATH_NO_DRIVER, driver.at(), net.first().quoted());
      return;
    }
    if (net.drive().isNeverOn() && !carriesBus(net)) {
      checkAlwaysReleased(net);
    }
    Slice wire = net.member(Signal.Kind.WIRE);
    if (wire != null && !carriesBus(net)) {
      reportTriState(net, wire.signal());
    }
  }

  private void checkAlwaysReleased(Net net) {
    List<Signal.Use> reads = readsOf(net);
    Slice wire = net.member(Signal.Kind.WIRE);
    if (wire != null && (feedsPort(net) || !reads.isEmpty())) {
      reporter.report(LogicRule.ASYNC_FLOATING_Z_READ, wire.signal().at(), wire.quoted());
    }
    for (Signal.Use read : reads) {
      reporter.report(LogicRule.NET_TRI_STATE_ALL_Z_READ, read.at(), read.bits().quoted());
    }
  }

  private void reportTriState(Net net, Signal wire) {
    if (idleLevel == null) {
      reporter.report(LogicRule.WARN_INTERNAL_TRISTATE, wire.at(), wire.name());
      return;
    }
    reporter.report(
        LogicRule.INFO_TRISTATE_TRANSFORM, wire.at(), wire.name(), idleLevel ? "VCC" : "GND");
    if (net.drivers().size() == 1) {
      reporter.report(LogicRule.TRISTATE_TRANSFORM_SINGLE_DRIVER, wire.at(), wire.name());
    } else if (!wire.nets().stream()
        .allMatch(other -> placesOfDrivers(other).equals(placesOfDrivers(net)))) {
      reporter.report(LogicRule.TRISTATE_TRANSFORM_PER_BIT_FAIL, wire.at(), wire.name());
    } else if (isAlwaysDriven(net)) {
      reporter.report(LogicRule.TRISTATE_TRANSFORM_UNUSED_DEFAULT, wire.at(), wire.name());
    }
  }

  private static Set<Location> placesOfDrivers(Net net) {
    return new LinkedHashSet<>(net.drivers().stream().map(Net.Driver::at).toList());
  }

  private boolean isAlwaysDriven(Net net) {
    if (net.drivers().size() == 1) {
      return false;
    }
    try {
      Expr enable = net.drive().enable();
      return new Conditions(new Formulas(), netlist, true).bit(Bits.of(Op.ANDR, enable), 0)
          == Formulas.TRUE;
    } catch (Formulas.TooHard tooHard) {
      return false;
    }
  }

  private void checkTurns(Net net) {
    if (takeTurns(net.drives(), false) || takeTurns(net.drives(), true)) {
      return;
    }
    Slice first = net.first();
    Location one = net.drivers().get(0).at();
    Location other = net.drivers().get(1).at();
    if (one.equals(other)
        && !carriesBus(net)
        && net.drivers().get(0).block() == netlist.bindings()) {
      reporter.report(ModuleRule.INSTANCE_ARRAY_PARENT_BIT_OVERLAP, one, first.signal().name());
      return;
    }
    Rule rule = LogicRule.NET_MULTIPLE_ACTIVE_DRIVERS;
    if (carriesBus(net)) {
      rule = StrictRule.NET_MULTIPLE_ACTIVE_DRIVERS;
    } else if (idleLevel != null && net.drives().stream().noneMatch(Drive::isAlwaysOn)) {
      rule = LogicRule.TRISTATE_TRANSFORM_MUTUAL_EXCLUSION_FAIL;
    }
    Diagnostic message = Diagnostic.of(rule, first.signal().at(), first.quoted());
    for (Location driver : placesOfDrivers(net)) {
      message = message.withNote(driver, "a driver is here");
    }
    reporter.report(message);
  }

  private boolean takeTurns(List<Drive> drives, boolean followsWires) {
    Formulas formulas = new Formulas();
    Conditions conditions = new Conditions(formulas, netlist, followsWires);
    int width = drives.stream().mapToInt(drive -> drive.enable().width()).max().orElse(1);
    try {
      for (int bit = 0; bit < width; bit++) {
        int taken = Formulas.FALSE;
        for (Drive drive : drives) {
          int active = conditions.bit(drive.enable(), drive.enable().width() == 1 ? 0 : bit);
          if (formulas.and(taken, active) != Formulas.FALSE) {
            return false;
          }
          taken = formulas.or(taken, active);
        }
      }
      return true;
    } catch (Formulas.TooHard tooHard) {
      return false;
    }
  }

  private static boolean carriesBus(Net net) {
    return net.members().stream().anyMatch(member -> member.signal().carriesBus());
  }

  private static List<Signal.Use> readsOf(Net net) {
    List<Signal.Use> reads = new ArrayList<>();
    for (Slice member : net.members()) {
      for (Signal.Use read : member.signal().reads()) {
        if (read.bits().overlaps(member)) {
          reads.add(read);
        }
      }
    }
    return reads;
  }
}
