package jzfirrtl.ir;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import jzfirrtl.ir.internal.IrRule;

/** A primitive operation or a multiplexer. */
public final class Prim extends Expr {
  private final Op op;
  // An operation with fewer operands repeats its first, which spares an array in each node.
  private final Expr first;
  private final Expr second;
  private final Expr third;
  private final int firstParameter;
  private final int secondParameter;

  private Prim(
      Op op, Expr first, Expr second, Expr third, int firstParameter, int secondParameter) {
    super(
        OpTypes.resultType(
            op, first.type(), second.type(), third.type(), firstParameter, secondParameter),
        first.features | second.features | third.features);
    this.op = op;
    this.first = first;
    this.second = second;
    this.third = third;
    this.firstParameter = firstParameter;
    this.secondParameter = secondParameter;
  }

  /** Makes an operation on one operand, such as {@code not(a)}. */
  public static Prim of(Op op, Expr a) {
    return new Prim(takes(op, 1, 0), a, a, a, 0, 0);
  }

  /** Makes an operation on two operands, such as {@code add(a, b)}. */
  public static Prim of(Op op, Expr a, Expr b) {
    return new Prim(takes(op, 2, 0), a, b, a, 0, 0);
  }

  /** Makes an operation on an operand and an integer, such as {@code pad(a, n)}. */
  public static Prim of(Op op, Expr a, int n) {
    return new Prim(takes(op, 1, 1), a, a, a, n, 0);
  }

  /** Makes {@code bits(a, high, low)}. */
  public static Prim bits(Expr a, int high, int low) {
    return new Prim(Op.BITS, a, a, a, high, low);
  }

  /** Makes {@code mux(select, high, low)}. */
  public static Prim mux(Expr select, Expr high, Expr low) {
    return new Prim(Op.MUX, select, high, low, 0, 0);
  }

  private static Op takes(Op op, int operands, int parameters) {
    if (op.operandCount() != operands || op.parameterCount() != parameters) {
      throw IrRule.ARGUMENT_COUNT.fault(op.keyword(), op.operandCount(), op.parameterCount());
    }
    return op;
  }

  /** Returns the operation. */
  public Op op() {
    return op;
  }

  /** Returns the first operand: the select of a multiplexer. */
  public Expr first() {
    return first;
  }

  /** Returns the second operand, or the first if there is only one. */
  public Expr second() {
    return second;
  }

  /** Returns the third operand of a multiplexer, or else the first. */
  public Expr third() {
    return third;
  }

  /** Returns an integer parameter, or 0 if there is none: {@code bits} has high, then low. */
  public int parameter(int index) {
    return index == 0 ? firstParameter : secondParameter;
  }

  /**
   * Returns the width that the result would have for other, known widths of the operands. It is
   * never negative, and grows with the operands, so width inference can iterate it.
   */
  public long widthFor(long firstWidth, long secondWidth, long thirdWidth) {
    return OpTypes.resultWidth(
        op,
        first.type().isSigned(),
        firstWidth,
        secondWidth,
        thirdWidth,
        firstParameter,
        secondParameter);
  }

  /**
   * Computes the result from the values of ground operands of known width; those that the operation
   * lacks are ignored. A value of a signed type may be negative. Dividing by 0 gives 0.
   */
  public BigInteger evaluate(BigInteger a, BigInteger b, BigInteger c) {
    return OpValues.evaluate(this, a, b, c);
  }

  /** Returns this operation on other operands; those that it lacks are ignored. */
  public Prim with(Expr a, Expr b, Expr c) {
    Expr usedB = op.operandCount() > 1 ? b : a;
    Expr usedC = op.operandCount() > 2 ? c : a;
    if (a == first && usedB == second && usedC == third) {
      return this;
    }
    return new Prim(op, a, usedB, usedC, firstParameter, secondParameter);
  }

  @Override
  public int operandCount() {
    return op.operandCount();
  }

  @Override
  public Expr operand(int index) {
    if (index == 0) {
      return first;
    }
    return index == 1 ? second : third;
  }

  @Override
  public Prim map(UnaryOperator<Expr> function) {
    Expr a = function.apply(first);
    Expr b = op.operandCount() > 1 ? function.apply(second) : a;
    Expr c = op.operandCount() > 2 ? function.apply(third) : a;
    return with(a, b, c);
  }

  @Override
  public String toString() {
    List<Object> arguments = new ArrayList<>();
    for (int i = 0; i < op.operandCount(); i++) {
      arguments.add(operand(i));
    }
    for (int i = 0; i < op.parameterCount(); i++) {
      arguments.add(parameter(i));
    }
    return call(op.keyword(), arguments);
  }
}
