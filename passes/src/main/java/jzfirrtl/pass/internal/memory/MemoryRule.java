package jzfirrtl.pass.internal.memory;

import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** What can be wrong with a memory. */
enum MemoryRule implements Rule {
  MEMORY_CONTENTS(Severity.ERROR, "the initial contents of the memory '%s' %s"),
  MEMORY_LATENCY(Severity.ERROR, "the memory '%s' has a latency above the limit of %s cycles"),
  MEMORY_STAYS_ARRAY(Severity.WARNING, "the memory '%s' stays an array, not %s, because %s");

  private final Severity severity;
  private final String text;

  MemoryRule(Severity severity, String text) {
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
