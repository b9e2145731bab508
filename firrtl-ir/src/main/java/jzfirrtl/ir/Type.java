package jzfirrtl.ir;

import jzfirrtl.ir.internal.IrRule;
import jzfirrtl.ir.internal.Limits;
import org.jspecify.annotations.Nullable;

/**
 * The type of a value. Types compare by structure.
 *
 * <p>The <em>leaves</em> of a type are its ground elements, depth first and left to right. An
 * enumeration or a property is one leaf, and a probe has a leaf for each leaf that it shows.
 */
public abstract sealed class Type
    permits GroundType, BundleType, VectorType, EnumType, ProbeType, PropertyType {
  /** The width of a type that has none, or none yet. */
  public static final int UNKNOWN_WIDTH = -1;

  /**
   * One ground element of a type.
   *
   * @param flipped whether it lies under an odd number of flips
   * @param suffix what scalarizing appends to a name, such as {@code _a_0}
   */
  public record Leaf(Type type, boolean flipped, String suffix) {}

  final int features;
  private final int width;
  private final int leafCount;
  private final boolean signed;
  private volatile Leaf @Nullable [] leaves;

  Type(int width, boolean signed, long leafCount, int features) {
    if (leafCount > Limits.LEAVES) {
      throw IrRule.TOO_MANY_ELEMENTS.fault(leafCount, Limits.LEAVES);
    }
    this.width = width;
    this.signed = signed;
    this.leafCount = (int) leafCount;
    this.features = features;
  }

  /** Returns the width of a ground type, or {@link #UNKNOWN_WIDTH}. */
  public final int width() {
    return width;
  }

  /** Returns whether this is {@code SInt} or fixed-point. */
  public final boolean isSigned() {
    return signed;
  }

  /** Returns whether this is a ground type of the given kind. */
  public final boolean is(GroundType.Kind kind) {
    return this instanceof GroundType ground && ground.kind() == kind;
  }

  /** Returns whether this is {@code UInt} or {@code SInt}. */
  public final boolean isInteger() {
    return is(GroundType.Kind.UINT) || is(GroundType.Kind.SINT);
  }

  /** Returns whether this is a bundle, a vector, or a probe of either. */
  public final boolean isAggregate() {
    return this instanceof BundleType
        || this instanceof VectorType
        || (this instanceof ProbeType probe && probe.target().isAggregate());
  }

  /** Returns whether no field at any depth is flipped. */
  public final boolean isPassive() {
    return !has(Feature.FLIP);
  }

  /** Returns whether this type or a part of it has the feature. */
  public final boolean has(Feature feature) {
    return (features & feature.bit()) != 0;
  }

  /** Returns the number of leaves. */
  public final int leafCount() {
    return leafCount;
  }

  /** Returns a leaf by its index. */
  public final Leaf leaf(int index) {
    Leaf[] all = leaves;
    if (all == null) {
      all = listLeaves();
      leaves = all;
    }
    return all[index];
  }

  abstract Leaf[] listLeaves();

  /** Returns the type as FIRRTL writes it. */
  @Override
  public abstract String toString();
}
