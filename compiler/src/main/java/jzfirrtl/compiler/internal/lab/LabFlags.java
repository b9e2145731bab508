package jzfirrtl.compiler.internal.lab;

import java.nio.file.Path;
import java.util.List;
import jzfirrtl.compiler.internal.Settings;
import jzfirrtl.compiler.internal.cli.Arguments;
import jzfirrtl.compiler.internal.cli.Flag;
import jzfirrtl.lab.internal.equiv.PassChecker;

/** The options of a compilation that check its passes or describe it. */
public final class LabFlags {
  private static final Flag CHECK =
      new Flag("--check-equivalence", "", "Compare behaviour before and after each pass.");
  private static final Flag CYCLES =
      new Flag(
          "--equivalence-cycles",
          "N",
          "Compare each module for N cycles (default: " + PassChecker.DEFAULT_CYCLES + ").");
  private static final Flag REPORT =
      new Flag("--report", "FILE", "Write an HTML page on the passes and the design.");
  private static final Flag REPORT_MODULE =
      new Flag("--report-module", "NAME", "List this module's IR in it; may be repeated.");
  private static final Flag INSTANCE_GRAPH =
      new Flag("--instance-graph", "FILE", "Write the hierarchy of the output as DOT.");

  public static final List<Flag> ALL =
      List.of(CHECK, CYCLES, REPORT, REPORT_MODULE, INSTANCE_GRAPH);

  private LabFlags() {}

  /** Adds an inspector for each of these options that is given. */
  public static void apply(Arguments arguments, Settings settings) {
    if (arguments.has(CHECK)) {
      settings.inspectors.add(
          new EquivalenceInspector(arguments.count(CYCLES, PassChecker.DEFAULT_CYCLES)));
    } else if (arguments.has(CYCLES)) {
      throw Arguments.usage("--equivalence-cycles needs --check-equivalence");
    }
    Path graph = arguments.path(INSTANCE_GRAPH);
    if (graph != null) {
      settings.inspectors.add(new GraphInspector(graph));
    }
    Path report = arguments.path(REPORT);
    if (report != null) {
      settings.inspectors.add(new ReportInspector(report, arguments.all(REPORT_MODULE)));
    } else if (arguments.has(REPORT_MODULE)) {
      throw Arguments.usage("--report-module needs --report");
    }
  }
}
