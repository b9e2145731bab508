package jzfirrtl.pass.internal.loops;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.ModuleDef;

/**
 * Which outputs of a module depend on which inputs, as a small graph without loops. Its nodes are
 * the terminals, one for each leaf of the ports, and then junctions.
 *
 * <p>Neither obvious form stays small. A list of inputs for each output is quadratic for a chain
 * through many ports, and the logic between the ports doubles with each level that holds the one
 * below twice. So the logic is kept unless it is large and the lists are smaller.
 */
final class PortPaths {
  static final PortPaths EMPTY = new PortPaths(0);

  private static final int SMALL_EDGES_PER_TERMINAL = 4;
  private static final long MOST_BITS_IN_LISTS = 1L << 30;

  private final int terminalCount;
  private int nodeCount;

  /** Each edge as its node and then its target. The edges of a node follow those of its targets. */
  private int[] edges = new int[16];

  private int edgeCount;

  private PortPaths(int terminalCount) {
    this.terminalCount = terminalCount;
    this.nodeCount = terminalCount;
  }

  /** Summarises a graph without loops, given all its nodes with users first. */
  static PortPaths of(ModuleDef module, DependencyGraph graph, int[] order) {
    int[] terminals = module.portSlots();
    boolean[] inputs = new boolean[terminals.length];
    int next = 0;
    for (Decl port : module.ports()) {
      for (int i = 0; i < port.type().leafCount(); i++) {
        inputs[next++] = port.kind() == Decl.Kind.INPUT;
      }
    }
    PortPaths logic = new PortPaths(terminals.length);
    boolean[] observed = observed(graph, order, terminals, inputs);
    // For each node of the graph: one more than the node here that has the same inputs, or 0.
    int[] images = new int[graph.nodeCount()];
    for (int i = 0; i < terminals.length; i++) {
      images[terminals[i]] = inputs[i] ? i + 1 : 0;
    }
    for (int i = order.length - 1; i >= 0; i--) {
      int node = order[i];
      if (observed[node] && images[node] == 0) {
        images[node] = logic.join(graph, node, images);
      }
    }
    for (int i = 0; i < terminals.length; i++) {
      if (!inputs[i] && images[terminals[i]] != 0) {
        logic.add(i, images[terminals[i]] - 1);
      }
    }
    return logic.edgeCount <= SMALL_EDGES_PER_TERMINAL * terminals.length
        ? logic
        : logic.asListsIfSmaller(inputs);
  }

  boolean isEmpty() {
    return edgeCount == 0;
  }

  /** Copies the paths into the graph of a parent, for the instance at a slot. */
  void addTo(DependencyGraph graph, int slot) {
    int junctions = graph.addNodes(nodeCount - terminalCount) - terminalCount;
    for (int i = 0; i < edgeCount; i++) {
      int node = edges[2 * i];
      int target = edges[2 * i + 1];
      graph.addEdge(
          node + (node < terminalCount ? slot : junctions),
          target + (target < terminalCount ? slot : junctions));
    }
  }

  private static boolean[] observed(
      DependencyGraph graph, int[] order, int[] terminals, boolean[] inputs) {
    boolean[] observed = new boolean[graph.nodeCount()];
    for (int i = 0; i < terminals.length; i++) {
      observed[terminals[i]] = !inputs[i];
    }
    for (int node : order) {
      if (observed[node]) {
        for (int e = graph.firstEdge(node); e != DependencyGraph.NONE; e = graph.nextEdge(e)) {
          observed[graph.target(e)] = true;
        }
      }
    }
    return observed;
  }

  /** Returns the image of a node, which is a new junction only where several paths meet. */
  private int join(DependencyGraph graph, int node, int[] images) {
    int first = 0;
    int junction = -1;
    for (int e = graph.firstEdge(node); e != DependencyGraph.NONE; e = graph.nextEdge(e)) {
      int image = images[graph.target(e)];
      if (first == 0) {
        first = image;
      } else if (image != 0 && image != first) {
        if (junction < 0) {
          junction = nodeCount++;
          add(junction, first - 1);
        }
        add(junction, image - 1);
      }
    }
    return junction < 0 ? first : junction + 1;
  }

  /** Returns the form in which outputs that have the same inputs share one junction of them. */
  private PortPaths asListsIfSmaller(boolean[] inputs) {
    boolean[] isTarget = new boolean[nodeCount];
    for (int i = 0; i < edgeCount; i++) {
      isTarget[edges[2 * i + 1]] = true;
    }
    int[] used = new int[terminalCount];
    int usedCount = 0;
    for (int i = 0; i < terminalCount; i++) {
      if (inputs[i] && isTarget[i]) {
        used[usedCount++] = i;
      }
    }
    if ((long) usedCount * terminalCount > MOST_BITS_IN_LISTS) {
      return this;
    }
    long[][] reached = inputsReached(Arrays.copyOf(used, usedCount), inputs);
    PortPaths lists = new PortPaths(terminalCount);
    Map<BitSet, Integer> junctions = new HashMap<>();
    for (int output = 0; output < terminalCount && lists.edgeCount < edgeCount; output++) {
      BitSet set = BitSet.valueOf(reached[output]);
      if (set.isEmpty()) {
        continue;
      }
      Integer junction = junctions.get(set);
      if (junction == null) {
        junction = lists.nodeCount++;
        junctions.put(set, junction);
        for (int bit = set.nextSetBit(0); bit >= 0; bit = set.nextSetBit(bit + 1)) {
          lists.add(junction, used[bit]);
        }
      }
      lists.add(output, junction);
    }
    return lists.edgeCount < edgeCount ? lists : this;
  }

  /** Returns for each output a bit for each used input, found for a word of them at a time. */
  private long[][] inputsReached(int[] used, boolean[] inputs) {
    int words = (used.length + Long.SIZE - 1) / Long.SIZE;
    long[][] reached = new long[terminalCount][];
    for (int i = 0; i < terminalCount; i++) {
      reached[i] = new long[inputs[i] ? 0 : words];
    }
    long[] masks = new long[nodeCount];
    for (int word = 0; word < words; word++) {
      Arrays.fill(masks, 0);
      for (int bit = 0; bit < Long.SIZE && word * Long.SIZE + bit < used.length; bit++) {
        masks[used[word * Long.SIZE + bit]] = 1L << bit;
      }
      for (int i = 0; i < edgeCount; i++) {
        masks[edges[2 * i]] |= masks[edges[2 * i + 1]];
      }
      for (int i = 0; i < terminalCount; i++) {
        if (!inputs[i]) {
          reached[i][word] = masks[i];
        }
      }
    }
    return reached;
  }

  private void add(int node, int target) {
    if (2 * edgeCount == edges.length) {
      edges = Arrays.copyOf(edges, edges.length * 2);
    }
    edges[2 * edgeCount] = node;
    edges[2 * edgeCount + 1] = target;
    edgeCount++;
  }
}
