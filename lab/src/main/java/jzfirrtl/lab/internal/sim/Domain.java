package jzfirrtl.lab.internal.sim;

import java.util.ArrayList;
import java.util.List;

/** One clock, the registers that it loads, and what it was when it was last looked at. */
final class Domain {
  /** Whether there has been an edge. */
  enum Edge {
    NONE,
    /** The clock is or was unknown. */
    POSSIBLE,
    CERTAIN
  }

  final List<Flop> flops = new ArrayList<>();
  Edge edge = Edge.NONE;

  private final int clock;
  private final boolean bothEdges;
  private final boolean tracksUnknown;
  private int[] outputs = new int[0];
  private int[] nexts = new int[0];
  private long[] sampled = new long[0];
  private long[] sampledUnknown = new long[0];
  private long lastValue;
  private long lastUnknown;

  Domain(Cell clock, boolean tracksUnknown) {
    this.tracksUnknown = tracksUnknown;
    this.clock = clock.index;
    this.bothEdges = clock.kind == Cell.Kind.BOTH_EDGES;
  }

  /** Ends the adding of registers. The level that the clock has now is no edge. */
  void start(Frame frame) {
    outputs = flops.stream().mapToInt(flop -> flop.output.index).toArray();
    nexts = flops.stream().mapToInt(flop -> flop.next.place()).toArray();
    sampled = new long[outputs.length];
    sampledUnknown = new long[outputs.length];
    detect(frame);
  }

  /** Sets {@link #edge} by how the clock has changed, and returns whether there may be one. */
  boolean detect(Frame frame) {
    long value = frame.values[clock];
    long unknown = frame.unknowns[clock];
    if ((unknown | lastUnknown) == 0) {
      edge = value != lastValue && (bothEdges || value == 1) ? Edge.CERTAIN : Edge.NONE;
    } else {
      edge = bothEdges || (lastValue == 0 && (value | unknown) == 1) ? Edge.POSSIBLE : Edge.NONE;
    }
    lastValue = value;
    lastUnknown = unknown;
    return edge != Edge.NONE;
  }

  /** Notes what the registers load; one may load another's output, so none changes yet. */
  void sample(Frame frame) {
    long[] values = frame.values;
    for (int i = 0; i < nexts.length; i++) {
      sampled[i] = values[nexts[i]];
    }
    for (int i = 0; tracksUnknown && i < nexts.length; i++) {
      sampledUnknown[i] = frame.unknowns[nexts[i]];
    }
  }

  /** Loads what was sampled, and returns whether anything changed. */
  boolean commit(Frame frame) {
    if (!tracksUnknown) {
      long[] values = frame.values;
      long differences = 0;
      for (int i = 0; i < outputs.length; i++) {
        differences |= values[outputs[i]] ^ sampled[i];
        values[outputs[i]] = sampled[i];
      }
      return differences != 0;
    }
    boolean changed = false;
    for (int i = 0; i < outputs.length; i++) {
      changed |= frame.set(outputs[i], sampled[i], sampledUnknown[i], edge == Edge.CERTAIN);
    }
    return changed;
  }
}
