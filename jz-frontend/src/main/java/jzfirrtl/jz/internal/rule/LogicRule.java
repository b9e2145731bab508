package jzfirrtl.jz.internal.rule;

import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** The messages about statements, clock domains and nets. */
public enum LogicRule implements Rule {
  ASSIGN_WIDTH_NO_MODIFIER("%s bits are assigned to %s; slice, or extend with z or s"),
  ASSIGN_TRUNCATES("%s bits do not fit in %s; slice the value"),
  ASSIGN_SLICE_WIDTH_MISMATCH("%s bits are assigned to a slice of %s"),
  SYNC_SLICE_WIDTH_MISMATCH("%s bits are assigned to a register slice of %s"),
  ASSIGN_CONCAT_WIDTH_MISMATCH("%s bits are assigned to a concatenation of %s"),
  FUNC_RESULT_TRUNCATED_SILENTLY("the result has %s bits and does not fit in %s"),
  ASSIGN_MULTIPLE_SAME_BITS("'%s' is assigned twice on one path"),
  ASSIGN_INDEPENDENT_IF_SELECT("'%s' is assigned in two independent IF or SELECT statements"),
  ASSIGN_SHADOWING("'%s' is assigned both unconditionally and in a branch"),
  ASSIGN_SLICE_OVERLAP("overlapping slices of '%s' are assigned on one path"),
  SYNC_MULTI_ASSIGN_SAME_REG_BITS("'%s' is assigned twice on one path"),
  SYNC_ROOT_AND_CONDITIONAL_ASSIGN("'%s' is assigned both unconditionally and in a branch"),
  SYNC_CONCAT_DUP_REG("'%s' occurs twice in this concatenation"),
  ASYNC_UNDEFINED_PATH_NO_DRIVER("%s is not assigned on every path; add an ELSE or DEFAULT"),
  ASYNC_INVALID_STATEMENT_TARGET("this cannot be assigned to"),
  ASYNC_ASSIGN_REGISTER("the register '%s' is assigned only in a SYNCHRONOUS block"),
  ASYNC_ALIAS_LITERAL_RHS("a literal cannot be aliased; drive it with <="),
  ASYNC_ALIAS_IN_CONDITIONAL("an alias cannot be conditional; use <="),
  SYNC_NO_ALIAS("a SYNCHRONOUS block has no aliases; use <="),
  WRITE_WIRE_IN_SYNC("the wire '%s' is assigned only in an ASYNCHRONOUS block"),
  ASSIGN_TO_NON_REGISTER_IN_SYNC("a SYNCHRONOUS block assigns only registers"),
  PORT_DIRECTION_MISMATCH_IN("the input '%s' cannot be assigned"),
  PORT_TRISTATE_MISMATCH("%s"),
  OBS_X_TO_OBSERVABLE_SINK("x bits may not reach '%s'"),
  MUX_ASSIGN_LHS("a MUX is read-only"),
  GLOBAL_ASSIGN_FORBIDDEN("a @global constant is read-only"),
  CDC_DEST_ALIAS_ASSIGNED("'%s' is the read-only end of a crossing"),
  BUS_SIGNAL_READ_FROM_WRITABLE("'%s' is an output in this role and cannot be read"),
  BUS_SIGNAL_WRITE_TO_READABLE("'%s' is an input in this role and cannot be assigned"),
  BUS_TRISTATE_MISMATCH("'%s' is an input in this role and cannot be released"),
  BUS_WILDCARD_WIDTH_MISMATCH("[*] takes one bit or one for each of %s elements, not %s"),
  BUS_BULK_BUS_MISMATCH("both sides must be ports of the same BUS and length"),
  BUS_BULK_ROLE_CONFLICT("both sides drive the same signals of the BUS"),
  LATCH_ASSIGN_NON_GUARDED("a latch, and nothing else, is written as 'name <= enable : data'"),
  LATCH_ASSIGN_IN_SYNC("the latch '%s' is assigned only in an ASYNCHRONOUS block"),
  LATCH_ENABLE_WIDTH_NOT_1("the enable has %s bits, not one"),
  LATCH_SR_WIDTH_MISMATCH("set and reset have %s and %s bits, the latch %s"),
  LATCH_ALIAS_FORBIDDEN("the latch '%s' cannot be aliased; use <="),
  IF_COND_WIDTH_NOT_1("the condition has %s bits, not one"),
  SELECT_CASE_WIDTH_MISMATCH("this label has %s bits, the selector %s"),
  SELECT_CASE_NOT_CONSTANT("a label is a constant without z bits"),
  SELECT_DUP_CASE_VALUE("this label occurs twice"),
  WARN_INCOMPLETE_SELECT_ASYNC(
      Severity.WARNING, "this SELECT has no DEFAULT and does not cover every value"),
  SELECT_DEFAULT_RECOMMENDED_ASYNC(Severity.WARNING, "this SELECT has no DEFAULT"),
  SELECT_NO_MATCH_SYNC_OK(Severity.NOTE, "registers hold their values when no CASE matches"),
  WARN_DEAD_CODE_UNREACHABLE(Severity.WARNING, "this statement is never reached"),
  SYNC_MISSING_CLK("a SYNCHRONOUS block needs CLK="),
  SYNC_UNKNOWN_PARAM("'%s' is unknown or given twice"),
  SYNC_CLK_WIDTH_NOT_1("the clock has %s bits, not one"),
  SYNC_RESET_WIDTH_NOT_1("the reset has %s bits, not one"),
  SYNC_EDGE_INVALID("EDGE is Rising, Falling or Both"),
  SYNC_RESET_ACTIVE_INVALID("RESET_ACTIVE is High or Low"),
  SYNC_RESET_TYPE_INVALID("RESET_TYPE is Immediate or Clocked"),
  SYNC_EDGE_BOTH_WARNING(Severity.WARNING, "few FPGAs have registers that take both edges"),
  SYNC_RESET_NOT_SYNCHRONIZED(
      Severity.WARNING, "an active-high Immediate reset is released as it arrives"),
  DUPLICATE_BLOCK("this clock has a SYNCHRONOUS block already"),
  DOMAIN_CONFLICT("'%s' belongs to another clock; cross with a CDC entry"),
  MULTI_CLK_ASSIGN("'%s' is assigned under two clocks"),
  NET_FLOATING_WITH_SINK("%s is read but nothing drives it"),
  ASYNC_FLOATING_Z_READ("%s is used, but all its drivers give z"),
  NET_TRI_STATE_ALL_Z_READ("%s is read but is always z"),
  NET_MULTIPLE_ACTIVE_DRIVERS("%s has drivers that may be active together"),
  NET_PAD_SLICED("'%s' and '%s' are both bidirectional pads and can only be joined whole"),
  WARN_INTERNAL_TRISTATE(
      Severity.WARNING, "'%s' is a tri-state wire; --tristate-default sets its idle value"),
  INFO_TRISTATE_TRANSFORM(Severity.NOTE, "'%s' takes the value %s when it is released"),
  TRISTATE_TRANSFORM_SINGLE_DRIVER(
      Severity.WARNING, "'%s' is released with z but has only one driver"),
  TRISTATE_TRANSFORM_UNUSED_DEFAULT(
      Severity.WARNING, "'%s' is always driven and never takes the default"),
  TRISTATE_TRANSFORM_MUTUAL_EXCLUSION_FAIL("%s has drivers that may be active together"),
  TRISTATE_TRANSFORM_PER_BIT_FAIL("the bits of '%s' have different drivers"),
  TRISTATE_TRANSFORM_BLACKBOX_PORT("%s is shared with a blackbox and cannot take a default"),
  COMB_LOOP_UNCONDITIONAL("'%s' depends on itself without a register between"),
  COMB_LOOP_CONDITIONAL_SAFE(Severity.WARNING, "'%s' is on a cycle that no single path closes");

  private final Severity severity;
  private final String text;

  LogicRule(String text) {
    this(Severity.ERROR, text);
  }

  LogicRule(Severity severity, String text) {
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
