package jzfirrtl.pass.internal.encode;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;
import jzfirrtl.pass.internal.infer.Constraints;
import jzfirrtl.pass.internal.infer.InferredChecks;

/**
 * Infers each binary point, and turns fixed-point values into {@code SInt}s that are shifted
 * wherever two points differ. Widths that are still open are left to {@code infer-widths}.
 */
public final class LowerFixedPoint extends BuiltInPass {
  public LowerFixedPoint() {
    super(
        "lower-fixed-point",
        "infer binary points, and turn fixed-point values into signed integers",
        EnumSet.of(Form.NO_CHOICES, Form.NO_CHIRRTL),
        Set.of(Form.NO_FIXED_POINT));
  }

  @Override
  public Set<Form> breaks() {
    return Set.of(Form.SIZED);
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    if (!circuit.has(Feature.FIXED_POINT)) {
      return circuit;
    }
    List<PointConstraints> modules = Constraints.collect(circuit, context, PointConstraints::new);
    if (!PointConstraints.solve(modules, context.diagnostics())) {
      return circuit;
    }
    return context.rewriteModules(
        circuit,
        module -> {
          if (!module.has(Feature.FIXED_POINT)) {
            return module;
          }
          ModuleDef encoded =
              new FixedPointEncoder(modules.get(circuit.indexOf(module.name()))).run();
          // A width that waited only for a binary point is known now.
          InferredChecks.checkAll(encoded, context.diagnostics());
          return encoded;
        });
  }
}
