package jzfirrtl.compiler.internal.cli;

import jzfirrtl.compiler.internal.Inspector;
import jzfirrtl.ir.Circuit;
import jzfirrtl.pass.Pass;

/** Names the pass that is running, once a compilation has kept a person waiting. */
final class Progress implements Inspector {
  private static final long PATIENCE_NANOS = 500_000_000;

  private final Terminal terminal;
  private final long start = System.nanoTime();

  Progress(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void before(Pass pass, Circuit circuit) {
    if (System.nanoTime() - start > PATIENCE_NANOS) {
      terminal.progress(circuit.modules().size() + " modules: " + pass.name());
    }
  }
}
