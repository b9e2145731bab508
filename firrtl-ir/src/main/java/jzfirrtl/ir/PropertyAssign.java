package jzfirrtl.ir;

import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;

/** Gives a property its value. */
public record PropertyAssign(Location location, Ref sink, Expr source) implements Stmt {
  @Override
  public PropertyAssign map(UnaryOperator<Expr> function) {
    Ref newSink = Ref.required(function.apply(sink));
    Expr newSource = function.apply(source);
    return newSink == sink && newSource == source
        ? this
        : new PropertyAssign(location, newSink, newSource);
  }
}
