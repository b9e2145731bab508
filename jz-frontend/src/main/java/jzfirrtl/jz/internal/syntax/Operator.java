package jzfirrtl.jz.internal.syntax;

/** The binary operators. A higher precedence binds more tightly. */
public enum Operator {
  MULTIPLY("*", 10),
  DIVIDE("/", 10),
  REMAINDER("%", 10),
  SHIFT_LEFT("<<", 9),
  SHIFT_RIGHT(">>", 9),
  SHIFT_RIGHT_SIGNED(">>>", 9),
  ADD("+", 8),
  SUBTRACT("-", 8),
  LESS("<", 7),
  GREATER(">", 7),
  AT_MOST("<=", 7),
  AT_LEAST(">=", 7),
  EQUAL("==", 6),
  UNEQUAL("!=", 6),
  AND("&", 5),
  XOR("^", 4),
  OR("|", 3),
  LOGICAL_AND("&&", 2),
  LOGICAL_OR("||", 1);

  private final String symbol;
  private final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  static Operator of(String symbol) {
    for (Operator operator : values()) {
      if (operator.symbol.equals(symbol)) {
        return operator;
      }
    }
    throw new IllegalArgumentException(symbol);
  }

  int precedence() {
    return precedence;
  }

  public boolean isShift() {
    return precedence == SHIFT_LEFT.precedence;
  }

  public boolean isComparison() {
    return precedence == LESS.precedence || precedence == EQUAL.precedence;
  }

  public boolean isLogical() {
    return precedence <= LOGICAL_AND.precedence;
  }

  public String symbol() {
    return symbol;
  }
}
