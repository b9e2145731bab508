package jzfirrtl.compiler.internal.lab;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import jzfirrtl.compiler.internal.Compilation;
import jzfirrtl.compiler.internal.Inspector;
import jzfirrtl.ir.Circuit;
import jzfirrtl.lab.internal.report.Dot;
import jzfirrtl.verilog.internal.OutputFile;
import org.jspecify.annotations.Nullable;

/** {@code --instance-graph}. */
final class GraphInspector implements Inspector {
  private final Path file;
  private @Nullable Compilation run;

  GraphInspector(Path file) {
    this.file = file;
  }

  @Override
  public void start(Compilation compilation) {
    run = compilation;
  }

  @Override
  public void finish(Circuit circuit, List<OutputFile> files) {
    Objects.requireNonNull(run).addSideFile(file, Dot.instanceGraph(circuit));
  }
}
