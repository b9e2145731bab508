package jzfirrtl.pass.internal.infer;

import java.util.List;
import java.util.Set;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;

/**
 * Gives each integer and analog type without a width the least one that holds everything connected
 * to it, in whichever module that is: {@code wire w : UInt} with {@code connect w, add(a, b)}
 * becomes one bit wider than the wider of {@code a} and {@code b}.
 */
public final class InferWidths extends BuiltInPass {
  public InferWidths() {
    super(
        "infer-widths",
        "give every signal without a width the least that holds its values",
        Set.of(Form.NO_CHOICES, Form.NO_FIXED_POINT),
        Set.of(Form.SIZED));
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    Diagnostics diagnostics = context.diagnostics();
    if (!externalPortsAreSized(circuit, diagnostics)) {
      return circuit;
    }
    List<WidthConstraints> modules = Constraints.collect(circuit, context, WidthConstraints::new);
    for (WidthConstraints module : modules) {
      module.connectAll();
    }
    WidthSolver solver = new WidthSolver(diagnostics);
    for (WidthConstraints module : modules) {
      solver.solve(module.widths());
    }
    if (solver.hasFailed()) {
      return circuit;
    }
    return Retyper.apply(circuit, context, modules, solved -> new Retyper<>(solved, diagnostics));
  }

  /** Files without a version may leave them open, as the Scala compiler inferred them. */
  private static boolean externalPortsAreSized(Circuit circuit, Diagnostics diagnostics) {
    boolean sized = true;
    for (ModuleDef module : circuit.modules()) {
      if (module.header().kind() != ModuleHeader.Kind.EXTERNAL || circuit.version().isEmpty()) {
        continue;
      }
      for (Decl port : module.ports()) {
        if (port.has(Feature.UNKNOWN_WIDTH)) {
          diagnostics.report(InferRule.WIDTH_OF_EXTERNAL_PORT, port.location(), port.name());
          sized = false;
        }
      }
    }
    return sized;
  }
}
