package jzfirrtl.lab.internal.sim;

import java.util.List;
import jzfirrtl.lab.internal.sim.Cell.Kind;

/**
 * Cells in an order in which they can be computed. Neighbours of one kind form a run, so the
 * two-valued loop decides what to do once for each run, and not once for each cell.
 */
final class Program {
  final Cell[] cells;
  final int[] first;
  final int[] second;
  final int[] third;
  final int[] numbers;
  final long[] masks;

  /** For each cell, the index after its run. */
  private final int[] runEnds;

  /** Takes cells whose indices are their places in the list. */
  Program(List<Cell> ordered) {
    cells = ordered.toArray(Cell.NO_OPERANDS);
    first = operands(0);
    second = operands(1);
    third = operands(2);
    numbers = new int[cells.length];
    masks = new long[cells.length];
    runEnds = new int[cells.length];
    for (int i = cells.length - 1; i >= 0; i--) {
      Cell cell = cells[i];
      numbers[i] = (int) cell.number;
      masks[i] = Cell.mask(cell.width);
      boolean continues =
          i + 1 < cells.length
              && cells[i + 1].kind == cell.kind
              && cells[i + 1].triggers == cell.triggers;
      runEnds[i] = continues ? runEnds[i + 1] : i + 1;
    }
  }

  /** Computes a cell of one or two operands; the caller cuts the result to its width. */
  static long compute(Kind kind, long a, long b, int number) {
    return switch (kind) {
      case BOTH_EDGES -> a;
      case AND -> a & b;
      case OR -> a | b;
      case XOR -> a ^ b;
      case ADD -> a + b;
      case SUB -> a - b;
      case MUL -> a * b;
      case EQUAL -> a == b ? 1 : 0;
      case UNEQUAL -> a != b ? 1 : 0;
      case LESS -> Long.compareUnsigned(a, b) < 0 ? 1 : 0;
      case PARITY -> Long.bitCount(a) & 1;
      case SHIFT_LEFT -> a << b;
      case SHIFT_RIGHT -> a >>> b;
      case SLICE -> a >>> number;
      case JOIN -> (a << number) | b;
      case SIGN_EXTEND -> (a << -number) >> -number;
      default -> throw new IllegalArgumentException(kind.name());
    };
  }

  /** Computes a range of cells, when no bit is unknown. */
  void run(Frame frame, int from, int to) {
    long[] values = frame.values;
    for (int start = from; start < to; start = runEnds[start]) {
      int end = runEnds[start];
      switch (cells[start].kind) {
        case AND -> and(values, start, end);
        case OR -> or(values, start, end);
        case XOR -> xor(values, start, end);
        case EQUAL -> equal(values, start, end);
        case SLICE -> slice(values, start, end);
        case JOIN -> join(values, start, end);
        case MUX -> mux(values, start, end);
        default -> others(frame, start, end);
      }
    }
  }

  private void and(long[] values, int start, int end) {
    int[] a = first;
    int[] b = second;
    for (int i = start; i < end; i++) {
      values[i] = values[a[i]] & values[b[i]];
    }
  }

  private void or(long[] values, int start, int end) {
    int[] a = first;
    int[] b = second;
    for (int i = start; i < end; i++) {
      values[i] = values[a[i]] | values[b[i]];
    }
  }

  private void xor(long[] values, int start, int end) {
    int[] a = first;
    int[] b = second;
    for (int i = start; i < end; i++) {
      values[i] = values[a[i]] ^ values[b[i]];
    }
  }

  private void equal(long[] values, int start, int end) {
    int[] a = first;
    int[] b = second;
    for (int i = start; i < end; i++) {
      values[i] = values[a[i]] == values[b[i]] ? 1 : 0;
    }
  }

  private void slice(long[] values, int start, int end) {
    int[] a = first;
    for (int i = start; i < end; i++) {
      values[i] = (values[a[i]] >>> numbers[i]) & masks[i];
    }
  }

  private void join(long[] values, int start, int end) {
    int[] a = first;
    int[] b = second;
    for (int i = start; i < end; i++) {
      values[i] = (values[a[i]] << numbers[i]) | values[b[i]];
    }
  }

  /** Selects without a branch, which random conditions would mispredict. */
  private void mux(long[] values, int start, int end) {
    int[] a = first;
    int[] b = second;
    int[] c = third;
    for (int i = start; i < end; i++) {
      long low = values[c[i]];
      values[i] = low ^ ((low ^ values[b[i]]) & -values[a[i]]);
    }
  }

  private void others(Frame frame, int start, int end) {
    long[] values = frame.values;
    Kind kind = cells[start].kind;
    for (int i = start; i < end; i++) {
      switch (kind) {
        case READ -> values[i] = frame.storageOf(cells[i]).value(values[first[i]]);
        case BIG -> frame.computeBig(cells[i]);
        case PART -> values[i] = frame.part(first[i], numbers[i]) & masks[i];
        default ->
            values[i] = compute(kind, values[first[i]], values[second[i]], numbers[i]) & masks[i];
      }
    }
  }

  /** Lists an operand of each cell; one that has fewer repeats its last. */
  private int[] operands(int position) {
    int[] indices = new int[cells.length];
    for (int i = 0; i < cells.length; i++) {
      Cell[] operands = cells[i].operands;
      indices[i] =
          operands.length == 0 ? 0 : operands[Math.min(position, operands.length - 1)].index;
    }
    return indices;
  }
}
