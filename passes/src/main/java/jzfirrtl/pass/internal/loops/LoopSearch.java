package jzfirrtl.pass.internal.loops;

import java.util.List;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.pass.internal.whens.ExpandWhens;
import org.jspecify.annotations.Nullable;

/** Searches each module once, when it is first asked for. Any thread may ask. */
final class LoopSearch {
  /**
   * What was found in one module.
   *
   * @param components the nodes of each strongly connected component that has a loop, in order
   */
  record Finding(ModuleDef module, PortPaths paths, List<int[]> components) {}

  private final Circuit circuit;
  private final boolean lastConnectsOnly;
  private final @Nullable Finding[] findings;

  /** A thread that holds one only waits for those of modules below, so there is no deadlock. */
  private final Object[] locks;

  /** Makes a search of every connect, or only of those that no later one overrides. */
  LoopSearch(Circuit circuit, boolean lastConnectsOnly) {
    this.circuit = circuit;
    this.lastConnectsOnly = lastConnectsOnly;
    this.findings = new Finding[circuit.modules().size()];
    this.locks = new Object[findings.length];
    for (int i = 0; i < locks.length; i++) {
      locks[i] = new Object();
    }
  }

  Circuit circuit() {
    return circuit;
  }

  Finding of(String moduleName) {
    int index = circuit.indexOf(moduleName);
    synchronized (locks[index]) {
      Finding finding = findings[index];
      if (finding == null) {
        finding = search(circuit.modules().get(index));
        findings[index] = finding;
      }
      return finding;
    }
  }

  private Finding search(ModuleDef written) {
    if (!written.hasBody()) {
      return new Finding(written, PortPaths.EMPTY, List.of());
    }
    // What expanding finds wrong is left for expand-whens to report.
    ModuleDef module =
        lastConnectsOnly ? ExpandWhens.expand(written, circuit, new Diagnostics(false)) : written;
    DependencyGraph graph = new GraphBuilder(module, null).build(this);
    int[] order = graph.usersFirst();
    List<int[]> components = List.of();
    if (order.length < graph.nodeCount()) {
      components = Cycles.components(graph);
      graph = graph.condensed(components);
      order = graph.usersFirst();
    }
    return new Finding(module, PortPaths.of(module, graph, order), components);
  }
}
