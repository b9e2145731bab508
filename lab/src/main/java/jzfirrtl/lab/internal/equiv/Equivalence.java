package jzfirrtl.lab.internal.equiv;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.internal.Workers;
import jzfirrtl.lab.internal.LabRule;
import jzfirrtl.lab.internal.sim.Netlist;
import jzfirrtl.lab.internal.sim.Setup;
import jzfirrtl.lab.internal.sim.Signal;

/** Compares two designs with the same ports, wherever both are determinate. */
public final class Equivalence {
  private Equivalence() {}

  /**
   * Compares the main modules of circuits that are lowered far enough to be run, as "A" and "B". It
   * throws a {@link DiagnosticException} if their ports differ or either cannot be run.
   */
  public static Optional<Difference> search(
      Circuit a, Circuit b, long seed, long cycles, Coverage coverage) {
    requireSamePorts(a.main(), "A", b.main());
    requireSamePorts(b.main(), "B", a.main());
    Setup setup = new Setup(Setup.Choice.UNKNOWN, false, false, Set.of());
    return Workers.onLargeStack(
        () -> {
          Comparison.Side first = new Comparison.Side("A", new Netlist(a, a.main(), setup));
          Comparison.Side second = new Comparison.Side("B", new Netlist(b, b.main(), setup));
          return new Comparison(a.name(), first, second, module -> false, coverage)
              .search(seed, cycles);
        });
  }

  /**
   * Describes each leaf of a module's ports that has any bits, such as "the input 'a' of 8 bits".
   */
  static Set<String> interfaceOf(ModuleDef module) {
    Set<String> ports = new LinkedHashSet<>();
    List<String> names = Signal.portNames(module);
    for (int i = 0; i < names.size(); i++) {
      Type.Leaf leaf = module.instanceType().leaf(i);
      Type type = leaf.type() instanceof ProbeType probe ? probe.target() : leaf.type();
      String direction =
          type.is(GroundType.Kind.ANALOG) ? "inout" : leaf.flipped() ? "input" : "output";
      if (type.width() > 0) {
        ports.add(direction + " '" + names.get(i) + "' of " + type.width() + " bit(s)");
      }
    }
    return ports;
  }

  private static void requireSamePorts(ModuleDef module, String label, ModuleDef other) {
    Set<String> extra = interfaceOf(module);
    extra.removeAll(interfaceOf(other));
    if (!extra.isEmpty()) {
      throw LabRule.PORTS_DIFFER.at(
          module.header().location(), "only " + label + " has the " + extra.iterator().next());
    }
  }
}
