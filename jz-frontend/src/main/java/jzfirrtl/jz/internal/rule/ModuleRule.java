package jzfirrtl.jz.internal.rule;

import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** The messages about what a module declares and instantiates. */
public enum ModuleRule implements Rule {
  ID_DUP_IN_MODULE("'%s' is declared twice"),
  MUX_NAME_DUPLICATE("'%s' is declared twice"),
  INSTANCE_NAME_DUP_IN_MODULE("two instances are named '%s'"),
  INSTANCE_NAME_CONFLICT("'%s' names both an instance and something else"),
  MODULE_MISSING_PORT("'%s' has no ports"),
  MODULE_PORT_IN_ONLY(Severity.WARNING, "'%s' has inputs but no outputs"),
  PORT_MISSING_WIDTH("'%s' needs a width, as in [8]"),
  WIRE_MULTI_DIMENSIONAL("a wire has one dimension; use MEM for an array"),
  REG_MULTI_DIMENSIONAL("a register has one dimension; use MEM for an array"),
  REG_MISSING_INIT_LITERAL("the register '%s' needs a constant reset value"),
  REG_INIT_CONTAINS_X("a reset value may not have x bits"),
  REG_INIT_CONTAINS_Z("a reset value may not have z bits"),
  REG_INIT_WIDTH_MISMATCH("the reset value has %s bits, the register %s"),
  LATCH_INVALID_TYPE("the type of a latch is D or SR"),
  LATCH_WIDTH_INVALID("the width of a latch is a positive constant: %s"),
  LATCH_AS_CLOCK_OR_CDC("the latch '%s' may not be a clock, a reset or a CDC source"),
  MUX_AGG_SOURCE_INVALID("the source of a MUX is a readable signal of this module"),
  MUX_AGG_SOURCE_WIDTH_MISMATCH("the sources of this MUX have %s and %s bits"),
  MUX_SLICE_WIDTH_NOT_DIVISOR("%s bits do not divide into elements of %s"),
  MUX_SELECTOR_OUT_OF_RANGE_CONST("there is no element %s among %s"),
  CDC_TYPE_INVALID("a crossing is BIT, BUS, FIFO, HANDSHAKE, PULSE, MCP or RAW"),
  CDC_STAGES_INVALID("the number of stages is a positive constant: %s"),
  CDC_RAW_STAGES_FORBIDDEN("a RAW crossing has no stages"),
  CDC_SOURCE_NOT_REGISTER("'%s' is not a register"),
  CDC_SOURCE_NOT_PLAIN_REG("the source of a crossing is a whole register"),
  CDC_BIT_WIDTH_NOT_1("a BIT crossing carries one bit, not %s"),
  CDC_PULSE_WIDTH_NOT_1("a PULSE crossing carries one bit, not %s"),
  CDC_DEST_ALIAS_DUP("'%s' is declared twice"),
  BUS_PORT_UNKNOWN_BUS("the project has no BUS '%s'"),
  BUS_PORT_INVALID_ROLE("the role of a BUS port is SOURCE or TARGET"),
  BUS_PORT_ARRAY_COUNT_INVALID("the length of a BUS array is a positive constant: %s"),
  BUS_PORT_INDEX_REQUIRED("'%s' is an array; give an index or [*]"),
  BUS_PORT_INDEX_NOT_ARRAY("'%s' is not an array"),
  BUS_PORT_INDEX_OUT_OF_RANGE("there is no element %s among %s"),
  BUS_PORT_NOT_BUS("only a BUS port has a member such as '%s'"),
  BUS_SIGNAL_UNDEFINED("the BUS '%s' has no signal '%s'"),
  INSTANCE_UNDEFINED_MODULE("there is no module '%s'"),
  BLACKBOX_UNDEFINED_IN_NEW("there is no blackbox '%s' either"),
  BLACKBOX_OVERRIDE_UNCHECKED(Severity.NOTE, "'%s' is passed to the blackbox unchecked"),
  INSTANCE_RECURSIVE("'%s' contains itself, or lies over " + Limits.HIERARCHY + " instances deep"),
  INSTANCE_MISSING_PORT("the port '%s' is not listed"),
  INSTANCE_PORT_DUPLICATE("the port '%s' is listed twice"),
  INSTANCE_INTERNAL_ACCESS("'%s' is not a port of '%s'"),
  INSTANCE_PORT_WIDTH_MISMATCH("the port '%s' has %s bits, not %s"),
  INSTANCE_PORT_WIDTH_EXPR_INVALID("the width of a port is a positive constant: %s"),
  INSTANCE_PORT_DIRECTION_MISMATCH("the port '%s' %s"),
  INSTANCE_PARENT_SIGNAL_WIDTH_MISMATCH("the port '%s' has %s bits but is bound to %s"),
  INSTANCE_OUT_PORT_LITERAL("the port '%s' cannot drive a constant; use _"),
  INSTANCE_OVERRIDE_CONST_UNDEFINED("'%s' has no CONST '%s'"),
  INSTANCE_OVERRIDE_INVALID("an OVERRIDE is a nonnegative integer or a string: %s"),
  INSTANCE_BUS_MISMATCH("the port '%s' has another BUS, role or length"),
  INSTANCE_ARRAY_COUNT_INVALID("the length of an instance array is a positive constant: %s"),
  INSTANCE_ARRAY_MULTI_DIMENSIONAL("an instance array has one dimension"),
  INSTANCE_ARRAY_INDEX_INVALID("an element of an instance array is chosen by a constant: %s"),
  INSTANCE_ARRAY_IDX_INVALID_CONTEXT("IDX is an index in a template or in an array's bindings"),
  INSTANCE_ARRAY_IDX_SLICE_OUT_OF_RANGE("bit %s is outside a value of %s bits"),
  INSTANCE_ARRAY_PARENT_BIT_OVERLAP("several elements of this array drive the same bits of '%s'"),
  TEMPLATE_UNDEFINED("there is no template '%s'"),
  TEMPLATE_DUP_NAME("two templates are named '%s'"),
  TEMPLATE_DUP_PARAM("'%s' is declared twice in this template"),
  TEMPLATE_ARG_COUNT_MISMATCH("'%s' takes %s argument(s), not %s"),
  TEMPLATE_COUNT_NOT_NONNEG_INT("the count of @apply is a nonnegative constant: %s"),
  TEMPLATE_SCRATCH_WIDTH_INVALID("the width of a @scratch is a positive constant: %s"),
  TEMPLATE_EXTERNAL_REF("'%s' is not a parameter of the template; pass it as an argument"),
  WARN_UNUSED_REGISTER(Severity.WARNING, "the register '%s' is never used"),
  WARN_UNSINKED_REGISTER(Severity.WARNING, "the register '%s' is never read"),
  WARN_UNDRIVEN_REGISTER(Severity.WARNING, "the register '%s' is never written"),
  WARN_UNUSED_WIRE(Severity.WARNING, "the wire '%s' is never used"),
  NET_DANGLING_UNUSED(Severity.WARNING, "'%s' has neither a driver nor a reader"),
  WARN_UNUSED_PORT(Severity.WARNING, "the port '%s' is never used"),
  WARN_UNCONNECTED_OUTPUT(Severity.WARNING, "nothing drives %s"),
  WARN_UNUSED_MODULE(Severity.WARNING, "the module '%s' is never instantiated");

  private final Severity severity;
  private final String text;

  ModuleRule(String text) {
    this(Severity.ERROR, text);
  }

  ModuleRule(Severity severity, String text) {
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
