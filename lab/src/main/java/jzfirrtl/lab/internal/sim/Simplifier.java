package jzfirrtl.lab.internal.sim;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Decl;
import jzfirrtl.lab.internal.LabRule;
import jzfirrtl.lab.internal.sim.Cell.Kind;
import org.jspecify.annotations.Nullable;

/** Removes wires, folds constants and shares equal cells, in all that some roots depend on. */
final class Simplifier {
  /** A cell, compared by what it computes. */
  private record Key(Cell cell) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that
          && cell.kind == that.cell.kind
          && cell.width == that.cell.width
          && cell.number == that.cell.number
          && cell.payload == that.cell.payload
          && Arrays.equals(cell.operands, that.cell.operands);
    }

    @Override
    public int hashCode() {
      int own = (cell.kind.ordinal() * 67 + cell.width) * 8191 + Long.hashCode(cell.number);
      return (own * 31 + Arrays.hashCode(cell.operands)) * 31
          + System.identityHashCode(cell.payload);
    }
  }

  private final Setup.Choice choice;
  private final Random arbitrary = new Random(1);
  private final Map<Key, Cell> distinct = new HashMap<>();
  private @Nullable Object lastWire;

  Simplifier(Setup.Choice choice) {
    this.choice = choice;
  }

  /** Returns the cell that computes this one's value. What feeds its state is not visited. */
  Cell simplify(Cell cell) {
    if (cell.simplified != null) {
      return cell.simplified;
    }
    if (cell.visiting) {
      Object origin = cell.kind == Kind.WIRE ? cell.payload : lastWire;
      Location location = origin instanceof Decl decl ? decl.location() : Location.UNKNOWN;
      throw LabRule.SIMULATION_LOOP.at(location, String.valueOf(origin));
    }
    cell.visiting = true;
    Object outerWire = lastWire;
    lastWire = cell.kind == Kind.WIRE ? cell.payload : lastWire;
    for (int i = 0; i < cell.operands.length; i++) {
      cell.operands[i] = simplify(cell.operands[i]);
    }
    lastWire = outerWire;
    Cell result = fold(cell);
    if (result.simplified == null) {
      result = distinct.computeIfAbsent(new Key(result), Key::cell);
      result.simplified = result;
    }
    cell.simplified = result;
    return result;
  }

  private Cell fold(Cell cell) {
    return switch (cell.kind) {
      case INPUT, STATE -> {
        cell.simplified = cell;
        yield cell;
      }
      case CONSTANT, READ, BIG, PART, BOTH_EDGES -> cell;
      case UNKNOWN -> indeterminate(cell.width);
      case WIRE -> cell.operands.length == 0 ? indeterminate(cell.width) : cell.operands[0];
      case MUX -> foldMux(cell, cell.operands[0], cell.operands[1], cell.operands[2]);
      default -> foldOperation(cell, cell.operands[0], cell.operands[cell.operands.length - 1]);
    };
  }

  private Cell indeterminate(int width) {
    return switch (choice) {
      case UNKNOWN -> new Cell(Kind.UNKNOWN, width, 0, Cell.NO_OPERANDS);
      case ZERO -> Cell.constant(0);
      case ARBITRARY -> Cell.constant(arbitrary.nextLong() & Cell.mask(width));
    };
  }

  private static Cell foldMux(Cell cell, Cell select, Cell high, Cell low) {
    if (select.kind == Kind.CONSTANT || high == low) {
      return select.is(0) ? low : high;
    }
    return high.is(1) && low.is(0) ? select : cell;
  }

  private static Cell foldOperation(Cell cell, Cell a, Cell b) {
    if (a.kind == Kind.CONSTANT && b.kind == Kind.CONSTANT) {
      return Cell.constant(
          Program.compute(cell.kind, a.number, b.number, (int) cell.number)
              & Cell.mask(cell.width));
    }
    Cell constant = a.kind == Kind.CONSTANT ? a : b;
    Cell other = constant == a ? b : a;
    return switch (cell.kind) {
      case AND -> constant.is(0) ? constant : constant.is(Cell.mask(other.width)) ? other : cell;
      case OR, XOR -> constant.is(0) ? other : cell;
      case UNEQUAL -> constant.is(0) && other.width == 1 ? other : cell;
      case EQUAL -> constant.is(1) && other.width == 1 ? other : cell;
      case JOIN -> a.is(0) ? b : cell;
      case SLICE -> cell.number == 0 && cell.width >= a.width ? a : cell;
      default -> cell;
    };
  }
}
