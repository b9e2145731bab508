package jzfirrtl.ir;

import jzfirrtl.ir.internal.IrRule;
import jzfirrtl.ir.internal.Limits;
import org.jspecify.annotations.Nullable;

/** A fixed number of elements of one type. */
public final class VectorType extends Type {
  private final Type element;
  private final int size;
  private final int hash;

  /** Makes {@code element[size]}. */
  public VectorType(Type element, long size) {
    super(UNKNOWN_WIDTH, false, checked(size) * element.leafCount(), element.features);
    this.element = element;
    this.size = (int) size;
    this.hash = element.hashCode() * 131 + this.size;
  }

  /** Returns the type of the elements. */
  public Type element() {
    return element;
  }

  /** Returns the number of elements. */
  public int size() {
    return size;
  }

  @Override
  Leaf[] listLeaves() {
    Leaf[] all = new Leaf[leafCount()];
    int next = 0;
    for (int index = 0; next < all.length; index++) {
      String prefix = "_" + index;
      for (int i = 0; i < element.leafCount(); i++) {
        Leaf inner = element.leaf(i);
        all[next++] = new Leaf(inner.type(), inner.flipped(), prefix.concat(inner.suffix()));
      }
    }
    return all;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof VectorType that && size == that.size && element.equals(that.element));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return element + "[" + size + "]";
  }

  private static long checked(long size) {
    if (size < 0 || size > Limits.LEAVES) {
      throw IrRule.TOO_MANY_ELEMENTS.fault(size, Limits.LEAVES);
    }
    return size;
  }
}
