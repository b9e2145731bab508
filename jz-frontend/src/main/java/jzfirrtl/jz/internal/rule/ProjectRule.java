package jzfirrtl.jz.internal.rule;

import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** The messages about a project: its names, constants, clocks, pins and top. */
public enum ProjectRule implements Rule {
  MODULE_NAME_DUP_IN_PROJECT("'%s' is defined twice"),
  BLACKBOX_NAME_DUP_IN_PROJECT("'%s' is defined twice"),
  IMPORT_DUP_MODULE_OR_BLACKBOX("'%s' is also defined in another file"),
  PROJECT_NAME_NOT_UNIQUE("'%s' names both the project and a module"),
  PROJECT_MULTIPLE_TOPS("a project has one @top"),
  TOP_NOT_FOUND("there is no module %s"),
  CONFIG_MULTIPLE_BLOCKS("a project has one CONFIG block"),
  CONFIG_NAME_DUPLICATE("CONFIG.%s is declared twice"),
  CONFIG_FORWARD_REF("CONFIG.%s is declared only later"),
  CONFIG_CIRCULAR_DEP("CONFIG.%s depends on itself"),
  CONFIG_INVALID_EXPR_TYPE("a CONFIG is a nonnegative integer or a string: %s"),
  GLOBAL_NAMESPACE_DUPLICATE("two @global blocks are named '%s'"),
  GLOBAL_CONST_NAME_DUPLICATE("'%s' is declared twice"),
  GLOBAL_INVALID_EXPR_TYPE("a @global constant is a sized literal"),
  GLOBAL_FORWARD_REF("'%s' is declared only later"),
  GLOBAL_CIRCULAR_DEP("'%s' depends on itself"),
  BUS_DEF_DUP_NAME("two buses are named '%s'"),
  BUS_DEF_SIGNAL_DUP_NAME("two signals are named '%s'"),
  BUS_DEF_INVALID_DIR("the direction of a signal is IN, OUT or INOUT"),
  CLOCK_DUPLICATE_NAME("the clock '%s' is declared twice"),
  CLOCK_PERIOD_NONPOSITIVE("a period is a positive number of nanoseconds"),
  CLOCK_EDGE_INVALID("an edge is Rising or Falling"),
  CLOCK_EXTERNAL_NO_PERIOD("the clock '%s' comes from a pin and needs a period"),
  CLOCK_NAME_NOT_IN_PINS("the clock '%s' is neither an input pin nor made by CLOCK_GEN"),
  CLOCK_PORT_WIDTH_NOT_1("'%s' is a clock, so it has one bit"),
  CLOCK_SOURCE_AMBIGUOUS("the clock '%s' has both an outside source and a CLOCK_GEN"),
  CLOCK_GEN_INVALID_TYPE("a generator is a PLL, DLL, CLKDIV, OSC or BUF"),
  CLOCK_GEN_MISSING_INPUT("this generator needs an IN clock"),
  CLOCK_GEN_MISSING_OUTPUT("this generator needs an OUT clock"),
  CLOCK_GEN_INPUT_NOT_DECLARED("'%s' is not declared in CLOCKS"),
  CLOCK_GEN_INPUT_NO_PERIOD("the clock '%s' has no period"),
  CLOCK_GEN_INPUT_IS_SELF_OUTPUT("'%s' is made by this same generator"),
  CLOCK_GEN_OUTPUT_NOT_DECLARED("'%s' is not declared in CLOCKS"),
  CLOCK_GEN_OUTPUT_HAS_PERIOD("'%s' is generated, so CLOCKS gives it no period"),
  CLOCK_GEN_OUTPUT_IS_INPUT_PIN("'%s' is a pin and cannot be generated"),
  CLOCK_GEN_OUTPUT_INVALID_SELECTOR("'%s' is listed twice for this generator"),
  CLOCK_GEN_MULTIPLE_DRIVERS("'%s' is generated twice"),
  CLOCK_GEN_OUT_NOT_CLOCK("LOCK is not a clock; declare it with WIRE"),
  CLOCK_GEN_WIRE_IS_CLOCK("'%s' is a clock; declare it with OUT"),
  CLOCK_GEN_WIRE_IN_CLOCKS("'%s' is a WIRE, so it does not belong in CLOCKS"),
  CLOCK_GEN_NO_CHIP_DATA(
      Severity.WARNING, "'%s' is only a stand-in; replace it with the vendor's primitive"),
  PIN_DECLARED_MULTIPLE_BLOCKS("the pin '%s' is declared in two blocks"),
  PIN_DUP_NAME_WITHIN_BLOCK("the pin '%s' is declared twice"),
  PIN_BUS_WIDTH_INVALID("the width of a pin is a positive constant: %s"),
  PIN_UNKNOWN_ATTRIBUTE(Severity.WARNING, "the attribute '%s' is unknown and has no effect"),
  PIN_INVALID_STANDARD("the pin '%s' needs a known I/O standard"),
  PIN_DRIVE_MISSING_OR_INVALID("the pin '%s' needs a positive drive in milliamps"),
  PIN_MODE_INVALID("a mode is SINGLE or DIFFERENTIAL"),
  PIN_MODE_STANDARD_MISMATCH("%s does not suit the mode of this pin"),
  PIN_PULL_INVALID("a pull is UP, DOWN or NONE"),
  PIN_PULL_ON_OUTPUT("an output has no pull resistor"),
  PIN_TERM_INVALID("a termination is ON or OFF"),
  PIN_TERM_ON_OUTPUT("an output has no termination"),
  PIN_TERM_INVALID_FOR_STANDARD("%s has no termination"),
  PIN_WIDTH_REQUIRES_DIFFERENTIAL("only a differential pin has a width attribute"),
  PIN_DIFF_OUT_MISSING_FCLK("the pin '%s' needs fclk"),
  PIN_DIFF_OUT_MISSING_PCLK("the pin '%s' needs pclk"),
  PIN_DIFF_OUT_MISSING_RESET("the pin '%s' needs reset"),
  MAP_PIN_DECLARED_NOT_MAPPED("'%s' is not in MAP"),
  MAP_PIN_MAPPED_NOT_DECLARED("there is no pin '%s'"),
  MAP_PIN_MAPPED_TWICE("'%s' is mapped twice"),
  MAP_DUP_PHYSICAL_LOCATION(Severity.WARNING, "the board pin %s is used twice"),
  MAP_INVALID_BOARD_PIN_ID("a board pin is named by letters, digits and '_'"),
  MAP_DIFF_EXPECTED_PAIR("a differential pin is mapped to { P=..., N=... }"),
  MAP_SINGLE_UNEXPECTED_PAIR("a single-ended pin is mapped to one board pin"),
  MAP_DIFF_MISSING_PN("a pair needs both P and N"),
  MAP_DIFF_SAME_PIN("P and N are the same board pin"),
  TOP_PORT_NOT_LISTED("the port '%s' is not listed in @top"),
  TOP_PORT_WIDTH_MISMATCH("the port '%s' has %s bits, not %s"),
  TOP_PORT_SIGNAL_WIDTH_MISMATCH("the port '%s' has %s bits but is bound to %s"),
  TOP_PORT_PIN_DECL_MISSING("'%s' is not a pin or a clock"),
  TOP_PORT_PIN_DIRECTION_MISMATCH("the port '%s' %s"),
  TOP_OUT_LITERAL_BINDING("the port '%s' cannot drive a constant; use _"),
  TOP_NO_CONNECT_WITHOUT_WIDTH("'%s' needs a width, as in [8]");

  private final Severity severity;
  private final String text;

  ProjectRule(String text) {
    this(Severity.ERROR, text);
  }

  ProjectRule(Severity severity, String text) {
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
