package jzfirrtl.ir;

import java.util.function.UnaryOperator;

/**
 * Chisel's {@code cmem} or {@code smem}, whose ports are declared where they are used. The type of
 * its declaration is the empty bundle.
 */
public record ChirrtlMemory(
    Decl decl, Type dataType, long depth, boolean synchronous, Memory.ReadUnderWrite readUnderWrite)
    implements Declaration {
  @Override
  public ChirrtlMemory withDecl(Decl other) {
    return other == decl
        ? this
        : new ChirrtlMemory(other, dataType, depth, synchronous, readUnderWrite);
  }

  @Override
  public ChirrtlMemory map(UnaryOperator<Expr> function) {
    return this;
  }
}
