package jzfirrtl.compiler.internal.firtool;

import jzfirrtl.diagnostic.Rule;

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
  public String text() {
    return text;
  }
}
