package jzfirrtl.pass.internal.optimize;

import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Type;

/**
 * Simplifies one operation on atoms. The result has the same type, and is an atom or again one
 * operation on atoms. Whatever only moves bits becomes {@code bits}, {@code cat} and casts, so that
 * few rules cover many spellings.
 */
final class Folder {
  private final Values values;
  private final SliceRules slices;
  private final LogicRules logic;
  private final MuxRules muxes;
  private final ArithmeticRules arithmetic;

  Folder(Values values) {
    this.values = values;
    this.slices = new SliceRules(values);
    this.logic = new LogicRules(values, slices);
    this.muxes = new MuxRules(values, slices, logic);
    this.arithmetic = new ArithmeticRules(values, slices, logic);
  }

  Expr fold(Prim prim) {
    Type type = prim.type();
    if (type.width() == 0) {
      return Exprs.zero(type);
    }
    if (prim.first() instanceof Literal a
        && prim.second() instanceof Literal b
        && prim.third() instanceof Literal c
        && type.isInteger()) {
      return Literal.of(type, prim.evaluate(a.value(), b.value(), c.value()));
    }
    Expr a = prim.first();
    int n = prim.parameter(0);
    return switch (prim.op()) {
      case AS_UINT, AS_SINT, AS_CLOCK, AS_ASYNC_RESET -> slices.cast(a, type);
      case BITS -> slices.bits(slices.unsigned(a), n, prim.parameter(1));
      case HEAD -> slices.bits(slices.unsigned(a), a.width() - 1, a.width() - n);
      case TAIL -> slices.bits(slices.unsigned(a), prim.width() - 1, 0);
      case PAD -> slices.extend(a, prim.width());
      case CVT ->
          a.type().isSigned() ? a : slices.cast(values.atom(slices.extend(a, prim.width())), type);
      case SHL -> slices.shiftLeft(a, n);
      case SHR -> slices.shiftRight(a, n);
      case CAT -> slices.cat(slices.unsigned(a), slices.unsigned(prim.second()));
      case NOT -> logic.not(slices.unsigned(a));
      case AND, OR, XOR ->
          logic.bitwise(prim.op(), bitsAt(a, prim.width()), bitsAt(prim.second(), prim.width()));
      case ANDR, ORR, XORR -> logic.reduce(prim.op(), slices.unsigned(a));
      case MUX -> muxes.mux(a, prim.second(), prim.third());
      case EQ, NEQ, LT, LEQ, GT, GEQ -> arithmetic.compare(prim);
      default -> arithmetic.compute(prim);
    };
  }

  /** An unsigned operand may stay narrow, but a signed one needs its sign spelt out. */
  private Expr bitsAt(Expr operand, int width) {
    return operand.type().isSigned()
        ? slices.unsigned(values.atom(slices.extend(operand, width)))
        : operand;
  }
}
