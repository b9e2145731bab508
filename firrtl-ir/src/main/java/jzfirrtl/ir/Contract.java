package jzfirrtl.ir;

import java.util.List;
import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;

/**
 * A formal contract on values that pass through it.
 *
 * @param results a node for each value, declared both for the body and for what follows
 */
public record Contract(Location location, List<Stmt> results, List<Stmt> body) implements Stmt {
  /** Copies the blocks. */
  public Contract {
    results = List.copyOf(results);
    body = List.copyOf(body);
  }

  @Override
  public Contract map(UnaryOperator<Expr> function) {
    return this;
  }

  @Override
  public List<List<Stmt>> blocks() {
    return List.of(results, body);
  }

  @Override
  public Contract withBlocks(List<List<Stmt>> blocks) {
    return new Contract(location, blocks.get(0), blocks.get(1));
  }
}
