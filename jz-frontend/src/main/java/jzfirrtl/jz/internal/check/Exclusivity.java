package jzfirrtl.jz.internal.check;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Ram;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Slice;
import jzfirrtl.jz.internal.netlist.Step;
import jzfirrtl.jz.internal.rule.LogicRule;
import jzfirrtl.jz.internal.rule.MemoryRule;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.StrictRule;

/** The exclusive assignment rule: no path through a block assigns a bit twice. */
final class Exclusivity {
  /** A statement's target; {@code mayRelease} is for an outermost statement whose value has z. */
  private record Write(Slice target, boolean mayRelease, Location at) {}

  /** The writes to one signal that earlier statements of a list have made. */
  private static final class Earlier {
    final BitSet bits = new BitSet();
    final List<Write> direct = new ArrayList<>();
    final List<Write> nested = new ArrayList<>();
  }

  private final Netlist netlist;
  private final Reporter reporter;
  private final boolean isClocked;

  private Exclusivity(Netlist netlist, Reporter reporter, boolean isClocked) {
    this.netlist = netlist;
    this.reporter = reporter;
    this.isClocked = isClocked;
  }

  static void check(Netlist netlist, Reporter reporter) {
    for (Step.Block block : netlist.blocks()) {
      new Exclusivity(netlist, reporter, block.domain() != null).check(block.steps(), true);
    }
  }

  /** Checks a list of statements and returns all their writes. */
  private List<Write> check(List<Step> steps, boolean isOutermost) {
    List<Write> all = new ArrayList<>();
    Map<Signal, Earlier> earlier = new HashMap<>();
    for (Step step : steps) {
      List<Write> writes = writesOf(step, isOutermost);
      all.addAll(writes);
      if (steps.size() == 1) {
        break;
      }
      boolean isNested = step instanceof Step.Choice;
      for (Write write : writes) {
        Earlier before = earlier.get(write.target().signal());
        int bit = before == null ? -1 : before.bits.nextSetBit(write.target().low());
        if (before != null && bit >= 0 && bit < write.target().end()) {
          conflict(write, isNested, before, isOutermost);
        }
      }
      for (Write write : writes) {
        Earlier before = earlier.computeIfAbsent(write.target().signal(), signal -> new Earlier());
        before.bits.set(write.target().low(), write.target().end());
        (isNested ? before.nested : before.direct).add(write);
      }
    }
    return all;
  }

  private List<Write> writesOf(Step step, boolean isOutermost) {
    if (step instanceof Step.Assign assign) {
      boolean mayRelease =
          isOutermost
              && assign.target().signal().isNet()
              && netlist.contains(assign.value(), Signal.Kind.RELEASED);
      return List.of(new Write(assign.target(), mayRelease, assign.at()));
    }
    if (step instanceof Step.Join join) {
      return List.of(new Write(join.left(), false, join.at()));
    }
    List<Write> writes = new ArrayList<>();
    for (List<Step> branch : ((Step.Choice) step).branches()) {
      writes.addAll(check(branch, false));
    }
    return writes;
  }

  private void conflict(Write write, boolean isNested, Earlier before, boolean isOutermost) {
    // Real designs give a register a default in one state, and override it further down.
    boolean isDefault =
        isClocked && !isOutermost && write.target().signal().is(Signal.Kind.REGISTER);
    Rule overridden = isDefault ? StrictRule.SYNC_ROOT_AND_CONDITIONAL_ASSIGN : shadowing();
    for (Write other : before.direct) {
      // Tri-state drivers may share a net; whether they take turns is a rule of the net.
      if (other.target().overlaps(write.target()) && !(other.mayRelease() && write.mayRelease())) {
        report(isNested ? overridden : repeated(write, other), write, other);
        return;
      }
    }
    for (Write other : before.nested) {
      if (other.target().overlaps(write.target())) {
        report(isNested ? LogicRule.ASSIGN_INDEPENDENT_IF_SELECT : shadowing(), write, other);
        return;
      }
    }
  }

  private Rule shadowing() {
    return isClocked ? LogicRule.SYNC_ROOT_AND_CONDITIONAL_ASSIGN : LogicRule.ASSIGN_SHADOWING;
  }

  private Rule repeated(Write write, Write other) {
    if (!write.target().equals(other.target())) {
      return LogicRule.ASSIGN_SLICE_OVERLAP;
    }
    return isClocked
        ? LogicRule.SYNC_MULTI_ASSIGN_SAME_REG_BITS
        : LogicRule.ASSIGN_MULTIPLE_SAME_BITS;
  }

  private void report(Rule general, Write write, Write other) {
    Signal signal = write.target().signal();
    Rule rule = general;
    String name = signal.name();
    for (Ram ram : netlist.rams()) {
      for (Ram.Access port : ram.ports()) {
        if (port.address() == signal || port.written() == signal) {
          rule = memoryRule(port, signal);
          name = ram.name() + "." + port.name();
        }
      }
    }
    reporter.report(
        Diagnostic.of(rule, write.at(), name).withNote(other.at(), "the other assignment is here"));
  }

  private static Rule memoryRule(Ram.Access port, Signal signal) {
    return switch (port.kind()) {
      case WRITE -> MemoryRule.MEM_MULTIPLE_WRITES_SAME_IN;
      case READ_WRITE ->
          port.address() == signal
              ? MemoryRule.MEM_MULTIPLE_ADDR_ASSIGNS
              : MemoryRule.MEM_MULTIPLE_WDATA_ASSIGNS;
      case SYNC_READ, ASYNC_READ -> MemoryRule.MEM_MULTIPLE_ASSIGN_SYNC_READ_OUT;
    };
  }
}
