package jzfirrtl.ir;

import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;

/** Asserts a {@code Bool} property. */
public record PropertyAssert(Location location, Expr condition, String message) implements Stmt {
  @Override
  public PropertyAssert map(UnaryOperator<Expr> function) {
    Expr newCondition = function.apply(condition);
    return newCondition == condition ? this : new PropertyAssert(location, newCondition, message);
  }
}
