package jzfirrtl.ir;

import java.util.function.UnaryOperator;

/** An element of a vector at a fixed index. Make one with {@link Ref#element(int)}. */
public final class SubIndex extends Ref {
  private final Ref base;
  private final int index;

  SubIndex(Ref base, int index, Type type) {
    super(type, base.features, base.slot() + index * type.leafCount());
    this.base = base;
    this.index = index;
  }

  /** Returns the vector. */
  public Ref base() {
    return base;
  }

  /** Returns the index. */
  public int index() {
    return index;
  }

  @Override
  public Decl root() {
    return base.root();
  }

  @Override
  public Flow flow() {
    return base.flow();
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
    return mapped == base ? this : required(mapped).element(index);
  }

  @Override
  public String toString() {
    return base + "[" + index + "]";
  }
}
