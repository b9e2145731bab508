package jzfirrtl.pass.internal.loops;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.DirectedPseudograph;

/** Finds the loops of a graph that is known to have some. Only this class loads JGraphT. */
final class Cycles {
  private Cycles() {}

  /** Returns the sorted nodes of each strongly connected component that has a loop. */
  static List<int[]> components(DependencyGraph graph) {
    BitSet suspects = new BitSet();
    suspects.set(0, graph.nodeCount());
    for (int node : graph.usersFirst()) {
      suspects.clear(node);
    }
    for (int node : graph.reversed().usersFirst()) {
      suspects.clear(node);
    }
    List<Integer> nodes = new ArrayList<>();
    for (int node = suspects.nextSetBit(0); node >= 0; node = suspects.nextSetBit(node + 1)) {
      nodes.add(node);
    }
    Graph<Integer, Integer> part = part(graph, nodes);
    Map<Integer, int[]> byFirstNode = new TreeMap<>();
    for (Set<Integer> set :
        new KosarajuStrongConnectivityInspector<>(part).stronglyConnectedSets()) {
      int[] component = new int[set.size()];
      int count = 0;
      for (int node : new TreeSet<>(set)) {
        component[count++] = node;
      }
      if (count > 1 || part.containsEdge(component[0], component[0])) {
        byFirstNode.put(component[0], component);
      }
    }
    return new ArrayList<>(byFirstNode.values());
  }

  /** Returns the edges of a shortest cycle through the first node of a component, from there. */
  static List<Integer> shortestCycle(DependencyGraph graph, int[] component) {
    List<Integer> nodes = new ArrayList<>();
    for (int node : component) {
      nodes.add(node);
    }
    Graph<Integer, Integer> part = part(graph, nodes);
    // The edges back into the first node end at a copy of it, which turns the cycle into a path.
    int end = -1;
    part.addVertex(end);
    for (int edge : List.copyOf(part.incomingEdgesOf(component[0]))) {
      int source = part.getEdgeSource(edge);
      part.removeEdge(edge);
      part.addEdge(source, end, edge);
    }
    GraphPath<Integer, Integer> path = BFSShortestPath.findPathBetween(part, component[0], end);
    return new ArrayList<>(path.getEdgeList());
  }

  private static Graph<Integer, Integer> part(DependencyGraph graph, List<Integer> nodes) {
    Graph<Integer, Integer> part = new DirectedPseudograph<>(null, null, false);
    for (int node : nodes) {
      part.addVertex(node);
    }
    for (int node : nodes) {
      for (int edge = graph.firstEdge(node);
          edge != DependencyGraph.NONE;
          edge = graph.nextEdge(edge)) {
        if (part.containsVertex(graph.target(edge))) {
          part.addEdge(node, graph.target(edge), edge);
        }
      }
    }
    return part;
  }
}
