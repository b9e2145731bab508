package jzfirrtl.pass.internal.intrinsics;

import java.util.EnumSet;
import java.util.List;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Intrinsics;
import jzfirrtl.ir.internal.Lowered;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Option;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;

/**
 * Checks each intrinsic against its {@link Signature}, and lowers it to plain IR, or to one of
 * {@link Lowered} and {@link Intrinsics} on ground values.
 *
 * <pre>
 * node n = intrinsic(circt_sizeof : UInt&lt;32&gt;, byte)        node n = UInt&lt;32&gt;(8)
 * intrinsic(circt_chisel_assert, clock, ok, on)             assert(clock, ok, on, "")
 * </pre>
 */
public final class LowerIntrinsics extends BuiltInPass {
  /** What a clock gate becomes. */
  public enum ClockGate {
    CELL,
    LATCH
  }

  private static final Option<ClockGate> CLOCK_GATE =
      Option.choice(
          "clock-gate", ClockGate.CELL, "an instance of the external EICG_wrapper, or a latch");

  public LowerIntrinsics() {
    super(
        "lower-intrinsics",
        "check intrinsics, and lower them to plain hardware where possible",
        EnumSet.of(
            Form.NO_CHOICES,
            Form.NO_CONTRACTS,
            Form.NO_FIXED_POINT,
            Form.SIZED,
            Form.RESETS_KNOWN,
            Form.NO_ENUMS),
        EnumSet.of(Form.PLAIN_INTRINSICS));
  }

  @Override
  public List<Option<?>> options() {
    return List.of(CLOCK_GATE);
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    Circuit inline = IntrinsicModules.dissolve(circuit, context);
    if (!inline.has(Feature.INTRINSIC)) {
      return inline;
    }
    ClockGateCell cell = new ClockGateCell(inline);
    return cell.addedIfUsed(
        context.rewriteModules(
            inline,
            module -> {
              if (!module.has(Feature.INTRINSIC)) {
                return module;
              }
              boolean latches = context.option(CLOCK_GATE, module) == ClockGate.LATCH;
              return new CallLowering(module, latches ? null : cell, context.diagnostics()).lower();
            }));
  }
}
