package jzfirrtl.ir;

import jzfirrtl.ir.internal.IrRule;

/**
 * A declaration or a part of one.
 *
 * <p>Each leaf of each declaration in a module has its own <em>slot</em>, a number below {@link
 * ModuleDef#slotCount()}, so a pass keeps its facts in arrays.
 */
public abstract sealed class Ref extends Expr permits Decl, SubField, SubIndex, SubAccess {
  private final int slot;

  Ref(Type type, int operandFeatures, int slot) {
    super(type, operandFeatures);
    this.slot = slot;
  }

  /** Returns the slot of the first leaf; the others follow. A dynamic index counts as 0. */
  public final int slot() {
    return slot;
  }

  /** Returns whether no index on the way from the declaration is dynamic. */
  public final boolean isStatic() {
    return !has(Feature.DYNAMIC_INDEX);
  }

  /** Returns the declaration that this is, or is a part of. */
  public abstract Decl root();

  /** Returns whether this may be read, driven, or both. */
  public abstract Flow flow();

  /** Returns a field of this bundle, or of the bundle that this probe shows. */
  public final SubField field(String name) {
    int index = shape() instanceof BundleType bundle ? bundle.indexOf(name) : -1;
    if (index < 0) {
      throw IrRule.NO_SUCH_FIELD.fault(this, name);
    }
    return field(index);
  }

  /** Returns a field of this bundle by its index. */
  public final SubField field(int index) {
    BundleType bundle = (BundleType) shape();
    return new SubField(this, bundle, index, partOfType(bundle.field(index).type()));
  }

  /** Returns an element of this vector, or of the vector that this probe shows. */
  public final SubIndex element(int index) {
    VectorType vector = vector();
    if (index < 0 || index >= vector.size()) {
      throw IrRule.INDEX_OUT_OF_RANGE.fault(index, this, vector.size());
    }
    return new SubIndex(this, index, partOfType(vector.element()));
  }

  /** Returns the element of this vector that an unsigned value selects. */
  public final SubAccess element(Expr index) {
    VectorType vector = vector();
    if (!index.type().is(GroundType.Kind.UINT)) {
      throw IrRule.INDEX_TYPE.fault(this, index.type());
    }
    if (type().has(Feature.PROBE) || type().has(Feature.PROPERTY)) {
      throw IrRule.DYNAMIC_PROBE.fault(this);
    }
    return new SubAccess(this, index, vector.element());
  }

  /** Returns a reference to one leaf of this. */
  public final Ref leaf(int index) {
    Type shape = shape();
    if (shape instanceof BundleType bundle) {
      int field = bundle.fieldOfLeaf(index);
      return field(field).leaf(index - bundle.leafOffset(field));
    }
    if (shape instanceof VectorType vector) {
      int stride = vector.element().leafCount();
      return element(index / stride).leaf(index % stride);
    }
    return this;
  }

  /** Returns what a pass made of a reference, which must still be one. */
  static Ref required(Expr mapped) {
    if (mapped instanceof Ref ref) {
      return ref;
    }
    throw new IllegalArgumentException("a reference is needed in place of " + mapped);
  }

  private Type shape() {
    return type() instanceof ProbeType probe ? probe.target() : type();
  }

  private Type partOfType(Type part) {
    return type() instanceof ProbeType probe ? probe.withTarget(part) : part;
  }

  private VectorType vector() {
    if (shape() instanceof VectorType vector) {
      return vector;
    }
    throw IrRule.NOT_A_VECTOR.fault(this, type());
  }
}
