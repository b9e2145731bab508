package jzfirrtl.ir;

import java.util.function.UnaryOperator;

/** A wire. */
public record Wire(Decl decl) implements Declaration {
  @Override
  public Wire withDecl(Decl other) {
    return other == decl ? this : new Wire(other);
  }

  @Override
  public Wire map(UnaryOperator<Expr> function) {
    return this;
  }
}
