package jzfirrtl.lab.internal.sim;

import java.util.Arrays;
import jzfirrtl.lab.internal.sim.Cell.Kind;

/** Computes cells in three values. A bit is known only if no choice of the unknown changes it. */
final class UnknownLogic {
  private UnknownLogic() {}

  static void run(Program program, Frame frame, int from, int to) {
    long[] values = frame.values;
    long[] unknowns = frame.unknowns;
    for (int i = from; i < to; i++) {
      Cell cell = program.cells[i];
      int a = program.first[i];
      int b = program.second[i];
      long value;
      long unknown;
      switch (cell.kind) {
        case MUX -> {
          int c = program.third[i];
          int chosen = values[a] != 0 ? b : c;
          value = values[chosen];
          unknown =
              unknowns[a] == 0
                  ? unknowns[chosen]
                  : unknowns[b] | unknowns[c] | (values[b] ^ values[c]);
        }
        case READ -> {
          Storage storage = frame.storageOf(cell);
          value = storage.value(values[a]);
          unknown = unknowns[a] == 0 ? storage.unknown(values[a]) : -1;
        }
        case BIG -> {
          frame.computeBig(cell);
          value = 0;
          unknown =
              Arrays.stream(cell.operands).anyMatch(word -> unknowns[word.index] != 0) ? 1 : 0;
        }
        case PART -> {
          value = frame.part(a, program.numbers[i]);
          unknown = -unknowns[a];
        }
        default -> {
          int number = program.numbers[i];
          value = Program.compute(cell.kind, values[a], values[b], number);
          unknown =
              (unknowns[a] | unknowns[b]) == 0
                  ? 0
                  : spread(cell.kind, values[a], unknowns[a], values[b], unknowns[b], number);
        }
      }
      unknowns[i] = unknown & program.masks[i];
      values[i] = value & ~unknown & program.masks[i];
    }
  }

  /** Returns the unknown bits of a result, given that an operand has some. */
  private static long spread(Kind kind, long a, long unknownA, long b, long unknownB, int number) {
    long either = unknownA | unknownB;
    return switch (kind) {
      case AND -> either & (a | unknownA) & (b | unknownB);
      case OR -> either & ~(a | b);
      case XOR, BOTH_EDGES -> either;
      case EQUAL, UNEQUAL -> ((a ^ b) & ~either) == 0 ? 1 : 0;
      case SHIFT_LEFT, SHIFT_RIGHT -> unknownB == 0 ? Program.compute(kind, unknownA, b, 0) : -1;
      case SLICE, JOIN, SIGN_EXTEND -> Program.compute(kind, unknownA, unknownB, number);
      default -> -1;
    };
  }
}
