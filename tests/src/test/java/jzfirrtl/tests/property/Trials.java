package jzfirrtl.tests.property;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import jzfirrtl.compiler.Compiler;
import jzfirrtl.compiler.Emit;
import jzfirrtl.compiler.Input;
import jzfirrtl.compiler.Result;
import jzfirrtl.compiler.internal.FirrtlText;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.internal.Workers;
import jzfirrtl.lab.internal.LabRule;
import jzfirrtl.lab.internal.equiv.Coverage;
import jzfirrtl.lab.internal.equiv.Equivalence;
import jzfirrtl.lab.internal.equiv.PassChecker;
import jzfirrtl.lab.internal.reduce.Reducer;
import jzfirrtl.lab.internal.sim.Lowering;
import jzfirrtl.pass.internal.verify.Verifier;

/** What must hold of every legal circuit. Each trial describes a fault, or returns nothing. */
final class Trials {
  private static final int CYCLES = 80;

  private Trials() {}

  /** The passes together keep behaviour, and Verilog can be written. */
  static Optional<String> pipelineKeepsBehaviour(Circuit circuit, Recipe recipe) {
    Circuit lowered = recipe.lower(circuit, new Diagnostics(false), List.of());
    recipe.emit(lowered);
    return difference("the pipeline", Lowering.apply(circuit), lowered);
  }

  /** Each pass by itself keeps behaviour, and Verilog can be written. */
  static Optional<String> passesKeepBehaviour(
      Circuit circuit, Recipe recipe, Path folder, Coverage coverage) {
    Diagnostics diagnostics = new Diagnostics(false);
    PassChecker checker =
        new PassChecker(
            CYCLES, folder.resolve("difference.vcd"), new Workers(1), diagnostics, coverage);
    Circuit lowered = recipe.lower(circuit, diagnostics, List.of(checker));
    Optional<String> unchecked =
        diagnostics.all().stream()
            .filter(message -> message.rule().equals(LabRule.EQUIVALENCE_NOT_CHECKED.name()))
            .map(message -> "not compared: " + message.message())
            .findFirst();
    recipe.emit(lowered);
    return unchecked;
  }

  /** The printed text reads back as a circuit that prints the same, and behaves the same. */
  static Optional<String> textReadsBack(Circuit circuit) {
    String text = textOf(circuit);
    Result read =
        new Compiler()
            .withEmit(Emit.FIRRTL)
            .withThreads(1)
            .compile(Input.text("printed.fir", text));
    return differentLine("the text", text, read.text())
        .or(() -> difference("printing", Lowering.apply(circuit), Lowering.apply(read.circuit())));
  }

  /** Inference finds the widths and the kinds of reset that were left out. */
  static Optional<String> inferenceRestores(Specimen specimen) {
    return differentLine(
        "inference", textOf(specimen.sized()), textOf(Lowering.apply(specimen.open())));
  }

  private static Optional<String> differentLine(String what, String expected, String actual) {
    Iterator<String> lines = actual.lines().iterator();
    for (String line : expected.lines().toList()) {
      String other = lines.hasNext() ? lines.next() : "";
      if (!line.equals(other)) {
        return Optional.of(what + " differs: '" + other + "' for '" + line + "'");
      }
    }
    return lines.hasNext() ? Optional.of(what + " differs: it is longer") : Optional.empty();
  }

  /** Returns the fault that a trial finds or throws, beginning with its kind and a colon. */
  static Optional<String> attempt(Supplier<Optional<String>> trial) {
    try {
      return Workers.onLargeStack(trial);
    } catch (DiagnosticException fault) {
      return Optional.of(fault.diagnostic().rule() + ": " + fault.getMessage());
    } catch (RuntimeException failure) {
      Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
      return Optional.of(
          failure.getClass().getSimpleName()
              + ": "
              + failure.getMessage()
              + " at "
              + Arrays.stream(cause.getStackTrace()).limit(3).toList());
    }
  }

  /** Shrinks a circuit while it has a fault of the same kind, and describes what is left. */
  static String explain(Circuit circuit, Function<Circuit, Optional<String>> trial) {
    Function<Circuit, String> faultOf = each -> attempt(() -> trial.apply(each)).orElse(":");
    String fault = faultOf.apply(circuit);
    String kind = fault.substring(0, fault.indexOf(':') + 1);
    Circuit small =
        Reducer.reduce(circuit, each -> isLegal(each) && faultOf.apply(each).startsWith(kind));
    return faultOf.apply(small) + "\n" + textOf(small);
  }

  private static String textOf(Circuit circuit) {
    return FirrtlText.of(circuit, new Workers(1));
  }

  private static boolean isLegal(Circuit circuit) {
    return Verifier.verify(circuit, Set.of(), new Workers(1)) == null;
  }

  private static Optional<String> difference(String what, Circuit a, Circuit b) {
    return Equivalence.search(a, b, 2, CYCLES, new Coverage())
        .map(found -> what + " changed behaviour: " + found.description());
  }
}
