package jzfirrtl.builder;

import jzfirrtl.ir.Expr;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Type;

/** An expression of the module that a pass is rewriting. */
final class Imported extends Value {
  private final Expr expr;

  private Imported(Expr expr) {
    super(new Shape(expr.width(), expr.type().isSigned()));
    this.expr = expr;
  }

  static Value wrap(Expr expr) {
    checkType(expr);
    if (expr.width() == 0) {
      return Const.of(0, 0);
    }
    Imported value = new Imported(expr);
    return expr instanceof Literal literal ? Const.of(literal.value(), value.shape()) : value;
  }

  /** Checks that the builder can read or drive an expression. */
  static void checkType(Expr expr) {
    Type type = expr.type();
    if (!(type instanceof GroundType)
        || type.is(GroundType.Kind.ANALOG)
        || type.is(GroundType.Kind.FIXED)
        || type.width() == Type.UNKNOWN_WIDTH) {
      throw new IllegalArgumentException(
          ("'" + expr + "' is " + type + ", but a value is an integer, a clock or a reset of known")
              + " width; let the pass need the forms SIZED and GROUND");
    }
  }

  Expr expr() {
    return expr;
  }

  @Override
  public String toString() {
    return "the expression '" + expr + "'";
  }
}
