package jzfirrtl.ir;

import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;

/** Leaves the value open for each leaf of the target that can be driven. */
public record Invalidate(Location location, Ref target) implements Stmt {
  @Override
  public Invalidate map(UnaryOperator<Expr> function) {
    Ref newTarget = Ref.required(function.apply(target));
    return newTarget == target ? this : new Invalidate(location, newTarget);
  }
}
