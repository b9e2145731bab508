package jzfirrtl.jz.internal.rule;

import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** What the specification forbids but its own examples do: warnings, or errors if strict. */
public enum StrictRule implements Rule {
  LIT_BARE_INTEGER("this integer has no width; write %s'd%s"),
  PROJECT_MISSING_TOP_MODULE("there is no @top, so the top is '%s'"),
  ASSIGN_TO_NON_REGISTER_IN_SYNC("the output '%s' becomes a register that starts at 0"),
  PORT_DIRECTION_MISMATCH_OUT("the output '%s' is read; read a wire that drives it"),
  INSTANCE_PORT_DIRECTION_MISMATCH("an instance drives the register '%s', so it is a wire"),
  SYNC_MULTI_ASSIGN_SAME_REG_BITS("another @feature has made the same assignment"),
  SYNC_ROOT_AND_CONDITIONAL_ASSIGN(
      "'%s' has been assigned on this path already; this assignment wins"),
  SELECT_DUP_CASE_VALUE("an earlier CASE matches some of the same values, and wins"),
  DOMAIN_CONFLICT("%s carries '%s' from another clock; cross it with a CDC entry"),
  TEMPLATE_SCRATCH_WIDTH_INVALID("there is no CONST of this name; write CONFIG.%s"),
  ID_DUP_IN_MODULE("'%s' also names %s"),
  NET_MULTIPLE_ACTIVE_DRIVERS("%s has drivers that may be active together; the first wins"),
  NET_FLOATING_WITH_SINK("%s goes to a BUS port but nothing drives it"),
  FEATURE_VALIDATION_BOTH_PATHS("the module is faulty when this condition has the other outcome");

  private final String text;

  StrictRule(String text) {
    this.text = text;
  }

  @Override
  public Severity severity() {
    return Severity.STRICT;
  }

  @Override
  public String text() {
    return text;
  }
}
