package jzfirrtl.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;
import org.jspecify.annotations.Nullable;

/** A block for each variant of an enumeration. */
public record Match(Location location, Expr subject, List<Arm> arms) implements Stmt {
  /**
   * The block of one variant.
   *
   * @param variant the index of the variant
   * @param binder a node that the arm declares, holding the payload
   */
  public record Arm(int variant, @Nullable Decl binder, List<Stmt> body) {
    /** Copies the block. */
    public Arm {
      body = List.copyOf(body);
    }
  }

  /** Copies the arms. */
  public Match {
    arms = List.copyOf(arms);
  }

  @Override
  public Match map(UnaryOperator<Expr> function) {
    Expr mapped = function.apply(subject);
    return mapped == subject ? this : new Match(location, mapped, arms);
  }

  @Override
  public List<List<Stmt>> blocks() {
    return arms.stream().map(Arm::body).toList();
  }

  @Override
  public Match withBlocks(List<List<Stmt>> blocks) {
    List<Arm> replaced = new ArrayList<>();
    for (int i = 0; i < arms.size(); i++) {
      replaced.add(new Arm(arms.get(i).variant, arms.get(i).binder, blocks.get(i)));
    }
    return new Match(location, subject, replaced);
  }
}
