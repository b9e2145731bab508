package jzfirrtl.pass.analysis;

import jzfirrtl.diagnostic.Rule;

/** Why logic cannot be added where a pass wants it. */
enum AnalysisRule implements Rule {
  NO_CLOCK("'%s' cannot be sampled, since module '%s' has no clock input and no register"),
  PORT_NOT_RAISED("the new port '%s' of instance '%s' cannot reach the top: %s");

  private final String text;

  AnalysisRule(String text) {
    this.text = text;
  }

  @Override
  public String text() {
    return text;
  }
}
