package jzfirrtl.ir;

import java.util.List;
import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;

/** Statements that hold while a {@code UInt<1>} is high, and others that hold while it is low. */
public record When(Location location, Expr condition, List<Stmt> then, List<Stmt> otherwise)
    implements Stmt {
  /** Copies the blocks. */
  public When {
    then = List.copyOf(then);
    otherwise = List.copyOf(otherwise);
  }

  @Override
  public When map(UnaryOperator<Expr> function) {
    Expr mapped = function.apply(condition);
    return mapped == condition ? this : new When(location, mapped, then, otherwise);
  }

  @Override
  public List<List<Stmt>> blocks() {
    return List.of(then, otherwise);
  }

  @Override
  public When withBlocks(List<List<Stmt>> blocks) {
    return new When(location, condition, blocks.get(0), blocks.get(1));
  }
}
