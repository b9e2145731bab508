package jzfirrtl.firrtl.internal.print;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.firrtl.internal.Version;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.internal.Workers;

/** Rewrites a circuit so that a dialect can express it. */
public final class Conversion {
  /** What changes no hardware, and is left out with a warning. */
  private static final Set<Construct> DISPENSABLE =
      EnumSet.of(
          Construct.PUBLIC_MODULE,
          Construct.FORMAL,
          Construct.SIMULATION,
          Construct.FORMAT_WIDTH,
          Construct.EXTERNAL_LAYERS);

  /** What has an equivalent in every version. */
  private static final Set<Construct> REPLACEABLE =
      EnumSet.of(
          Construct.VALID_IF,
          Construct.AS_RESET,
          Construct.CHECK_ARGUMENTS,
          Construct.LAYER,
          Construct.INLINE_LAYER,
          Construct.ENABLE_LAYER,
          Construct.COLOURED_PROBE);

  private Conversion() {}

  /** Returns the circuit as the dialect can hold it, or nothing if an error was reported. */
  public static Optional<Circuit> to(
      Dialect dialect, Circuit original, Workers workers, Diagnostics diagnostics) {
    Circuit circuit = original;
    if (!dialect.has(Construct.PROBE)
        && circuit.has(Feature.PROBE)
        && ProbePorts.isPossible(circuit)) {
      diagnostics.report(FirrtlRule.PROBES_BECOME_PORTS, circuit.location(), dialect.version());
      circuit = ProbePorts.run(circuit, workers);
    }
    boolean isPossible = true;
    for (Map.Entry<Construct, Survey.Use> use : Survey.of(circuit, workers).entrySet()) {
      Construct construct = use.getKey();
      if (!dialect.has(construct) && !REPLACEABLE.contains(construct)) {
        boolean isDropped = DISPENSABLE.contains(construct);
        isPossible &= isDropped;
        diagnostics.report(
            isDropped ? FirrtlRule.DROPPED_IN_VERSION : FirrtlRule.NOT_IN_VERSION,
            use.getValue().location(),
            use.getValue().description(),
            dialect.version(),
            advice(construct, dialect.version()));
      }
    }
    if (!isPossible) {
      return Optional.empty();
    }
    List<CircuitItem> items = new ArrayList<>(circuit.items());
    items.removeIf(
        item ->
            item instanceof CircuitItem.UnitTest test
                && !dialect.has(
                    test.keyword().equals("formal") ? Construct.FORMAL : Construct.SIMULATION));
    Circuit inlined = LayerInliner.run(circuit.withItems(items), dialect, workers);
    return Optional.of(withEquivalents(inlined, dialect, workers));
  }

  /** Returns the circuit with the operations and statements replaced that the dialect lacks. */
  public static Circuit withEquivalents(Circuit circuit, Dialect dialect, Workers workers) {
    return circuit.withModules(
        workers.mapModules(circuit, module -> new Equivalents(module, dialect).run()));
  }

  private static String advice(Construct construct, Version version) {
    return version.isBefore(construct.since())
        ? "it needs " + construct.since() + " or later"
        : "it needs a version before " + construct.until();
  }
}
