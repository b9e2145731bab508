package jzfirrtl.pass.internal.probes;

import java.util.EnumSet;
import java.util.Map;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.internal.Headers;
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
    Map<ModuleDef, ProbePlan> plans = new ProbePlanner(circuit, context.diagnostics()).plan();
    return context.rewriteModules(
        circuit,
        module -> {
          ProbePlan plan = plans.get(module);
          if (plan == null) {
            return module;
          }
          ModuleHeader withoutPaths = Headers.withProbePaths(module.header(), Map.of());
          return new ProbeRewriter(module, plan).remove().withHeader(withoutPaths);
        });
  }
}
