package jzfirrtl.pass.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.pass.internal.Hierarchy;

/**
 * Makes the rest of a circuit follow when a pass has changed the ports of some modules.
 *
 * <pre>{@code
 * Circuit changed = context.rewriteModules(circuit, module -> ...); // calls Rewriter.addPort
 * return Ports.raise(circuit, changed);
 * }</pre>
 */
public final class Ports {
  private Ports() {}

  /**
   * Carries each port that a module has gained through every level above it. Each instance gets its
   * own: port {@code p} of instance {@code a.b} becomes {@code a_b_p} at the top, with a number if
   * that is taken. Every module on the way gains ports, even a public one.
   *
   * @param before the circuit without the new ports
   * @param after the circuit with them, whose instances have not followed yet
   * @throws DiagnosticException if an instance on the way is in a block or a layer, or has a
   *     choice; the forms {@code WHEN_FREE} and {@code NO_CHOICES} leave only layers
   */
  public static Circuit raise(Circuit before, Circuit after) {
    return raise(before, after, /* shareInputs= */ false);
  }

  /**
   * As {@link #raise}, but new inputs of one name and type are joined at each level, so the top
   * gets one input that drives them all.
   */
  public static Circuit raiseSharingInputs(Circuit before, Circuit after) {
    return raise(before, after, /* shareInputs= */ true);
  }

  /**
   * Gives every instance the ports that its module has now, and connects nothing. The pass must
   * then drive the new inputs, and must have removed the uses of ports that are gone.
   */
  public static Circuit updateInstances(Circuit circuit) {
    List<ModuleDef> modules = new ArrayList<>();
    for (ModuleDef module : circuit.modules()) {
      modules.add(
          InstanceUpdater.isStale(module, circuit::module)
              ? new InstanceUpdater(module, circuit::module).run()
              : module);
    }
    return circuit.withModules(modules);
  }

  private static Circuit raise(Circuit before, Circuit after, boolean shareInputs) {
    List<ModuleDef> modules = new ArrayList<>(after.modules());
    Function<String, ModuleDef> current = name -> modules.get(after.indexOf(name));
    for (int index : Hierarchy.bottomUp(after)) {
      ModuleDef module = modules.get(index);
      if (InstanceUpdater.isStale(module, current)) {
        ModuleDef old = before.indexOf(module.name()) < 0 ? module : before.module(module.name());
        modules.set(index, new PortRaiser(old, module, current, shareInputs).run());
      }
    }
    return after.withModules(modules);
  }
}
