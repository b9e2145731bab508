package jzfirrtl.ir;

/** The primitive operations, with FIRRTL's names and meanings. */
public enum Op {
  ADD("add", 2, 0),
  SUB("sub", 2, 0),
  MUL("mul", 2, 0),
  DIV("div", 2, 0),
  REM("rem", 2, 0),
  LT("lt", 2, 0),
  LEQ("leq", 2, 0),
  GT("gt", 2, 0),
  GEQ("geq", 2, 0),
  EQ("eq", 2, 0),
  NEQ("neq", 2, 0),
  PAD("pad", 1, 1),
  AS_UINT("asUInt", 1, 0),
  AS_SINT("asSInt", 1, 0),
  AS_CLOCK("asClock", 1, 0),
  AS_ASYNC_RESET("asAsyncReset", 1, 0),
  AS_RESET("asReset", 1, 0),
  SHL("shl", 1, 1),
  /** As from FIRRTL 4.0.0: a {@code UInt} may lose all its bits. */
  SHR("shr", 1, 1),
  DSHL("dshl", 2, 0),
  DSHR("dshr", 2, 0),
  CVT("cvt", 1, 0),
  NEG("neg", 1, 0),
  NOT("not", 1, 0),
  AND("and", 2, 0),
  OR("or", 2, 0),
  XOR("xor", 2, 0),
  ANDR("andr", 1, 0),
  ORR("orr", 1, 0),
  XORR("xorr", 1, 0),
  CAT("cat", 2, 0),
  BITS("bits", 1, 2),
  HEAD("head", 1, 1),
  TAIL("tail", 1, 1),
  /** {@code mux(select, high, low)}, on any passive type. */
  MUX("mux", 3, 0),
  /** {@code validif(condition, value)}, from before FIRRTL 2.0.0. */
  VALID_IF("validif", 2, 0),
  AS_FIXED_POINT("asFixedPoint", 1, 1),
  INCP("incp", 1, 1),
  DECP("decp", 1, 1),
  SETP("setp", 1, 1);

  private final String keyword;
  private final int operandCount;
  private final int parameterCount;

  Op(String keyword, int operandCount, int parameterCount) {
    this.keyword = keyword;
    this.operandCount = operandCount;
    this.parameterCount = parameterCount;
  }

  /** Returns the name in FIRRTL. */
  public String keyword() {
    return keyword;
  }

  /** Returns the number of expressions that it takes. */
  public int operandCount() {
    return operandCount;
  }

  /** Returns the number of integers that it takes. */
  public int parameterCount() {
    return parameterCount;
  }
}
