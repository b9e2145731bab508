package jzfirrtl.builder;

/**
 * A shape with a meaning of its own, such as a {@link StructLayout} or a fixed-point format. A
 * {@link Signal} of it comes wrapped in its view.
 *
 * @param <V> the view of a value of this shape
 * @param <I> the Java objects that stand for its constants
 */
public interface ShapeCastable<V extends ValueLike, I> extends ShapeLike {
  /** Returns the constant that an object stands for, which must have exactly this shape. */
  ValueLike constant(I initializer);

  /** Returns the view of a value of this shape; the view must stand for that same value. */
  V wrap(ValueLike value);
}
