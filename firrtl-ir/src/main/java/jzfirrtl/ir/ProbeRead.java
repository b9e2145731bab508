package jzfirrtl.ir;

import java.util.function.UnaryOperator;
import jzfirrtl.ir.internal.IrRule;

/** {@code read(probe)}: the value that a probe shows. */
public final class ProbeRead extends Expr {
  private final Expr probe;

  /** Reads an expression of a probe type. */
  public ProbeRead(Expr probe) {
    super(targetOf(probe), probe.features);
    this.probe = probe;
  }

  /** Returns the probe. */
  public Expr probe() {
    return probe;
  }

  @Override
  public int operandCount() {
    return 1;
  }

  @Override
  public Expr operand(int index) {
    return probe;
  }

  @Override
  public Expr map(UnaryOperator<Expr> function) {
    Expr mapped = function.apply(probe);
    return mapped == probe ? this : new ProbeRead(mapped);
  }

  @Override
  public String toString() {
    return "read(" + probe + ")";
  }

  private static Type targetOf(Expr probe) {
    if (probe.type() instanceof ProbeType type) {
      return type.target();
    }
    throw IrRule.OPERAND_TYPE.fault("read", "a probe", probe.type());
  }
}
