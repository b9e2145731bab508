package jzfirrtl.pass.internal.infer;

import jzfirrtl.diagnostic.Rule;

/** What inference can find wrong. */
enum InferRule implements Rule {
  WIDTH_NOT_INFERRED(
      "the width of '%s' cannot be inferred, as nothing that has a width is connected to it; give it one"),
  WIDTH_OF_EXTERNAL_PORT("'%s' is a port of an external module, so it needs a width"),
  WIDTH_GROWS(
      "'%s' would have to be wider than itself; give it a width, or cut its value with 'tail'"),
  WIDTH_TOO_LARGE("this value is inferred to be wider than the limit of %s bits"),
  INFERRED_NOT_ONE_BIT("%s must have one bit, but '%s' is inferred to be %s"),
  INFERRED_TOO_NARROW(
      "'%s' is inferred to be %s, which cannot hold its power-up value %s; give it a width"),
  INFERRED_TYPES_DIFFER("%s, but they are inferred to be %s and %s"),
  RESET_OF_BOTH_KINDS("'%s' would have to be both a synchronous and an asynchronous reset"),
  RESET_THROUGH_PROBE(
      "a probe of %s reset is used as %s one; nothing is inferred backwards through a probe"),
  RESET_VALUE_NOT_CONSTANT(
      "'%s' has an asynchronous reset, so its reset value must be a constant, but it depends on"
          + " '%s'");

  private final String text;

  InferRule(String text) {
    this.text = text;
  }

  @Override
  public String text() {
    return text;
  }
}
