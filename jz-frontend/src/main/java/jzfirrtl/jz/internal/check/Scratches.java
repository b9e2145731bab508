package jzfirrtl.jz.internal.check;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.ir.Expr;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Slice;
import jzfirrtl.jz.internal.netlist.Step;
import jzfirrtl.jz.internal.rule.LogicRule;
import jzfirrtl.jz.internal.rule.Reporter;

/**
 * A scratch wire needs no value on the paths that do not expand its template, but it needs one on
 * every path that reads it.
 */
final class Scratches {
  private final Netlist netlist;
  private final Reporter reporter;
  private final Set<Signal> seenNodes = new HashSet<>();

  /** The bits that each enclosing list of statements assigns on all its paths. */
  private final Deque<Map<Signal, BitSet>> assigned = new ArrayDeque<>();

  private Scratches(Netlist netlist, Reporter reporter) {
    this.netlist = netlist;
    this.reporter = reporter;
  }

  static void check(Netlist netlist, Reporter reporter) {
    for (Signal signal : netlist.signals()) {
      if (signal.is(Signal.Kind.SCRATCH)) {
        Scratches scratches = new Scratches(netlist, reporter);
        netlist.blocks().forEach(block -> scratches.check(block.steps()));
        return;
      }
    }
  }

  private void check(List<Step> steps) {
    assigned.push(alwaysAssigned(steps));
    for (Step step : steps) {
      if (step instanceof Step.Assign assign) {
        checkReads(assign.value());
      } else if (step instanceof Step.Choice choice) {
        choice.conditions().forEach(this::checkReads);
        choice.branches().forEach(this::check);
      }
    }
    assigned.pop();
  }

  private static Map<Signal, BitSet> alwaysAssigned(List<Step> steps) {
    Map<Signal, BitSet> all = new HashMap<>();
    for (Step step : steps) {
      if (step instanceof Step.Assign assign && assign.target().signal().is(Signal.Kind.SCRATCH)) {
        Slice target = assign.target();
        all.computeIfAbsent(target.signal(), key -> new BitSet()).set(target.low(), target.end());
      } else if (step instanceof Step.Choice choice) {
        inEveryBranch(choice)
            .forEach((signal, bits) -> all.computeIfAbsent(signal, key -> new BitSet()).or(bits));
      }
    }
    return all;
  }

  private static Map<Signal, BitSet> inEveryBranch(Step.Choice choice) {
    List<List<Step>> branches = choice.branches();
    Map<Signal, BitSet> common = alwaysAssigned(branches.get(0));
    for (int i = 1; i < branches.size() && !common.isEmpty(); i++) {
      Map<Signal, BitSet> other = alwaysAssigned(branches.get(i));
      common.keySet().retainAll(other.keySet());
      common.forEach((signal, bits) -> bits.and(other.get(signal)));
    }
    return common;
  }

  private void checkReads(Expr value) {
    netlist.forEachSlice(
        value,
        read -> {
          Signal signal = read.signal();
          Expr address = netlist.addresses().get(signal);
          if (address != null) {
            checkReads(address);
          } else if (signal.is(Signal.Kind.NODE) && seenNodes.add(signal)) {
            checkReads(Netlist.definition(signal));
          } else if (signal.is(Signal.Kind.SCRATCH) && !signal.isInDoubt()) {
            checkRead(read);
          }
        });
  }

  private void checkRead(Slice read) {
    BitSet missing = new BitSet();
    int low = read.low();
    for (Slice.Piece piece : read.pieces()) {
      // The rules of nets cover what is aliased, and what nothing drives at all.
      if (piece.net().members().size() == 1 && !piece.net().drivers().isEmpty()) {
        missing.set(low, low + piece.width());
      }
      low += piece.width();
    }
    for (Map<Signal, BitSet> level : assigned) {
      missing.andNot(level.getOrDefault(read.signal(), new BitSet(0)));
    }
    if (!missing.isEmpty()) {
      reporter.report(
          LogicRule.ASYNC_UNDEFINED_PATH_NO_DRIVER,
          read.signal().writes().get(0).at(),
          read.quoted());
    }
  }
}
