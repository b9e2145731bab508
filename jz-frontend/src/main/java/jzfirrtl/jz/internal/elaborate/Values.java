package jzfirrtl.jz.internal.elaborate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.jz.internal.netlist.Bits;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Slice;
import jzfirrtl.jz.internal.rule.Limits;
import jzfirrtl.jz.internal.rule.LogicRule;
import jzfirrtl.jz.internal.rule.ModuleRule;
import jzfirrtl.jz.internal.rule.StrictRule;
import jzfirrtl.jz.internal.rule.SyntaxRule;
import jzfirrtl.jz.internal.rule.ValueRule;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.Operator;

/** Elaborates literals and operators. */
final class Values {
  private final Scope scope;

  /** The signals that the enclosing IF statements show not to be zero. */
  private final List<Slice> nonzero = new ArrayList<>();

  Values(Scope scope) {
    this.scope = scope;
  }

  static boolean isSupply(Expression value) {
    return value.isName("GND") || value.isName("VCC");
  }

  /** Elaborates what drives a sink of the given width, where GND and VCC are allowed. */
  Expr driving(Expression value, int width) {
    if (isSupply(value)) {
      return value.isName("GND") ? Bits.zero(width) : Bits.ones(width);
    }
    if (value instanceof Expression.Ternary ternary) {
      return ternary(
          ternary, () -> driving(ternary.yes(), width), () -> driving(ternary.no(), width));
    }
    return of(value, width);
  }

  /** Elaborates an index, which may be a compile-time integer. */
  Expr index(Expression value) {
    if (value instanceof Expression.Name name && isSupply(name)) {
      throw scope.refuse(ValueRule.SPECIAL_DRIVER_IN_INDEX, value.at(), name.text());
    }
    return scope.constants.isUnsized(value)
        ? unsized(scope.constants.natural(value, ValueRule.SLICE_INDEX_INVALID), 1, value.at())
        : operand(value, 1);
  }

  /** Returns an integer in the given width, or in as many bits as it needs. */
  Expr unsized(BigInteger value, int width, Location at) {
    return Bits.literal(checkedWidth(Math.max(width, value.bitLength()), at), value);
  }

  Expr of(Expression value) {
    return of(value, 1);
  }

  /** Elaborates a value; a bare integer in it takes the width that its context suggests. */
  private Expr of(Expression value, int suggested) {
    scope.design.charge(1, value.at());
    if (value instanceof Expression.Sized sized) {
      return literal(sized);
    } else if (value instanceof Expression.Bare bare) {
      Expr literal = unsized(bare.value(), suggested, value.at());
      scope.reporter.report(StrictRule.LIT_BARE_INTEGER, value.at(), literal.width(), bare.value());
      return literal;
    } else if (value instanceof Expression.Unary unary) {
      return unary(unary, suggested);
    } else if (value instanceof Expression.Binary binary) {
      return binary(binary, suggested);
    } else if (value instanceof Expression.Ternary ternary) {
      if (takesWidth(ternary.yes())) {
        Expr no = of(ternary.no(), suggested);
        return ternary(ternary, () -> of(ternary.yes(), no.width()), () -> no);
      }
      Expr yes = of(ternary.yes(), suggested);
      return ternary(ternary, () -> yes, () -> of(ternary.no(), yes.width()));
    } else if (value instanceof Expression.Concatenation concatenation) {
      return concatenation(concatenation);
    } else if (value instanceof Expression.Replication replication) {
      int count = scope.constants.count(replication.count(), ValueRule.REPLICATION_COUNT_INVALID);
      Expr part = scope.netlist.share(of(replication.part()));
      scope.design.charge(count, value.at());
      return concat(Collections.nCopies(count, part), value.at());
    } else if (value instanceof Expression.Call call) {
      return new Functions(scope, call).apply();
    } else if (value instanceof Expression.Position) {
      throw scope.refuse(ModuleRule.INSTANCE_ARRAY_IDX_INVALID_CONTEXT, value.at());
    } else if (value instanceof Expression.Text || value instanceof Expression.Real) {
      throw scope.refuse(
          ValueRule.NOT_A_VALUE,
          value.at(),
          value instanceof Expression.Text ? "a string" : "a fraction");
    }
    return scope.paths.bits(scope.paths.resolve(value), value);
  }

