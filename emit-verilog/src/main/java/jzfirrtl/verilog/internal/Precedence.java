package jzfirrtl.verilog.internal;

/** How tightly Verilog's operators bind, loosest first. */
enum Precedence {
  CONDITIONAL,
  OR,
  XOR,
  AND,
  EQUALITY,
  RELATION,
  SHIFT,
  SUM,
  PRODUCT,
  UNARY,
  PRIMARY;

  boolean isLooserThan(Precedence other) {
    return ordinal() < other.ordinal();
  }
}
