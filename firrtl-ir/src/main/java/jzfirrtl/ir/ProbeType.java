package jzfirrtl.ir;

import org.jspecify.annotations.Nullable;

/** A view of a signal that lives elsewhere. */
public final class ProbeType extends Type {
  private final Type target;
  private final boolean writable;
  private final String layer;

  /** Makes a probe of a passive type; {@code layer} is a dotted path such as {@code A.B}, or "". */
  public ProbeType(Type target, boolean writable, String layer) {
    super(UNKNOWN_WIDTH, false, target.leafCount(), target.features | Feature.PROBE.bit());
    this.target = target;
    this.writable = writable;
    this.layer = layer;
  }

  /** Returns the type of the signal. */
  public Type target() {
    return target;
  }

  /** Returns whether this is an {@code RWProbe}. */
  public boolean isWritable() {
    return writable;
  }

  /** Returns the dotted path of the layer that colours this probe, or "". */
  public String layer() {
    return layer;
  }

  /** Returns a probe like this one of another type. */
  public ProbeType withTarget(Type other) {
    return other == target ? this : new ProbeType(other, writable, layer);
  }

  @Override
  Leaf[] listLeaves() {
    Leaf[] all = new Leaf[leafCount()];
    for (int i = 0; i < all.length; i++) {
      Leaf inner = target.leaf(i);
      all[i] = new Leaf(withTarget(inner.type()), false, inner.suffix());
    }
    return all;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ProbeType that
        && writable == that.writable
        && layer.equals(that.layer)
        && target.equals(that.target);
  }

  @Override
  public int hashCode() {
    return target.hashCode() * 17 + layer.hashCode() + (writable ? 1 : 0);
  }

  @Override
  public String toString() {
    return (writable ? "RWProbe<" : "Probe<")
        + target
        + (layer.isEmpty() ? "" : ", " + layer)
        + ">";
  }
}
