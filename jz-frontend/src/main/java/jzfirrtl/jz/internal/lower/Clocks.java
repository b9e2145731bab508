package jzfirrtl.jz.internal.lower;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Intrinsics;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Register;
import jzfirrtl.jz.internal.netlist.Domain;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Slice;
import jzfirrtl.jz.internal.netlist.Step;
import org.jspecify.annotations.Nullable;

/** The clock and the reset of each domain of one module. */
final class Clocks {
  private final Body body;
  private final Expressions expressions;
  private final Map<Slice, Expr> levels = new HashMap<>();
  private final Map<Domain, Expr> resets = new HashMap<>();
  private final Map<Slice, Domain.Edge> edges = new HashMap<>();

  Clocks(Netlist netlist, Body body, Expressions expressions) {
    this.body = body;
    this.expressions = expressions;
    for (Step.Block block : netlist.blocks()) {
      Domain domain = block.domain();
      if (domain != null) {
        edges.put(domain.clock(), domain.edge());
      }
    }
  }

  /**
   * Returns a clock with the edge that its SYNCHRONOUS block has; without a block, the rising one.
   */
  Expr clock(Slice bit) {
    Expr level = level(bit);
    return switch (edges.getOrDefault(bit, Domain.Edge.RISING)) {
      case RISING -> Prim.of(Op.AS_CLOCK, level);
      case FALLING -> Prim.of(Op.AS_CLOCK, Prim.of(Op.NOT, level));
      case BOTH -> Intrinsics.bothEdges(Prim.of(Op.AS_CLOCK, level));
    };
  }

  /** Returns the reset of the domain's registers, if they have one. */
  @Nullable Expr reset(Domain domain) {
    if (domain.reset() == null) {
      return null;
    }
    return domain.isImmediate() ? Prim.of(Op.AS_ASYNC_RESET, isInReset(domain)) : isInReset(domain);
  }

  Expr isInReset(Domain domain) {
    Slice bit = domain.reset();
    if (bit == null) {
      return Literal.FALSE;
    }
    return resets.computeIfAbsent(
        domain,
        key -> {
          Expr active = domain.isActiveHigh() ? level(bit) : Prim.of(Op.NOT, level(bit));
          return domain.isImmediate() && !domain.isActiveHigh()
              ? body.early(synchronised(domain, bit, active))
              : active;
        });
  }

  /** Rises with the reset at once, and falls on the second clock edge after it. */
  private Expr synchronised(Domain domain, Slice bit, Expr active) {
    Expr previous = Literal.FALSE;
    for (int stage = 0; stage < 2; stage++) {
      Decl register =
          body.declare(
              Decl.Kind.REGISTER,
              bit.signal().name().replace('.', '_') + "_sync" + stage,
              GroundType.BOOL,
              domain.at());
      body.define(
          new Register(
              register, clock(domain.clock()), Prim.of(Op.AS_ASYNC_RESET, active), Literal.TRUE),
          BigInteger.ZERO);
      body.connect(register, previous, domain.at());
      previous = register;
    }
    return previous;
  }

  private Expr level(Slice bit) {
    return levels.computeIfAbsent(bit, key -> body.early(expressions.of(bit)));
  }
}
