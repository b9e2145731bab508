package jzfirrtl.compiler.internal.cli;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import jzfirrtl.compiler.internal.Compilation;
import jzfirrtl.compiler.internal.FirrtlText;
import jzfirrtl.compiler.internal.Inspector;
import jzfirrtl.compiler.internal.Settings;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Circuit;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Pass;
import jzfirrtl.pass.internal.PassCatalog;
import jzfirrtl.pass.internal.PipelineRule;
import jzfirrtl.verilog.internal.OutputFile;
import org.jspecify.annotations.Nullable;

/** Prints the circuit to standard error after the passes that {@code --dump-after} names. */
final class Dumps implements Inspector {
  private static final String ALL = "all";

  private final Set<String> wanted = new LinkedHashSet<>();
  private final Set<String> dumped = new HashSet<>(List.of(ALL));
  private final Terminal terminal;
  private @Nullable Compilation run;

  /** Throws a {@link DiagnosticException} if there is no pass of one of the names. */
  Dumps(List<String> lists, Settings settings, Terminal terminal) {
    this.terminal = terminal;
    PassCatalog catalog = new PassCatalog(settings.plugIns);
    for (String name : String.join(",", lists).split(",", -1)) {
      wanted.add(name.equals(ALL) ? ALL : catalog.named(name).name());
    }
  }

  @Override
  public void start(Compilation compilation) {
    run = compilation;
  }

  @Override
  public void after(Pass pass, Circuit before, Circuit after, Set<Form> forms) {
    if (wanted.contains(ALL) || wanted.contains(pass.name())) {
      dumped.add(pass.name());
      terminal.log("; after " + pass.name() + "\n");
      terminal.log(FirrtlText.of(after, Objects.requireNonNull(run).workers()));
    }
  }

  @Override
  public void finish(Circuit circuit, List<OutputFile> files) {
    for (String name : wanted) {
      if (!dumped.contains(name)) {
        Objects.requireNonNull(run)
            .diagnostics()
            .report(PipelineRule.PASS_NOT_DUMPED, Location.UNKNOWN, name);
      }
    }
  }
}
