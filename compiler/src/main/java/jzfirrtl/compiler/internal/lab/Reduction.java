package jzfirrtl.compiler.internal.lab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import jzfirrtl.compiler.Emit;
import jzfirrtl.compiler.internal.Compilation;
import jzfirrtl.compiler.internal.FirrtlText;
import jzfirrtl.compiler.internal.Origin;
import jzfirrtl.compiler.internal.Settings;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Severity;
import jzfirrtl.ir.Circuit;
import jzfirrtl.lab.internal.LabRule;
import jzfirrtl.lab.internal.reduce.Reducer;
import jzfirrtl.pass.internal.PassFailure;
import jzfirrtl.pass.internal.verify.Verifier;
import org.jspecify.annotations.Nullable;

/** One run of the reducer, which shows the user's test only circuits that are still legal. */
final class Reduction {
  private final Compilation reading;
  private final ShellTest test;
  private final @Nullable Path output;

  /** The errors that the input itself has, which may be what the test is about. */
  private Set<String> inputErrors = Set.of();

  private int shortest = Integer.MAX_VALUE;

  Reduction(Compilation reading, ShellTest test, @Nullable Path output) {
    this.reading = reading;
    this.test = test;
    this.output = output;
  }

  /** Returns the text of the smallest circuit that was found. */
  byte[] run(Circuit input) {
    byte[] whole = textOf(input);
    inputErrors = errorsIn(whole);
    if (!passes(whole)) {
      throw LabRule.TEST_REFUSES_INPUT.at(Location.UNKNOWN);
    }
    byte[] result = textOf(Reducer.reduce(input, this::isInteresting));
    save(result);
    return result;
  }

  private boolean isInteresting(Circuit circuit) {
    if (Verifier.verify(circuit, Set.of(), reading.workers()) != null) {
      return false;
    }
    byte[] text = textOf(circuit);
    return inputErrors.containsAll(errorsIn(text)) && passes(text);
  }

  private boolean passes(byte[] text) {
    try {
      if (!test.accepts(text)) {
        return false;
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    if (text.length < shortest) {
      shortest = text.length;
      if (output != null && Designs.isReplaceable(output)) {
        save(text);
      }
    }
    return true;
  }

  private void save(byte[] text) {
    if (output != null) {
      Designs.write(output, List.of(text), reading.sourceFiles().paths());
    }
  }

  private byte[] textOf(Circuit circuit) {
    return FirrtlText.of(circuit, reading.workers()).getBytes(StandardCharsets.UTF_8);
  }

  /** Returns the rules that a text breaks, as the compiler would find them. */
  private Set<String> errorsIn(byte[] text) {
    Settings settings = new Settings();
    settings.emit = Emit.NONE;
    settings.threads = reading.settings().threads;
    settings.strict = reading.settings().strict;
    Origin origin = new Origin.Text("reduced.fir", new String(text, StandardCharsets.UTF_8));
    try {
      return new Compilation(settings)
          .run(List.of(origin)).diagnostics().stream()
              .filter(message -> message.severity() == Severity.ERROR)
              .map(Diagnostic::rule)
              .collect(Collectors.toSet());
    } catch (PassFailure bug) {
      // A fault of the compiler's own is no fault of the circuit.
      return Set.of();
    }
  }
}
