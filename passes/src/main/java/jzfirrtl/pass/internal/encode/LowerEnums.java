package jzfirrtl.pass.internal.encode;

import java.util.EnumSet;
import java.util.Set;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Feature;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;

/**
 * Turns each enumeration into a {@code UInt} with the ABI's layout, and each {@code match} into
 * {@code when}s. From the highest bit down there is the index of the variant, its packed payload,
 * and padding up to the widest payload.
 */
public final class LowerEnums extends BuiltInPass {
  public LowerEnums() {
    super(
        "lower-enums",
        "turn enumerations into integers, and match into when",
        EnumSet.of(Form.NO_FIXED_POINT, Form.NO_CHIRRTL, Form.SIZED, Form.RESETS_KNOWN),
        Set.of(Form.NO_ENUMS));
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    if (!circuit.has(Feature.ENUM)) {
      return circuit;
    }
    return context.rewriteModules(
        circuit, module -> module.has(Feature.ENUM) ? new EnumEncoder(module).run() : module);
  }
}
