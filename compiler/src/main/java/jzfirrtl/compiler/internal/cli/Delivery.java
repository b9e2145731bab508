package jzfirrtl.compiler.internal.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import jzfirrtl.compiler.internal.Outcome;
import jzfirrtl.compiler.internal.output.OutputRule;
import jzfirrtl.compiler.internal.output.Transaction;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.verilog.internal.OutputFile;
import org.jspecify.annotations.Nullable;

/** Hands what a compilation left to the user: its messages, and all of its files or none. */
public final class Delivery {
  private Delivery() {}

  /**
   * Returns the exit status, or throws a {@link DiagnosticException} if a file cannot be written.
   *
   * @param output null for standard output
   */
  public static int deliver(
      Outcome outcome, @Nullable Path output, @Nullable Path depfile, Terminal terminal) {
    terminal.report(outcome.diagnostics());
    if (outcome.circuit() == null) {
      return Status.FAULTY_INPUT;
    }
    List<Path> inputs = new ArrayList<>(outcome.filesRead());
    inputs.add(Path.of("/dev/stdin"));
    Transaction transaction = new Transaction(inputs);
    Thread cleaner = new Thread(transaction::close);
    runOnInterrupt(cleaner, true);
    try (transaction) {
      stage(outcome, output, transaction, terminal);
      if (output != null && depfile != null) {
        Path target = outcome.split() ? output.resolve("filelist.f") : output;
        transaction.add(depfile, utf8(Depfile.text(target, outcome.filesRead())));
      }
      transaction.commit();
    } finally {
      runOnInterrupt(cleaner, false);
    }
    return Status.DONE;
  }

  private static void stage(
      Outcome outcome, @Nullable Path output, Transaction transaction, Terminal terminal) {
    for (Map.Entry<Path, String> file : outcome.sideFiles().entrySet()) {
      transaction.add(file.getKey(), utf8(file.getValue()));
    }
    if (output != null) {
      outcome.stage(output, transaction);
    }
    boolean hasFolder = output != null && !Transaction.isStream(output);
    for (OutputFile file : outcome.files()) {
      if (file.path().isEmpty() && output == null) {
        terminal.print(file.chunks());
      } else if (!file.path().isEmpty() && !hasFolder) {
        terminal.report(
            List.of(Diagnostic.of(OutputRule.OUTPUT_NEEDS_PATH, Location.UNKNOWN, file.path())));
      }
    }
  }

  private static void runOnInterrupt(Thread job, boolean wanted) {
    try {
      if (wanted) {
        Runtime.getRuntime().addShutdownHook(job);
      } else {
        Runtime.getRuntime().removeShutdownHook(job);
      }
    } catch (IllegalStateException alreadyInterrupted) {
      throw new CancellationException("interrupted");
    }
  }

  private static List<byte[]> utf8(String text) {
    return List.of(text.getBytes(StandardCharsets.UTF_8));
  }
}
