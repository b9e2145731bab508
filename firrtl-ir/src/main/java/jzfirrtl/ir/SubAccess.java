package jzfirrtl.ir;

import java.util.function.UnaryOperator;

/** An element of a vector at a computed index. Make one with {@link Ref#element(Expr)}. */
public final class SubAccess extends Ref {
  private final Ref base;
  private final Expr index;

  SubAccess(Ref base, Expr index, Type type) {
    super(type, base.features | index.features | Feature.DYNAMIC_INDEX.bit(), base.slot());
    this.base = base;
    this.index = index;
  }

  /** Returns the vector. */
  public Ref base() {
    return base;
  }

  /** Returns the index. */
  public Expr index() {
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
    return 2;
  }

  @Override
  public Expr operand(int position) {
    return position == 0 ? base : index;
  }

  @Override
  public Expr map(UnaryOperator<Expr> function) {
    Expr newBase = function.apply(base);
    Expr newIndex = function.apply(index);
    return newBase == base && newIndex == index ? this : required(newBase).element(newIndex);
  }

  @Override
  public String toString() {
    return base + "[" + index + "]";
  }
}
