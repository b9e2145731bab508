package jzfirrtl.verilog.internal;

import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** What the back end cannot write. */
enum VerilogRule implements Rule {
  NO_VERILOG_FORM(Severity.ERROR, "%s cannot be written as Verilog"),
  NEEDS_SYSTEM_VERILOG(Severity.ERROR, "%s cannot be written as Verilog-2005; use --emit sv"),
  LEFT_OUT_OF_VERILOG_2005(Severity.WARNING, "Verilog-2005 has no %s, so this one is left out"),
  BROKEN_PROBE_PATH(
      Severity.ERROR,
      "the hierarchical reference '%s' leads nowhere; move or merge modules before lower-probes"),
  DPI_SIGNATURES_DIFFER(Severity.ERROR, "the C function '%s' is called with different signatures"),
  VIEW_INFO(Severity.ERROR, "the 'info' of this view %s"),
  OUTPUT_PATH(Severity.ERROR, "'%s' is not a path inside the output folder"),
  OUTPUT_PATH_TWICE(Severity.ERROR, "two different files would be written to '%s'; rename one"),
  BLACK_BOX_DIRECTORY_OUTSIDE(
      Severity.WARNING, "'%s' is outside the output folder, so black boxes go beside the modules"),
  BLACK_BOX_TEXTS_DIFFER(Severity.WARNING, "'%s' is given different texts; the first is written"),
  BLACK_BOX_NEEDS_FOLDER(
      Severity.WARNING, "'%s' is no Verilog source, so it is written only with --split-verilog");

  private final Severity severity;
  private final String text;

  VerilogRule(Severity severity, String text) {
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
