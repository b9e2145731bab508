package jzfirrtl.pass.internal.intrinsics;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Check;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Format;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.IntrinsicCall;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.internal.Lowered;
import org.jspecify.annotations.Nullable;

/**
 * One property, as the {@code formula} of {@link Lowered#PROPERTY}: words in postfix order, each
 * the index of an operand, or an operator with its numbers after colons.
 *
 * <pre>
 * &#64;(posedge clock) a |-&gt; ##[1:3] b       0 1 delay:1:2 implication 2 clock
 * </pre>
 */
final class Formula {
  /** A shared part is written out at each use, so a few lines could ask for any size. */
  private static final int MOST_STEPS = 1_000_000;

  private final TemporalFlow flow;
  private final List<String> words = new ArrayList<>();
  private final List<Expr> operands = new ArrayList<>();
  private Expr body;
  private @Nullable Expr clock;
  private Expr enable = Literal.TRUE;
  private int steps;

  /** Takes the clock and the disabling conditions off the outside of a property. */
  Formula(TemporalFlow flow, Expr property) {
    this.flow = flow;
    this.body = property;
    for (Intrinsic outer = operator(body); outer != null; outer = operator(body)) {
      if (is(outer, Signature.LTL_CLOCK)) {
        clock = outer.operand(1);
      } else if (is(outer, Signature.LTL_DISABLE)) {
        Expr disable = outer.operand(1);
        enableOnlyIf(Prim.of(Op.NOT, Objects.requireNonNullElse(asValue(disable, false), disable)));
      } else {
        break;
      }
      body = outer.operand(0);
    }
  }

  void enableOnlyIf(Expr condition) {
    enable = Exprs.and(enable, condition);
  }

  /** Returns a plain check if the property is about one cycle, since every tool reads that. */
  Stmt statement(Location location, Check.Kind kind, Expr condition, String label) {
    Expr predicate = asValue(body, kind != Check.Kind.COVER);
    if (predicate != null) {
      Expr active = Exprs.and(condition, enable);
      Format none = new Format("", List.of());
      return clock == null
          ? Checks.unclocked(location, kind, predicate, active, none, label)
          : new Check(location, kind, clock, predicate, active, none, label);
    }
    add(body);
    if (enable != Literal.TRUE) {
      addOperand(Prim.of(Op.NOT, enable));
      words.add("disable");
    }
    if (clock != null) {
      addOperand(clock);
      words.add("clock");
    }
    List<Parameter> parameters =
        List.of(
            Checks.kind(kind),
            Parameter.of("label", label),
            Parameter.of("formula", String.join(" ", words)));
    return new IntrinsicCall(
        location,
        condition,
        new Intrinsic(Lowered.PROPERTY, parameters, operands, BundleType.EMPTY));
  }

  /** An implication that holds because its premise fails does not count for a cover. */
  private @Nullable Expr asValue(Expr property, boolean mayBeVacuous) {
    Intrinsic call = operator(property);
    if (call == null) {
      return property;
    }
    Signature signature = Signature.named(call.name());
    Op op =
        switch (signature) {
          case LTL_AND, LTL_INTERSECT, LTL_CONCAT -> Op.AND;
          case LTL_OR -> Op.OR;
          case LTL_IMPLICATION -> mayBeVacuous ? Op.OR : null;
          case LTL_NOT -> Op.NOT;
          default -> null;
        };
    Expr left = op == null ? null : asValue(call.operand(0), mayBeVacuous);
    if (op == null || left == null) {
      return null;
    }
    if (op == Op.NOT) {
      return Prim.of(op, left);
    }
    Expr right = asValue(call.operand(1), mayBeVacuous);
    Expr first = signature == Signature.LTL_IMPLICATION ? Prim.of(Op.NOT, left) : left;
    return right == null ? null : Prim.of(op, first, right);
  }

  private void add(Expr property) {
    Intrinsic call = operator(property);
    Expr value = asValue(property, false);
    if (call == null || value != null) {
      addOperand(value == null ? property : value);
    } else if (!is(call, Signature.LTL_IMPLICATION) || !addNextCycle(call)) {
      call.operands().forEach(this::add);
      StringBuilder word = new StringBuilder(call.name().substring("circt_ltl_".length()));
      for (String number : List.of("delay", "base", "length", "more")) {
        call.parameter(number).ifPresent(given -> word.append(':').append(given));
      }
      words.add(word.toString());
    }
  }

  /** Chisel spells {@code a |=> b} with a delay, but Verilator reads only the short form. */
  private boolean addNextCycle(Intrinsic implication) {
    Expr premise = implication.operand(0);
    Expr conclusion = implication.operand(1);
    Intrinsic concat = operator(premise);
    Expr filler =
        concat != null && is(concat, Signature.LTL_CONCAT)
            ? oneCycleLater(concat.operand(1))
            : null;
    Expr later = oneCycleLater(conclusion);
    if (concat != null && filler != null && flow.isTrue(filler)) {
      premise = concat.operand(0);
    } else if (later != null) {
      conclusion = later;
    } else {
      return false;
    }
    add(premise);
    add(conclusion);
    words.add("next");
    return true;
  }

  private @Nullable Expr oneCycleLater(Expr sequence) {
    Intrinsic call = operator(sequence);
    return call != null
            && is(call, Signature.LTL_DELAY)
            && call.parameter("delay").equals(Optional.of("1"))
            && call.parameter("length").equals(Optional.of("0"))
        ? call.operand(0)
        : null;
  }

  private void addOperand(Expr value) {
    words.add(Integer.toString(operands.size()));
    operands.add(value);
  }

  private @Nullable Intrinsic operator(Expr property) {
    if (++steps > MOST_STEPS) {
      throw IntrinsicRule.TEMPORAL_TOO_LARGE.fault();
    }
    return flow.operator(property);
  }

  private static boolean is(Intrinsic call, Signature signature) {
    return call.name().equals(signature.spelling());
  }
}
