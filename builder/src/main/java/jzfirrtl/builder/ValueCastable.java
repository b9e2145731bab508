package jzfirrtl.builder;

import java.util.Optional;

/** A view of a value with operations of its own; most often that of a {@link ShapeCastable}. */
public interface ValueCastable extends ValueLike {
  /** The operations of {@link Value} that a right operand may take over. */
  enum Operator {
    ADD,
    SUB,
    MUL,
    FLOOR_DIV,
    MOD,
    AND,
    OR,
    XOR,
    SHL,
    SHR
  }

  /** Returns the shape of this view, which must stand for the shape of its value. */
  ShapeLike shape();

  /**
   * Returns {@code left operator this}, if this view defines that. By default it does not, and the
   * operation applies to {@link #asValue()}.
   */
  default Optional<ValueLike> reflect(Operator operator, Value left) {
    return Optional.empty();
  }
}
