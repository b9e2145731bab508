package jzfirrtl.builder;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Circuit;

/**
 * Makes a circuit of a design, with a module for each {@link ModuleBuilder} in it.
 *
 * <pre>{@code
 * Circuit circuit = new CircuitBuilder("Top", design).inputs(enable).outputs(count).build();
 * }</pre>
 */
public final class CircuitBuilder {
  private final String name;
  private final Elaboratable design;
  private final Location location = Caller.location(0);
  private final List<Signal> inputs = new ArrayList<>();
  private final List<Signal> outputs = new ArrayList<>();

  /** Starts a circuit whose top module has the given name. */
  public CircuitBuilder(String name, Elaboratable design) {
    this.name = Names.checked(name);
    this.design = design;
  }

  /** Adds inputs to the top module: signals, or views of them, that the design does not drive. */
  public CircuitBuilder inputs(ValueLike... signals) {
    return add(inputs, signals);
  }

  /** Adds outputs to the top module: signals, or views of them. */
  public CircuitBuilder outputs(ValueLike... signals) {
    return add(outputs, signals);
  }

  private CircuitBuilder add(List<Signal> ports, ValueLike... signals) {
    for (ValueLike like : signals) {
      if (!(like.asValue() instanceof Signal signal)) {
        throw new IllegalArgumentException("a port must be a signal, not " + like.asValue());
      }
      ports.add(signal);
    }
    return this;
  }

  /**
   * Elaborates the design and returns its IR. The clock and the reset of each domain whose clock
   * nothing drives become inputs too, as do those of a domain that is used but never defined.
   *
   * @throws DiagnosticException at the Java source of a fault, such as a signal with two drivers
   */
  public Circuit build() {
    Unit top = new Unit(name, location, null);
    Netlist netlist = new Netlist(/* inPass= */ false, top);
    netlist.library().reserve(name, location);
    netlist.elaborate(design);
    List<Signal> allInputs = new ArrayList<>();
    for (ClockDomain domain : netlist.domainsWithoutClock().keySet()) {
      allInputs.add((Signal) domain.clock());
      if (domain.reset().orElse(null) instanceof Signal reset && !netlist.isDriven(reset)) {
        allInputs.add(reset);
      }
    }
    allInputs.addAll(inputs);
    new LinkedHashSet<>(allInputs).forEach(netlist::claimAsInput);
    outputs.forEach(top::addOutput);
    top.routeReads(netlist);
    top.build(name, netlist.library());
    return netlist.library().toCircuit(name);
  }
}
