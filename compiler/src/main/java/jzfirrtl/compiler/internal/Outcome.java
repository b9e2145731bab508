package jzfirrtl.compiler.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jzfirrtl.compiler.internal.output.Transaction;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Severity;
import jzfirrtl.ir.Circuit;
import jzfirrtl.verilog.internal.OutputFile;
import org.jspecify.annotations.Nullable;

/**
 * What a compilation leaves.
 *
 * @param circuit after the last pass; null if there is an error
 * @param files the output; unless it is split, the first has no path and the others go beside it
 * @param sideFiles texts for the paths that options name, such as a report
 */
public record Outcome(
    @Nullable Circuit circuit,
    List<OutputFile> files,
    boolean split,
    Map<Path, String> sideFiles,
    List<Diagnostic> diagnostics,
    List<Path> filesRead) {
  /** Returns the circuit, or throws the first error. */
  public Circuit circuitOrThrow() {
    for (Diagnostic diagnostic : diagnostics) {
      if (diagnostic.severity() == Severity.ERROR) {
        throw new DiagnosticException(diagnostic);
      }
    }
    return Objects.requireNonNull(circuit);
  }

  /**
   * Adds the output to a transaction: the path is a folder if it is split, and otherwise a file.
   */
  public void stage(Path path, Transaction transaction) {
    for (OutputFile file : files) {
      if (file.path().isEmpty()) {
        transaction.add(path, file.chunks());
      } else if (split || !Transaction.isStream(path)) {
        transaction.addInside(split ? path : path.resolveSibling(""), file.path(), file.chunks());
      }
    }
  }
}
