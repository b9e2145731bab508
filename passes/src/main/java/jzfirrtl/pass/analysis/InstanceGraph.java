package jzfirrtl.pass.analysis;

import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.pass.internal.Hierarchy;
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
        for (String name : Hierarchy.modulesOf(instance)) {
          ModuleDef child = circuit.module(name);
          graph.addEdge(parent, child, new Edge(parent, instance, child));
        }
      }
    }
    return new AsUnmodifiableGraph<>(graph);
  }
}
