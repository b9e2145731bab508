package jzfirrtl.compiler.internal.lab;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import jzfirrtl.compiler.Emit;
import jzfirrtl.compiler.internal.Compilation;
import jzfirrtl.compiler.internal.Inspector;
import jzfirrtl.compiler.internal.Origin;
import jzfirrtl.compiler.internal.Outcome;
import jzfirrtl.compiler.internal.Settings;
import jzfirrtl.compiler.internal.cli.Arguments;
import jzfirrtl.compiler.internal.cli.InputFlags;
import jzfirrtl.compiler.internal.cli.Terminal;
import jzfirrtl.compiler.internal.output.Transaction;
import jzfirrtl.ir.Circuit;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Pass;

/** Reads a design for the interpreter. */
final class Designs {
  private Designs() {}

  /**
   * Makes every check of a compilation and prints its messages. Returns the circuit as it was
   * before its aggregates were split, so that what is run owes as little as possible to the passes.
   */
  static Optional<Circuit> read(
      List<Origin> inputs, Arguments arguments, Terminal terminal, List<Path> filesRead) {
    Settings settings = InputFlags.settings(arguments);
    settings.emit = Emit.NONE;
    settings.passes = "default";
    settings.optimise = false;
    List<Circuit> whole = new ArrayList<>();
    settings.inspectors.add(
        new Inspector() {
          @Override
          public void after(Pass pass, Circuit before, Circuit after, Set<Form> forms) {
            if (whole.isEmpty() && forms.contains(Form.GROUND)) {
              whole.add(before);
            }
          }
        });
    Outcome outcome = new Compilation(settings).run(inputs);
    terminal.report(outcome.diagnostics());
    filesRead.addAll(outcome.filesRead());
    return outcome.circuit() == null ? Optional.empty() : Optional.of(whole.get(0));
  }

  /** Returns whether a path can be written twice, which a pipe or a device cannot. */
  static boolean isReplaceable(Path path) {
    return Files.isRegularFile(path) || !Files.exists(path);
  }

  /** Replaces a file, unless it is one of the inputs. */
  static void write(Path path, List<byte[]> chunks, List<Path> filesRead) {
    try (Transaction transaction = new Transaction(filesRead)) {
      transaction.add(path, chunks);
      transaction.commit();
    }
  }
}
