package jzfirrtl.pass.internal.loops;

import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** What the search for combinational loops finds. */
enum LoopRule implements Rule {
  COMBINATIONAL_LOOP(
      Severity.ERROR, "module '%s' has a combinational loop: %s; break it with a register"),
  OVERRIDDEN_LOOP(
      Severity.STRICT,
      "module '%s' has a combinational loop as it is written, though not in the connects that take"
          + " effect: %s");

  private final Severity severity;
  private final String text;

  LoopRule(Severity severity, String text) {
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
