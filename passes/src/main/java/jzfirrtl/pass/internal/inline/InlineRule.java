package jzfirrtl.pass.internal.inline;

import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** Why inlining cannot be done as asked. */
enum InlineRule implements Rule {
  INLINE_TOO_LARGE(
      Severity.ERROR, "module '%s' would have more than %s signals after inlining; inline less"),
  INLINE_EXTERNAL(Severity.WARNING, "'%s' is an external module, which has no body to inline");

  private final Severity severity;
  private final String text;

  InlineRule(Severity severity, String text) {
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
