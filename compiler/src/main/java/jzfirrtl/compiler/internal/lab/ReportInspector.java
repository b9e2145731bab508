package jzfirrtl.compiler.internal.lab;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import jzfirrtl.compiler.internal.Compilation;
import jzfirrtl.compiler.internal.Inspector;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Circuit;
import jzfirrtl.lab.internal.LabRule;
import jzfirrtl.lab.internal.report.Report;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Pass;
import jzfirrtl.verilog.internal.OutputFile;
import org.jspecify.annotations.Nullable;

/** {@code --report}. */
final class ReportInspector implements Inspector {
  private final Path file;
  private final List<String> modules;
  private @Nullable Compilation run;
  private @Nullable Report report;

  ReportInspector(Path file, List<String> modules) {
    this.file = file;
    this.modules = modules;
  }

  @Override
  public void start(Compilation compilation) {
    run = compilation;
  }

  @Override
  public void loaded(Circuit circuit) {
    report = new Report(circuit, modules);
  }

  @Override
  public void before(Pass pass, Circuit circuit) {
    Objects.requireNonNull(report).before(pass, circuit);
  }

  @Override
  public void after(Pass pass, Circuit before, Circuit after, Set<Form> forms) {
    Objects.requireNonNull(report).after(pass, before, after, forms);
  }

  @Override
  public void finish(Circuit circuit, List<OutputFile> files) {
    Compilation compilation = Objects.requireNonNull(run);
    for (String name : Objects.requireNonNull(report).unknownModules()) {
      compilation.diagnostics().report(LabRule.REPORT_MODULE_UNKNOWN, Location.UNKNOWN, name);
    }
    compilation.addSideFile(file, report.html());
  }
}
