package jzfirrtl.pass.internal.encode;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Prim;
import jzfirrtl.pass.internal.infer.Unknown;
import org.jspecify.annotations.Nullable;

/** A binary point: given, the largest of its inputs, or computed from them by an operation. */
final class Point implements Unknown {
  static final int UNKNOWN = GroundType.UNKNOWN_POINT;

  /** The declaration whose point this is, if that is to be inferred, or "". */
  final String name;

  final Location location;
  final List<Point> inputs = new ArrayList<>(2);
  final List<Point> users = new ArrayList<>(2);
  int value;

  /** How often the solver has taken this up. */
  int visits;

  boolean pending;

  private final @Nullable Prim operation;

  Point(String name, Location location, int value, @Nullable Prim operation) {
    this.name = name;
    this.location = location;
    this.value = value;
    this.operation = operation;
  }

  /** Returns what the present values of the inputs ask for. */
  long demand() {
    long largest = UNKNOWN;
    for (Point input : inputs) {
      largest = Math.max(largest, input.value);
    }
    if (operation == null || largest == UNKNOWN) {
      return largest;
    }
    return switch (operation.op()) {
      case INCP -> largest + operation.parameter(0);
      case DECP -> largest - operation.parameter(0);
      case MUL -> {
        long other = Math.min(inputs.get(0).value, inputs.get(1).value);
        yield other == UNKNOWN ? UNKNOWN : largest + other;
      }
      default -> largest;
    };
  }

  /** Returns what one input asks for, without a look at all that are connected. */
  long demandOf(Point input) {
    return operation == null ? input.value : demand();
  }

  @Override
  public GroundType resolve(GroundType open) {
    return GroundType.fixed(open.width(), value);
  }
}
