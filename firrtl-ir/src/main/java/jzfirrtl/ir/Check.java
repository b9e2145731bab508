package jzfirrtl.ir;

import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;

/**
 * {@code assert}, {@code assume} or {@code cover}. The name may be "".
 *
 * @param fatal whether a failure ends even a simulation that ignores Verilog's assertions
 */
public record Check(
    Location location,
    Kind kind,
    Expr clock,
    Expr predicate,
    Expr enable,
    Format message,
    String name,
    boolean fatal)
    implements Effect {
  /** What is said of the predicate. */
  public enum Kind {
    ASSERT,
    ASSUME,
    COVER
  }

  /** Makes a check as FIRRTL's statements do. */
  public Check(
      Location location,
      Kind kind,
      Expr clock,
      Expr predicate,
      Expr enable,
      Format message,
      String name) {
    this(location, kind, clock, predicate, enable, message, name, false);
  }

  @Override
  public Check withEnable(Expr other) {
    return other == enable
        ? this
        : new Check(location, kind, clock, predicate, other, message, name, fatal);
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
        : new Check(location, kind, newClock, newPredicate, newEnable, newMessage, name, fatal);
  }
}
