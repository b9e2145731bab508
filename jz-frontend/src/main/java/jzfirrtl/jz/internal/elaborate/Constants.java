package jzfirrtl.jz.internal.elaborate;

import java.math.BigInteger;
import java.util.Optional;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.ir.Literal;
import jzfirrtl.jz.internal.rule.Limits;
import jzfirrtl.jz.internal.rule.ModuleRule;
import jzfirrtl.jz.internal.rule.Refusal;
import jzfirrtl.jz.internal.rule.SyntaxRule;
import jzfirrtl.jz.internal.rule.ValueRule;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.Item;
import jzfirrtl.jz.internal.syntax.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates compile-time expressions. Each caller names the rule under which a fault is reported.
 */
final class Constants {
  /** What {@code widthof(parameter)} becomes in a template, where the argument may be any value. */
  static final String WIDTH_OF_ARGUMENT = "width of argument";

  private final Scope scope;

  Constants(Scope scope) {
    this.scope = scope;
  }

  /** Evaluates the right side of a CONST, a CONFIG or an OVERRIDE. */
  Symbol.Constant constant(Expression value, Rule rule) {
    if (value instanceof Expression.Text text) {
      return new Symbol.Constant(text.value(), 0);
    }
    Symbol.Constant named = named(value);
    // A string CONFIG may be passed on by an OVERRIDE, but a CONST's own string is written out.
    if (named != null
        && (named.value() instanceof BigInteger || rule != ValueRule.CONST_NEGATIVE_OR_NONINT)) {
      return named;
    }
    return new Symbol.Constant(
        natural(value, rule),
        value instanceof Expression.Sized ? scope.values.of(value).width() : 0);
  }

  String text(Expression value) {
    Symbol.Constant constant =
        value instanceof Expression.Text text ? new Symbol.Constant(text.value(), 0) : named(value);
    if (constant != null && constant.value() instanceof String text) {
      return text;
    }
    if (constant == null
        && value instanceof Expression.Name name
        && scope.item(name.text()) == null) {
      throw scope.refuse(ValueRule.UNDECLARED_IDENTIFIER, value.at(), name.text());
    }
    throw scope.refuse(ValueRule.CONST_NUMERIC_IN_STRING_CONTEXT, value.at());
  }

  BigInteger natural(Expression value, Rule rule) {
    BigInteger result = integer(value, rule);
    if (result.signum() < 0) {
      throw scope.refuse(rule, value.at(), "this is " + result);
    }
    return result;
  }

  /** Evaluates a positive number of at most the limit. */
  long positive(Expression value, Rule notConstant, Rule notPositive, long limit) {
    BigInteger result = integer(value, notConstant);
    if (result.signum() <= 0) {
      throw scope.refuse(notPositive, value.at(), "this is " + result);
    }
    if (result.compareTo(BigInteger.valueOf(limit)) > 0) {
      throw scope.refuse(SyntaxRule.LIMIT_EXCEEDED, value.at(), "this size", limit);
    }
    return result.longValue();
  }

  int width(Expression value, Rule notConstant, Rule notPositive) {
    return (int) positive(value, notConstant, notPositive, Limits.WIDTH);
  }

  int width(Expression value) {
    return width(
        value, ValueRule.CONST_UNDEFINED_IN_WIDTH_OR_SLICE, ValueRule.WIDTH_NONPOSITIVE_OR_NONINT);
  }

  int count(Expression value, Rule rule) {
    return (int) positive(value, rule, rule, Limits.COUNT);
  }

  void check(Item.Check check) {
    if (natural(check.condition(), ValueRule.CHECK_INVALID_EXPR_TYPE).signum() == 0) {
      scope.reporter.report(ValueRule.CHECK_FAILED, check.at(), check.message());
    }
  }

  /** Evaluates the condition of a {@code @feature}. */
  boolean isEnabled(Expression condition) {
    BigInteger value = integer(condition, ValueRule.FEATURE_EXPR_INVALID_CONTEXT);
    if (value.signum() < 0
        || value.bitLength() > 1
        || (condition instanceof Expression.Sized && scope.values.of(condition).width() != 1)) {
      throw scope.refuse(ValueRule.FEATURE_COND_WIDTH_NOT_1, condition.at());
    }
    boolean isFlipped =
        scope.flipped != null
            && OtherConfigurations.spelling(condition)
                .equals(OtherConfigurations.spelling(scope.flipped));
    return (value.signum() != 0) != isFlipped;
  }

