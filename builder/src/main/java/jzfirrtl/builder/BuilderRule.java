package jzfirrtl.builder;

import jzfirrtl.diagnostic.Rule;

/** The faults that show only when a whole design is built. */
enum BuilderRule implements Rule {
  DRIVEN_TWICE("%s is already driven from another module or domain, or is an input"),
  DRIVEN_TOO_LATE("%s was used before the logic that drives it was emitted"),
  NO_SUCH_DOMAIN("no clock domain is named '%s'; add one with ClockDomain.of(name, clock, reset)"),
  DOMAIN_HAS_NO_CLOCK("nothing drives the clock of domain '%s'"),
  DOMAIN_HAS_NO_RESET("clock domain '%s' has no reset"),
  PORT_NAME_TAKEN("two ports of the top module are named '%s'"),
  MODULE_NAME_TAKEN("two different modules are named '%s'"),
  ADDED_TWICE("this part is in the design twice; make one for each place"),
  INPUT_NOT_CONNECTED("input '%s' of module '%s' is not connected"),
  EXPRESSION_OUTSIDE_PASS("%s belongs to another module; only a LogicRewriter of it can use it"),
  EXTERNAL_IN_PASS(
      "a rewriter cannot declare the external module '%s'; add it to the circuit, and use"
          + " InstanceBuilder.of");

  private final String text;

  BuilderRule(String text) {
    this.text = text;
  }

  @Override
  public String text() {
    return text;
  }
}
