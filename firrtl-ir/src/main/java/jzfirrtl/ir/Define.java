package jzfirrtl.ir;

import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;

/** Says what a probe shows, whatever the conditions around it. */
public record Define(Location location, Ref sink, Expr source) implements Stmt {
  @Override
  public Define map(UnaryOperator<Expr> function) {
    Ref newSink = Ref.required(function.apply(sink));
    Expr newSource = function.apply(source);
    return newSink == sink && newSource == source ? this : new Define(location, newSink, newSource);
  }
}
