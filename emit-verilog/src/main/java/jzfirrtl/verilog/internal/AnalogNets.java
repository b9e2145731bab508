package jzfirrtl.verilog.internal;

import java.util.HashMap;
import java.util.Map;
import jzfirrtl.ir.Attach;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Ref;

/** Gives all analog signals that are attached to each other one name. */
final class AnalogNets {
  private final Scope scope;
  private final Map<Integer, Ref> parents = new HashMap<>();

  AnalogNets(Scope scope) {
    this.scope = scope;
  }

  /** Declares the nets, and writes what joins two ports, which must each keep their name. */
  void write(StringBuilder out) {
    for (Attach attach : scope.body.attaches) {
      for (Expr net : attach.nets()) {
        join(out, find((Ref) attach.nets().get(0)), find((Ref) net));
      }
    }
    for (Attach attach : scope.body.attaches) {
      for (Expr expr : attach.nets()) {
        Ref net = find((Ref) expr);
        if (net.width() > 0 && !scope.names.has(net)) {
          scope.declareWire(net);
        }
        if (!((Ref) expr).root().isPort()) {
          scope.names.set((Ref) expr, scope.names.of(net));
        }
      }
    }
  }

  private Ref find(Ref net) {
    Ref parent = parents.get(net.slot());
    if (parent == null) {
      return net;
    }
    Ref root = find(parent);
    parents.put(net.slot(), root);
    return root;
  }

  private void join(StringBuilder out, Ref a, Ref b) {
    if (a.slot() == b.slot()) {
      return;
    }
    boolean firstWins = a.root().isPort() || (!b.root().isPort() && a instanceof Decl);
    parents.put(firstWins ? b.slot() : a.slot(), firstWins ? a : b);
    if (a.root().isPort() && b.root().isPort() && a.width() > 0) {
      writeShort(out, scope.names.of(a), scope.names.of(b), a.width());
    }
  }

  /** No one construct joins two ports in all tools. */
  private void writeShort(StringBuilder out, String a, String b, int width) {
    String assigns = "    assign " + a + " = " + b + ";\n    assign " + b + " = " + a + ";\n";
    out.append("  `ifdef SYNTHESIS\n")
        .append(assigns)
        .append("  `elsif VERILATOR\n")
        .append(assigns)
        .append("  `else\n");
    Syntax.range(out.append("    tran ").append(scope.names.fresh("_attach")).append(' '), width);
    out.append('(').append(a).append(", ").append(b).append(");\n  `endif\n");
  }
}
