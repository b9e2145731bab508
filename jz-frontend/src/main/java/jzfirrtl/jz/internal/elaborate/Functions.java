package jzfirrtl.jz.internal.elaborate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.jz.internal.netlist.Bits;
import jzfirrtl.jz.internal.rule.ValueRule;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.Operator;

/** Expands one call of an intrinsic into logic. */
final class Functions {
  private static final Set<String> ONE_ARGUMENT =
      Set.of(
          "oh2b",
          "prienc",
          "lzc",
          "abs",
          "popcount",
          "reverse",
          "bswap",
          "reduce_and",
          "reduce_or",
          "reduce_xor");
  private static final Set<String> ARITHMETIC =
      Set.of("uadd", "sadd", "usub", "ssub", "umul", "smul");
  private static final Set<String> EXTREMES = Set.of("umin", "umax", "smin", "smax");
  private static final Map<String, Integer> OTHERS =
      Map.of("lit", 2, "b2oh", 2, "gbit", 2, "sbit", 3, "gslice", 3, "sslice", 4);

  private final Scope scope;
  private final String name;
  private final List<Expression> arguments;
  private final Location at;

  Functions(Scope scope, Expression.Call call) {
    this.scope = scope;
    this.name = call.name();
    this.arguments = call.arguments();
    this.at = call.at();
  }

  /** Returns whether an expression is a call whose result is wider than its operands. */
  static boolean widens(Expression value) {
    return value instanceof Expression.Call call
        && (ARITHMETIC.contains(call.name()) || call.name().equals("abs"));
  }

  Expr apply() {
    if (scope.constants.isUnsized(new Expression.Call(name, arguments, at))) {
      throw scope.refuse(
          name.equals("clog2")
              ? ValueRule.CLOG2_INVALID_CONTEXT
              : ValueRule.WIDTHOF_INVALID_CONTEXT,
          at);
    }
    boolean isBinary = ARITHMETIC.contains(name) || EXTREMES.contains(name);
    int count = ONE_ARGUMENT.contains(name) ? 1 : isBinary ? 2 : OTHERS.getOrDefault(name, 0);
    if (count == 0 || count != arguments.size()) {
      throw scope.refuse(
          count == 0 ? ValueRule.FUNC_UNKNOWN : ValueRule.FUNC_ARG_COUNT_MISMATCH, at, name, count);
    }
    if (count == 1) {
      return unary(scope.netlist.share(operand(0)));
    }
    return switch (name) {
      case "lit" -> literal();
      case "b2oh" -> oneHot();
      case "gbit" -> extract(ValueRule.GBIT_INDEX_OUT_OF_RANGE, 1);
      case "gslice" ->
          extract(ValueRule.GSLICE_INDEX_OUT_OF_RANGE, width(2, ValueRule.GSLICE_WIDTH_INVALID));
      case "sbit" -> insert(ValueRule.SBIT_INDEX_OUT_OF_RANGE, 1, ValueRule.SBIT_SET_WIDTH_NOT_1);
      case "sslice" ->
          insert(
              ValueRule.SSLICE_INDEX_OUT_OF_RANGE,
              width(2, ValueRule.SSLICE_WIDTH_INVALID),
              ValueRule.SSLICE_VALUE_WIDTH_MISMATCH);
      default -> binary();
    };
  }

  private Expr operand(int position) {
    return scope.values.operand(arguments.get(position), 1);
  }

  private int width(int position, Rule rule) {
    return scope.constants.width(arguments.get(position), rule, rule);
  }

  private Expr literal() {
    int width = width(0, ValueRule.LIT_WIDTH_INVALID);
    BigInteger value = scope.constants.natural(arguments.get(1), ValueRule.LIT_VALUE_INVALID);
    if (value.bitLength() > width) {
      throw scope.refuse(ValueRule.LIT_VALUE_OVERFLOW, at, value, width);
    }
    return Bits.literal(width, value);
  }

  private Expr oneHot() {
    int width = width(1, ValueRule.B2OH_WIDTH_INVALID);
    if (width < 2) {
      throw scope.refuse(ValueRule.B2OH_WIDTH_INVALID, at, "this is 1");
    }
    return scope.values.shift(
        Operator.SHIFT_LEFT, Literal.uint(width, 1), scope.values.index(arguments.get(0)));
  }

  private Expr offsetInto(Expr source, Rule outOfRange) {
    Expr offset = scope.values.index(arguments.get(1));
    if (offset instanceof Literal literal
        && literal.value().compareTo(BigInteger.valueOf(source.width())) >= 0) {
      throw scope.refuse(outOfRange, at, literal.value(), source.width());
    }
    return offset;
  }

  private Expr extract(Rule outOfRange, int width) {
    Expr source = operand(0);
    return Bits.resize(
        scope.values.shift(Operator.SHIFT_RIGHT, source, offsetInto(source, outOfRange)), width);
  }

  private Expr insert(Rule outOfRange, int width, Rule mismatch) {
    Expr source = operand(0);
    Expr offset = scope.netlist.share(offsetInto(source, outOfRange));
    Expr value = scope.values.operand(arguments.get(arguments.size() - 1), width);
    if (value.width() != width) {
      throw scope.refuse(mismatch, at, value.width(), width);
    }
    Expr mask =
        scope.values.shift(
            Operator.SHIFT_LEFT, Bits.resize(Bits.ones(width), source.width()), offset);
    Expr placed =
        scope.values.shift(Operator.SHIFT_LEFT, Bits.resize(value, source.width()), offset);
    return Bits.of(Op.OR, Bits.of(Op.AND, source, Bits.not(mask)), placed);
  }

