package jzfirrtl.ir;

import java.util.function.UnaryOperator;

/** A field of a bundle, or a port of an instance or a memory. Make one with {@link Ref#field}. */
public final class SubField extends Ref {
  private final Ref base;
  private final BundleType.Field field;
  private final int index;

  SubField(Ref base, BundleType bundle, int index, Type type) {
    super(type, base.features, base.slot() + bundle.leafOffset(index));
    this.base = base;
    this.field = bundle.field(index);
    this.index = index;
  }

  /** Returns the bundle. */
  public Ref base() {
    return base;
  }

  /** Returns the field's index in the bundle. */
  public int index() {
    return index;
  }

  /** Returns the field's name. */
  public String name() {
    return field.name();
  }

  @Override
  public Decl root() {
    return base.root();
  }

  @Override
  public Flow flow() {
    return base.flow().flippedIf(field.flipped());
  }

  @Override
  public int operandCount() {
    return 1;
  }

  @Override
  public Expr operand(int position) {
    return base;
  }

  @Override
  public Expr map(UnaryOperator<Expr> function) {
    Expr mapped = function.apply(base);
    return mapped == base ? this : required(mapped).field(name());
  }

  @Override
  public String toString() {
    return base + "." + name();
  }
}
