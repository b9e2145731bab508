package jzfirrtl.ir;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** An operation that the compiler defines by name. {@link Intrinsics} lists our own. */
public final class Intrinsic extends Expr {
  private final String name;
  private final List<Parameter> parameters;
  private final List<Expr> operands;

  /** Makes an intrinsic; one that is used as a statement has the empty bundle as its type. */
  public Intrinsic(String name, List<Parameter> parameters, List<Expr> operands, Type type) {
    super(type, featuresOf(operands) | Feature.INTRINSIC.bit());
    this.name = name;
    this.parameters = List.copyOf(parameters);
    this.operands = List.copyOf(operands);
  }

  /** Returns the name, such as {@code circt_clock_gate}. */
  public String name() {
    return name;
  }

  /** Returns the parameters. */
  public List<Parameter> parameters() {
    return parameters;
  }

  /** Returns the value of a parameter, if it is there. */
  public Optional<String> parameter(String parameterName) {
    for (Parameter parameter : parameters) {
      if (parameter.name().equals(parameterName)) {
        return Optional.of(parameter.value());
      }
    }
    return Optional.empty();
  }

  /** Returns the operands. */
  public List<Expr> operands() {
    return operands;
  }

  @Override
  public int operandCount() {
    return operands.size();
  }

  @Override
  public Expr operand(int index) {
    return operands.get(index);
  }

  @Override
  public Intrinsic map(UnaryOperator<Expr> function) {
    List<Expr> mapped = mapAll(operands, function);
    return mapped == operands ? this : new Intrinsic(name, parameters, mapped, type());
  }

  @Override
  public String toString() {
    return call(name, operands);
  }
}