  /** Returns whether only bare integers decide a value's width, so that its context does. */
  static boolean takesWidth(Expression value) {
    if (value instanceof Expression.Unary unary) {
      return unary.operator() != '!' && takesWidth(unary.operand());
    }
    if (value instanceof Expression.Binary binary) {
      Operator operator = binary.operator();
      return !operator.isComparison()
          && !operator.isLogical()
          && (operator.isShift() || takesWidth(binary.right()))
          && takesWidth(binary.left());
    }
    return value instanceof Expression.Ternary ternary
        ? takesWidth(ternary.yes()) && takesWidth(ternary.no())
        : value instanceof Expression.Bare;
  }

  /** Elaborates what an operator takes, which cannot be z. */
  Expr operand(Expression value, int suggested) {
    Expr result = of(value, suggested);
    if (scope.netlist.contains(result, Signal.Kind.RELEASED)) {
      throw scope.refuse(
          LogicRule.PORT_TRISTATE_MISMATCH,
          value.at(),
          "z has no value to compute with; it can only be assigned to a port or a wire");
    }
    return result;
  }

  /** Concatenates values, the lowest first. */
  Expr concat(List<Expr> parts, Location at) {
    checkedWidth(parts.stream().mapToLong(Expr::width).sum(), at);
    return Bits.concat(parts);
  }

  int checkedWidth(long width, Location at) {
    if (width > Limits.WIDTH) {
      throw scope.refuse(SyntaxRule.LIMIT_EXCEEDED, at, "this width", Limits.WIDTH);
    }
    return (int) width;
  }

  private Expr literal(Expression.Sized sized) {
    if (sized.width() instanceof Expression.Member entry
        && !scope.design.definitions.config.containsKey(entry.name())) {
      throw scope.refuse(
          ValueRule.LIT_UNDEFINED_CONST_WIDTH,
          sized.at(),
          "CONFIG." + entry.name() + " is not declared");
    }
    int width =
        scope.constants.width(
            sized.width(), ValueRule.LIT_UNDEFINED_CONST_WIDTH, ValueRule.LIT_WIDTH_NOT_POSITIVE);
    scope.design.charge(width / Long.SIZE, sized.at());
    if (sized.digitBits() > width) {
      throw scope.refuse(ValueRule.LIT_OVERFLOW, sized.at(), sized.digitBits(), width);
    }
    if (sized.xs().signum() == 0 && sized.zs().signum() == 0) {
      return Bits.literal(width, sized.ones());
    }
    List<Expr> runs = new ArrayList<>();
    int low = 0;
    for (int bit = 1; bit <= width; bit++) {
      char digit = digit(sized, low);
      if (bit == width || digit(sized, bit) != digit) {
        int count = bit - low;
        runs.add(
            digit == 'x'
                ? scope.netlist.unknown(count)
                : digit == 'z'
                    ? scope.netlist.released(count)
                    : Bits.literal(count, sized.ones().shiftRight(low)));
        low = bit;
      }
    }
    scope.design.charge(width, sized.at());
    return Bits.concat(runs);
  }

  /** Returns 'x', 'z', or '0' for either known value. A leading x or z extends the literal. */
  private static char digit(Expression.Sized sized, int bit) {
    int written = Math.min(bit, sized.digitBits() - 1);
    return sized.xs().testBit(written) ? 'x' : sized.zs().testBit(written) ? 'z' : '0';
  }

