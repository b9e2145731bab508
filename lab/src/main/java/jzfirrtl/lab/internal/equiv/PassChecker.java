package jzfirrtl.lab.internal.equiv;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.internal.Workers;
import jzfirrtl.lab.internal.LabRule;
import jzfirrtl.lab.internal.sim.Lowering;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.ModulePass;
import jzfirrtl.pass.Pass;
import jzfirrtl.pass.internal.BuiltInPass;
import jzfirrtl.pass.internal.PassObserver;
import org.jspecify.annotations.Nullable;

/** Checks each pass that claims to keep behaviour, and reports the first that does not. */
public final class PassChecker implements PassObserver {
  /** The cycles for which each module is compared, unless more or fewer are asked for. */
  public static final int DEFAULT_CYCLES = 496;

  private final long cycles;
  private final @Nullable Path waveform;
  private final Workers workers;
  private final Diagnostics diagnostics;
  private final Coverage coverage;
  private final Set<String> checked = new LinkedHashSet<>();
  private final Set<String> unchecked = new LinkedHashSet<>();
  private int comparisons;

  /** Makes an observer for one run; without a file for it, a waveform goes to a temporary one. */
  public PassChecker(
      long cycles,
      @Nullable Path waveform,
      Workers workers,
      Diagnostics diagnostics,
      Coverage coverage) {
    this.waveform = waveform;
    this.cycles = cycles;
    this.workers = workers;
    this.diagnostics = diagnostics;
    this.coverage = coverage;
  }

  @Override
  public void after(Pass pass, Circuit before, Circuit after, Set<Form> forms) {
    if (before == after) {
      return;
    }
    boolean runnable = Lowering.isDone(before) && Lowering.isDone(after);
    // What the interpreter relies on to give a circuit a meaning cannot be checked by it.
    boolean definesMeaning =
        pass instanceof BuiltInPass && !Collections.disjoint(pass.gives(), Lowering.NEEDED);
    if (!pass.keepsBehaviour() || (definesMeaning && !runnable)) {
      unchecked.add(pass.name());
      return;
    }
    try {
      check(
          pass,
          runnable ? before : Lowering.apply(before),
          runnable ? after : Lowering.apply(after));
    } catch (DiagnosticException fault) {
      unchecked.add(pass.name());
      diagnostics.report(
          LabRule.EQUIVALENCE_NOT_CHECKED,
          before.location(),
          before.name(),
          fault.diagnostic().message());
    }
  }

  /** Reports, as a note, how much was compared. */
  public void summarise() {
    String summary =
        "no difference was found in "
            + comparisons
            + " comparison(s) of a module"
            + (checked.isEmpty() ? "" : ", after " + String.join(", ", checked))
            + (unchecked.isEmpty() ? "" : " (not checked: " + String.join(", ", unchecked) + ")");
    diagnostics.report(
        LabRule.EQUIVALENCE_CHECKED, Location.UNKNOWN, summary + "; " + coverage.caveat());
  }

  private void check(Pass pass, Circuit before, Circuit after) {
    StepCheck step =
        new StepCheck(before, after, !(pass instanceof ModulePass), cycles, coverage, diagnostics);
    Optional<Difference> difference = step.run(workers);
    checked.add(pass.name());
    comparisons += step.comparedModules();
    if (difference.isPresent()) {
      report(LabRule.PASS_CHANGED_BEHAVIOUR, pass, before, difference.get());
    } else if (!(pass instanceof BuiltInPass) && !step.suspects().isEmpty()) {
      report(
          LabRule.PASS_CHANGED_PRIVATE_MODULE,
          pass,
          before,
          step.suspects().values().iterator().next());
    }
  }

  private void report(LabRule rule, Pass pass, Circuit circuit, Difference difference) {
    Location place = circuit.module(difference.module()).header().location();
    diagnostics.report(
        rule, place, pass.name(), difference.module(), difference.describeWithWaveform(waveform));
  }
}
