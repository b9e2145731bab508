package jzfirrtl.tests.property;

import java.util.List;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;

/** Shapes that the optimiser and the Verilog writer rewrite, and that chance seldom builds. */
record Idioms(Dice dice, ExpressionGenerator values) {
  private static final List<Op> BITWISE = List.of(Op.AND, Op.OR, Op.XOR);
  private static final List<Op> REDUCTIONS = List.of(Op.ANDR, Op.ORR, Op.XORR);
  private static final List<Op> ARITHMETIC = List.of(Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.REM);

  Expr make(int depth) {
    return switch (dice.below(8)) {
      case 0 -> nestedMux(depth);
      case 1 -> oneBitMux(depth);
      case 2 -> slice(joined(depth));
      case 3 -> neighbours(values.integer(depth));
      case 4 -> sharedOperand(values.integer(false, depth), depth);
      case 5 -> Prim.of(dice.pick(REDUCTIONS), perhapsInverted(joined(depth)));
      case 6 -> slice(withConstants(values.integer(depth)));
      default -> signedChain(depth);
    };
  }

  private Expr nestedMux(int depth) {
    boolean signed = dice.oneIn(3);
    List<Expr> selects = List.of(values.condition(0), values.condition(depth));
    List<Expr> arms =
        List.of(
            values.integer(signed, depth), values.integer(signed, 0), values.integer(signed, 0));
    Expr result = dice.pick(arms);
    for (int i = 2 + dice.below(2); i > 0; i--) {
      Expr select = perhapsInverted(dice.pick(selects));
      Expr other = dice.pick(arms);
      result = dice.oneIn(2) ? Prim.mux(select, result, other) : Prim.mux(select, other, result);
    }
    return result;
  }

  private Expr oneBitMux(int depth) {
    Expr select = values.condition(depth);
    List<Expr> arms =
        List.of(
            select,
            Literal.TRUE,
            Literal.FALSE,
            Literal.uint(0, 0),
            Literal.uint(3, 1),
            values.condition(0),
            Prim.of(Op.PAD, values.condition(0), 3));
    return Prim.mux(perhapsInverted(select), dice.pick(arms), dice.pick(arms));
  }

  private Expr joined(int depth) {
    Expr result = values.integer(false, depth);
    Expr first = result;
    for (int i = 1 + dice.below(3); i > 0; i--) {
      Expr part =
          switch (dice.below(4)) {
            case 0 -> dice.literal(GroundType.uint(dice.below(5)));
            case 1 -> slice(first);
            default -> values.integer(false, 0);
          };
      result = dice.oneIn(2) ? Prim.of(Op.CAT, result, part) : Prim.of(Op.CAT, part, result);
    }
    return result;
  }

  /** Joins two slices of one value, which meet, overlap by a bit or leave one out. */
  private Expr neighbours(Expr value) {
    int width = value.width();
    if (width < 3) {
      return value;
    }
    int cut = 1 + dice.below(width - 2);
    int below = dice.oneIn(3) ? cut + dice.below(2) * 2 - 2 : cut - 1;
    Expr high = Prim.bits(value, dice.oneIn(2) ? width - 1 : cut, cut);
    return Prim.of(Op.CAT, high, Prim.bits(value, Math.max(0, below), 0));
  }

  private Expr sharedOperand(Expr shared, int depth) {
    Expr other = dice.oneIn(2) ? values.unsigned(shared.width(), depth) : values.integer(false, 0);
    Expr inner =
        switch (dice.below(4)) {
          case 0 -> Prim.of(Op.NOT, shared);
          case 1 -> Prim.of(Op.PAD, shared, shared.width() + dice.below(3));
          default -> Prim.of(dice.pick(BITWISE), shared, other);
        };
    Op op =
        dice.pick(
            dice.pick(List.of(BITWISE, BITWISE, ARITHMETIC, ExpressionGenerator.COMPARISONS)));
    return dice.oneIn(2) ? Prim.of(op, shared, inner) : Prim.of(op, inner, shared);
  }

  private Expr withConstants(Expr value) {
    Op op = dice.pick(dice.oneIn(2) ? BITWISE : ARITHMETIC);
    Expr result = value;
    for (int i = 1 + dice.below(2); i > 0; i--) {
      int width = Math.max(0, result.width() + dice.below(5) - 2);
      Expr constant = dice.literal(GroundType.integer(result.type().isSigned(), width));
      result = dice.oneIn(4) ? Prim.of(op, constant, result) : Prim.of(op, result, constant);
    }
    return result;
  }

  /** Puts what Verilog computes as signed inside what it computes as unsigned. */
  private Expr signedChain(int depth) {
    Expr value = values.integer(true, depth);
    Expr inner =
        switch (dice.below(4)) {
          case 0 -> Prim.of(Op.DSHR, value, values.unsigned(1 + dice.below(7), 0));
          case 1 -> Prim.of(Op.PAD, value, value.width() + 1 + dice.below(40));
          default -> Prim.of(dice.oneIn(2) ? Op.DIV : Op.REM, value, values.integer(true, 0));
        };
    Expr operand = dice.oneIn(2) ? inner : slice(inner);
    Op op = dice.pick(dice.pick(List.of(BITWISE, ARITHMETIC, ExpressionGenerator.COMPARISONS)));
    return Prim.of(op, operand, values.integer(operand.type().isSigned(), 0));
  }

  private Expr slice(Expr value) {
    if (value.width() == 0 || dice.oneIn(4)) {
      return Exprs.asUInt(value);
    }
    int high = dice.oneIn(3) ? value.width() - 1 : dice.below(value.width());
    return Prim.bits(value, high, dice.oneIn(3) ? 0 : dice.below(high + 1));
  }

  private Expr perhapsInverted(Expr value) {
    return dice.oneIn(3) ? Prim.of(Op.NOT, value) : value;
  }
}
