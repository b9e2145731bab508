package jzfirrtl.pass.internal.memory;

import java.util.Set;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.pass.Form;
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
public final class LowerChirrtl extends BuiltInPass {
  /** Makes the pass. */
  public LowerChirrtl() {
    super(
        "lower-chirrtl",
        "turn cmem, smem and mport into memories with explicit ports",
        Set.of(),
        Set.of(Form.NO_CHIRRTL));
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    // A design may rely on the compiler of its day, which without a version was the Scala one.
    boolean ranksByName = !circuit.version().isEmpty();
    return context.rewriteModules(circuit, module -> lower(module, ranksByName));
  }

  private static ModuleDef lower(ModuleDef module, boolean ranksByName) {
    if (!module.has(Feature.CHIRRTL)) {
      return module;
    }
    return new ChirrtlRewriter(module, new ChirrtlUses(module), ranksByName).run();
  }
}
