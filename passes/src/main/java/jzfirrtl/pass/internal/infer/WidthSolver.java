package jzfirrtl.pass.internal.infer;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.internal.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Finds the least widths, inputs first. It is Tarjan's search for strongly connected components,
 * written out because every compilation runs it and a graph library takes longer to load.
 */
final class WidthSolver {
  private static final int MOST_NOTES = 20;

  private final Diagnostics diagnostics;
  private final List<Width> open = new ArrayList<>();
  private int visits;
  private boolean failed;

  WidthSolver(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** Returns whether some width had no solution. */
  boolean hasFailed() {
    return failed;
  }

  void solve(List<Width> widths) {
    for (Width width : widths) {
      if (!width.solved) {
        visit(width);
      }
    }
  }

  /** Returns the earliest visit that the width leads back to. */
  private int visit(Width width) {
    width.visit = ++visits;
    int start = open.size();
    int earliest = Integer.MAX_VALUE;
    for (int i = 0; i < width.inputs.size(); i++) {
      Width input = width.inputs.get(i);
      if (!input.solved) {
        earliest = Math.min(earliest, input.visit == 0 ? visit(input) : input.visit);
      }
    }
    if (earliest == Integer.MAX_VALUE) {
      solveAlone(width);
      return earliest;
    }
    open.add(width);
    if (earliest < width.visit) {
      return earliest;
    }
    List<Width> component = open.subList(start, open.size());
    solveTogether(new ArrayList<>(component));
    component.clear();
    return Integer.MAX_VALUE;
  }

  private void solveAlone(Width width) {
    width.solved = true;
    width.value = width.demand();
    if (width.inputs.isEmpty()) {
      fail(width, Diagnostic.of(InferRule.WIDTH_NOT_INFERRED, width.location, width.name));
    } else if (hasFailedInput(width)) {
      width.failed = true;
    } else if (width.value > Limits.WIDTH) {
      fail(width, tooLarge(width));
    }
  }

  private void solveTogether(List<Width> component) {
    boolean hopeless = false;
    for (Width width : component) {
      hopeless |= hasFailedInput(width);
    }

    if (!hopeless) {
      WidthCycle cycle = new WidthCycle(component);
      cycle.solve();
      Width unfed = unfed(component);
      if (unfed != null) {
        fail(unfed, Diagnostic.of(InferRule.WIDTH_NOT_INFERRED, unfed.location, unfed.name));
        hopeless = true;
      }
      for (int i = 0; i < component.size() && !hopeless; i++) {
        Width width = component.get(i);
        if (width.value > Limits.WIDTH) {
          fail(width, growth(width, cycle.growingCycle()));
          hopeless = true;
        }
      }
    }
    for (Width width : component) {
      width.solved = true;
      width.failed = hopeless;
    }
  }

  /** Returns a declaration of a cycle that no width enters and that makes no bit, or null. */
  private static @Nullable Width unfed(List<Width> component) {
    Width named = null;
    for (Width width : component) {
      for (Width input : width.inputs) {
        if (input.solved || input.value > 0) {
          return null;
        }
      }
      named = width.name.isEmpty() ? named : width;
    }
    return named;
  }

  /** Words a cycle in which each width is driven by the next, and the last by the first. */
  private static Diagnostic growth(Width culprit, List<Width> cycle) {
    Diagnostic message = null;
    for (int i = 0; i < cycle.size(); i++) {
      Width width = cycle.get(i);
      if (width.name.isEmpty()) {
        continue;
      }
      Location connect = width.connectOf(cycle.get((i + 1) % cycle.size()));
      if (message == null) {
        message =
            Diagnostic.of(InferRule.WIDTH_GROWS, connect, width.name)
                .withNote(width.location, "'" + width.name + "' is declared here");
      } else if (message.notes().size() < MOST_NOTES) {
        message = message.withNote(connect, "the cycle goes through '" + width.name + "'");
      }
    }
    return message == null ? tooLarge(culprit) : message;
  }

  private static Diagnostic tooLarge(Width width) {
    return Diagnostic.of(InferRule.WIDTH_TOO_LARGE, width.location, Limits.WIDTH);
  }

  private static boolean hasFailedInput(Width width) {
    for (int i = 0; i < width.inputs.size(); i++) {
      if (width.inputs.get(i).failed) {
        return true;
      }
    }
    return false;
  }

  private void fail(Width width, Diagnostic message) {
    diagnostics.report(message);
    width.failed = true;
    failed = true;
  }
}
