package jzfirrtl.pass.internal.memory;

import java.util.Set;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.ModulePass;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;

/**
 * Turns each {@code cmem} and {@code smem} into a memory with a port for each {@code mport} in use.
 *
 * <pre>
 * cmem m : UInt[4]               mem m : ... writer => w
 * when c :                       connect m.w.en, 0
 *   infer mport w = m[a], clk    when c :
 *   connect w, d                   connect m.w.addr, a      ; and clk, en and mask
 *                                  connect m.w.data, d
 * </pre>
 */
public final class LowerChirrtl extends BuiltInPass implements ModulePass {
  /** Makes the pass. */
  public LowerChirrtl() {
    super(
        "lower-chirrtl",
        "turn cmem, smem and mport into memories with explicit ports",
        Set.of(),
        Set.of(Form.NO_CHIRRTL));
  }

  @Override
  public ModuleDef run(ModuleDef module, PassContext context) {
    if (!module.has(Feature.CHIRRTL)) {
      return module;
    }
    return new ChirrtlRewriter(module, new ChirrtlUses(module)).run();
  }
}
