package jzfirrtl.pass.internal.probes;

import java.util.EnumSet;
import java.util.Map;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.internal.Lowered;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;

/**
 * Traces each probe to its signal, and removes probe ports, wires and defines. Reads and forces
 * become the intrinsics of {@link Lowered}, whose paths name symbols that annotations put on the
 * instances and on the signal; those are kept from the optimiser.
 *
 * <pre>
 * inst c of Child                inst c of Child      ; the symbol i
 * connect o, read(c.p)           connect o, intrinsic(jzfirrtl_read&lt;path = "i.s"&gt; : UInt&lt;8&gt;)
 * </pre>
 */
public final class LowerProbes extends BuiltInPass {
  public LowerProbes() {
    super(
        "lower-probes",
        "replace probes by hierarchical references",
        EnumSet.of(Form.GROUND, Form.WHEN_FREE, Form.NO_LAYERS),
        EnumSet.of(Form.PROBES_RESOLVED));
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    if (!circuit.has(Feature.PROBE)) {
      return circuit;
    }
    Map<ModuleDef, Plan> plans = new Planner(circuit, context.diagnostics()).plan();
    return context.rewriteModules(
        circuit,
        module -> {
          Plan plan = plans.get(module);
          return plan == null ? module : withoutPaths(new ProbeRewriter(module, plan).remove());
        });
  }

  private static ModuleDef withoutPaths(ModuleDef module) {
    ModuleHeader old = module.header();
    return module.withHeader(
        new ModuleHeader(
            old.name(),
            old.kind(),
            old.isPublic(),
            old.location(),
            old.externalName(),
            old.parameters(),
            old.enabledLayers(),
            old.knownLayers(),
            Map.of()));
  }
}
