package jzfirrtl.pass.internal.optimize;

import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import org.jspecify.annotations.Nullable;

/** Rules for bitwise operations and reductions. Operands are unsigned atoms. */
final class LogicRules {
  private final Values values;
  private final SliceRules slices;

  LogicRules(Values values, SliceRules slices) {
    this.values = values;
    this.slices = slices;
  }

  Expr not(Expr atom) {
    if (atom instanceof Literal literal) {
      return Literal.wrapping(atom.type(), literal.value().not());
    }
    Prim inner = values.as(atom, Op.NOT);
    return inner == null ? Prim.of(Op.NOT, atom) : inner.first();
  }

  /** Returns an atom for the inverse of an atom. */
  Expr inverse(Expr atom) {
    return values.atom(not(atom));
  }

  /** Folds {@code and}, {@code or} or {@code xor}. */
  Expr bitwise(Op op, Expr a, Expr b) {
    if (a instanceof Literal && !(b instanceof Literal)) {
      return bitwise(op, b, a);
    }
    int width = Math.max(a.width(), b.width());
    if (width > 1) {
      int aWidth = slices.significantWidth(a);
      int bWidth = slices.significantWidth(b);
      int needed = b instanceof Literal && op == Op.AND ? aWidth : Math.max(aWidth, bWidth);
      if (needed < width && !(a instanceof Literal)) {
        Expr narrow = bitwise(op, slices.narrowed(a, needed), slices.narrowed(b, needed));
        return slices.extend(values.atom(narrow), width);
      }
    }
    Expr folded =
        b instanceof Literal literal
            ? withConstant(op, a, (Literal) Exprs.resize(literal, width))
            : withSignal(op, slices.significant(a), slices.significant(b));
    return folded.width() == width ? folded : slices.extend(values.atom(folded), width);
  }

  private Expr withConstant(Op op, Expr a, Literal mask) {
    if (a instanceof Literal literal) {
      Prim prim = Prim.of(op, a, mask);
      return Literal.of(prim.type(), prim.evaluate(literal.value(), mask.value(), mask.value()));
    }
    if (mask.isZero()) {
      return op == Op.AND ? mask : a;
    }
    if (mask.isAllOnes() && (op != Op.XOR || a.width() == mask.width())) {
      if (op == Op.XOR) {
        return not(a);
      }
      return op == Op.AND ? a : mask;
    }
    Prim inner = values.as(a, op);
    if (inner != null
        && inner.second() instanceof Literal other
        && !(inner.first() instanceof Literal)) {
      return bitwise(op, inner.first(), withConstant(op, other, mask));
    }
    return Prim.of(op, a, mask);
  }

  private Expr withSignal(Op op, Expr a, Expr b) {
    if (a == b) {
      return op == Op.XOR ? SliceRules.zeros(a.width()) : a;
    }
    if (a.width() != b.width()) {
      return Prim.of(op, a, b);
    }
    if (isInverse(a, b) || isInverse(b, a)) {
      return op == Op.AND ? SliceRules.zeros(a.width()) : not(SliceRules.zeros(a.width()));
    }
    Expr absorbed = op == Op.XOR ? null : absorb(op, a, b);
    if (absorbed == null && op != Op.XOR) {
      absorbed = absorb(op, b, a);
    }
    return absorbed == null ? Prim.of(op, a, b) : absorbed;
  }

  /** {@code x & (x & y)} is the inner operation, and {@code x & (x | y)} is {@code x}. */
  private @Nullable Expr absorb(Op op, Expr x, Expr other) {
    Prim inner = values.definition(other);
    if (inner == null
        || (inner.op() != Op.AND && inner.op() != Op.OR)
        || (inner.first() != x && inner.second() != x)) {
      return null;
    }
    return inner.op() == op ? other : x;
  }

  private boolean isInverse(Expr a, Expr b) {
    Prim not = values.as(a, Op.NOT);
    return not != null && not.first() == b;
  }

  Expr reduce(Op op, Expr atom) {
    if (atom instanceof Literal literal) {
      return Literal.bool(
          Prim.of(op, atom).evaluate(literal.value(), literal.value(), literal.value()).signum()
              != 0);
    }
    if (atom.width() == 1) {
      return atom;
    }
    Prim inner = values.definition(atom);
    if (inner != null && inner.op() == Op.NOT && op != Op.XORR) {
      return not(values.atom(reduce(op == Op.ORR ? Op.ANDR : Op.ORR, inner.first())));
    }
    if (inner != null
        && inner.op() == Op.CAT
        && (inner.first() instanceof Literal
            || inner.second() instanceof Literal
            || inner.width() == 2)) {
      Op pairwise =
          switch (op) {
            case ANDR -> Op.AND;
            case ORR -> Op.OR;
            default -> Op.XOR;
          };
      return bitwise(
          pairwise,
          values.atom(reduce(op, inner.first())),
          values.atom(reduce(op, inner.second())));
    }
    return Prim.of(op, atom);
  }
}
