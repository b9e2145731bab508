package jzfirrtl.ir;

import java.util.function.UnaryOperator;

/**
 * An {@code mport}: a word of a {@link ChirrtlMemory}, of its data type. It may be used after the
 * end of the block that declares it.
 */
public record ChirrtlPort(Decl decl, Direction direction, Ref memory, Expr address, Expr clock)
    implements Declaration {
  /** How the port is used. */
  public enum Direction {
    INFER,
    READ,
    WRITE,
    READ_WRITE
  }

  @Override
  public ChirrtlPort withDecl(Decl other) {
    return other == decl ? this : new ChirrtlPort(other, direction, memory, address, clock);
  }

  @Override
  public ChirrtlPort map(UnaryOperator<Expr> function) {
    Ref newMemory = Ref.required(function.apply(memory));
    Expr newAddress = function.apply(address);
    Expr newClock = function.apply(clock);
    boolean same = newMemory == memory && newAddress == address && newClock == clock;
    return same ? this : new ChirrtlPort(decl, direction, newMemory, newAddress, newClock);
  }
}
