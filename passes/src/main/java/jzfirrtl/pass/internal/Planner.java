package jzfirrtl.pass.internal;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Pass;
import jzfirrtl.pass.internal.StandardPasses.Entry;
import jzfirrtl.pass.internal.StandardPasses.Role;
import org.jspecify.annotations.Nullable;

/** Turns the passes that were asked for into those that run, by adding what each one needs. */
final class Planner {
  /** A pass, and the options that its own place in the list gives it. */
  record Step(Pass pass, Map<String, String> options) {}

  private final PassCatalog catalog;
  private final Set<String> leftOut = new HashSet<>();
  private final List<Step> steps = new ArrayList<>();
  private final Set<String> planned = new HashSet<>();
  private final Set<String> waiting = new HashSet<>();
  private final EnumSet<Form> holding = EnumSet.noneOf(Form.class);

  private Planner(PassCatalog catalog) {
    this.catalog = catalog;
  }

  /** Throws a {@link DiagnosticException} with the reason if the list cannot be run. */
  static List<Step> plan(
      List<PassList.Item> items, PassCatalog catalog, boolean optimise, boolean lowerFully) {
    Planner planner = new Planner(catalog);
    boolean onlyLeavesOut = !items.isEmpty();
    for (PassList.Item item : items) {
      onlyLeavesOut &= item.leftOut();
      if (item.leftOut()) {
        planner.leaveOut(item.name());
      }
    }
    if (onlyLeavesOut && !planner.leftOut.contains(PassList.DEFAULT)) {
      planner.addDefault(optimise);
    }
    for (PassList.Item item : items) {
      if (planner.leftOut.contains(item.name())) {
        continue;
      }
      if (item.name().equals(PassList.DEFAULT)) {
        planner.addDefault(optimise);
      } else {
        planner.add(catalog.named(item.name()), item.options());
      }
    }
    if (lowerFully) {
      planner.addMissingLowering();
    }
    return planner.steps;
  }

  /** Updates the forms that hold for a run of the pass. */
  static void advance(Set<Form> forms, Pass pass) {
    forms.removeAll(pass.breaks());
    forms.addAll(pass.gives());
  }

  private void leaveOut(String name) {
    leftOut.add(name.equals(PassList.DEFAULT) ? name : catalog.named(name).name());
  }

  private void addDefault(boolean optimise) {
    for (Entry entry : catalog.standard()) {
      boolean wanted =
          entry.role() == Role.OPTIMISATION ? optimise : entry.role() != Role.ON_REQUEST;
      if (wanted && !leftOut.contains(entry.pass().name())) {
        add(entry.pass(), Map.of());
      }
    }
  }

  private void addMissingLowering() {
    for (Entry entry : catalog.standard()) {
      Pass pass = entry.pass();
      boolean lowers = entry.role() == Role.LOWERING || entry.role() == Role.PREPARATION;
      boolean done = planned.contains(pass.name()) && holding.containsAll(pass.gives());
      if (lowers && !done && !leftOut.contains(pass.name())) {
        add(pass, Map.of());
      }
    }
    // The back end does not depend on the search for loops, so that alone may be left out.
    reach(EnumSet.complementOf(EnumSet.of(Form.LOOPS_CHECKED)), "Verilog output");
  }

  private void add(Pass pass, Map<String, String> options) {
    String asker = "'" + pass.name() + "'";
    if (!waiting.add(pass.name())) {
      throw PipelineRule.PASS_ORDER.fault(asker, "they depend on this pass itself");
    }
    if (!catalog.isPlugIn(pass)) {
      addPreparationsBefore(pass);
    }
    reach(pass.needs(), asker);
    waiting.remove(pass.name());
    steps.add(new Step(pass, options));
    planned.add(pass.name());
    advance(holding, pass);
  }

  private void addPreparationsBefore(Pass pass) {
    for (Entry entry : catalog.standard()) {
      String name = entry.pass().name();
      if (entry.pass() == pass) {
        return;
      }
      boolean settled = planned.contains(name) || waiting.contains(name) || leftOut.contains(name);
      if (entry.role() == Role.PREPARATION && !settled) {
        add(entry.pass(), Map.of());
      }
    }
  }

  /** Adds passes until all the forms hold at once; one of them may break what another gave. */
  private void reach(Set<Form> forms, String asker) {
    for (int round = 0; round <= 2 * catalog.standard().size(); round++) {
      Pass next = firstToRun(forms, asker);
      if (next == null) {
        return;
      }
      add(next, Map.of());
    }
    throw PipelineRule.PASS_ORDER.fault(asker, "the passes that give them undo each other");
  }

  /** Returns the earliest pass that gives a missing form, or one that such a pass needs. */
  private @Nullable Pass firstToRun(Set<Form> forms, String asker) {
    EnumSet<Form> missing = EnumSet.noneOf(Form.class);
    missing.addAll(forms);
    missing.removeAll(holding);
    Pass first = null;
    for (int i = catalog.standard().size() - 1; i >= 0 && !missing.isEmpty(); i--) {
      Pass pass = catalog.standard().get(i).pass();
      for (Form form : EnumSet.copyOf(missing)) {
        if (pass.gives().contains(form)) {
          if (leftOut.contains(pass.name())) {
            throw PipelineRule.PASS_LEFT_OUT.fault(pass.name(), asker, form);
          }
          first = pass;
          missing.addAll(pass.needs());
          missing.removeAll(holding);
        }
      }
    }
    return first;
  }
}
