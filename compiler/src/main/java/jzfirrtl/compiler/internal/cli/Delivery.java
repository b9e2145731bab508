package jzfirrtl.compiler.internal.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
    Transaction transaction = new Transaction(outcome.filesRead());
    Thread onInterrupt = new Thread(transaction::close);
    try (transaction) {
      Runtime.getRuntime().addShutdownHook(onInterrupt);
      for (Map.Entry<Path, String> file : outcome.sideFiles().entrySet()) {
        transaction.add(file.getKey(), utf8(file.getValue()));
      }
      if (output == null) {
        print(outcome, terminal);
      } else {
        outcome.stage(output, transaction);
      }
      if (output != null && depfile != null) {
        Path target = outcome.split() ? output.resolve("filelist.f") : output;
        transaction.add(depfile, utf8(Depfile.text(target, outcome.filesRead())));
      }
      transaction.commit();
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException shuttingDown) {
      return Status.FAULTY_INPUT;
    }
    return Status.DONE;
  }

  private static void print(Outcome outcome, Terminal terminal) {
    for (OutputFile file : outcome.files()) {
      if (file.path().isEmpty()) {
        terminal.print(file.chunks());
      } else {
        terminal.report(
            List.of(Diagnostic.of(OutputRule.OUTPUT_NEEDS_PATH, Location.UNKNOWN, file.path())));
      }
    }
  }

  private static List<byte[]> utf8(String text) {
    return List.of(text.getBytes(StandardCharsets.UTF_8));
  }
}
