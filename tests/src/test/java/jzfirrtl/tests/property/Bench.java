package jzfirrtl.tests.property;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jzfirrtl.ir.Circuit;
import jzfirrtl.lab.internal.sim.Action;
import jzfirrtl.lab.internal.sim.Lowering;
import jzfirrtl.lab.internal.sim.Machine;
import jzfirrtl.lab.internal.sim.Messages;
import jzfirrtl.lab.internal.sim.Netlist;
import jzfirrtl.lab.internal.sim.Setup;
import jzfirrtl.lab.internal.sim.Signal;
import jzfirrtl.lab.internal.sim.Stimulus;

/** A Verilog test bench for one circuit, and what the interpreter says that it must show. */
final class Bench {
  /** The units of time that a bench takes, at most. */
  static final int DURATION = 1000;

  private static final int CYCLES = 40;
  private static final int RESET_PERIOD = 28;
  private static final String SAMPLE = "=";

  /** The outputs at one moment, and what was surely printed since the one before. */
  private record Sample(List<String> outputs, List<String> prints, boolean mayPrintMore) {}

  /** Counts the output bits that were looked at, that were determinate, and that were X even so. */
  static final class Tally {
    long sampled;
    long determinate;
    long undefined;
  }

  private final String top;
  private final List<Signal> inputs;
  private final List<Signal> outputs;
  private final Machine machine;
  private final StringBuilder steps = new StringBuilder();
  private final List<Sample> samples = new ArrayList<>();
  private final List<String> prints = new ArrayList<>();
  private boolean mayPrintMore;

  Bench(Circuit circuit) {
    Circuit runnable = Lowering.apply(circuit);
    Setup setup = new Setup(Setup.Choice.UNKNOWN, false, false, Set.of());
    Netlist netlist = new Netlist(runnable, runnable.main(), setup);
    top = circuit.name();
    inputs = netlist.inputs().stream().filter(port -> port.width() > 0).toList();
    outputs = netlist.outputs().stream().filter(port -> port.width() > 0).toList();
    machine = new Machine(netlist, key -> false, this::happened);
    Stimulus stimulus = new Stimulus(1);
    for (Signal input : inputs) {
      stimulus.add(
          netlist.roleOf(input), input.width(), (word, value) -> machine.set(input, word, value));
    }
    for (int cycle = 0; cycle < CYCLES; cycle++) {
      stimulus.change(cycle % RESET_PERIOD < Stimulus.RESET_CYCLES);
      step();
      stimulus.rise();
      step();
      stimulus.fall();
      step();
    }
  }

  /** Returns a module that waits for its turn, and reports on standard error as prints do. */
  String verilog(int turn) {
    StringBuilder text = new StringBuilder("module bench" + turn + ";\n");
    inputs.forEach(port -> text.append("  reg " + declared(port)));
    outputs.forEach(port -> text.append("  wire " + declared(port)));
    String pins =
        Stream.concat(inputs.stream(), outputs.stream())
            .map(port -> "." + port.name() + "(" + port.name() + ")")
            .collect(Collectors.joining(", "));
    return text.append(
            """
              %s dut(%s);
              task step(input [%d:0] values);
                begin {%s} = values; #1 $fdisplay(32'h80000002, "%s%s"%s); end
              endtask
              initial begin
                #%d;
            %s    $fdisplay(32'h80000002, "end");
              end
            endmodule
            """
                .formatted(
                    top,
                    pins,
                    inputs.stream().mapToInt(Signal::width).sum() - 1,
                    inputs.stream().map(Signal::name).collect(Collectors.joining(", ")),
                    SAMPLE,
                    " %b".repeat(outputs.size()),
                    outputs.stream().map(port -> ", " + port.name()).collect(Collectors.joining()),
                    1 + turn * DURATION,
                    steps))
        .toString();
  }

  /** Describes the first difference from what the simulator wrote. */
  Optional<String> check(List<String> lines, Tally tally) {
    List<String> printed = new ArrayList<>();
    int next = 0;
    for (String line : lines) {
      if (!line.startsWith(SAMPLE)) {
        printed.add(line.strip());
        continue;
      }
      Sample sample = samples.get(next);
      Optional<String> found = compareOutputs(sample, line.split(" ", -1), tally);
      if (found.isEmpty() && next > 0) {
        found = comparePrints(sample, printed);
      }
      if (found.isPresent()) {
        return Optional.of(found.get() + " in step " + next);
      }
      printed.clear();
      next++;
    }
    return next == samples.size() ? Optional.empty() : Optional.of("the run ended early");
  }

  private Optional<String> compareOutputs(Sample sample, String[] words, Tally tally) {
    for (int i = 0; i < outputs.size(); i++) {
      String expected = sample.outputs.get(i);
      String actual = words[i + 1];
      tally.sampled += expected.length();
      for (int bit = 0; bit < expected.length(); bit++) {
        if (expected.charAt(bit) == 'x') {
          continue;
        }
        tally.determinate++;
        // Verilog makes all of a sum X for one such bit, where the interpreter goes word by word.
        if (actual.charAt(bit) == 'x') {
          tally.undefined++;
        } else if (actual.charAt(bit) != expected.charAt(bit)) {
          return Optional.of(
              "an output differs: "
                  + outputs.get(i).name()
                  + " is "
                  + actual
                  + ", not "
                  + expected);
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<String> comparePrints(Sample sample, List<String> printed) {
    boolean hasX = printed.stream().anyMatch(line -> line.matches(".*[xX].*"));
    for (String expected : sample.prints) {
      if (!printed.remove(expected) && !hasX) {
        return Optional.of("a print is missing: " + expected + ", among " + printed);
      }
    }
    return printed.isEmpty() || sample.mayPrintMore || hasX
        ? Optional.empty()
        : Optional.of("a print is too many: " + printed);
  }

  private void happened(Machine source, Action action, boolean certain) {
    if (action.kind() != Action.Kind.PRINT) {
      return;
    }
    if (certain && Messages.isKnown(source, action)) {
      prints.add(Messages.format(source, action, "", "").strip());
    } else {
      mayPrintMore = true;
    }
  }

  private void step() {
    machine.settle();
    String bits = inputs.stream().map(machine::binary).collect(Collectors.joining());
    steps.append(
        "    step(" + bits.length() + "'h" + new BigInteger(bits, 2).toString(16) + ");\n");
    samples.add(
        new Sample(
            outputs.stream().map(machine::binary).toList(), List.copyOf(prints), mayPrintMore));
    prints.clear();
    mayPrintMore = false;
  }

  private static String declared(Signal port) {
    return "[" + (port.width() - 1) + ":0] " + port.name() + ";\n";
  }
}