  /** Returns whether an expression is made of integers without a width, and nothing else. */
  boolean isUnsized(Expression value) {
    if (value instanceof Expression.Binary binary) {
      return isUnsized(binary.right()) && isUnsized(binary.left());
    }
    if (value instanceof Expression.Unary unary) {
      return isUnsized(unary.operand());
    }
    if (value instanceof Expression.Call call) {
      return call.name().equals("clog2")
          || call.name().equals("widthof")
          || call.name().equals(WIDTH_OF_ARGUMENT);
    }
    Symbol.Constant named = named(value);
    return value instanceof Expression.Bare
        || value instanceof Expression.Position
        || value.isName("IDX")
        || (named != null && named.width() == 0);
  }

  /** Returns the CONST or CONFIG that an expression names, if it does. */
  Symbol.@Nullable Constant named(Expression value) {
    if (value instanceof Expression.Name name) {
      Symbol.Constant given =
          scope.netlist.syntax().isBlackbox() ? scope.overrides.get(name.text()) : null;
      return given == null && scope.item(name.text()) instanceof Item.Constant item
          ? (Symbol.Constant) scope.symbol(item)
          : given;
    }
    if (value instanceof Expression.Member member && member.base().isName("CONFIG")) {
      Optional<Symbol.Constant> entry = scope.design.definitions.config.get(member.name());
      if (entry == null) {
        throw scope.refuse(ValueRule.CONFIG_USE_UNDECLARED, value.at(), member.name());
      }
      return entry.orElseThrow(Refusal::new);
    }
    return null;
  }

  BigInteger integer(Expression value, Rule rule) {
    if (value instanceof Expression.Bare bare) {
      return bare.value();
    }
    if (value instanceof Expression.Position position) {
      return BigInteger.valueOf(position.value());
    }
    if (value instanceof Expression.Sized && scope.values.of(value) instanceof Literal literal) {
      return literal.value();
    }
    if (value instanceof Expression.Unary unary && unary.operator() != '~') {
      BigInteger operand = integer(unary.operand(), rule);
      return unary.operator() == '!'
          ? truth(operand.signum() == 0)
          : unary.operator() == '-' ? operand.negate() : operand;
    }
    if (value instanceof Expression.Binary binary) {
      return binary(binary, integer(binary.left(), rule), integer(binary.right(), rule), rule);
    }
    if (value instanceof Expression.Ternary ternary) {
      return integer(
          integer(ternary.condition(), rule).signum() != 0 ? ternary.yes() : ternary.no(), rule);
    }
    if (value instanceof Expression.Call call) {
      return call(call, rule);
    }
    Symbol.Constant named = named(value);
    if (named != null && named.value() instanceof BigInteger number) {
      return number;
    }
    throw named != null || value instanceof Expression.Text
        ? scope.refuse(ValueRule.CONST_STRING_IN_NUMERIC_CONTEXT, value.at())
        : notConstant(value, rule);
  }

  private Refusal notConstant(Expression value, Rule rule) {
    if (value instanceof Expression.Member member
        && member.base() instanceof Expression.Name base
        && scope.design.definitions.globals.containsKey(base.text())) {
      return scope.refuse(
          ValueRule.GLOBAL_USED_WHERE_FORBIDDEN, value.at(), base.text() + "." + member.name());
    }
    if (!(value instanceof Expression.Name name)) {
      return scope.refuse(rule, value.at(), "this is not a compile-time integer");
    }
    if (name.isName("IDX")) {
      return scope.refuse(ModuleRule.INSTANCE_ARRAY_IDX_INVALID_CONTEXT, value.at());
    }
    if (Values.isSupply(name)) {
      return scope.refuse(ValueRule.SPECIAL_DRIVER_IN_INDEX, value.at(), name.text());
    }
    Item.Named item = scope.item(name.text());
    if (item instanceof Item.LatchEntry) {
      return scope.refuse(ValueRule.LATCH_IN_CONST_CONTEXT, value.at(), name.text());
    }
    return scope.refuse(
        rule,
        value.at(),
        "'" + name.text() + (item == null ? "' is not declared" : "' is not a CONST"));
  }

