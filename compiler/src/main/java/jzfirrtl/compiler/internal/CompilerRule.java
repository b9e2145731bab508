package jzfirrtl.compiler.internal;

import jzfirrtl.diagnostic.Rule;

/** What can be wrong with a run as a whole. */
public enum CompilerRule implements Rule {
  USAGE("%s"),
  TOP_UNKNOWN("there is no module '%s' to be the top%s"),
  TOP_EXTERNAL("'%s' has no body, so it cannot be the top"),
  NO_PROJECT(
      "'%s' cannot be written: it needs a JZ-HDL @project with a @top, compiled without --top"),
  PIN_IS_KEYWORD("Verilog reserves '%s', so constraints cannot name this pin; rename it"),
  OUT_OF_MEMORY("Java ran out of its %s MB of memory; give it more, as in JZFIRRTL_OPTS=-Xmx%sg"),
  OUT_OF_THREADS("the system refused a thread; raise 'ulimit -u' or 'ulimit -v'"),
  INTERNAL(
      "a bug in jzfirrtl %s: %s; please report it, with the input and what --stack-trace prints");

  private final String text;

  CompilerRule(String text) {
    this.text = text;
  }

  @Override
  public String text() {
    return text;
  }
}
