package jzfirrtl.lab.internal.sim;

import java.util.List;
import java.util.Set;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.internal.Workers;
import jzfirrtl.lab.internal.sim.Netlist.Role;
import org.jspecify.annotations.Nullable;

/** Runs a circuit's main module from zero, through a reset, on seeded random inputs. */
public final class RandomRun {
  private final Netlist netlist;
  private final Console console;
  private final Machine machine;
  private final Stimulus stimulus;
  private final List<Signal> inputs;
  private final String top;

  /** Prepares a run of a circuit that has the {@link Lowering#NEEDED} forms. */
  public RandomRun(Circuit circuit, long seed, Console console, boolean keepsNames) {
    Setup setup = new Setup(Setup.Choice.ZERO, keepsNames, false, Set.of());
    this.netlist = Workers.onLargeStack(() -> new Netlist(circuit, circuit.main(), setup));
    this.console = console;
    this.machine = new Machine(netlist, key -> true, console);
    this.stimulus = new Stimulus(seed);
    this.top = circuit.name();
    this.inputs = netlist.inputs().stream().filter(Netlist::isPlainInput).toList();
    for (Signal input : inputs) {
      Role role = netlist.roleOf(input);
      stimulus.add(role, input.width(), (word, value) -> machine.set(input, word, value));
    }
  }

  /** Returns the names of the external modules whose outputs stay at zero. */
  public Set<String> externals() {
    return netlist.externals();
  }

  /** Runs until the circuit ends the run, or for so many cycles. */
  public void run(long cycles, @Nullable Vcd vcd) {
    if (vcd != null) {
      for (List<Signal> signals : List.of(inputs, netlist.outputs(), netlist.named())) {
        vcd.add(top, machine, signals);
      }
    }
    while (console.cycle() < cycles && !console.hasEnded()) {
      stimulus.change(console.cycle() < Stimulus.RESET_CYCLES);
      settle(vcd);
      stimulus.rise();
      settle(vcd);
      stimulus.fall();
      machine.settle();
      console.nextCycle();
    }
  }

  private void settle(@Nullable Vcd vcd) {
    machine.settle();
    if (vcd != null) {
      vcd.sample();
    }
  }
}