  private BigInteger binary(Expression.Binary binary, BigInteger a, BigInteger b, Rule rule) {
    Operator operator = binary.operator();
    if ((operator == Operator.DIVIDE || operator == Operator.REMAINDER) && b.signum() == 0) {
      throw scope.refuse(ValueRule.DIV_CONST_ZERO, binary.at());
    }
    if (operator.isShift() && b.signum() < 0) {
      throw scope.refuse(rule, binary.at(), "this shifts by " + b);
    }
    int amount = operator.isShift() ? b.min(BigInteger.valueOf(2L * Limits.WIDTH)).intValue() : 0;
    BigInteger result =
        switch (operator) {
          case ADD -> a.add(b);
          case SUBTRACT -> a.subtract(b);
          case MULTIPLY -> a.multiply(b);
          case DIVIDE -> a.divide(b);
          case REMAINDER -> a.remainder(b);
          case SHIFT_LEFT -> a.shiftLeft(amount);
          case SHIFT_RIGHT, SHIFT_RIGHT_SIGNED -> a.shiftRight(amount);
          case LESS -> truth(a.compareTo(b) < 0);
          case GREATER -> truth(a.compareTo(b) > 0);
          case AT_MOST -> truth(a.compareTo(b) <= 0);
          case AT_LEAST -> truth(a.compareTo(b) >= 0);
          case EQUAL -> truth(a.equals(b));
          case UNEQUAL -> truth(!a.equals(b));
          case AND -> a.and(b);
          case XOR -> a.xor(b);
          case OR -> a.or(b);
          case LOGICAL_AND -> truth(a.signum() != 0 && b.signum() != 0);
          case LOGICAL_OR -> truth(a.signum() != 0 || b.signum() != 0);
        };
    if (result.bitLength() > Limits.WIDTH + 1) {
      throw scope.refuse(
          SyntaxRule.LIMIT_EXCEEDED, binary.at(), "this number's width", Limits.WIDTH);
    }
    scope.design.charge(1 + result.bitLength() / Long.SIZE, binary.at());
    return result;
  }

  private BigInteger call(Expression.Call call, Rule rule) {
    if (call.name().equals("lit")) {
      throw scope.refuse(ValueRule.LIT_INVALID_CONTEXT, call.at());
    }
    if (!isUnsized(call)) {
      throw scope.refuse(rule, call.at(), call.name() + " is not a compile-time function");
    }
    if (call.arguments().size() != 1) {
      throw scope.refuse(ValueRule.FUNC_ARG_COUNT_MISMATCH, call.at(), call.name(), 1);
    }
    Expression argument = call.arguments().get(0);
    if (!call.name().equals("clog2")) {
      return BigInteger.valueOf(
          call.name().equals("widthof") ? widthOf(argument) : scope.values.of(argument).width());
    }
    BigInteger count = integer(argument, rule);
    if (count.signum() <= 0) {
      throw scope.refuse(ValueRule.CLOG2_NONPOSITIVE_ARG, call.at());
    }
    return BigInteger.valueOf(Math.max(1, count.subtract(BigInteger.ONE).bitLength()));
  }

  private long widthOf(Expression argument) {
    if (!(argument instanceof Expression.Name name)) {
      throw scope.refuse(ValueRule.INVALID_WIDTHOF_SYNTAX, argument.at());
    }
    Optional<Symbol.BusType> bus = scope.design.definitions.buses.get(name.text());
    Symbol symbol = bus != null ? null : scope.find(name.text());
    if (symbol instanceof Symbol.Value value) {
      return value.bits().width();
    }
    if (symbol instanceof Symbol.Bus port) {
      return port.type().width() * port.elements().size();
    }
    if (bus != null) {
      return bus.orElseThrow(Refusal::new).width();
    }
    throw scope.refuse(
        symbol == null ? ValueRule.UNDECLARED_IDENTIFIER : ValueRule.INVALID_WIDTHOF_TARGET,
        name.at(),
        name.text());
  }

  private static BigInteger truth(boolean value) {
    return value ? BigInteger.ONE : BigInteger.ZERO;
  }
}
