package jzfirrtl.pass.internal.probes;

import jzfirrtl.diagnostic.Rule;

/** Why a probe cannot be traced to one signal. */
enum ProbeRule implements Rule {
  PROBE_CYCLE("the probe '%s' is defined by itself; one of its defines must name a signal"),
  PROBE_UPWARD("the probe '%s' shows a signal outside module '%s'; use it at or above that signal"),
  PROBE_AMBIGUOUS("the probe '%s' shows different signals in different instances of module '%s'"),
  PROBE_UNDEFINED("the probe '%s' in module '%s' shows no signal");

  private final String text;

  ProbeRule(String text) {
    this.text = text;
  }

  @Override
  public String text() {
    return text;
  }
}
