package jzfirrtl.compiler.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import jzfirrtl.compiler.internal.Compilation;
import jzfirrtl.compiler.internal.Inspector;
import jzfirrtl.ir.Circuit;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Pass;
import jzfirrtl.verilog.internal.OutputFile;

/** Measures each step of a compilation, for {@code --time-passes}. */
final class Timings implements Inspector {
  private static final double NANOS_PER_MILLI = 1e6;

  private record Step(String name, long nanos) {}

  private final List<Step> steps = new ArrayList<>();
  private long start;
  private long stepStart;

  @Override
  public void start(Compilation compilation) {
    start = System.nanoTime();
    stepStart = start;
  }

  @Override
  public void loaded(Circuit circuit) {
    end("(read)");
  }

  @Override
  public void before(Pass pass, Circuit circuit) {
    stepStart = System.nanoTime();
  }

  @Override
  public void after(Pass pass, Circuit before, Circuit after, Set<Form> forms) {
    end(pass.name());
  }

  @Override
  public void finish(Circuit circuit, List<OutputFile> files) {
    end("(emit)");
  }

  /** Returns the table, once the output has been written. */
  String table() {
    end("(write)");
    long total = Math.max(1, stepStart - start);
    steps.add(new Step("total", total));
    StringBuilder table = new StringBuilder();
    for (Step step : steps) {
      double millis = step.nanos / NANOS_PER_MILLI;
      double percent = 100.0 * step.nanos / total;
      table.append(
          String.format(Locale.ROOT, "%9.1f ms %5.1f%%  %s\n", millis, percent, step.name));
    }
    return table.toString();
  }

  private void end(String name) {
    long now = System.nanoTime();
    steps.add(new Step(name, now - stepStart));
    stepStart = now;
  }
}
