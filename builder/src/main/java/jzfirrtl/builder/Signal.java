package jzfirrtl.builder;

import java.math.BigInteger;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.GroundType;
import org.jspecify.annotations.Nullable;

/**
 * A value that statements drive: a wire if they are combinational, a register if they are in a
 * clock domain. Wherever nothing drives it, it has its initial value.
 *
 * <p>The {@code with} methods and {@link #at} make a new signal, so call them where it is declared.
 */
public final class Signal extends Value {
  private final String name;
  private final Const init;
  private final boolean isReset;
  private final Location location;

  /** The IR's type, if this is the clock or the reset of a domain. */
  private final @Nullable GroundType role;

  private Signal(
      String name, Const init, boolean isReset, Location location, @Nullable GroundType role) {
    super(init.shape());
    this.name = Names.checked(name);
    this.init = init;
    this.isReset = isReset;
    this.location = location;
    this.role = role;
  }

  /** Makes an unsigned signal that starts at 0. */
  public static Signal of(String name, int width) {
    return of(name, Shape.unsigned(width));
  }

  /** Makes a signal that starts at 0. The name has letters, digits, {@code _} and {@code $}. */
  public static Signal of(String name, ShapeLike shape) {
    return new Signal(name, Const.of(0, shape.asShape()), true, Caller.location(0), null);
  }

  /** Makes a signal whose bits start at 0, and returns the shape's view of it. */
  public static <V extends ValueLike> V of(String name, ShapeCastable<V, ?> shape) {
    return shape.wrap(of(name, shape.asShape()));
  }

  /** Makes a signal that starts at a constant of the shape, and returns the shape's view of it. */
  public static <V extends ValueLike, I> V of(String name, ShapeCastable<V, I> shape, I init) {
    return shape.wrap(of(name, shape.asShape()).withInit(Const.in(shape, init)));
  }

  static Signal ofDomain(String name, GroundType role) {
    return new Signal(name, Const.of(0), true, Caller.location(0), role);
  }

  /** Makes a signal like this one with another initial value: a constant that fits the shape. */
  public Signal withInit(ValueLike value) {
    BigInteger number = Const.cast(value).value();
    Const fitted = Const.of(number, shape());
    if (!fitted.value().equals(number)) {
      throw new IllegalArgumentException(number + " does not fit " + this + ", of " + shape());
    }
    return new Signal(name, fitted, isReset, location, role);
  }

  /** As {@link #withInit(ValueLike)}. */
  public Signal withInit(long value) {
    return withInit(Const.of(value));
  }

  /** Makes a signal like this one that takes its initial value at power-up, but not in a reset. */
  public Signal withoutReset() {
    return new Signal(name, init, false, location, role);
  }

  /** Makes a signal like this one that was declared elsewhere; see {@link Caller#location}. */
  public Signal at(Location place) {
    return new Signal(name, init, isReset, place, role);
  }

  /** Returns the name. Only the ports of the top module need distinct ones. */
  public String name() {
    return name;
  }

  /** Returns the initial value. */
  public Const init() {
    return init;
  }

  /** Returns where this was declared. */
  public Location location() {
    return location;
  }

  boolean isReset() {
    return isReset;
  }

  boolean belongsToDomain() {
    return role != null;
  }

  GroundType type() {
    return role == null ? shape().type() : role;
  }

  @Override
  Target target() {
    return (write, assignments) -> assignments.update(this, write);
  }

  @Override
  public String toString() {
    return "signal '" + name + "'";
  }
}
