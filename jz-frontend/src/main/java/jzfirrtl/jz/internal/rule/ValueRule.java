package jzfirrtl.jz.internal.rule;

import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** The messages about constants and expressions. */
public enum ValueRule implements Rule {
  UNDECLARED_IDENTIFIER("'%s' is not declared"),
  AMBIGUOUS_REFERENCE("'%s' is a port of an instance; write '%s.%s'"),
  NOT_A_VALUE("this is %s, not a value"),
  LIT_OVERFLOW("this literal needs %s bits but has %s"),
  LIT_UNDEFINED_CONST_WIDTH("the width of this literal is unknown: %s"),
  LIT_WIDTH_NOT_POSITIVE("the width of a literal is a positive constant: %s"),
  WIDTH_NONPOSITIVE_OR_NONINT("a width is a positive constant: %s"),
  CONST_UNDEFINED_IN_WIDTH_OR_SLICE("a width or an index is a constant: %s"),
  CONST_NEGATIVE_OR_NONINT("a CONST is a nonnegative integer or a string: %s"),
  CONST_CIRCULAR_DEP("'%s' depends on itself"),
  CONST_STRING_IN_NUMERIC_CONTEXT("a number is needed here, not a string"),
  CONST_NUMERIC_IN_STRING_CONTEXT("a string is needed here, not a number"),
  CONST_USED_WHERE_FORBIDDEN("the CONST '%s' has no width; use lit() or a @global"),
  CONFIG_USED_WHERE_FORBIDDEN("CONFIG.%s has no width; use lit() or a @global"),
  CONFIG_USE_UNDECLARED("CONFIG.%s is not declared"),
  GLOBAL_CONST_USE_UNDECLARED("'%s.%s' is not declared"),
  GLOBAL_USED_WHERE_FORBIDDEN("'%s' is a value of the circuit, not a compile-time integer"),
  LATCH_IN_CONST_CONTEXT("the latch '%s' is not a constant"),
  CHECK_FAILED("CHECK FAILED: %s"),
  CHECK_INVALID_EXPR_TYPE("@check needs a nonnegative constant: %s"),
  FEATURE_COND_WIDTH_NOT_1("the condition of a @feature is one bit wide"),
  FEATURE_EXPR_INVALID_CONTEXT("the condition of a @feature is a constant: %s"),
  FEATURE_VALIDATION_BOTH_PATHS("the module is faulty when this condition has the other outcome"),
  LIT_BARE_INTEGER("%s has no width, and a concatenation gives it none"),
  SLICE_INDEX_INVALID("an index is an unsized constant (see gbit and gslice): %s"),
  SLICE_INDEX_OUT_OF_RANGE("bit %s is outside a value of %s bits"),
  SLICE_MSB_LESS_THAN_LSB("the high index %s is below the low index %s"),
  TYPE_BINOP_WIDTH_MISMATCH("the operands of '%s' have %s and %s bits"),
  LOGICAL_WIDTH_NOT_1("'%s' takes one bit, not %s"),
  TERNARY_COND_WIDTH_NOT_1("the condition has %s bits, not one"),
  TERNARY_BRANCH_WIDTH_MISMATCH("the branches have %s and %s bits"),
  CONCAT_EMPTY("a concatenation needs at least one part"),
  REPLICATION_COUNT_INVALID("a replication count is a positive constant: %s"),
  DIV_CONST_ZERO("division by zero"),
  DIV_UNGUARDED_RUNTIME_ZERO(
      Severity.WARNING, "the divisor may be zero; test it in an enclosing IF"),
  SPECIAL_DRIVER_IN_EXPRESSION("%s may not be an operand; use a sized literal"),
  SPECIAL_DRIVER_IN_CONCAT("%s may not be concatenated; use a sized literal"),
  SPECIAL_DRIVER_SLICED("%s may not be sliced"),
  SPECIAL_DRIVER_IN_INDEX("%s may not be an index"),
  FUNC_UNKNOWN("there is no intrinsic '%s'"),
  FUNC_ARG_COUNT_MISMATCH("%s takes %s argument(s)"),
  CLOG2_NONPOSITIVE_ARG("clog2 needs a positive argument"),
  CLOG2_INVALID_CONTEXT("clog2 gives a compile-time integer; wrap it in lit()"),
  WIDTHOF_INVALID_CONTEXT("widthof gives a compile-time integer; wrap it in lit()"),
  INVALID_WIDTHOF_TARGET("'%s' is not a signal or a BUS"),
  INVALID_WIDTHOF_SYNTAX("widthof takes one plain name"),
  WIDTH_NOT_RESOLVABLE("the width of '%s' depends on itself"),
  LIT_WIDTH_INVALID("the width of lit() is a positive constant: %s"),
  LIT_VALUE_INVALID("the value of lit() is a nonnegative constant: %s"),
  LIT_VALUE_OVERFLOW("%s does not fit in %s bits"),
  LIT_INVALID_CONTEXT("lit() gives a value of the circuit, not a compile-time integer"),
  GBIT_INDEX_OUT_OF_RANGE("bit %s is outside a value of %s bits"),
  SBIT_INDEX_OUT_OF_RANGE("bit %s is outside a value of %s bits"),
  GSLICE_INDEX_OUT_OF_RANGE("bit %s is outside a value of %s bits"),
  SSLICE_INDEX_OUT_OF_RANGE("bit %s is outside a value of %s bits"),
  SBIT_SET_WIDTH_NOT_1("the new value has %s bits, not %s"),
  SSLICE_VALUE_WIDTH_MISMATCH("the new value has %s bits, not %s"),
  GSLICE_WIDTH_INVALID("the width of gslice is a positive constant: %s"),
  SSLICE_WIDTH_INVALID("the width of sslice is a positive constant: %s"),
  B2OH_WIDTH_INVALID("the width of b2oh is a constant of at least 2: %s"),
  OH2B_INPUT_TOO_NARROW("oh2b needs at least two bits"),
  PRIENC_INPUT_TOO_NARROW("prienc needs at least two bits"),
  BSWAP_WIDTH_NOT_BYTE_ALIGNED("bswap needs whole bytes, not %s bits");

  private final Severity severity;
  private final String text;

  ValueRule(String text) {
    this(Severity.ERROR, text);
  }

  ValueRule(Severity severity, String text) {
    this.severity = severity;
    this.text = text;
  }

  @Override
  public Severity severity() {
    return severity;
  }

  @Override
  public String text() {
    return text;
  }
}
