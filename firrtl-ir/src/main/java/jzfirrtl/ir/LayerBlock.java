package jzfirrtl.ir;

import java.util.List;
import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;

/**
 * Statements that belong to a layer, and may read but not drive what is outside.
 *
 * @param layer the whole dotted path, such as {@code Verification.Assert}
 */
public record LayerBlock(Location location, String layer, List<Stmt> body) implements Stmt {
  /** Copies the block. */
  public LayerBlock {
    body = List.copyOf(body);
  }

  @Override
  public LayerBlock map(UnaryOperator<Expr> function) {
    return this;
  }

  @Override
  public List<List<Stmt>> blocks() {
    return List.of(body);
  }

  @Override
  public LayerBlock withBlocks(List<List<Stmt>> blocks) {
    return new LayerBlock(location, layer, blocks.get(0));
  }
}
