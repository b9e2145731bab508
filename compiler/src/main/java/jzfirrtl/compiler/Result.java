package jzfirrtl.compiler;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.compiler.internal.Outcome;
import jzfirrtl.compiler.internal.output.Transaction;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Circuit;
import jzfirrtl.verilog.internal.OutputFile;

/** What one compilation made and reported. It is immutable. */
public final class Result {
  private final Outcome outcome;

  Result(Outcome outcome) {
    this.outcome = outcome;
  }

  /** Returns whether no error was reported. */
  public boolean succeeded() {
    return outcome.circuit() != null;
  }

  /** Returns the errors, warnings and notes, by file and line. */
  public List<Diagnostic> diagnostics() {
    return outcome.diagnostics();
  }

  /** Returns every file that was read. */
  public List<Path> filesRead() {
    return outcome.filesRead();
  }

  /**
   * Returns the circuit after the last pass.
   *
   * @throws DiagnosticException with the first error, if there is one
   */
  public Circuit circuit() {
    return outcome.circuitOrThrow();
  }

  /**
   * Returns the Verilog or FIRRTL of an output that is not split, or "" if nothing was emitted.
   *
   * @throws DiagnosticException with the first error, if there is one
   * @throws IllegalStateException if the output is split; see {@link #files()}
   */
  public String text() {
    outcome.circuitOrThrow();
    if (outcome.split()) {
      throw new IllegalStateException("the output is split into files; use files()");
    }
    return outcome.files().isEmpty() ? "" : textOf(outcome.files().get(0));
  }

  /**
   * Returns texts by relative path: all of a split output, or else the files that belong beside
   * {@link #text()}.
   *
   * @throws DiagnosticException with the first error, if there is one
   */
  public Map<String, String> files() {
    outcome.circuitOrThrow();
    Map<String, String> texts = new LinkedHashMap<>();
    for (OutputFile file : outcome.files()) {
      if (!file.path().isEmpty()) {
        texts.put(file.path(), textOf(file));
      }
    }
    return Collections.unmodifiableMap(texts);
  }

  /**
   * Writes the output as {@code -o} does: to a file, or to a folder if it is split. A file whose
   * content would not change is left alone.
   *
   * @throws DiagnosticException with the first error, or with the reason why nothing was written
   */
  public void writeTo(Path path) {
    outcome.circuitOrThrow();
    try (Transaction transaction = new Transaction(outcome.filesRead())) {
      outcome.stage(path, transaction);
      transaction.commit();
    }
  }

  private static String textOf(OutputFile file) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (byte[] chunk : file.chunks()) {
      bytes.writeBytes(chunk);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }
}
