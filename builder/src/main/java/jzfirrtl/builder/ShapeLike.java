package jzfirrtl.builder;

/** Whatever stands for a {@link Shape}: a shape, a {@link Range} or a {@link ShapeCastable}. */
public interface ShapeLike {
  /** Returns the shape that this stands for, which must be the same on every call. */
  Shape asShape();
}
