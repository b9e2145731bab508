package jzfirrtl.verilog.internal;

/** How tightly Verilog's operators bind, loosest first. */
enum Precedence {
  CONDITIONAL,
  /** No operator: the context before a conditional's colon. */
  ARM,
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

  /** Few readers know how the bitwise operators rank, so what is mixed with one is bracketed. */
  boolean needsParenthesesIn(Precedence context) {
    boolean bitwise = context == OR || context == XOR || context == AND;
    return isLooserThan(context) || (bitwise && this != context && isLooserThan(UNARY));
  }

  boolean isLooserThan(Precedence other) {
    return ordinal() < other.ordinal();
  }
}