  /** A bare integer takes the other operand's width, and is never read as negative. */
  private Expr operandBeside(int position, int width) {
    Expression written = arguments.get(position);
    return scope.values.operand(
        written,
        isSigned() && written instanceof Expression.Bare bare
            ? Math.max(width, bare.value().bitLength() + 1)
            : width);
  }

  private boolean isSigned() {
    return name.charAt(0) == 's';
  }

  private Expr binary() {
    if (Values.takesWidth(arguments.get(0))) {
      Expr second = operandBeside(1, 1);
      return binary(operandBeside(0, second.width()), second);
    }
    Expr first = operand(0);
    return binary(first, operandBeside(1, first.width()));
  }

  private Expr binary(Expr first, Expr second) {
    boolean isSigned = isSigned();
    int width = Math.max(first.width(), second.width());
    Expr a = isSigned ? Bits.signExtend(first, width) : Bits.resize(first, width);
    Expr b = isSigned ? Bits.signExtend(second, width) : Bits.resize(second, width);
    if (EXTREMES.contains(name)) {
      a = scope.netlist.share(a);
      b = scope.netlist.share(b);
    }
    Op op =
        switch (name.substring(1)) {
          case "add" -> Op.ADD;
          case "sub" -> Op.SUB;
          case "mul" -> Op.MUL;
          case "min" -> Op.LT;
          default -> Op.GT;
        };
    Expr result =
        isSigned
            ? Bits.of(Op.AS_UINT, Bits.of(op, Bits.signed(a), Bits.signed(b)))
            : Bits.of(op, a, b);
    scope.values.checkedWidth(result.width(), at);
    return EXTREMES.contains(name) ? Bits.mux(result, a, b) : result;
  }

  private Expr unary(Expr source) {
    int width = source.width();
    if (width < 2 && (name.equals("oh2b") || name.equals("prienc"))) {
      throw scope.refuse(
          name.equals("oh2b") ? ValueRule.OH2B_INPUT_TOO_NARROW : ValueRule.PRIENC_INPUT_TOO_NARROW,
          at);
    }
    if (name.equals("bswap") && width % Byte.SIZE != 0) {
      throw scope.refuse(ValueRule.BSWAP_WIDTH_NOT_BYTE_ALIGNED, at, width);
    }
    scope.design.charge(name.startsWith("reduce") ? 1 : width, at);
    return switch (name) {
      case "oh2b" -> encode(source);
      case "prienc" -> byHighestBit(source, Bits.indexWidth(width), 0, 1, 0);
      case "lzc" -> byHighestBit(source, Bits.indexWidth(width + 1L), width - 1, -1, width);
      case "abs" -> absolute(source);
      case "popcount" -> count(source);
      case "reverse" -> reversed(source, 1);
      case "bswap" -> reversed(source, Byte.SIZE);
      case "reduce_and" -> Bits.of(Op.ANDR, source);
      case "reduce_or" -> Bits.of(Op.ORR, source);
      default -> Bits.of(Op.XORR, source);
    };
  }

  private static Expr encode(Expr source) {
    List<Expr> bits = new ArrayList<>();
    for (int bit = 0; bit < Bits.indexWidth(source.width()); bit++) {
      char[] mask = new char[source.width()];
      for (int i = 0; i < mask.length; i++) {
        mask[mask.length - 1 - i] = (i >> bit & 1) == 1 ? '1' : '0';
      }
      bits.add(
          Bits.of(
              Op.ORR,
              Bits.of(
                  Op.AND, source, Bits.literal(mask.length, new BigInteger(new String(mask), 2)))));
    }
    return Bits.concat(bits);
  }

  /** Returns {@code base + step * i} for the highest bit i that is set. */
  private static Expr byHighestBit(Expr source, int width, int base, int step, int ifNone) {
    Expr result = Literal.uint(width, ifNone);
    for (int i = base == ifNone ? 1 : 0; i < source.width(); i++) {
      result = Bits.mux(Bits.bit(source, i), Literal.uint(width, base + (long) step * i), result);
    }
    return result;
  }

  private Expr absolute(Expr source) {
    int top = source.width() - 1;
    Expr negated = Bits.wrapping(Op.SUB, Bits.zero(source.width()), source);
    Expr magnitude = scope.netlist.share(Bits.mux(Bits.bit(source, top), negated, source));
    // Only the most negative value is still negative now.
    return Bits.of(Op.CAT, Bits.bit(magnitude, top), magnitude);
  }

  private static Expr count(Expr bits) {
    int half = bits.width() / 2;
    if (half == 0) {
      return bits;
    }
    Expr sum =
        Bits.of(
            Op.ADD,
            count(Bits.slice(bits, 0, half)),
            count(Bits.slice(bits, half, bits.width() - half)));
    return Bits.resize(sum, Bits.indexWidth(bits.width() + 1L));
  }

  private static Expr reversed(Expr source, int unit) {
    List<Expr> parts = new ArrayList<>();
    for (int low = source.width() - unit; low >= 0; low -= unit) {
      parts.add(Bits.slice(source, low, unit));
    }
    return Bits.concat(parts);
  }
}
