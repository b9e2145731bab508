package jzfirrtl.jz.internal.check;

import java.util.List;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.jz.internal.netlist.Cycles;
import jzfirrtl.jz.internal.netlist.Net;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.rule.LogicRule;
import jzfirrtl.jz.internal.rule.Reporter;

/**
 * Tells the cycles that some path closes from those whose edges lie in branches that exclude each
 * other.
 */
final class Loops {
  /** A harmless cycle is unrolled, which squares its size. */
  private static final int MOST_NETS = 128;

  private final Netlist netlist;
  private final List<Net> group;
  private final Formulas formulas = new Formulas();
  private final Conditions conditions;

  /** When one net of the group depends on another. */
  private final int[][] depends;

  private Loops(Netlist netlist, List<Net> group) {
    this.netlist = netlist;
    this.group = group;
    this.conditions = new Conditions(formulas, netlist, false);
    this.depends = new int[group.size()][group.size()];
  }

  static void check(Netlist netlist, List<List<Net>> cycles, Reporter reporter) {
    for (List<Net> group : cycles) {
      boolean isSafe = group.size() <= MOST_NETS && new Loops(netlist, group).isNeverClosed();
      // A node is defined from what exists already, so every cycle has a named net.
      Net named =
          group.stream()
              .filter(net -> net.member(Signal.Kind.NODE) == null)
              .findFirst()
              .orElseThrow();
      Net.Driver driver = named.drivers().get(0);
      Rule rule = isSafe ? LogicRule.COMB_LOOP_CONDITIONAL_SAFE : LogicRule.COMB_LOOP_UNCONDITIONAL;
      Location at = driver.block() == netlist.bindings() ? driver.at() : driver.block().at();
      reporter.report(
          Diagnostic.of(rule, at, named.first().signal().name())
              .withNote(driver.at(), "it is assigned here"));
    }
  }

  private boolean isNeverClosed() {
    try {
      for (int from = 0; from < group.size(); from++) {
        for (Net.Driver driver : group.get(from).drivers()) {
          addEdges(depends[from], driver.value(), Formulas.TRUE);
        }
      }
      return !reachesItself();
    } catch (Formulas.TooHard tooHard) {
      return false;
    }
  }

  private void addEdges(int[] row, Expr value, int path) {
    if (value instanceof Prim mux && mux.op() == Op.MUX) {
      int condition = conditions.bit(mux.first(), 0);
      addEdges(row, mux.first(), path);
      addEdges(row, mux.second(), formulas.and(path, condition));
      addEdges(row, mux.third(), formulas.and(path, formulas.not(condition)));
      return;
    }
    Cycles.forEachNet(
        netlist,
        value,
        net -> {
          int to = group.indexOf(net);
          if (to >= 0) {
            row[to] = formulas.or(row[to], path);
          }
        });
  }

  /** Warshall's closure, over conditions in place of truth values. */
  private boolean reachesItself() {
    for (int via = 0; via < group.size(); via++) {
      if (depends[via][via] != Formulas.FALSE) {
        return true;
      }
      for (int[] row : depends) {
        for (int to = 0; to < group.size(); to++) {
          row[to] = formulas.or(row[to], formulas.and(row[via], depends[via][to]));
        }
      }
    }
    return false;
  }
}
