package jzfirrtl.pass.internal.optimize;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import jzfirrtl.ir.Circuit;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;

/**
 * Finds constants across the whole circuit, and rebuilds each module with them: operations are
 * simplified down to their bits, wires give way to their drivers, and equal results are shared.
 *
 * <pre>
 * node t = cat(a, UInt&lt;4&gt;(0))
 * connect o, or(bits(t, 7, 4), zero)      connect o, a
 * </pre>
 */
public final class ConstProp extends BuiltInPass {
  static final Set<Form> LOW_FORM =
      Collections.unmodifiableSet(
          EnumSet.of(
              Form.GROUND,
              Form.LOOPS_CHECKED,
              Form.WHEN_FREE,
              Form.PLAIN_MEMORIES,
              Form.NO_LAYERS,
              Form.PROBES_RESOLVED));

  public ConstProp() {
    super(
        "const-prop",
        "propagate constants through logic, registers and ports, and simplify",
        LOW_FORM,
        Set.of());
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    Netlists netlists = new Netlists(circuit, context);
    CircuitConstants constants = new CircuitConstants(circuit, netlists, context);
    return context.rewriteModules(
        circuit,
        module -> {
          int index = circuit.indexOf(module.name());
          return module.hasBody()
              ? new Rebuilder(netlists.get(index), constants.of(index)).run()
              : module;
        });
  }
}
