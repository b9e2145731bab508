package jzfirrtl.pass.internal.strip;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Option;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;

/** Turns each {@code instchoice} into an instance of the module for the selected case. */
public final class SelectInstances extends BuiltInPass {
  private static final String DEFAULT_CASE = "<default>";

  private static final Option<String> CHOICES =
      Option.text("choices", "", "OPTION=CASE for each option, with ; between");
  private static final Option<Boolean> USE_DEFAULTS =
      Option.flag("use-defaults", true, "take the default module where no case is selected");

  public SelectInstances() {
    super(
        "select-instances",
        "replace each choice of modules by the selected one",
        Set.of(),
        Set.of(Form.NO_CHOICES));
  }

  @Override
  public List<Option<?>> options() {
    return List.of(CHOICES, USE_DEFAULTS);
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    Map<String, List<String>> options = new LinkedHashMap<>();
    List<CircuitItem> others = new ArrayList<>();
    for (CircuitItem item : circuit.items()) {
      if (item instanceof CircuitItem.Option option) {
        options.put(option.name(), option.cases());
      } else {
        others.add(item);
      }
    }
    if (options.isEmpty() && context.option(CHOICES).isEmpty()) {
      return circuit;
    }
    // A misspelt selection is an error even if no instance has a choice.
    selections(context.option(CHOICES), options);
    Circuit selected =
        context.rewriteModules(
            circuit,
            module ->
                module.has(Feature.INSTANCE_CHOICE)
                    ? new Selector(module, options, context).run()
                    : module);
    return Orphans.remove(circuit, selected).withItems(others);
  }

  /** Reads the case for each option. As with firtool, {@code OPTION?=CASE} may name no option. */
  private static Map<String, String> selections(String text, Map<String, List<String>> options) {
    Map<String, String> cases = new HashMap<>();
    for (String selection : text.split("[,;\\s]+", -1)) {
      int equals = selection.indexOf('=');
      if (selection.isEmpty()) {
        continue;
      }
      if (equals <= 0) {
        throw new DiagnosticException(StripRule.CHOICE_MALFORMED, Location.UNKNOWN, selection);
      }
      boolean optional = selection.charAt(equals - 1) == '?';
      String option = selection.substring(0, optional ? equals - 1 : equals);
      String chosen = selection.substring(equals + 1);
      List<String> known = options.get(option);
      if (known == null && !optional) {
        throw unknown("option", option, options.keySet());
      }
      if (known != null && !known.contains(chosen) && !chosen.equals(DEFAULT_CASE)) {
        throw unknown("case of '" + option + "' named", chosen, known);
      }
      String earlier = cases.put(option, chosen);
      if (earlier != null && !earlier.equals(chosen)) {
        throw new DiagnosticException(
            StripRule.CHOICE_CONFLICT, Location.UNKNOWN, option, earlier, chosen);
      }
    }
    return cases;
  }

  private static DiagnosticException unknown(String what, String name, Collection<String> known) {
    String advice = "the circuit declares " + (known.isEmpty() ? "none" : String.join(", ", known));
    return new DiagnosticException(StripRule.CHOICE_UNKNOWN, Location.UNKNOWN, what, name, advice);
  }

  private static final class Selector extends Rewriter {
    private final Map<String, List<String>> options;
    private final PassContext context;

    Selector(ModuleDef module, Map<String, List<String>> options, PassContext context) {
      super(module);
      this.options = options;
      this.context = context;
    }

    @Override
    protected void rewrite(Stmt stmt) {
      if (!(stmt instanceof Instance instance) || instance.choice() == null) {
        super.rewrite(stmt);
        return;
      }
      Instance.Choice choice = instance.choice();
      Decl decl = instance.decl();
      String chosen =
          selections(context.option(CHOICES, module(), decl), options).get(choice.option());
      if (chosen == null && !context.option(USE_DEFAULTS, module(), decl)) {
        context.diagnostics().report(StripRule.CHOICE_MISSING, location(), choice.option(), decl);
      }
      String selected = chosen == null ? null : choice.modules().get(chosen);
      emit(new Instance(decl, selected == null ? instance.module() : selected));
    }
  }
}
