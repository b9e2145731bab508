package jzfirrtl.pass.internal.whens;

import java.util.EnumSet;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;

/**
 * Gives each signal one connect, and reports those that are not driven on every path.
 *
 * <pre>
 * connect w, a
 * when c :                connect w, mux(c, b, a)
 *   connect w, b
 * </pre>
 *
 * <p>An invalid value is chosen as firtool chooses it: the other branch's value, or else 0.
 */
public final class ExpandWhens extends BuiltInPass {
  public ExpandWhens() {
    super(
        "expand-whens",
        "resolve conditions and last connects into one driver for each signal",
        EnumSet.of(Form.GROUND),
        EnumSet.of(Form.WHEN_FREE));
  }

  /** Expands one module in ground form. A leaf that is reported as undriven is driven with 0. */
  public static ModuleDef expand(ModuleDef module, Circuit circuit, Diagnostics diagnostics) {
    return module.hasBody() ? new WhenExpander(module, circuit, diagnostics).run() : module;
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    return context.rewriteModules(
        circuit, module -> expand(module, circuit, context.diagnostics()));
  }
}
