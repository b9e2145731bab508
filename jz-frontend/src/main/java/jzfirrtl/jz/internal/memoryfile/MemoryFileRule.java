package jzfirrtl.jz.internal.memoryfile;

import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** The messages about memory files. */
enum MemoryFileRule implements Rule {
  MEM_INIT_FILE_NOT_FOUND(Severity.ERROR, "memory file '%s' cannot be read: %s"),
  MEM_INIT_FILE_TOO_LARGE(Severity.ERROR, "memory file '%s' is too large: %s"),
  MEM_INIT_FILE_CONTAINS_X(Severity.ERROR, "memory file '%s' has an unknown bit: %s"),
  MEM_INIT_FILE_INVALID(Severity.ERROR, "memory file '%s' is invalid: %s"),
  MEM_WARN_PARTIAL_INIT(
      Severity.WARNING, "memory file '%s' fills only %s of the %s words; the rest is zero");

  private final Severity severity;
  private final String text;

  MemoryFileRule(Severity severity, String text) {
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
