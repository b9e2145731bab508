package jzfirrtl.pass.internal.inline;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Option;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;
import jzfirrtl.pass.internal.Hierarchy;

/**
 * Puts the body of a module in the place of each instance that an annotation or the option asks
 * for. The signal {@code x} of the instance {@code a} becomes {@code a_x}, and its ports wires. A
 * private module whose instances are all gone goes too.
 */
public final class Inline extends BuiltInPass {
  static final Option<Boolean> FLATTEN =
      Option.flag("flatten", false, "inline every instance, with or without an annotation");

  /** Makes the pass. */
  public Inline() {
    super(
        "inline",
        "replace instances with the bodies of their modules",
        Set.of(Form.NO_CHOICES, Form.GROUND, Form.WHEN_FREE),
        Set.of());
  }

  @Override
  public List<Option<?>> options() {
    return List.of(FLATTEN);
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    Requests requests = new Requests(circuit, context);
    if (requests.isEmpty()) {
      return circuit;
    }
    Survivors survey = new Survivors(circuit, requests);
    boolean[] roots = Hierarchy.roots(circuit);
    Set<String> instantiated = new HashSet<>();
    for (ModuleDef module : circuit.modules()) {
      for (Instance instance : module.instances()) {
        instantiated.add(instance.module());
      }
    }
    for (int i = 0; i < roots.length; i++) {
      ModuleDef module = circuit.modules().get(i);
      if (roots[i] || !instantiated.contains(module.name())) {
        survey.keep(module);
      }
    }
    List<ModuleDef> kept = new ArrayList<>();
    for (ModuleDef module : circuit.modules()) {
      if (survey.isKept(module)) {
        kept.add(module);
      }
    }
    Circuit pruned =
        circuit.withModules(kept).withAnnotations(Requests.unspent(circuit.annotations()));
    return context.rewriteModules(
        pruned,
        module ->
            survey.grows(module)
                ? BodyCopier.expand(module, requests)
                : module.withAnnotations(Requests.unspent(module.annotations())));
  }
}