  private Expr concatenation(Expression.Concatenation concatenation) {
    if (concatenation.parts().isEmpty()) {
      throw scope.refuse(ValueRule.CONCAT_EMPTY, concatenation.at());
    }
    List<Expr> parts = new ArrayList<>();
    for (Expression part : concatenation.parts()) {
      if (part instanceof Expression.Name name && isSupply(name)) {
        throw scope.refuse(ValueRule.SPECIAL_DRIVER_IN_CONCAT, part.at(), name.text());
      }
      // No width is implied for a part, so a bare integer cannot be guessed at.
      if (part instanceof Expression.Bare bare) {
        throw scope.refuse(ValueRule.LIT_BARE_INTEGER, part.at(), bare.value());
      }
      parts.add(of(part));
    }
    Collections.reverse(parts);
    return concat(parts, concatenation.at());
  }

  private Expr ternary(Expression.Ternary ternary, Supplier<Expr> first, Supplier<Expr> second) {
    Expr condition = operand(ternary.condition(), 1);
    if (condition.width() != 1) {
      throw scope.refuse(ValueRule.TERNARY_COND_WIDTH_NOT_1, ternary.at(), condition.width());
    }
    Expr yes = first.get();
    Expr no = second.get();
    if (yes.width() != no.width()) {
      throw scope.refuse(
          ValueRule.TERNARY_BRANCH_WIDTH_MISMATCH, ternary.at(), yes.width(), no.width());
    }
    return condition instanceof Literal
        ? Bits.mux(condition, yes, no)
        : Prim.mux(condition, yes, no);
  }

  private Expr unary(Expression.Unary unary, int suggested) {
    char operator = unary.operator();
    if ((operator == '-' || operator == '+') && !unary.inParentheses()) {
      scope.reporter.report(SyntaxRule.UNARY_ARITH_MISSING_PARENS, unary.at(), operator);
    }
    Expr operand = operand(unary.operand(), operator == '!' ? 1 : suggested);
    if (operator == '!' && operand.width() != 1) {
      throw scope.refuse(ValueRule.LOGICAL_WIDTH_NOT_1, unary.at(), "!", operand.width());
    }
    return switch (operator) {
      case '+' -> operand;
      case '-' -> Bits.wrapping(Op.SUB, Bits.zero(operand.width()), operand);
      default -> Bits.of(Op.NOT, operand);
    };
  }

  private Expr binary(Expression.Binary binary, int suggested) {
    Operator operator = binary.operator();
    int width = operator.isComparison() || operator.isLogical() ? 1 : suggested;
    if (operator.isShift()) {
      return shift(operator, operand(binary.left(), width), operand(binary.right(), 1));
    }
    Expr left;
    Expr right;
    if (takesWidth(binary.left())) {
      right = operand(binary.right(), width);
      left = operand(binary.left(), right.width());
    } else {
      left = operand(binary.left(), width);
      right = operand(binary.right(), left.width());
    }
    if (operator.isLogical() && (left.width() != 1 || right.width() != 1)) {
      throw scope.refuse(
          ValueRule.LOGICAL_WIDTH_NOT_1,
          binary.at(),
          operator.symbol(),
          Math.max(left.width(), right.width()));
    }
    if (left.width() != right.width()) {
      throw scope.refuse(
          ValueRule.TYPE_BINOP_WIDTH_MISMATCH,
          binary.at(),
          operator.symbol(),
          left.width(),
          right.width());
    }
    if (operator == Operator.DIVIDE || operator == Operator.REMAINDER) {
      checkDivisor(right, binary.at());
    }
    Expr result = Bits.of(opOf(operator), left, right);
    checkedWidth(operator == Operator.MULTIPLY ? result.width() : 1, binary.at());
    return operator == Operator.ADD || operator == Operator.SUBTRACT
        ? Bits.resize(result, left.width())
        : result;
  }

