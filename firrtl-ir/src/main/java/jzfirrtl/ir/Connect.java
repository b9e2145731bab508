package jzfirrtl.ir;

import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;

/**
 * Drives a sink, and the flipped fields of the source. A value is extended or cut to fit, and the
 * last connect wins.
 */
public record Connect(Location location, Ref sink, Expr source) implements Stmt {
  @Override
  public Connect map(UnaryOperator<Expr> function) {
    Ref newSink = Ref.required(function.apply(sink));
    Expr newSource = function.apply(source);
    return newSink == sink && newSource == source
        ? this
        : new Connect(location, newSink, newSource);
  }
}
