package jzfirrtl.jz.internal.netlist;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;

/** Bits, and where they are driven: the enable has one bit for all, or one for each. */
public record Drive(Expr bits, Expr enable) {
  static Drive released(int width) {
    return new Drive(Bits.zero(width), Literal.FALSE);
  }

  public boolean isAlwaysOn() {
    return enable == Literal.TRUE;
  }

  public boolean isNeverOn() {
    return enable == Literal.FALSE;
  }

  /** Returns the enable with one bit for each bit. */
  public Expr mask() {
    return enable.width() == bits.width() ? enable : Bits.fill(enable, bits.width());
  }

  Drive slice(int low, int width) {
    return new Drive(
        Bits.slice(bits, low, width),
        enable.width() == 1 ? enable : Bits.slice(enable, low, width));
  }

  /** Returns the bits where they are driven, and the other value elsewhere. */
  Expr over(Expr other) {
    if (enable.width() == 1) {
      return Bits.mux(enable, bits, other);
    }
    return Bits.of(Op.OR, Bits.of(Op.AND, bits, enable), Bits.of(Op.AND, other, Bits.not(enable)));
  }

  /** Concatenates drives, the lowest first. */
  static Drive concat(List<Drive> parts) {
    Expr common = parts.get(0).enable;
    boolean isUniform = common.width() == 1;
    List<Expr> bits = new ArrayList<>();
    for (Drive part : parts) {
      isUniform &= part.enable == common;
      bits.add(part.bits);
    }
    return new Drive(
        Bits.concat(bits),
        isUniform ? common : Bits.concat(parts.stream().map(Drive::mask).toList()));
  }
}
