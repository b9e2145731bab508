package jzfirrtl.compiler.internal.lab;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import jzfirrtl.compiler.internal.Origin;
import jzfirrtl.compiler.internal.cli.Arguments;
import jzfirrtl.compiler.internal.cli.Command;
import jzfirrtl.compiler.internal.cli.Flag;
import jzfirrtl.compiler.internal.cli.InputFlags;
import jzfirrtl.compiler.internal.cli.Status;
import jzfirrtl.compiler.internal.cli.Terminal;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Circuit;
import jzfirrtl.lab.internal.LabRule;
import jzfirrtl.lab.internal.equiv.Coverage;
import jzfirrtl.lab.internal.equiv.Difference;
import jzfirrtl.lab.internal.equiv.Equivalence;

/** {@code jzfirrtl equiv}. */
public final class EquivCommand implements Command {
  private static final int DEFAULT_CYCLES = 10_000;
  private static final Flag CYCLES =
      new Flag("--cycles", "N", "Compare for N cycles (default: " + DEFAULT_CYCLES + ").");
  private static final Flag SEED = new Flag("--seed", "N", "Seed the random inputs (default: 1).");
  private static final Flag VCD =
      new Flag("--vcd", "FILE", "Write a difference here (default: a temporary file).");

  @Override
  public String synopsis() {
    return "A B [options]";
  }

  @Override
  public String help() {
    return "Try to tell apart two designs with the same ports, by random simulation.";
  }

  @Override
  public List<Flag> flags() {
    return Stream.concat(Stream.of(CYCLES, SEED, VCD), InputFlags.ALL.stream()).toList();
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    if (arguments.operands().size() != 2) {
      throw Arguments.usage("equiv takes two inputs, not " + arguments.operands().size());
    }
    int cycles = arguments.count(CYCLES, DEFAULT_CYCLES);
    int seed = arguments.count(SEED, 1);
    Path waveform = arguments.path(VCD);
    List<Path> filesRead = new ArrayList<>();
    List<Circuit> designs = new ArrayList<>();
    for (Origin input : InputFlags.origins(arguments.operands(), terminal)) {
      Designs.read(List.of(input), arguments, terminal, filesRead).ifPresent(designs::add);
    }
    if (designs.size() < 2) {
      return Status.FAULTY_INPUT;
    }
    Coverage coverage = new Coverage();
    Difference difference =
        Equivalence.search(designs.get(0), designs.get(1), seed, cycles, coverage).orElse(null);
    if (difference == null && coverage.isBlind()) {
      terminal.report(List.of(Diagnostic.of(LabRule.NOTHING_COMPARED, Location.UNKNOWN)));
      return Status.DONE;
    }
    if (difference == null) {
      String summary = "no difference was found in " + cycles + " cycles; " + coverage.caveat();
      terminal.report(
          List.of(Diagnostic.of(LabRule.EQUIVALENCE_CHECKED, Location.UNKNOWN, summary)));
      return Status.DONE;
    }
    if (waveform != null && Designs.isReplaceable(waveform)) {
      Designs.write(waveform, List.of(), filesRead);
    }
    Location place = designs.get(0).main().header().location();
    terminal.report(
        List.of(
            Diagnostic.of(
                LabRule.DESIGNS_DIFFER, place, difference.describeWithWaveform(waveform))));
    return Status.FAULTY_INPUT;
  }
}
