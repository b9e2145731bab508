package jzfirrtl.compiler.internal.lab;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import jzfirrtl.compiler.internal.Compilation;
import jzfirrtl.compiler.internal.Inspector;
import jzfirrtl.ir.Circuit;
import jzfirrtl.lab.internal.equiv.Coverage;
import jzfirrtl.lab.internal.equiv.PassChecker;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Pass;
import jzfirrtl.verilog.internal.OutputFile;
import org.jspecify.annotations.Nullable;

/** {@code --check-equivalence}. */
final class EquivalenceInspector implements Inspector {
  private final int cycles;
  private @Nullable PassChecker checker;

  /** Compares each module for so many cycles. */
  EquivalenceInspector(int cycles) {
    this.cycles = cycles;
  }

  @Override
  public void start(Compilation run) {
    checker = new PassChecker(cycles, null, run.workers(), run.diagnostics(), new Coverage());
  }

  @Override
  public void after(Pass pass, Circuit before, Circuit after, Set<Form> forms) {
    Objects.requireNonNull(checker).after(pass, before, after, forms);
  }

  @Override
  public void finish(Circuit circuit, List<OutputFile> files) {
    Objects.requireNonNull(checker).summarise();
  }
}
