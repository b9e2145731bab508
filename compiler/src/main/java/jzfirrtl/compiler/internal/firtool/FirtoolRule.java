package jzfirrtl.compiler.internal.firtool;

import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** What can be wrong with a command line that was written for firtool. */
enum FirtoolRule implements Rule {
  FIRTOOL_UNKNOWN_OPTION("unknown option '%s'%s"),
  FIRTOOL_REFUSED("jzfirrtl cannot honour '%s': %s"),
  FIRTOOL_USAGE("%s");

  private final String text;

  FirtoolRule(String text) {
    this.text = text;
  }

  @Override
  public Severity severity() {
    return Severity.ERROR;
  }

  @Override
  public String text() {
    return text;
  }

  DiagnosticException fault(Object... arguments) {
    return new DiagnosticException(this, Location.UNKNOWN, arguments);
  }
}
