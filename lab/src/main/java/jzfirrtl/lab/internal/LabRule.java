package jzfirrtl.lab.internal;

import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** What the interpreter, the equivalence check, the reducer and the report have to say. */
public enum LabRule implements Rule {
  CANNOT_SIMULATE(Severity.ERROR, "the interpreter cannot run %s"),
  SIMULATION_LOOP(Severity.ERROR, "the interpreter cannot run a combinational loop through '%s'"),
  SIMULATION_UNSTABLE(
      Severity.ERROR, "the circuit does not settle: a latch, a clock or a reset feeds itself"),
  SIMULATION_FAILED(Severity.ERROR, "'%s' failed in cycle %s: %s"),
  MEMORY_FILE_UNREADABLE(Severity.ERROR, "cannot load memory '%s' from '%s': %s"),
  EXTERNAL_NOT_SIMULATED(
      Severity.WARNING, "external module '%s' has no model, so its outputs stay at 0"),
  PORTS_DIFFER(Severity.ERROR, "the two designs have different ports: %s"),
  PASS_CHANGED_BEHAVIOUR(Severity.ERROR, "pass '%s' changed the behaviour of module '%s': %s"),
  PASS_CHANGED_PRIVATE_MODULE(
      Severity.WARNING,
      "pass '%s' changed what module '%s' does by itself, though no difference showed where it is used: %s"),
  DESIGNS_DIFFER(Severity.ERROR, "the designs differ: %s"),
  EQUIVALENCE_NOT_CHECKED(Severity.WARNING, "module '%s' was not compared: %s"),
  NOTHING_COMPARED(
      Severity.WARNING,
      "no output was ever determinate in both designs, so none could be compared"),
  EQUIVALENCE_CHECKED(Severity.NOTE, "%s"),
  SIMULATION_ENDED(Severity.NOTE, "'%s' %s cycle(s)"),
  TEST_REFUSES_INPUT(
      Severity.ERROR,
      "the test does not exit with 0 on the whole input, as --emit firrtl writes it"),
  TEST_NOT_RUN(Severity.ERROR, "cannot run the test: %s"),
  REDUCED(Severity.NOTE, "%s lines are left after %s runs of the test"),
  REPORT_MODULE_UNKNOWN(Severity.WARNING, "the report cannot list '%s': there is no such module");

  private final Severity severity;
  private final String text;

  LabRule(Severity severity, String text) {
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
