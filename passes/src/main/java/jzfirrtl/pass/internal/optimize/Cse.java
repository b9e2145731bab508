package jzfirrtl.pass.internal.optimize;

import java.util.Set;
import jzfirrtl.ir.Circuit;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;

/**
 * Computes each distinct operation once, and simplifies nothing. {@code const-prop} shares in the
 * same way, so this is for pipelines without it, or for what a later pass adds.
 */
public final class Cse extends BuiltInPass {
  public Cse() {
    super("cse", "compute equal operations once", ConstProp.LOW_FORM, Set.of());
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    return context.rewriteModules(
        circuit,
        module -> module.hasBody() ? new Rebuilder(new Netlist(module), null).run() : module);
  }
}
