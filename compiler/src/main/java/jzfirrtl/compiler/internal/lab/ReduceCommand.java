package jzfirrtl.compiler.internal.lab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import jzfirrtl.compiler.internal.Compilation;
import jzfirrtl.compiler.internal.cli.Arguments;
import jzfirrtl.compiler.internal.cli.Command;
import jzfirrtl.compiler.internal.cli.Flag;
import jzfirrtl.compiler.internal.cli.InputFlags;
import jzfirrtl.compiler.internal.cli.Status;
import jzfirrtl.compiler.internal.cli.Terminal;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Circuit;
import jzfirrtl.lab.internal.LabRule;

/** {@code jzfirrtl reduce}. */
public final class ReduceCommand implements Command {
  private static final int DEFAULT_SECONDS = 60;
  private static final Flag TEST =
      new Flag("--test", "COMMAND", "Keep an edit if 'COMMAND FILE' still exits with 0.");
  private static final Flag OUTPUT =
      new Flag("-o", "FILE", "Keep the smallest circuit so far here (default: print the last).");
  private static final Flag TIMEOUT =
      new Flag(
          "--timeout",
          "SECONDS",
          "Count a longer test as failed (default: " + DEFAULT_SECONDS + ").");

  @Override
  public String synopsis() {
    return "[INPUT...] --test COMMAND [options]";
  }

  @Override
  public String help() {
    return "Shrink a design to a small FIRRTL circuit that still passes a test.";
  }

  @Override
  public List<Flag> flags() {
    return Stream.concat(Stream.of(TEST, OUTPUT, TIMEOUT), InputFlags.ALL.stream()).toList();
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    String command = arguments.text(TEST);
    if (command == null || command.isBlank()) {
      throw Arguments.usage("reduce needs --test and a command");
    }
    int seconds = arguments.count(TIMEOUT, DEFAULT_SECONDS);
    Path output = "-".equals(arguments.text(OUTPUT)) ? null : arguments.path(OUTPUT);
    Compilation reading = new Compilation(InputFlags.settings(arguments));
    Circuit circuit = reading.load(InputFlags.origins(arguments.operands(), terminal));
    terminal.report(reading.diagnostics().all());
    if (circuit == null) {
      return Status.FAULTY_INPUT;
    }
    try (ShellTest test = new ShellTest(command, seconds)) {
      Reduction reduction = new Reduction(reading, test, output);
      byte[] text = reduction.run(circuit);
      if (output == null) {
        terminal.print(List.of(text));
      }
      long lines = new String(text, StandardCharsets.UTF_8).lines().count();
      terminal.report(
          List.of(Diagnostic.of(LabRule.REDUCED, Location.UNKNOWN, lines, test.runs())));
      return Status.DONE;
    } catch (IOException | UncheckedIOException failure) {
      throw LabRule.TEST_NOT_RUN.at(Location.UNKNOWN, String.valueOf(failure.getMessage()));
    }
  }
}
