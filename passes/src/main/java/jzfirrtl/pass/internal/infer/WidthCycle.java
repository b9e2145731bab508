package jzfirrtl.pass.internal.infer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the least solution for widths that all depend on each other.
 *
 * <p>Raising each width to what its inputs demand settles an ordinary cycle in a round or two. But
 * one that gains a bit each round may do so for ever, or until a {@code rem} caps it. So after a
 * few rounds each width is held to the input that last raised it. Every cycle of such causes gains,
 * so it ends at its cap, which is found exactly by coming down from infinity. This is the strategy
 * iteration of Gawlitza and Seidl.
 */
final class WidthCycle {
  private static final int ROUNDS_BEFORE_LEAP = 4;

  private final List<Width> widths;
  private final List<List<Width>> users = new ArrayList<>();
  private final @Nullable Width[] causes;
  private final Deque<Width> pending = new ArrayDeque<>();
  private final boolean[] isPending;

  /** Takes widths that are not solved, inputs before users as far as the cycles allow. */
  WidthCycle(List<Width> widths) {
    this.widths = widths;
    this.causes = new Width[widths.size()];
    this.isPending = new boolean[widths.size()];
    for (Width width : widths) {
      width.position = users.size();
      users.add(new ArrayList<>(2));
    }
    for (Width width : widths) {
      for (Width input : width.inputs) {
        if (!input.solved) {
          users.get(input.position).add(width);
        }
      }
    }
  }

  /** Leaves each value at its least solution, or some at {@link Width#INFINITE}. */
  void solve() {
    for (Width width : widths) {
      width.value = width.demand();
      enqueue(width);
    }
    while (!raise()) {
      leap();
    }
  }

  /** Returns a cycle that grew without end, each width before its input, or an empty list. */
  List<Width> growingCycle() {
    int[] steps = new int[widths.size()];
    List<Width> path = new ArrayList<>();
    Width next = null;
    for (Width width : widths) {
      next = width.value == Width.INFINITE ? width : next;
    }
    while (next != null && !next.solved && steps[next.position] == 0) {
      path.add(next);
      steps[next.position] = path.size();
      next = next.needsBothInputs() ? widerInput(next) : causes[next.position];
    }
    return next == null || next.solved
        ? List.of()
        : path.subList(steps[next.position] - 1, path.size());
  }

  /** Raises widths for a few rounds, and returns whether they have settled. */
  private boolean raise() {
    for (long budget = (long) ROUNDS_BEFORE_LEAP * widths.size();
        budget > 0 && !pending.isEmpty();
        budget--) {
      Width input = dequeue();
      for (Width user : users.get(input.position)) {
        long demand = user.isOperation() ? user.demand() : input.value;
        if (demand > user.value) {
          user.value = demand;
          causes[user.position] = user.isOperation() ? widerInput(user) : input;
          enqueue(user);
        }
      }
    }
    return pending.isEmpty();
  }

  /** Moves to the solution in which each width follows only its cause. */
  private void leap() {
    long[] ceilings = new long[widths.size()];
    Arrays.fill(ceilings, Width.INFINITE);
    widths.forEach(this::enqueue);
    while (!pending.isEmpty()) {
      Width width = dequeue();
      long ceiling = ceiling(width, ceilings);
      if (ceiling < ceilings[width.position]) {
        ceilings[width.position] = ceiling;
        users.get(width.position).forEach(this::enqueue);
      }
    }
    for (Width width : widths) {
      width.value = ceilings[width.position];
      enqueue(width);
    }
  }

  private long ceiling(Width width, long[] ceilings) {
    if (width.needsBothInputs()) {
      return width.apply(ceilingOf(width.first(), ceilings), ceilingOf(width.last(), ceilings));
    }
    Width cause = causes[width.position];
    if (cause == null) {
      return width.value;
    }
    long ceiling = ceilingOf(cause, ceilings);
    return width.isOperation() ? width.apply(ceiling, ceiling) : ceiling;
  }

  private static long ceilingOf(Width input, long[] ceilings) {
    return input.solved ? input.value : ceilings[input.position];
  }

  private static Width widerInput(Width operation) {
    return operation.first().value >= operation.last().value ? operation.first() : operation.last();
  }

  private void enqueue(Width width) {
    if (!isPending[width.position]) {
      isPending[width.position] = true;
      pending.add(width);
    }
  }

  private Width dequeue() {
    Width width = pending.remove();
    isPending[width.position] = false;
    return width;
  }
}
