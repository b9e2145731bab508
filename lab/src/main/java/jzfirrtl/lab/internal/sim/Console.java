package jzfirrtl.lab.internal.sim;

import java.util.Optional;
import java.util.function.Consumer;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.lab.internal.LabRule;
import org.jspecify.annotations.Nullable;

/** Passes on what a circuit prints, and notes how it ends. */
public final class Console implements Machine.Listener {
  private final Consumer<String> printer;
  private long cycle;
  private boolean finished;
  private @Nullable Diagnostic failure;

  /** Takes what receives each printed text. */
  public Console(Consumer<String> printer) {
    this.printer = printer;
  }

  /** Counts a cycle. */
  public void nextCycle() {
    cycle++;
  }

  /** Returns the number of cycles counted. */
  public long cycle() {
    return cycle;
  }

  /** Returns whether a stop or a failed check has ended the run. */
  public boolean hasEnded() {
    return finished || failure != null;
  }

  /** Returns the first failed check, or stop with an exit code other than 0. */
  public Optional<Diagnostic> failure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public void happened(Machine machine, Action action, boolean certain) {
    if (!certain) {
      return;
    }
    switch (action.kind()) {
      case PRINT -> printer.accept(message(machine, action));
      case FINISH -> finished = true;
      case FAIL -> fail(action, "it stopped with an error");
      case VIOLATION ->
          fail(
              action,
              "an assertion does not hold"
                  + (action.format().isBlank() ? "" : ": " + message(machine, action).strip()));
      case COVER -> {
        // A cover point has no effect on a run.
      }
    }
  }

  private String message(Machine machine, Action action) {
    return Messages.format(machine, action, Long.toString(cycle), action.path());
  }

  private void fail(Action action, String cause) {
    if (failure == null) {
      String line = cause.replace('\n', ' ');
      failure =
          Diagnostic.of(LabRule.SIMULATION_FAILED, action.location(), action.path(), cycle, line);
    }
  }
}
