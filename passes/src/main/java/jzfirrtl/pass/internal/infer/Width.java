package jzfirrtl.pass.internal.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Prim;
import org.jspecify.annotations.Nullable;

/**
 * A width to be found: that of an operation on one or two others, or else the widest of any number
 * of inputs. It also holds the working state of {@link WidthSolver} and {@link WidthCycle}.
 */
final class Width implements Unknown {
  /** Stands for every width that is out of all bounds. No operation brings it back. */
  static final long INFINITE = 1L << 50;

  private static final long LARGEST_FINITE = 1L << 39;

  /** The declaration that has this width, or "" for the width of an expression. */
  final String name;

  final Location location;
  final List<Width> inputs = new ArrayList<>(2);
  private final List<Location> connects = new ArrayList<>(0);
  private final @Nullable Prim operation;

  long value;

  /** Whether there is no solution, for a reason that has been reported. */
  boolean failed;

  /** The order in which the search for cycles met this, from 1; 0 before that. */
  int visit;

  boolean solved;

  /** The position within its cycle, while that is being solved. */
  int position;

  private Width(String name, Location location, @Nullable Prim operation) {
    this.name = name;
    this.location = location;
    this.operation = operation;
  }

  static Width known(int value) {
    Width width = new Width("", Location.UNKNOWN, null);
    width.value = value;
    width.solved = true;
    return width;
  }

  static Width widest(String name, Location location) {
    return new Width(name, location, null);
  }

  static Width of(Prim operation, Location location) {
    return new Width("", location, operation);
  }

  void connect(Width source, Location place) {
    inputs.add(source);
    connects.add(place);
  }

  /** Returns where an input was connected to this declaration. */
  Location connectOf(Width source) {
    return connects.get(inputs.indexOf(source));
  }

  boolean isOperation() {
    return operation != null;
  }

  /** Returns whether both inputs count at once, and not only the wider. */
  boolean needsBothInputs() {
    return operation != null
        && switch (operation.op()) {
          case REM, MUL, CAT, DSHL -> true;
          default -> false;
        };
  }

  Width first() {
    return inputs.get(0);
  }

  Width last() {
    return inputs.get(inputs.size() - 1);
  }

  /** Returns the width of the operation on operands of these widths. */
  long apply(long first, long last) {
    long result = Objects.requireNonNull(operation).widthFor(first, last, first);
    return result > LARGEST_FINITE ? INFINITE : result;
  }

  /** Returns what the present values of the inputs ask for. */
  long demand() {
    if (operation != null) {
      return apply(first().value, last().value);
    }
    long widest = 0;
    for (int i = 0; i < inputs.size(); i++) {
      widest = Math.max(widest, inputs.get(i).value);
    }
    return widest;
  }

  @Override
  public GroundType resolve(GroundType open) {
    return open.withWidth(value);
  }
}
