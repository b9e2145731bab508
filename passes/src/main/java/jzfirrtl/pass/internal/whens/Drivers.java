package jzfirrtl.pass.internal.whens;

import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import org.jspecify.annotations.Nullable;

/**
 * What drives each slot so far, with the changes made in each open branch, so they can be undone.
 */
final class Drivers {
  /** The driver of a slot that was invalidated. */
  static final Expr INVALID = Literal.uint(0, 0);

  /** The driver of a slot that is not driven on some path. */
  static final Expr GAP = Literal.uint(0, 0);

  /** A slot that a branch changed. */
  static final class Change {
    final int slot;
    final @Nullable Change next;
    private final int outerBranch;

    /** While the branch is open, the driver before it; in its result, the driver at its end. */
    final @Nullable Expr driver;

    private Change(int slot, @Nullable Expr driver, int outerBranch, @Nullable Change next) {
      this.slot = slot;
      this.driver = driver;
      this.outerBranch = outerBranch;
      this.next = next;
    }
  }

  private final @Nullable Expr[] drivers;

  /** The branch that declared each slot or has noted its change. */
  private final int[] notedIn;

  private @Nullable Change changes;
  private int branch;
  private int branchCount;

  Drivers(int slotCount) {
    drivers = new Expr[slotCount];
    notedIn = new int[slotCount];
  }

  @Nullable Expr get(int slot) {
    return drivers[slot];
  }

  /** The conditions around a declaration do not apply to it, so its branch never undoes it. */
  void declare(int slot, @Nullable Expr driver) {
    drivers[slot] = driver;
    notedIn[slot] = branch;
  }

  void set(int slot, Expr driver) {
    if (notedIn[slot] != branch && branch != 0) {
      changes = new Change(slot, drivers[slot], notedIn[slot], changes);
      notedIn[slot] = branch;
    }
    drivers[slot] = driver;
  }

  /** Runs a branch, undoes what it did to outer slots, and returns those changes, oldest first. */
  @Nullable Change inBranch(Runnable body) {
    Change outerChanges = changes;
    int outer = branch;
    changes = null;
    branch = ++branchCount;
    body.run();
    Change made = null;
    for (Change change = changes; change != null; change = change.next) {
      made = new Change(change.slot, drivers[change.slot], 0, made);
      drivers[change.slot] = change.driver;
      notedIn[change.slot] = change.outerBranch;
    }
    changes = outerChanges;
    branch = outer;
    return made;
  }
}
