package jzfirrtl.pass.internal.intrinsics;

import jzfirrtl.diagnostic.Rule;

/** What is wrong with an intrinsic. */
enum IntrinsicRule implements Rule {
  INTRINSIC_UNKNOWN("there is no intrinsic '%s'; docs/intrinsics.md lists those that exist"),
  INTRINSIC_OPERAND_COUNT("'%s' takes %s operand(s), not %s"),
  INTRINSIC_OPERAND("operand %s of '%s' must be %s, not %s"),
  INTRINSIC_RESULT("the result of '%s' must be %s, not %s"),
  INTRINSIC_PARAMETER_MISSING("'%s' needs the parameter '%s'"),
  INTRINSIC_PARAMETER_UNKNOWN("'%s' has no parameter '%s'"),
  INTRINSIC_PARAMETER("the parameter '%s' of '%s' must be %s"),
  INTRINSIC_FORMAT("the format of '%s' has %s placeholder(s) for %s argument(s)"),
  TEMPORAL_AS_VALUE(
      "a sequence or a property has no value; it can only be asserted, assumed or covered"),
  TEMPORAL_DRIVERS("'%s' carries a sequence or a property, so it must be connected exactly once"),
  TEMPORAL_SCOPE("this property names '%s', which is not in scope here"),
  TEMPORAL_TOO_LARGE("this property contains itself, or is too large to write out");

  private final String text;

  IntrinsicRule(String text) {
    this.text = text;
  }

  @Override
  public String text() {
    return text;
  }
}
