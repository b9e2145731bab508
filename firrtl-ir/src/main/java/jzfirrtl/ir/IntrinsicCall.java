package jzfirrtl.ir;

import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;

/**
 * An intrinsic as a statement. The enable is literally true unless a {@code when} was around it.
 */
public record IntrinsicCall(Location location, Expr enable, Intrinsic call) implements Effect {
  @Override
  public IntrinsicCall withEnable(Expr other) {
    return other == enable ? this : new IntrinsicCall(location, other, call);
  }

  @Override
  public IntrinsicCall map(UnaryOperator<Expr> function) {
    Expr newEnable = function.apply(enable);
    Intrinsic newCall = call.map(function);
    return newEnable == enable && newCall == call
        ? this
        : new IntrinsicCall(location, newEnable, newCall);
  }
}
