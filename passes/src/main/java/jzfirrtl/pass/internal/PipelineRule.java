package jzfirrtl.pass.internal;

import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** What can be wrong with a list of passes, their options, or a plug-in. */
public enum PipelineRule implements Rule {
  PASS_LIST_SYNTAX("cannot read the pass list '%s': expected %s at character %s"),
  UNKNOWN_PASS("there is no pass '%s'%s"),
  UNKNOWN_PASS_OPTION("the pass '%s' has no option '%s'%s"),
  PASS_OPTION_VALUE("the option '%s' of '%s' takes %s, not '%s'%s"),
  PASS_NAME("the pass %s cannot be named '%s': %s"),
  PASS_LEFT_OUT("'%s' cannot be left out: %s needs the form %s, which it gives"),
  PASS_ORDER("no order of passes gives %s all the forms that it needs: %s"),
  PASS_ANNOTATION("this %s annotation %s"),
  PASS_THREW("the pass '%s' failed%s: %s"),
  PASS_BROKE_IR("the pass '%s' left broken IR in module '%s': %s"),
  PASS_NOT_DUMPED(Severity.WARNING, "the pass '%s' does not run, so nothing is dumped after it"),
  PASS_NOT_RUN(Severity.WARNING, "the pass '%s' is loaded but does not run; name it in --passes");

  private final Severity severity;
  private final String text;

  PipelineRule(String text) {
    this(Severity.ERROR, text);
  }

  PipelineRule(Severity severity, String text) {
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
