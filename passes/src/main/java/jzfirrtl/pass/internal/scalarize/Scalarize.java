package jzfirrtl.pass.internal.scalarize;

import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.ir.Circuit;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Option;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;
import jzfirrtl.pass.internal.Hierarchy;

/**
 * Splits every port, wire, register and node into its leaves. A dynamic read becomes a tree of
 * multiplexers, and a dynamic write a {@code when} for each element.
 *
 * <pre>
 * wire w : {a : UInt, b : UInt}      wire w_a : UInt
 * connect w, x                       wire w_b : UInt
 *                                    connect w_a, x_a
 *                                    connect w_b, x_b
 * </pre>
 */
public final class Scalarize extends BuiltInPass {
  /** The versions of the port ABI. */
  public enum Abi {
    V1,
    V2
  }

  /** How far a module's ports are split. */
  public enum Ports {
    GROUND,
    PASSIVE
  }

  private static final Option<Abi> ABI =
      Option.choice("abi", Abi.V1, "v2 is ports=passive for public and external modules");
  private static final Option<Ports> PORTS =
      Option.choice(
          "ports", Ports.GROUND, "passive keeps each port's aggregates where they have no flip");

  public Scalarize() {
    super(
        "scalarize",
        "split bundles and vectors into ground signals",
        EnumSet.of(
            Form.NO_CHOICES,
            Form.NO_PROPERTIES,
            Form.NO_CONTRACTS,
            Form.NO_FIXED_POINT,
            Form.NO_CHIRRTL,
            Form.SIZED,
            Form.RESETS_KNOWN,
            Form.NO_ENUMS,
            Form.PLAIN_INTRINSICS),
        EnumSet.of(Form.GROUND));
  }

  @Override
  public List<Option<?>> options() {
    return List.of(ABI, PORTS);
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    boolean[] roots = Hierarchy.roots(circuit);
    boolean v2 = context.option(ABI) == Abi.V2;
    List<SplitPorts> ports =
        context.mapModules(
            circuit,
            module -> {
              boolean visible = roots[circuit.indexOf(module.name())] || !module.hasBody();
              boolean packs = (v2 && visible) || context.option(PORTS, module) == Ports.PASSIVE;
              return new SplitPorts(module, packs && !AnnotationClasses.asksToBeScalarized(module));
            });
    Function<String, SplitPorts> portsOf = name -> ports.get(circuit.indexOf(name));
    return context.rewriteModules(circuit, module -> new BodySplitter(module, portsOf).run());
  }
}
