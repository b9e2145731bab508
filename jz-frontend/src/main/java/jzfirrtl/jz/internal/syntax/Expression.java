package jzfirrtl.jz.internal.syntax;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;

/** An expression as it was written: a compile-time integer, a value, or a path to something. */
public sealed interface Expression {
  Location at();

  /** Returns this expression with the function applied to each of its direct parts. */
  default Expression map(UnaryOperator<Expression> function) {
    return this;
  }

  /** Visits this expression and everything in it. */
  default void walk(Consumer<Expression> visitor) {
    visitor.accept(this);
    map(
        part -> {
          part.walk(visitor);
          return part;
        });
  }

  /** Returns whether this is just the given name. */
  default boolean isName(String text) {
    return this instanceof Name name && name.text().equals(text);
  }

  private static List<Expression> mapAll(
      List<Expression> parts, UnaryOperator<Expression> function) {
    List<Expression> mapped = new ArrayList<>(parts);
    mapped.replaceAll(function);
    return mapped;
  }

  /** An identifier. */
  record Name(String text, Location at) implements Expression {}

  /** An integer without a width. */
  record Bare(BigInteger value, Location at) implements Expression {}

  /** What {@code IDX} has become in one expansion of a template or an array. */
  record Position(int value, Location at) implements Expression {}

  /** A sized literal; an x or z digit has its bit set in the mask of that name. */
  record Sized(
      Expression width, int digitBits, BigInteger ones, BigInteger xs, BigInteger zs, Location at)
      implements Expression {}

  /** A number with a fraction, as periods and drive strengths have. */
  record Real(BigDecimal value, Location at) implements Expression {}

  /** A string. */
  record Text(String value, Location at) implements Expression {}

  /** One of {@code ~ ! - +}. */
  record Unary(char operator, Expression operand, boolean inParentheses, Location at)
      implements Expression {
    @Override
    public Expression map(UnaryOperator<Expression> function) {
      return new Unary(operator, function.apply(operand), inParentheses, at);
    }
  }

  /** A binary operation. */
  record Binary(Operator operator, Expression left, Expression right, Location at)
      implements Expression {
    @Override
    public Expression map(UnaryOperator<Expression> function) {
      return new Binary(operator, function.apply(left), function.apply(right), at);
    }
  }

  /** {@code condition ? yes : no}. */
  record Ternary(Expression condition, Expression yes, Expression no, Location at)
      implements Expression {
    @Override
    public Expression map(UnaryOperator<Expression> function) {
      return new Ternary(function.apply(condition), function.apply(yes), function.apply(no), at);
    }
  }

  /** {@code {a, b}}, the most significant part first. */
  record Concatenation(List<Expression> parts, Location at) implements Expression {
    @Override
    public Expression map(UnaryOperator<Expression> function) {
      return new Concatenation(mapAll(parts, function), at);
    }
  }

  /** {@code {count{a, b}}}. */
  record Replication(Expression count, Expression part, Location at) implements Expression {
    @Override
    public Expression map(UnaryOperator<Expression> function) {
      return new Replication(function.apply(count), function.apply(part), at);
    }
  }

  /** An intrinsic with its arguments. */
  record Call(String name, List<Expression> arguments, Location at) implements Expression {
    @Override
    public Expression map(UnaryOperator<Expression> function) {
      return new Call(name, mapAll(arguments, function), at);
    }
  }

  /** {@code base.name}. */
  record Member(Expression base, String name, Location at) implements Expression {
    @Override
    public Expression map(UnaryOperator<Expression> function) {
      return new Member(function.apply(base), name, at);
    }
  }

  /** {@code base[index]}. */
  record Index(Expression base, Expression index, Location at) implements Expression {
    @Override
    public Expression map(UnaryOperator<Expression> function) {
      return new Index(function.apply(base), function.apply(index), at);
    }
  }

  /** {@code base[high:low]}. */
  record Range(Expression base, Expression high, Expression low, Location at)
      implements Expression {
    @Override
    public Expression map(UnaryOperator<Expression> function) {
      return new Range(function.apply(base), function.apply(high), function.apply(low), at);
    }
  }

  /** {@code base[*]}. */
  record Wildcard(Expression base, Location at) implements Expression {
    @Override
    public Expression map(UnaryOperator<Expression> function) {
      return new Wildcard(function.apply(base), at);
    }
  }
}
