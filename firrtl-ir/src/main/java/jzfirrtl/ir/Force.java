package jzfirrtl.ir;

import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;
import org.jspecify.annotations.Nullable;

/**
 * Forces a value on what an {@code RWProbe} shows, or without a value releases it. Without a clock
 * it acts once, at the start.
 */
public record Force(
    Location location, @Nullable Expr clock, Expr enable, Expr probe, @Nullable Expr value)
    implements Effect {
  @Override
  public Force withEnable(Expr other) {
    return other == enable ? this : new Force(location, clock, other, probe, value);
  }

  @Override
  public Force map(UnaryOperator<Expr> function) {
    Expr newClock = clock == null ? null : function.apply(clock);
    Expr newEnable = function.apply(enable);
    Expr newProbe = function.apply(probe);
    Expr newValue = value == null ? null : function.apply(value);
    boolean same =
        newClock == clock && newEnable == enable && newProbe == probe && newValue == value;
    return same ? this : new Force(location, newClock, newEnable, newProbe, newValue);
  }
}
