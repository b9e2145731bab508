package jzfirrtl.pass.internal.strip;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Headers;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;

/**
 * Checks the properties, and then removes them with their classes and objects. They make no
 * hardware, so the ports that are left are those of the circuit without them.
 */
public final class LowerProperties extends BuiltInPass {
  public LowerProperties() {
    super(
        "lower-properties",
        "check properties and their assertions, and remove them with classes and objects",
        Set.of(Form.NO_CHOICES),
        Set.of(Form.NO_PROPERTIES));
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    List<Boolean> affected =
        context.mapModules(
            circuit, module -> module.has(Feature.PROPERTY) || Headers.isClass(module));
    if (!affected.contains(true)) {
      return circuit;
    }
    new PropertyChecker(circuit, context.diagnostics()).check();
    Circuit stripped =
        context.rewriteModules(
            circuit,
            module ->
                module.has(Feature.PROPERTY) || hasObjects(module, circuit)
                    ? new PropertyRemover(module, circuit).remove()
                    : module);
    List<ModuleDef> hardware = new ArrayList<>(stripped.modules());
    hardware.removeIf(Headers::isClass);
    return stripped.withModules(hardware);
  }

  /** An object of a class without ports holds no property. */
  private static boolean hasObjects(ModuleDef module, Circuit circuit) {
    for (Instance instance : module.instances()) {
      if (Headers.isClass(circuit.module(instance.module()))) {
        return true;
      }
    }
    return false;
  }
}
