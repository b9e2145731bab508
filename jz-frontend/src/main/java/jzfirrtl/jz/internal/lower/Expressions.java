package jzfirrtl.jz.internal.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.jz.internal.netlist.Bits;
import jzfirrtl.jz.internal.netlist.Net;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Slice;

/** Rewrites expressions over signals into expressions over the declarations of the IR. */
final class Expressions {
  private final Netlist netlist;
  private final Map<Signal, Expr> sources = new HashMap<>();
  private final Map<Net, Expr> nets = new HashMap<>();

  Expressions(Netlist netlist) {
    this.netlist = netlist;
  }

  /** Says what reading a signal gives that is no net, or a net's port to the outside. */
  void bind(Signal signal, Expr value) {
    sources.put(signal, value);
  }

  /** Says what reading a net gives. */
  void bind(Net net, Expr value) {
    nets.put(net, value);
  }

  Expr source(Signal signal) {
    return Objects.requireNonNull(sources.get(signal), signal.name());
  }

  Expr of(Net net) {
    Slice outside = net.outside();
    return outside == null
        ? Objects.requireNonNull(nets.get(net))
        : Bits.slice(source(outside.signal()), outside.low(), outside.width());
  }

  Expr of(Slice slice) {
    Signal signal = slice.signal();
    if (signal.is(Signal.Kind.UNKNOWN) || signal.is(Signal.Kind.RELEASED)) {
      return Bits.zero(slice.width());
    }
    if (!signal.isNet()) {
      return Bits.slice(source(signal), slice.low(), slice.width());
    }
    List<Expr> parts = new ArrayList<>(1);
    for (Slice.Piece piece : slice.pieces()) {
      parts.add(Bits.slice(of(piece.net()), piece.low(), piece.width()));
    }
    return Bits.concat(parts);
  }

  Expr of(Expr value) {
    Slice slice = netlist.sliceOf(value);
    if (slice != null) {
      return of(slice);
    }
    if (!(value instanceof Prim prim)) {
      return value;
    }
    if (prim.op() == Op.AS_UINT && !prim.first().type().isSigned()) {
      return of(prim.first());
    }
    Expr first = of(prim.first());
    return prim.with(
        first,
        prim.operandCount() > 1 ? of(prim.second()) : first,
        prim.operandCount() > 2 ? of(prim.third()) : first);
  }
}
