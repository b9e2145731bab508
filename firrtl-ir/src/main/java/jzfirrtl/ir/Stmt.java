package jzfirrtl.ir;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;

/**
 * A statement. It is immutable, and so are the lists in it. A declaration stands before its uses.
 */
public sealed interface Stmt
    permits Declaration,
        Effect,
        Connect,
        Invalidate,
        When,
        Match,
        Attach,
        Define,
        LayerBlock,
        Contract,
        PropertyAssign,
        PropertyAssert {
  /** Returns where the statement was written. */
  Location location();

  /**
   * Returns this statement with each of its own expressions replaced, sinks included, or itself if
   * none changes. What it declares, and its nested blocks, stay as they are.
   */
  Stmt map(UnaryOperator<Expr> function);

  /** Visits each of the statement's own expressions, sinks included. */
  default void forEachExpr(Consumer<Expr> action) {
    map(
        expr -> {
          action.accept(expr);
          return expr;
        });
  }

  /** Returns the blocks nested directly in this statement. */
  default List<List<Stmt>> blocks() {
    return List.of();
  }

  /** Returns this statement with other nested blocks, as many as {@link #blocks()} has. */
  default Stmt withBlocks(List<List<Stmt>> blocks) {
    return this;
  }
}
