package jzfirrtl.jz.internal.elaborate;

import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.jz.internal.netlist.Bits;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Slice;
import jzfirrtl.jz.internal.rule.LogicRule;
import jzfirrtl.jz.internal.rule.StrictRule;
import jzfirrtl.jz.internal.syntax.Expression;

/** The CASE labels of one SELECT. */
final class Labels {
  /** The bits that a label fixes, and their values. */
  private record Template(BigInteger mask, BigInteger value) {}

  /** Comparing each label with every other takes quadratic time. */
  private static final int MOST_COMPARED = 2048;

  private final Scope scope;
  private final Expr selector;
  private final Set<Template> seen = new LinkedHashSet<>();
  private boolean areExact = true;

  Labels(Scope scope, Expr selector) {
    this.scope = scope;
    this.selector = selector;
  }

  /** Returns the condition that the selector matches one of the labels. */
  Expr matches(List<Expression> labels) {
    Expr any = Literal.FALSE;
    for (Expression label : labels) {
      any = Bits.or(any, scope.reporter.result(() -> matches(label)).orElse(Literal.FALSE));
    }
    return any;
  }

  /** Returns whether no label has an x bit, so that at most one matches. */
  boolean areExact() {
    return areExact;
  }

  boolean coverEveryValue() {
    return areExact
        ? BigInteger.valueOf(seen.size()).equals(BigInteger.ONE.shiftLeft(selector.width()))
        : cover(List.copyOf(seen));
  }

  /** Splits on a bit that some label fixes, until a label fixes none. */
  private boolean cover(List<Template> labels) {
    scope.design.charge(labels.size(), scope.netlist.syntax().at());
    if (labels.isEmpty() || labels.stream().anyMatch(label -> label.mask().signum() == 0)) {
      return !labels.isEmpty();
    }
    int bit = labels.get(0).mask().getLowestSetBit();
    return cover(given(labels, bit, false)) && cover(given(labels, bit, true));
  }

  private static List<Template> given(List<Template> labels, int bit, boolean value) {
    return labels.stream()
        .filter(label -> !label.mask().testBit(bit) || label.value().testBit(bit) == value)
        .map(label -> new Template(label.mask().clearBit(bit), label.value()))
        .toList();
  }

  private Expr matches(Expression label) {
    int width = selector.width();
    Expr written =
        scope.constants.isUnsized(label)
            ? scope.values.unsized(
                scope.constants.natural(label, LogicRule.SELECT_CASE_NOT_CONSTANT),
                width,
                label.at())
            : scope.values.of(label);
    if (written.width() != width) {
      throw scope.refuse(LogicRule.SELECT_CASE_WIDTH_MISMATCH, label.at(), written.width(), width);
    }
    Template template = template(written, label.at());
    if (!seen.add(template)) {
      throw scope.refuse(LogicRule.SELECT_DUP_CASE_VALUE, label.at());
    }
    boolean isExact = template.mask().bitCount() == width;
    areExact &= isExact;
    if (!areExact) {
      checkOverlap(template, label.at());
    }
    return Bits.of(
        Op.EQ,
        isExact ? selector : Bits.of(Op.AND, selector, Bits.literal(width, template.mask())),
        Bits.literal(width, template.value()));
  }

  /** Two different labels match one value if they agree on every bit that both fix. */
  private void checkOverlap(Template label, Location at) {
    if (seen.size() > MOST_COMPARED) {
      return;
    }
    for (Template other : seen) {
      BigInteger differing = label.value().xor(other.value()).and(label.mask()).and(other.mask());
      if (differing.signum() == 0 && !other.equals(label)) {
        scope.reporter.report(StrictRule.SELECT_DUP_CASE_VALUE, at);
        return;
      }
    }
  }

  private Template template(Expr label, Location at) {
    BigInteger mask = BigInteger.ZERO;
    BigInteger value = BigInteger.ZERO;
    int low = 0;
    for (Expr part : Bits.parts(label)) {
      Slice slice = scope.netlist.sliceOf(part);
      if (part instanceof Literal literal) {
        mask =
            mask.or(BigInteger.ONE.shiftLeft(part.width()).subtract(BigInteger.ONE).shiftLeft(low));
        value = value.or(literal.value().shiftLeft(low));
      } else if (slice == null || !slice.signal().is(Signal.Kind.UNKNOWN)) {
        throw scope.refuse(LogicRule.SELECT_CASE_NOT_CONSTANT, at);
      }
      low += part.width();
    }
    return new Template(mask, value);
  }
}
