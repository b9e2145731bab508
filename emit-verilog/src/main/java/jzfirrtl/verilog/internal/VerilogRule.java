package jzfirrtl.verilog.internal;

import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** What the back end cannot write. */
public enum VerilogRule implements Rule {
  NO_VERILOG_FORM("%s cannot be written as Verilog");

  private final String text;

  VerilogRule(String text) {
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
}
