package jzfirrtl.ir;

import java.util.function.UnaryOperator;

/** {@code probe(target)} or {@code rwprobe(target)}. */
public final class ProbeOf extends Expr {
  private final Expr target;
  private final boolean writable;

  /** Makes a probe of a static reference. */
  public ProbeOf(Expr target, boolean writable) {
    super(new ProbeType(Types.passive(target.type()), writable, ""), target.features);
    this.target = target;
    this.writable = writable;
  }

  /** Returns what is probed. */
  public Expr target() {
    return target;
  }

  /** Returns whether this is {@code rwprobe}. */
  public boolean isWritable() {
    return writable;
  }

  @Override
  public int operandCount() {
    return 1;
  }

  @Override
  public Expr operand(int index) {
    return target;
  }

  @Override
  public Expr map(UnaryOperator<Expr> function) {
    Expr mapped = function.apply(target);
    return mapped == target ? this : new ProbeOf(mapped, writable);
  }

  @Override
  public String toString() {
    return (writable ? "rwprobe(" : "probe(") + target + ")";
  }
}
