package jzfirrtl.builder;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;

/** One operation of the IR, from which it takes its shape and, on constants, its value. */
final class Primitive extends Value {
  /** The operation, on stand-ins that have the operands' types. */
  private final Prim pattern;

  private final List<Value> operands;

  private Primitive(Prim pattern, List<Value> operands) {
    super(new Shape(pattern.width(), pattern.type().isSigned()));
    this.pattern = pattern;
    this.operands = operands;
  }

  static Value of(Op op, Value a) {
    return of(List.of(a), exprs -> Prim.of(op, exprs.get(0)));
  }

  static Value of(Op op, Value a, Value b) {
    return of(List.of(a, b), exprs -> Prim.of(op, exprs.get(0), exprs.get(1)));
  }

  static Value of(Op op, Value a, int parameter) {
    return of(List.of(a), exprs -> Prim.of(op, exprs.get(0), parameter));
  }

  static Value of(List<Value> operands, Function<List<Literal>, Prim> operation) {
    List<Value> plain = new ArrayList<>(operands.size());
    List<Literal> standIns = new ArrayList<>(operands.size());
    boolean constant = true;
    for (Value operand : operands) {
      Value value = operand.width() == 0 ? Const.of(0, 0) : operand.plain();
      plain.add(value);
      constant &= value instanceof Const;
      standIns.add((value instanceof Const known ? known : Const.of(0, value.shape())).literal());
    }
    Primitive result;
    try {
      result = new Primitive(operation.apply(standIns), plain);
    } catch (DiagnosticException fault) {
      throw new IllegalArgumentException(fault.diagnostic().message(), fault);
    }
    return constant || result.width() == 0 ? result.folded(standIns) : result;
  }

  private Const folded(List<Literal> values) {
    BigInteger second = values.get(Math.min(1, values.size() - 1)).value();
    BigInteger last = values.get(values.size() - 1).value();
    return Const.of(pattern.evaluate(values.get(0).value(), second, last), shape());
  }

  List<Value> operands() {
    return operands;
  }

  /** Returns the operation on the IR of its operands. */
  Prim on(List<Expr> exprs) {
    return pattern.with(
        exprs.get(0), exprs.get(Math.min(1, exprs.size() - 1)), exprs.get(exprs.size() - 1));
  }
}
