package jzfirrtl.jz.internal.netlist;

import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Expr;
import org.jspecify.annotations.Nullable;

/** An elaborated statement. */
public sealed interface Step {
  /** Drives bits with a value of their width. */
  record Assign(Slice target, Expr value, Location at) implements Step {}

  /** Makes one net of two slices of equal width. */
  record Join(Slice left, Slice right, Location at) implements Step {}

  /**
   * Takes the branch of the first condition that holds; the last branch has no condition.
   *
   * @param isParallel whether no two conditions can hold together
   */
  record Choice(List<Expr> conditions, List<List<Step>> branches, boolean isParallel)
      implements Step {}

  /** A logic block, which has a domain if it is clocked. */
  record Block(@Nullable Domain domain, List<Step> steps, Location at) {}
}