  private static Op opOf(Operator operator) {
    return switch (operator) {
      case ADD -> Op.ADD;
      case SUBTRACT -> Op.SUB;
      case MULTIPLY -> Op.MUL;
      case DIVIDE -> Op.DIV;
      case REMAINDER -> Op.REM;
      case LESS -> Op.LT;
      case GREATER -> Op.GT;
      case AT_MOST -> Op.LEQ;
      case AT_LEAST -> Op.GEQ;
      case EQUAL -> Op.EQ;
      case UNEQUAL -> Op.NEQ;
      case AND, LOGICAL_AND -> Op.AND;
      case OR, LOGICAL_OR -> Op.OR;
      case XOR -> Op.XOR;
      case SHIFT_LEFT -> Op.DSHL;
      case SHIFT_RIGHT, SHIFT_RIGHT_SIGNED -> Op.DSHR;
    };
  }

  /** Shifts, and keeps the width. */
  Expr shift(Operator operator, Expr value, Expr amount) {
    int width = value.width();
    if (operator == Operator.SHIFT_RIGHT_SIGNED) {
      return Bits.of(Op.AS_UINT, Bits.of(Op.DSHR, Bits.signed(value), amount));
    }
    if (amount instanceof Literal literal) {
      int kept = width - literal.value().min(BigInteger.valueOf(width)).intValue();
      if (kept == 0 || kept == width) {
        return kept == 0 ? Bits.zero(width) : value;
      }
      return operator == Operator.SHIFT_LEFT
          ? Bits.of(Op.CAT, Bits.slice(value, 0, kept), Bits.zero(width - kept))
          : Bits.resize(Bits.slice(value, width - kept, kept), width);
    }
    int useful = Bits.indexWidth(width);
    if (operator == Operator.SHIFT_RIGHT || amount.width() <= useful) {
      return Bits.wrapping(opOf(operator), value, amount);
    }
    // FIRRTL's left shift doubles in width with each bit of the amount.
    Expr shared = scope.netlist.share(amount);
    return Bits.mux(
        Bits.of(Op.ORR, Bits.slice(shared, useful, amount.width() - useful)),
        Bits.zero(width),
        Bits.wrapping(Op.DSHL, value, Bits.slice(shared, 0, useful)));
  }

  private void checkDivisor(Expr divisor, Location at) {
    if (divisor instanceof Literal literal && literal.isZero()) {
      throw scope.refuse(ValueRule.DIV_CONST_ZERO, at);
    }
    if (!(divisor instanceof Literal) && !nonzero.contains(scope.netlist.sliceOf(divisor))) {
      scope.reporter.report(ValueRule.DIV_UNGUARDED_RUNTIME_ZERO, at);
    }
  }

  /** Returns a mark, to which {@link #forget} returns. */
  int knowledge() {
    return nonzero.size();
  }

  void forget(int mark) {
    nonzero.subList(mark, nonzero.size()).clear();
  }

  /**
   * Learns from the outcome of a condition: a signal is not zero if zero would give the other
   * outcome.
   */
  void assume(Expr condition, boolean outcome) {
    if (!(condition instanceof Prim test)) {
      return;
    }
    if (test.op() == Op.NOT) {
      assume(test.first(), !outcome);
    } else if (test.op() == (outcome ? Op.AND : Op.OR)) {
      assume(test.first(), outcome);
      assume(test.second(), outcome);
    } else if (test.op().operandCount() == 2
        && (test.first() instanceof Literal || test.second() instanceof Literal)) {
      Slice tested =
          scope.netlist.sliceOf(test.first() instanceof Literal ? test.second() : test.first());
      BigInteger left = test.first() instanceof Literal literal ? literal.value() : BigInteger.ZERO;
      BigInteger right =
          test.second() instanceof Literal literal ? literal.value() : BigInteger.ZERO;
      if (tested != null
          && (test.evaluate(left, right, BigInteger.ZERO).signum() != 0) != outcome) {
        nonzero.add(tested);
      }
    }
  }
}
