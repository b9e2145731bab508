package jzfirrtl.ir;

import java.util.function.UnaryOperator;

/** A name for a value. The declaration has the type of the value. */
public record Node(Decl decl, Expr value) implements Declaration {
  @Override
  public Node withDecl(Decl other) {
    return other == decl ? this : new Node(other, value);
  }

  @Override
  public Node map(UnaryOperator<Expr> function) {
    Expr newValue = function.apply(value);
    return newValue == value ? this : new Node(decl, newValue);
  }
}
