package jzfirrtl.pass.internal.loops;

import java.util.Arrays;
import java.util.List;

/** Which signal depends on which within one cycle, as lists of edges in arrays. */
final class DependencyGraph {
  /** Ends a list of edges. */
  static final int NONE = 0;

  private int[] firstEdges;
  private int[] nextEdges;
  private int[] targets;
  private int nodeCount;
  private int edgeCount;

  DependencyGraph(int nodeCount) {
    this.nodeCount = nodeCount;
    firstEdges = new int[nodeCount + nodeCount / 4 + 16];
    nextEdges = new int[nodeCount + nodeCount / 2 + 16];
    targets = new int[nextEdges.length];
  }

  int nodeCount() {
    return nodeCount;
  }

  /** Returns the number of edges, which are numbered from 1 in the order of their making. */
  int edgeCount() {
    return edgeCount;
  }

  /** Adds nodes, and returns the first. */
  int addNodes(int count) {
    nodeCount += count;
    if (nodeCount > firstEdges.length) {
      firstEdges = Arrays.copyOf(firstEdges, nodeCount * 2);
    }
    return nodeCount - count;
  }

  /** Records that a node depends on a target. */
  void addEdge(int node, int target) {
    int edge = ++edgeCount;
    if (edge == targets.length) {
      targets = Arrays.copyOf(targets, edge * 2);
      nextEdges = Arrays.copyOf(nextEdges, edge * 2);
    }
    targets[edge] = target;
    nextEdges[edge] = firstEdges[node];
    firstEdges[node] = edge;
  }

  int firstEdge(int node) {
    return firstEdges[node];
  }

  int nextEdge(int edge) {
    return nextEdges[edge];
  }

  int target(int edge) {
    return targets[edge];
  }

  /**
   * Returns the nodes, each before those that it depends on. It leaves out the nodes of a loop, and
   * all that they depend on.
   */
  int[] usersFirst() {
    int[] users = new int[nodeCount];
    for (int edge = 1; edge <= edgeCount; edge++) {
      users[targets[edge]]++;
    }
    int[] order = new int[nodeCount];
    int count = 0;
    for (int node = 0; node < nodeCount; node++) {
      if (users[node] == 0) {
        order[count++] = node;
      }
    }
    for (int i = 0; i < count; i++) {
      for (int edge = firstEdges[order[i]]; edge != NONE; edge = nextEdges[edge]) {
        if (--users[targets[edge]] == 0) {
          order[count++] = targets[edge];
        }
      }
    }
    return count == nodeCount ? order : Arrays.copyOf(order, count);
  }

  DependencyGraph reversed() {
    DependencyGraph reversed = new DependencyGraph(nodeCount);
    for (int node = 0; node < nodeCount; node++) {
      for (int edge = firstEdges[node]; edge != NONE; edge = nextEdges[edge]) {
        reversed.addEdge(targets[edge], node);
      }
    }
    return reversed;
  }

  /** Returns a graph without loops, in which each node reaches the same nodes outside loops. */
  DependencyGraph condensed(List<int[]> components) {
    DependencyGraph condensed = new DependencyGraph(nodeCount);
    int[] standIns = new int[nodeCount];
    for (int node = 0; node < nodeCount; node++) {
      standIns[node] = node;
    }
    for (int[] component : components) {
      for (int i = 1; i < component.length; i++) {
        standIns[component[i]] = component[0];
        condensed.addEdge(component[i], component[0]);
      }
    }
    for (int node = 0; node < nodeCount; node++) {
      for (int edge = firstEdges[node]; edge != NONE; edge = nextEdges[edge]) {
        if (standIns[node] != standIns[targets[edge]]) {
          condensed.addEdge(standIns[node], standIns[targets[edge]]);
        }
      }
    }
    return condensed;
  }
}
