package jzfirrtl.pass.analysis;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import org.jgrapht.Graph;
import org.jgrapht.graph.AsUnmodifiableGraph;
import org.jgrapht.graph.DirectedMultigraph;

/** The hierarchy of a circuit, for JGraphT's algorithms. */
public final class InstanceGraph {
  /** One instance, from the module that holds it to the module that it is an instance of. */
  public record Edge(ModuleDef parent, Instance instance, ModuleDef child) {}

  private InstanceGraph() {}

  /**
   * Returns a graph with a vertex for each module and an edge for each instance, both in the order
   * of the circuit. An instance with a choice has an edge to each module that it may be.
   */
  public static Graph<ModuleDef, Edge> of(Circuit circuit) {
    Graph<ModuleDef, Edge> graph = new DirectedMultigraph<>(null, null, false);
    circuit.modules().forEach(graph::addVertex);
    for (ModuleDef parent : circuit.modules()) {
      for (Instance instance : parent.instances()) {
        List<String> names = new ArrayList<>(List.of(instance.module()));
        if (instance.choice() != null) {
          names.addAll(instance.choice().modules().values());
        }
        for (String name : names) {
          ModuleDef child = circuit.module(name);
          graph.addEdge(parent, child, new Edge(parent, instance, child));
        }
      }
    }
    return new AsUnmodifiableGraph<>(graph);
  }
}
