package jzfirrtl.pass.internal.loops;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Severity;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Option;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;
import org.jspecify.annotations.Nullable;

/**
 * Reports each signal that depends on itself without a register between. Every connect counts, so a
 * module that has a loop is searched once more, to tell whether a later connect removes it.
 */
public final class CheckCombLoops extends BuiltInPass {
  /** From the strictest to the most lenient. */
  private enum Loops {
    ERROR,
    WARNING,
    ALLOW
  }

  private static final Option<Loops> LOOPS = Option.choice("loops", Loops.ERROR, "what a loop is");
  private static final Option<Boolean> DOT =
      Option.flag("dot", false, "add a note with each loop in Graphviz's DOT language");

  /** A loop through a bundle is one for each of its fields, so a module shows only its first. */
  private static final int MOST_ERRORS_SHOWN = 5;

  public CheckCombLoops() {
    super(
        "check-comb-loops",
        "report signals that depend on themselves without a register between",
        Set.of(Form.GROUND),
        Set.of(Form.LOOPS_CHECKED));
  }

  @Override
  public List<Option<?>> options() {
    return List.of(LOOPS, DOT);
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    LoopSearch written = new LoopSearch(circuit, false);
    LoopSearch effective = new LoopSearch(circuit, true);
    return context.rewriteModules(
        circuit,
        module -> {
          if (!written.of(module.name()).components().isEmpty()) {
            BitSet real = report(module, effective, LoopRule.COMBINATIONAL_LOOP, null, context);
            report(module, written, LoopRule.OVERRIDDEN_LOOP, real, context);
          }
          return module;
        });
  }

  /** Reports the components that have none of the known slots, and returns the slots of all. */
  private static BitSet report(
      ModuleDef module,
      LoopSearch search,
      LoopRule rule,
      @Nullable BitSet known,
      PassContext context) {
    LoopSearch.Finding finding = search.of(module.name());
    BitSet slots = new BitSet();
    if (finding.components().isEmpty()) {
      return slots;
    }
    LoopReport report = new LoopReport(finding.module(), search);
    List<int[]> errors = new ArrayList<>();
    List<int[]> warnings = new ArrayList<>();
    for (int[] component : finding.components()) {
      boolean isKnown = false;
      Loops loops = Loops.ERROR;
      for (int node : component) {
        Decl owner = report.owner(node);
        if (owner != null && node < module.slotCount()) {
          slots.set(node);
          isKnown |= known != null && known.get(node);
          Loops own = context.option(LOOPS, module, owner);
          loops = own.compareTo(loops) > 0 ? own : loops;
        }
      }
      if (!isKnown && loops != Loops.ALLOW) {
        (loops == Loops.ERROR ? errors : warnings).add(component);
      }
    }
    boolean withDot = context.option(DOT, module);
    show(errors, rule, rule.severity(), report, withDot, context.diagnostics());
    show(warnings, rule, Severity.WARNING, report, withDot, context.diagnostics());
    return slots;
  }

  private static void show(
      List<int[]> components,
      LoopRule rule,
      Severity severity,
      LoopReport report,
      boolean withDot,
      Diagnostics diagnostics) {
    int shown = Math.min(components.size(), severity == Severity.ERROR ? MOST_ERRORS_SHOWN : 1);
    for (int i = 0; i < shown; i++) {
      Diagnostic message = report.describe(rule, components.get(i), withDot).withSeverity(severity);
      if (i == shown - 1 && shown < components.size()) {
        String rest = "the module has " + (components.size() - shown) + " more such loop(s)";
        message = message.withNote(Location.UNKNOWN, rest);
      }
      diagnostics.report(message);
    }
  }
}
