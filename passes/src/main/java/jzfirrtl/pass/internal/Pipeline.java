package jzfirrtl.pass.internal;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Stacks;
import jzfirrtl.ir.internal.Workers;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Pass;
import jzfirrtl.pass.internal.Planner.Step;
import jzfirrtl.pass.internal.verify.Flaw;
import jzfirrtl.pass.internal.verify.Verifier;
import org.jspecify.annotations.Nullable;

/** Plans the passes of one compilation and runs them, with the chores that each would repeat. */
public final class Pipeline {
  private final PassCatalog catalog;
  private final PipelineSettings settings;
  private final Workers workers;
  private final Diagnostics diagnostics;
  private final List<PassObserver> observers;
  private final EnumSet<Form> forms = EnumSet.noneOf(Form.class);

  /** Makes a pipeline for one run. */
  public Pipeline(
      PassCatalog catalog,
      PipelineSettings settings,
      Workers workers,
      Diagnostics diagnostics,
      List<PassObserver> observers) {
    this.catalog = catalog;
    this.settings = settings;
    this.workers = workers;
    this.diagnostics = diagnostics;
    this.observers = observers;
  }

  /** Runs a list of built-in passes and those they need, and verifies the IR after each. */
  public static Optional<Circuit> run(String list, Circuit circuit, Diagnostics diagnostics) {
    PipelineSettings settings = new PipelineSettings(list, "", Map.of(), true, false, true);
    return new Pipeline(
            new PassCatalog(List.of()), settings, new Workers(1), diagnostics, List.of())
        .run(circuit);
  }

  /** Throws a {@link DiagnosticException} if the settings are wrong whatever the input is. */
  public static void check(PassCatalog catalog, PipelineSettings settings) {
    for (Map.Entry<String, Map<String, String>> entry : settings.options().entrySet()) {
      checkOptions(catalog.named(entry.getKey()), entry.getValue());
    }
    String list = settings.list();
    if (list != null) {
      plan(list, catalog, settings);
    }
  }

  /** Returns the circuit after the last pass, or nothing once an error has been reported. */
  public Optional<Circuit> run(Circuit input) {
    List<Step> steps = planFor(input);
    List<Pass> plugInsRun = new ArrayList<>();
    Circuit circuit = input;
    boolean verified = false;
    for (int i = 0; i < steps.size() && !diagnostics.hasErrors(); i++) {
      Pass pass = steps.get(i).pass();
      boolean isPlugIn = catalog.isPlugIn(pass);
      if (isPlugIn) {
        plugInsRun.add(pass);
      }
      if (!verified && (isPlugIn || settings.verifyEach())) {
        verifyBefore(pass, circuit);
      }
      circuit = runStep(steps.get(i), steps, circuit);
      verified = isPlugIn || settings.verifyEach();
    }
    if (diagnostics.hasErrors()) {
      return Optional.empty();
    }
    if (plugInsRun.isEmpty() && !catalog.plugIns().isEmpty()) {
      diagnostics.report(
          PipelineRule.PASS_NOT_RUN, Location.UNKNOWN, catalog.plugIns().get(0).name());
    }
    return Optional.of(PassAnnotations.withoutSpent(circuit, plugInsRun));
  }

  private List<Step> planFor(Circuit circuit) {
    PassAnnotations.check(circuit, catalog, diagnostics);
    try {
      String list = settings.list() == null ? PassAnnotations.list(circuit) : settings.list();
      return plan(list == null ? settings.fallbackList() : list, catalog, settings);
    } catch (DiagnosticException fault) {
      diagnostics.report(fault.orAt(circuit.location()).diagnostic());
      return List.of();
    }
  }

  private static List<Step> plan(String list, PassCatalog catalog, PipelineSettings settings) {
    List<Step> steps =
        Planner.plan(PassList.parse(list), catalog, settings.optimise(), settings.lowerFully());
    for (Step step : steps) {
      checkOptions(step.pass(), step.options());
    }
    return steps;
  }

