package jzfirrtl.ir;

import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;

/** {@code assert}, {@code assume} or {@code cover}. The name may be "". */
public record Check(
    Location location,
    Kind kind,
    Expr clock,
    Expr predicate,
    Expr enable,
    Format message,
    String name)
    implements Effect {
  /** What is said of the predicate. */
  public enum Kind {
    ASSERT,
    ASSUME,
    COVER
  }

  @Override
  public Check withEnable(Expr other) {
    return other == enable
        ? this
        : new Check(location, kind, clock, predicate, other, message, name);
  }

  @Override
  public Check map(UnaryOperator<Expr> function) {
    Expr newClock = function.apply(clock);
    Expr newPredicate = function.apply(predicate);
    Expr newEnable = function.apply(enable);
    Format newMessage = message.map(function);
    boolean same =
        newClock == clock
            && newPredicate == predicate
            && newEnable == enable
            && newMessage == message;
    return same
        ? this
        : new Check(location, kind, newClock, newPredicate, newEnable, newMessage, name);
  }
}
