package jzfirrtl.jz.internal.netlist;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import jzfirrtl.ir.Expr;

/** Finds the groups of nets that depend on each other, by Tarjan's algorithm. */
public final class Cycles {
  private static final int FINISHED = Integer.MAX_VALUE;

  private final Netlist netlist;
  private final Function<Net, List<Expr>> inputs;
  private final Map<Net, Integer> numbers = new HashMap<>();
  private final Deque<Net> open = new ArrayDeque<>();
  private final List<List<Net>> groups = new ArrayList<>();

  private Cycles(Netlist netlist, Function<Net, List<Expr>> inputs) {
    this.netlist = netlist;
    this.inputs = inputs;
  }

  /** Returns the groups, given the expressions that each net is computed from. */
  public static List<List<Net>> find(Netlist netlist, Function<Net, List<Expr>> inputs) {
    Cycles cycles = new Cycles(netlist, inputs);
    for (Net net : netlist.nets()) {
      if (!cycles.numbers.containsKey(net)) {
        cycles.visit(net);
      }
    }
    return cycles.groups;
  }

  /** Visits the nets whose present values an expression depends on directly. */
  public static void forEachNet(Netlist netlist, Expr value, Consumer<Net> action) {
    netlist.forEachSlice(
        value,
        slice -> {
          Expr address = netlist.addresses().get(slice.signal());
          if (address != null) {
            forEachNet(netlist, address, action);
          } else if (slice.signal().isNet()) {
            for (Slice.Piece piece : slice.pieces()) {
              action.accept(piece.net());
            }
          }
        });
  }

  private int visit(Net net) {
    int number = numbers.size();
    numbers.put(net, number);
    open.push(net);
    List<Net> needed = new ArrayList<>();
    for (Expr input : inputs.apply(net)) {
      forEachNet(netlist, input, needed::add);
    }
    int lowest = FINISHED;
    for (Net next : needed) {
      Integer known = numbers.get(next);
      lowest = Math.min(lowest, known == null ? visit(next) : known);
    }
    if (lowest < number) {
      return lowest;
    }
    List<Net> group = new ArrayList<>(1);
    Net member;
    do {
      member = open.pop();
      numbers.put(member, FINISHED);
      group.add(member);
    } while (member != net);
    if (lowest == number) {
      groups.add(group);
    }
    return FINISHED;
  }
}
