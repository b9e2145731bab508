package jzfirrtl.ir.internal;

import jzfirrtl.diagnostic.Rule;

/** Why a type or an expression cannot be made. */
public enum IrRule implements Rule {
  WIDTH_OUT_OF_RANGE("a width of %s bits is outside the supported range, 0 to %s"),
  TOO_MANY_ELEMENTS("a type of %s elements is outside the supported range, 0 to %s; use a memory"),
  OUT_OF_STACK(
      "this design is too deep for a stack of %s MB; give more, as in"
          + " JZFIRRTL_OPTS=-Djzfirrtl.stack=%s, and raise 'ulimit -v' if that is set"),
  MODULE_TOO_LARGE("this module has more than %s signals; split it"),
  NO_SUCH_FIELD("'%s' has no field '%s'"),
  NOT_A_VECTOR("'%s' cannot be indexed: it is %s, not a vector"),
  INDEX_OUT_OF_RANGE("index %s is outside '%s', which has %s elements"),
  INDEX_TYPE("the index into '%s' must be a UInt, not %s"),
  DYNAMIC_PROBE("'%s' holds a probe or a property, so its index must be a constant"),
  LITERAL_DOES_NOT_FIT("%s does not fit in %s"),
  ARGUMENT_COUNT("'%s' takes %s operand(s) and %s integer(s)"),
  OPERAND_TYPE("'%s' needs %s, not %s"),
  OPERAND_TYPES("'%s' needs %s, not %s and %s"),
  SELECT_TYPE("the condition of '%s' must be a UInt<1>, not %s"),
  NEGATIVE_PARAMETER("'%s' cannot take the negative number %s"),
  BITS_REVERSED("'bits' takes the high bit first, but %s is below %s"),
  BEYOND_WIDTH("'%s' with %s reaches beyond its operand, which has %s bit(s)");

  private final String text;

  IrRule(String text) {
    this.text = text;
  }

  @Override
  public String text() {
    return text;
  }
}
