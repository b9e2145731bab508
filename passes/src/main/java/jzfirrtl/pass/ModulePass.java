package jzfirrtl.pass;

import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.ModuleDef;

/** A pass that changes each module by itself, and not its ports. Modules run in parallel. */
public interface ModulePass extends Pass {
  /** Returns what takes the place of a module that has a body. */
  ModuleDef run(ModuleDef module, PassContext context);

  @Override
  default Circuit run(Circuit circuit, PassContext context) {
    return context.rewriteModules(
        circuit, module -> module.hasBody() ? run(module, context) : module);
  }
}
