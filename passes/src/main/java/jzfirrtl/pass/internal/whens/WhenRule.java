package jzfirrtl.pass.internal.whens;

import jzfirrtl.diagnostic.Rule;

/** What is wrong with how a signal is driven. */
public enum WhenRule implements Rule {
  NOT_DRIVEN("'%s' in module '%s' is never driven; connect or invalidate it"),
  NOT_ALWAYS_DRIVEN("'%s' in module '%s' is not driven on every path; give it a default"),
  PROBE_NOT_DEFINED("the probe '%s' in module '%s' is never defined"),
  PROBE_DEFINED_TWICE(
      "the probe '%s' is defined twice; it takes exactly one define, whatever the conditions");

  private final String text;

  WhenRule(String text) {
    this.text = text;
  }

  @Override
  public String text() {
    return text;
  }
}
