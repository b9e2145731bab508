package jzfirrtl.jz.internal.netlist;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Cuts signals where assignments begin and end, and joins the aliased pieces into nets. */
final class NetBuilder {
  private record Cut(Signal signal, int bit) {}

  private final Netlist netlist;
  private final List<Step.Join> joins = new ArrayList<>();
  private final Map<Signal, List<Step.Join>> wideJoins = new HashMap<>();
  private final Map<Signal, TreeSet<Integer>> cuts = new HashMap<>();
  private final Deque<Cut> pending = new ArrayDeque<>();
  private final Map<Slice, Slice> leaders = new HashMap<>();

  private NetBuilder(Netlist netlist) {
    this.netlist = netlist;
  }

  static void formNets(Netlist netlist) {
    NetBuilder builder = new NetBuilder(netlist);
    builder.cutAtSteps(netlist.bindings().steps());
    for (Step.Block block : netlist.blocks()) {
      builder.cutAtSteps(block.steps());
    }
    builder.carryCutsAcrossJoins();
    for (Step.Join join : builder.joins) {
      builder.unite(join);
    }
    builder.makeNets();
  }

  private void cutAtSteps(List<Step> steps) {
    for (Step step : steps) {
      if (step instanceof Step.Assign assign) {
        cutAround(assign.target());
      } else if (step instanceof Step.Choice choice) {
        choice.branches().forEach(this::cutAtSteps);
      } else if (step instanceof Step.Join join) {
        joins.add(join);
        for (Slice side : List.of(join.left(), join.right())) {
          cutAround(side);
          if (side.width() > 1) {
            wideJoins.computeIfAbsent(side.signal(), signal -> new ArrayList<>()).add(join);
          }
        }
      }
    }
  }

  private void cutAround(Slice slice) {
    cut(slice.signal(), slice.low());
    cut(slice.signal(), slice.end());
  }

  private void cut(Signal signal, int bit) {
    if (bit > 0
        && bit < signal.width()
        && cuts.computeIfAbsent(signal, key -> new TreeSet<>()).add(bit)) {
      pending.add(new Cut(signal, bit));
    }
  }

  private void carryCutsAcrossJoins() {
    while (!pending.isEmpty()) {
      Cut cut = pending.remove();
      for (Step.Join join : wideJoins.getOrDefault(cut.signal(), List.of())) {
        carry(cut, join.left(), join.right());
        carry(cut, join.right(), join.left());
      }
    }
  }

  private void carry(Cut cut, Slice from, Slice to) {
    if (from.signal() == cut.signal() && cut.bit() > from.low() && cut.bit() < from.end()) {
      cut(to.signal(), to.low() + cut.bit() - from.low());
    }
  }

  private List<Slice> segments(Slice slice) {
    TreeSet<Integer> bits = cuts.get(slice.signal());
    if (bits == null) {
      return List.of(slice);
    }
    List<Slice> segments = new ArrayList<>();
    int low = slice.low();
    for (int bit : bits.subSet(slice.low() + 1, slice.end())) {
      segments.add(new Slice(slice.signal(), low, bit - low));
      low = bit;
    }
    segments.add(new Slice(slice.signal(), low, slice.end() - low));
    return segments;
  }

  private void unite(Step.Join join) {
    List<Slice> left = segments(join.left());
    List<Slice> right = segments(join.right());
    for (int i = 0; i < left.size(); i++) {
      Slice one = leader(left.get(i));
      Slice other = leader(right.get(i));
      if (!one.equals(other)) {
        leaders.put(one, other);
      }
    }
  }

  private Slice leader(Slice segment) {
    Slice next = leaders.get(segment);
    if (next == null) {
      return segment;
    }
    Slice leader = leader(next);
    leaders.put(segment, leader);
    return leader;
  }

  private void makeNets() {
    Map<Slice, Net> byLeader = new HashMap<>();
    for (Signal signal : netlist.signals()) {
      boolean isSink =
          signal.isNet()
              || signal.is(Signal.Kind.REGISTER)
              || signal.is(Signal.Kind.LATCH)
              || signal.is(Signal.Kind.MEMORY_INPUT);
      if (!isSink || signal.is(Signal.Kind.NODE)) {
        continue;
      }
      for (Slice segment : segments(signal.whole())) {
        Net net = byLeader.computeIfAbsent(leader(segment), key -> new Net());
        if (net.members().isEmpty()) {
          netlist.nets().add(net);
        }
        net.members().add(segment);
        signal.netsByBit().put(segment.low(), net);
      }
    }
  }
}
