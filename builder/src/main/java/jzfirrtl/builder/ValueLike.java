package jzfirrtl.builder;

/** Whatever stands for a {@link Value}: a value, a {@link ValueCastable} or an {@link Encoded}. */
public interface ValueLike {
  /** Returns the value that this stands for. Keep it in a field: it must be the same each time. */
  Value asValue();
}