  private static void checkOptions(Pass pass, Map<String, String> options) {
    for (Map.Entry<String, String> option : options.entrySet()) {
      PassCatalog.checkOption(pass, option.getKey(), option.getValue());
    }
  }

  private Circuit runStep(Step step, List<Step> steps, Circuit before) {
    Pass pass = step.pass();
    RunContext context = contextFor(step, steps, before);
    for (PassObserver observer : observers) {
      observer.before(pass, before);
    }
    Circuit after = before;
    try {
      after = Objects.requireNonNull(pass.run(before, context), "it returned null");
    } catch (DiagnosticException fault) {
      diagnostics.report(fault.orAt(placeOf(context.moduleOf(fault), before)).diagnostic());
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError failure) {
      blameForThrowing(pass, failure, context.moduleOf(failure), before);
    }
    Planner.advance(forms, pass);
    if (!diagnostics.hasErrors()) {
      verifyAfter(pass, before, after);
    }
    for (int i = observers.size() - 1; i >= 0 && !diagnostics.hasErrors(); i--) {
      observers.get(i).after(pass, before, after, EnumSet.copyOf(forms));
    }
    return after;
  }

  /** An option that the list gives a pass anywhere holds for each run that does not set its own. */
  private RunContext contextFor(Step step, List<Step> steps, Circuit circuit) {
    Pass pass = step.pass();
    Map<String, String> listed = new HashMap<>();
    for (Step other : steps) {
      if (other.pass() == pass) {
        listed.putAll(other.options());
      }
    }
    listed.putAll(step.options());
    Map<String, String> forced =
        new HashMap<>(settings.options().getOrDefault(pass.name(), Map.of()));
    if (settings.list() != null) {
      forced.putAll(listed);
    }
    return new RunContext(pass, circuit, workers, diagnostics, forced, listed);
  }

  /** Keeps a pass from being blamed for what it was given. */
  private void verifyBefore(Pass pass, Circuit circuit) {
    Flaw flaw = Verifier.verify(circuit, forms, workers);
    if (flaw != null) {
      throw new PassFailure("the IR was broken before '" + pass.name() + "' ran: " + flaw, null);
    }
  }

  private void verifyAfter(Pass pass, Circuit before, Circuit after) {
    boolean isPlugIn = catalog.isPlugIn(pass);
    Flaw flaw =
        isPlugIn || settings.verifyEach()
            ? Verifier.verify(after, forms, workers)
            : Verifier.verifyChangedPorts(before, after, workers);
    if (flaw != null && isPlugIn) {
      diagnostics.report(
          PipelineRule.PASS_BROKE_IR, flaw.location(), pass.name(), flaw.module(), flaw.problem());
    } else if (flaw != null) {
      throw new PassFailure("the pass '" + pass.name() + "' left broken IR: " + flaw, null);
    }
  }

  private void blameForThrowing(
      Pass pass, Throwable failure, @Nullable ModuleDef module, Circuit circuit) {
    if (failure instanceof CancellationException cancelled) {
      throw cancelled;
    }
    if (failure instanceof StackOverflowError && !catalog.isPlugIn(pass)) {
      diagnostics.report(Stacks.overflowAt(placeOf(module, circuit)));
      return;
    }
    String where = module == null ? "" : " in module '" + module.name() + "'";
    Diagnostic message =
        Diagnostic.of(
            PipelineRule.PASS_THREW, placeOf(module, circuit), pass.name(), where, failure);
    if (!catalog.isPlugIn(pass)) {
      throw new PassFailure(message.message(), failure);
    }
    String className = pass.getClass().getNestHost().getName();
    for (StackTraceElement frame : failure.getStackTrace()) {
      boolean inPass =
          frame.getClassName().equals(className)
              || frame.getClassName().startsWith(className + "$");
      if (inPass && frame.getFileName() != null) {
        Location line = Location.of(frame.getFileName(), frame.getLineNumber(), 1);
        message = message.withNote(line, "thrown from here");
        break;
      }
    }
    diagnostics.report(message);
  }

  private static Location placeOf(@Nullable ModuleDef module, Circuit circuit) {
    return module == null ? circuit.location() : module.header().location();
  }
}
