package jzfirrtl.ir;

import java.util.function.UnaryOperator;
import jzfirrtl.ir.internal.IrRule;

/** A variant of an enumeration, with its payload. */
public final class EnumValue extends Expr {
  private final int variant;
  private final Expr payload;

  /** Makes the variant with this index; one without a payload takes {@code UInt<0>(0)}. */
  public EnumValue(EnumType type, int variant, Expr payload) {
    super(type, payload.features);
    Type wanted = type.variants().get(variant).payload();
    if (!Types.areEquivalent(wanted, payload.type())) {
      throw IrRule.OPERAND_TYPE.fault(type.variants().get(variant).name(), wanted, payload.type());
    }
    this.variant = variant;
    this.payload = payload;
  }

  /** Returns the index of the variant. */
  public int variant() {
    return variant;
  }

  /** Returns the payload. */
  public Expr payload() {
    return payload;
  }

  @Override
  public int operandCount() {
    return 1;
  }

  @Override
  public Expr operand(int index) {
    return payload;
  }

  @Override
  public Expr map(UnaryOperator<Expr> function) {
    Expr mapped = function.apply(payload);
    return mapped == payload ? this : new EnumValue((EnumType) type(), variant, mapped);
  }

  @Override
  public String toString() {
    return type() + "(" + ((EnumType) type()).variants().get(variant).name() + ", " + payload + ")";
  }
}
