package jzfirrtl.ir;

import java.util.List;
import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;

/** Joins analog nets, each a static reference. */
public record Attach(Location location, List<Expr> nets) implements Stmt {
  /** Copies the nets. */
  public Attach {
    nets = List.copyOf(nets);
  }

  @Override
  public Attach map(UnaryOperator<Expr> function) {
    List<Expr> mapped = Expr.mapAll(nets, function);
    return mapped == nets ? this : new Attach(location, mapped);
  }
}
