package jzfirrtl.jz.internal.netlist;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;

/** Turns each outermost statement into one expression for each net that it assigns. */
final class Drivers {
  private record Outcome(Expr value, boolean isPartial, Location at) {}

  private final Netlist netlist;

  private Drivers(Netlist netlist) {
    this.netlist = netlist;
  }

  static void collect(Netlist netlist) {
    Drivers drivers = new Drivers(netlist);
    drivers.collect(netlist.bindings());
    for (Step.Block block : netlist.blocks()) {
      drivers.collect(block);
    }
  }

  private void collect(Step.Block block) {
    for (Step step : block.steps()) {
      for (Map.Entry<Slice, Outcome> entry : outcomes(List.of(step), this::unassigned).entrySet()) {
        Net net = entry.getKey().pieces().get(0).net();
        Outcome outcome = entry.getValue();
        if (!(net.member(Signal.Kind.INOUT) != null && onlyCopies(outcome.value(), net))) {
          net.drivers()
              .add(new Net.Driver(outcome.value(), outcome.isPartial(), block, outcome.at()));
        }
      }
    }
  }

  /** A bus that is driven with itself, by way of its aliases, gains nothing from that. */
  private boolean onlyCopies(Expr value, Net net) {
    if (value instanceof Prim prim && prim.op() == Op.MUX) {
      return onlyCopies(prim.second(), net) && onlyCopies(prim.third(), net);
    }
    Slice slice = netlist.sliceOf(value);
    return slice != null && net.members().contains(slice);
  }

  private Expr unassigned(Slice segment) {
    return segment.signal().is(Signal.Kind.REGISTER)
        ? segment.value()
        : netlist.released(segment.width());
  }

  /**
   * Returns what the steps assign; {@code before} gives the value that a segment has without them.
   */
  private Map<Slice, Outcome> outcomes(List<Step> steps, Function<Slice, Expr> before) {
    Map<Slice, Outcome> outcomes = new LinkedHashMap<>();
    for (Step step : steps) {
      if (step instanceof Step.Assign assign) {
        assign(assign, outcomes);
      } else if (step instanceof Step.Choice choice) {
        choose(
            choice,
            outcomes,
            segment -> {
              Outcome earlier = outcomes.get(segment);
              return earlier == null ? before.apply(segment) : earlier.value();
            });
      }
    }
    return outcomes;
  }

  private void assign(Step.Assign assign, Map<Slice, Outcome> outcomes) {
    Slice target = assign.target();
    List<Slice.Piece> pieces = target.pieces();
    Expr value = assign.value();
    if (pieces.size() > 1) {
      value = Bits.concat(Bits.parts(value).stream().map(netlist::share).toList());
    }
    int low = 0;
    for (Slice.Piece piece : pieces) {
      Slice segment = new Slice(target.signal(), target.low() + low, piece.width());
      outcomes.put(segment, new Outcome(Bits.slice(value, low, piece.width()), false, assign.at()));
      low += piece.width();
    }
  }

  private void choose(
      Step.Choice choice, Map<Slice, Outcome> outcomes, Function<Slice, Expr> before) {
    Map<Slice, TreeMap<Integer, Outcome>> bySegment = new LinkedHashMap<>();
    for (int branch = 0; branch < choice.branches().size(); branch++) {
      for (Map.Entry<Slice, Outcome> entry :
          outcomes(choice.branches().get(branch), before).entrySet()) {
        bySegment
            .computeIfAbsent(entry.getKey(), key -> new TreeMap<>())
            .put(branch, entry.getValue());
      }
    }
    bySegment.forEach(
        (segment, byBranch) ->
            outcomes.put(segment, merge(choice, segment, byBranch, before.apply(segment))));
  }

  private Outcome merge(
      Step.Choice choice, Slice segment, NavigableMap<Integer, Outcome> byBranch, Expr before) {
    int last = choice.conditions().size();
    Expr unassigned = before;
    Outcome otherwise = byBranch.get(last);
    if (segment.signal().is(Signal.Kind.SCRATCH)) {
      // Any value will do on the paths that do not expand the template.
      unassigned = netlist.share(byBranch.lastEntry().getValue().value());
    }
    Expr value = otherwise == null ? unassigned : otherwise.value();
    boolean skipsGaps = choice.isParallel() && otherwise == null;
    Integer branch = otherwise == null ? byBranch.lastKey() : Integer.valueOf(last - 1);
    while (branch != null && branch >= 0) {
      Outcome outcome = byBranch.get(branch);
      value =
          Bits.mux(
              choice.conditions().get(branch),
              outcome == null ? unassigned : outcome.value(),
              value);
      branch = skipsGaps ? byBranch.lowerKey(branch) : Integer.valueOf(branch - 1);
    }
    boolean isPartial = byBranch.size() <= last;
    for (Outcome outcome : byBranch.values()) {
      isPartial |= outcome.isPartial();
    }
    return new Outcome(value, isPartial, byBranch.firstEntry().getValue().at());
  }
}
