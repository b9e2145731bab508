package jzfirrtl.ir;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A register. The reset and the reset value are both there or both null. */
public record Register(Decl decl, Expr clock, @Nullable Expr reset, @Nullable Expr resetValue)
    implements Declaration {
  @Override
  public Register withDecl(Decl other) {
    return other == decl ? this : new Register(other, clock, reset, resetValue);
  }

  @Override
  public Register map(UnaryOperator<Expr> function) {
    Expr newClock = function.apply(clock);
    Expr newReset = reset == null ? null : function.apply(reset);
    Expr newResetValue = resetValue == null ? null : function.apply(resetValue);
    boolean same = newClock == clock && newReset == reset && newResetValue == resetValue;
    return same ? this : new Register(decl, newClock, newReset, newResetValue);
  }
}
