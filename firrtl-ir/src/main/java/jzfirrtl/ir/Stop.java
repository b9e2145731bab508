package jzfirrtl.ir;

import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;

/** Ends the simulation, as a failure unless the exit code is 0. The name may be "". */
public record Stop(Location location, Expr clock, Expr enable, int exitCode, String name)
    implements Effect {
  @Override
  public Stop withEnable(Expr other) {
    return other == enable ? this : new Stop(location, clock, other, exitCode, name);
  }

  @Override
  public Stop map(UnaryOperator<Expr> function) {
    Expr newClock = function.apply(clock);
    Expr newEnable = function.apply(enable);
    return newClock == clock && newEnable == enable
        ? this
        : new Stop(location, newClock, newEnable, exitCode, name);
  }
}
