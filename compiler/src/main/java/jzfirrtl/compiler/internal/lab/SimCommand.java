package jzfirrtl.compiler.internal.lab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import jzfirrtl.compiler.internal.Origin;
import jzfirrtl.compiler.internal.cli.Arguments;
import jzfirrtl.compiler.internal.cli.Command;
import jzfirrtl.compiler.internal.cli.Flag;
import jzfirrtl.compiler.internal.cli.InputFlags;
import jzfirrtl.compiler.internal.cli.Status;
import jzfirrtl.compiler.internal.cli.Terminal;
import jzfirrtl.compiler.internal.output.OutputRule;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.internal.FileErrors;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Effect;
import jzfirrtl.ir.IntrinsicCall;
import jzfirrtl.ir.Intrinsics;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.lab.internal.LabRule;
import jzfirrtl.lab.internal.sim.Console;
import jzfirrtl.lab.internal.sim.RandomRun;
import jzfirrtl.lab.internal.sim.Vcd;

/** {@code jzfirrtl sim}. */
public final class SimCommand implements Command {
  private static final int DEFAULT_CYCLES = 10_000;
  private static final Flag CYCLES =
      new Flag("--cycles", "N", "Run at most N cycles (default: " + DEFAULT_CYCLES + ").");
  private static final Flag SEED = new Flag("--seed", "N", "Seed the random inputs (default: 1).");
  private static final Flag VCD =
      new Flag("--vcd", "FILE", "Write a waveform of every named signal.");

  private static final Flag SYNTHESIS =
      new Flag("--synthesis", "", "Leave out prints, stops and assertions.");

  @Override
  public String synopsis() {
    return "[INPUT...] [options]";
  }

  @Override
  public String help() {
    return "Run a design in the built-in interpreter, on random inputs.";
  }

  @Override
  public List<Flag> flags() {
    return Stream.concat(Stream.of(CYCLES, SEED, VCD, SYNTHESIS), InputFlags.ALL.stream()).toList();
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    int cycles = arguments.count(CYCLES, DEFAULT_CYCLES);
    int seed = arguments.count(SEED, 1);
    Path waveform = arguments.path(VCD);
    List<Path> filesRead = new ArrayList<>();
    List<Origin> inputs = InputFlags.origins(arguments.operands(), terminal);
    Circuit circuit = Designs.read(inputs, arguments, terminal, filesRead).orElse(null);
    if (circuit == null) {
      return Status.FAULTY_INPUT;
    }
    Console console = new Console(terminal::print);
    RandomRun run =
        new RandomRun(
            arguments.has(SYNTHESIS) ? withoutEffects(circuit) : circuit,
            seed,
            console,
            waveform != null);
    for (String name : run.externals()) {
      Location place = circuit.module(name).header().location();
      terminal.report(List.of(Diagnostic.of(LabRule.EXTERNAL_NOT_SIMULATED, place, name)));
    }
    if (waveform == null) {
      run.run(cycles, null);
    } else {
      record(run, cycles, waveform, filesRead);
    }
    String ending = console.hasEnded() ? "finished after " : "was still running after ";
    Diagnostic summary =
        Diagnostic.of(
            LabRule.SIMULATION_ENDED, Location.UNKNOWN, circuit.name(), ending + console.cycle());
    terminal.report(List.of(console.failure().orElse(summary)));
    return console.failure().isPresent() ? Status.FAULTY_INPUT : Status.DONE;
  }

  /** Keeps the drivers of analog nets, which are effects that are hardware. */
  private static Circuit withoutEffects(Circuit circuit) {
    List<ModuleDef> modules = new ArrayList<>();
    for (ModuleDef module : circuit.modules()) {
      modules.add(
          new Rewriter(module) {
            @Override
            protected void rewrite(Stmt stmt) {
              boolean drives =
                  stmt instanceof IntrinsicCall call && call.call().name().equals(Intrinsics.DRIVE);
              if (drives || !(stmt instanceof Effect)) {
                super.rewrite(stmt);
              }
            }
          }.run());
    }
    return circuit.withModules(modules);
  }

  /** A waveform can be larger than the memory, so it is written as the run goes. */
  private static void record(RandomRun run, int cycles, Path file, List<Path> filesRead) {
    if (Designs.isReplaceable(file)) {
      Designs.write(file, List.of(), filesRead);
    }
    try (Writer out = Files.newBufferedWriter(file)) {
      run.run(cycles, new Vcd(out));
    } catch (IOException failure) {
      throw OutputRule.OUTPUT_UNWRITABLE.fault(file, FileErrors.reason(failure));
    } catch (UncheckedIOException failure) {
      throw OutputRule.OUTPUT_UNWRITABLE.fault(
          file, FileErrors.reason(Objects.requireNonNull(failure.getCause())));
    }
  }
}
