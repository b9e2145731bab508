package jzfirrtl.compiler.internal.output;

import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** Why output is not written. */
public enum OutputRule implements Rule {
  OUTPUT_UNWRITABLE(Severity.ERROR, "cannot write '%s': %s"),
  OUTPUT_IS_INPUT(Severity.ERROR, "writing '%s' would overwrite an input; choose another output"),
  OUTPUT_OUTSIDE(Severity.ERROR, "'%s' is outside the output folder '%s', or behind a link out"),
  OUTPUT_TWICE(Severity.ERROR, "two outputs would both be written to '%s'"),
  OUTPUT_NEEDS_PATH(
      Severity.WARNING, "'%s' is not written: it goes beside the output, so give -o a file");

  private final Severity severity;
  private final String text;

  OutputRule(Severity severity, String text) {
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
