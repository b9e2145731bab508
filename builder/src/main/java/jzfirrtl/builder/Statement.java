package jzfirrtl.builder;

import jzfirrtl.diagnostic.Location;

/**
 * An assignment, from {@link Value#assign}. It acts once it is added to a {@link ModuleBuilder}.
 */
public final class Statement {
  private final Value target;
  private final Value value;
  private final Location location;

  Statement(Value target, Value value, Location location) {
    if (target.target() == null && target.width() > 0) {
      throw new IllegalArgumentException(
          target + " cannot be assigned: only signals, and selections of their bits, can");
    }
    this.target = target;
    this.value = value;
    this.location = location;
  }

  /** Returns where this was written. */
  public Location location() {
    return location;
  }

  /** Returns this statement as if it was written elsewhere; see {@link Caller#location}. */
  public Statement at(Location place) {
    return new Statement(target, value, place);
  }

  void applyTo(Assignments assignments) {
    Target destination = target.target();
    if (destination != null) {
      destination.accept(new Write(0, Arithmetic.fit(value, target.shape()), null), assignments);
    }
  }
}
