package jzfirrtl.lab;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.internal.Workers;
import jzfirrtl.lab.internal.sim.Console;
import jzfirrtl.lab.internal.sim.Lowering;
import jzfirrtl.lab.internal.sim.Machine;
import jzfirrtl.lab.internal.sim.Netlist;
import jzfirrtl.lab.internal.sim.Setup;
import jzfirrtl.lab.internal.sim.Signal;

/**
 * Runs the main module of a circuit, from any stage of compilation. Not for several threads.
 *
 * <pre>{@code
 * Simulator counter = Simulator.of(circuit);
 * counter.reset().poke("io.enable", 1).step(3);
 * assertEquals(3, counter.peekLong("io.count"));
 * }</pre>
 *
 * <p>A signal is named as in FIRRTL, {@code core.regs[2]}, or as in Verilog, {@code io_count}.
 * Inputs start at zero. The outputs of an external module's instance are poked like inputs. Every
 * layer is enabled.
 */
public final class Simulator {
  /** What becomes of a value that FIRRTL leaves indeterminate. */
  public enum Mode {
    /** It is marked unknown, and so is every bit that it may affect. */
    UNKNOWN,
    /** It is what the compiler would choose, and registers and memories start at zero. */
    ZERO
  }

  private final Netlist netlist;
  private final StringBuilder printed = new StringBuilder();
  private final Console console = new Console(printed::append);
  private final Machine machine;
  private final Map<String, Signal> inputs = new HashMap<>();
  private final Map<String, Signal> signals = new HashMap<>();
  private final Map<String, String> portNames = new HashMap<>();
  private final List<Signal> clocks;

  private Simulator(Circuit circuit, Mode mode) {
    Setup.Choice choice = mode == Mode.UNKNOWN ? Setup.Choice.UNKNOWN : Setup.Choice.ZERO;
    netlist = new Netlist(circuit, circuit.main(), new Setup(choice, true, false, Set.of()));
    machine = new Machine(netlist, key -> false, console);
    for (Signal input : netlist.inputs()) {
      inputs.putIfAbsent(input.key(), input);
      if (!input.scope().isEmpty() && !input.name().endsWith(Netlist.NET_ENABLE)) {
        machine.forget(input);
      }
    }
    for (List<Signal> group : List.of(netlist.outputs(), netlist.inputs(), netlist.named())) {
      group.forEach(signal -> signals.putIfAbsent(signal.key(), signal));
    }
    Iterator<String> names = Signal.portNames(circuit.main()).iterator();
    for (Decl port : circuit.main().ports()) {
      for (int i = 0; i < port.type().leafCount(); i++) {
        portNames.put(port.leaf(i).toString(), names.next());
      }
    }
    clocks = inputsFor(Netlist.Role.CLOCK);
  }

  /**
   * Powers up a circuit, with indeterminate values marked unknown.
   *
   * @throws DiagnosticException if the circuit is faulty, or holds what cannot be run
   */
  public static Simulator of(Circuit circuit) {
    return of(circuit, Mode.UNKNOWN);
  }

  /**
   * Powers up a circuit. To run another module than the main one, use {@link Circuit#withName}.
   *
   * @throws DiagnosticException if the circuit is faulty, or holds what cannot be run
   */
  public static Simulator of(Circuit circuit, Mode mode) {
    return Workers.onLargeStack(() -> new Simulator(Lowering.apply(circuit), mode));
  }

  /** Sets an input, and lets it take effect. See {@link #poke(String, BigInteger)}. */
  public Simulator poke(String name, long value) {
    return poke(name, BigInteger.valueOf(value));
  }

  /**
   * Sets an input, and lets it take effect: raising a clock is an edge. An analog port is driven
   * until it is {@linkplain #release released}.
   *
   * @throws IllegalArgumentException if there is no such input, or the value does not fit in it
   */
  public Simulator poke(String name, BigInteger value) {
    Signal enable = inputs.get(key(name) + Netlist.NET_ENABLE);
    Signal input = find(inputs, name, enable == null ? "" : Netlist.NET_VALUE, "input");
    if (value.bitLength() + (value.signum() < 0 ? 1 : 0) > input.width()) {
      throw new IllegalArgumentException(
          value + " does not fit in '" + name + "', " + input.type());
    }
    if (clocks.contains(input)) {
      machine.settle();
    }
    machine.set(input, value);
    return enable == null ? settled() : set(List.of(enable), 1);
  }

  /** Stops driving an analog port. */
  public Simulator release(String name) {
    return set(List.of(find(inputs, name, Netlist.NET_ENABLE, "analog port")), 0);
  }

  /** Holds every reset input active for one cycle. */
  public Simulator reset() {
    List<Signal> high = inputsFor(Netlist.Role.RESET);
    List<Signal> low = inputsFor(Netlist.Role.RESET_LOW);
    return set(high, 1).set(low, 0).step().set(high, 0).set(low, 1);
  }

  /** Raises and then lowers every clock input. To step one clock alone, poke it. */
  public Simulator step() {
    return step(1);
  }

  /** Steps so many cycles, or until the circuit {@linkplain #hasEnded ends the run}. */
  public Simulator step(int cycles) {
    machine.settle();
    for (int i = 0; i < cycles && !hasEnded(); i++) {
      set(clocks, 1).set(clocks, 0);
      console.nextCycle();
    }
    return this;
  }

  /**
   * Returns the value of a port or a named signal; that of an {@code SInt} may be negative.
   *
   * @throws IllegalStateException if a bit of it is unknown
   */
  public BigInteger peek(String name) {
    if (!isKnown(name)) {
      throw new IllegalStateException("'" + name + "' is not known: " + peekBits(name));
    }
    return machine.value(signal(name));
  }

  /** Returns the low 64 bits of what {@link #peek} does. */
  public long peekLong(String name) {
    return peek(name).longValue();
  }

  /** Returns a {@code 0}, {@code 1} or {@code x} for each bit of a signal, the highest first. */
  public String peekBits(String name) {
    return machine.binary(signal(name));
  }

  /** Returns whether every bit of a signal is known. */
  public boolean isKnown(String name) {
    return machine.unknown(signal(name)).signum() == 0;
  }

  /** Returns all that the circuit has printed. A print whose enable is unknown is left out. */
  public String printed() {
    return printed.toString();
  }

  /** Returns whether a {@code stop} or a failed assertion has ended the run. */
  public boolean hasEnded() {
    return console.hasEnded();
  }

  /** Returns the first failed assertion, or {@code stop} with an exit code other than 0. */
  public Optional<Diagnostic> failure() {
    return console.failure();
  }

  private Simulator set(List<Signal> targets, long value) {
    targets.forEach(input -> machine.set(input, 0, value));
    return settled();
  }

  private Simulator settled() {
    machine.settle();
    return this;
  }

  private List<Signal> inputsFor(Netlist.Role role) {
    return netlist.inputs().stream()
        .filter(input -> Netlist.isPlainInput(input) && netlist.roleOf(input) == role)
        .toList();
  }

  private Signal signal(String name) {
    machine.settle();
    return find(signals, name, "", "signal");
  }

  private Signal find(Map<String, Signal> among, String name, String suffix, String what) {
    Signal signal = among.get(key(name) + suffix);
    if (signal == null) {
      throw new IllegalArgumentException("there is no ground " + what + " named '" + name + "'");
    }
    return signal;
  }

  private String key(String name) {
    return portNames.getOrDefault(name, name.replace('.', '_').replace('[', '_').replace("]", ""));
  }
}
