package jzfirrtl.builder;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.internal.Namespace;
import org.jspecify.annotations.Nullable;

/** The part of a design that becomes one module of the IR. */
final class Unit {
  private final String name;
  private final Location location;
  private final @Nullable Unit parent;
  private final List<Unit> children = new ArrayList<>();
  private final List<Scope> scopes = new ArrayList<>();
  private final List<Signal> wires = new ArrayList<>();
  private final Map<Signal, ClockDomain> registers = new LinkedHashMap<>();
  private final Set<Signal> reads = new LinkedHashSet<>();
  private final Set<Signal> inputs = new LinkedHashSet<>();
  private final Set<Signal> outputs = new LinkedHashSet<>();

  Unit(String name, Location location, @Nullable Unit parent) {
    this.name = name;
    this.location = location;
    this.parent = parent;
  }

  Location location() {
    return location;
  }

  Unit child(String childName, Location place) {
    Unit child = new Unit(childName, place, this);
    children.add(child);
    return child;
  }

  Scope adopt(Scope scope) {
    scopes.add(scope);
    return scope;
  }

  void own(Signal signal, @Nullable ClockDomain domain) {
    if (domain == null) {
      wires.add(signal);
    } else {
      registers.put(signal, domain);
    }
  }

  void addInput(Signal signal) {
    inputs.add(signal);
  }

  void addOutput(Signal signal) {
    outputs.add(signal);
    reads.add(signal);
  }

  void findReads() {
    scopes.forEach(scope -> reads.addAll(scope.signalsRead()));
    children.forEach(Unit::findReads);
  }

  void routeReads(Netlist netlist) {
    reads.forEach(signal -> netlist.route(signal, this));
    children.forEach(child -> child.routeReads(netlist));
  }

  /** Adds ports from the driver up to the module that holds both, and from there down to this. */
  void receive(Signal signal, Unit driver) {
    if (parent != null && !contains(driver)) {
      inputs.add(signal);
      parent.receive(signal, driver);
      return;
    }
    for (Unit below = driver; below != null && below != this; below = below.parent) {
      below.outputs.add(signal);
    }
  }

  private boolean contains(Unit other) {
    return other == this || (other.parent != null && contains(other.parent));
  }

  /** Makes this module and those inside it, and adds them to the library. */
  ModuleDef build(String moduleName, Library library) {
    NewBody body = new NewBody();
    List<Decl> ports = declarePorts(body);
    List<Runnable> childInputs = new ArrayList<>();
    for (Unit child : children) {
      ModuleDef module = child.build(library.freshName(moduleName + "_" + child.name), library);
      Decl instance = body.instance(child.name, module, child.location);
      int field = 0;
      for (Signal signal : child.inputs) {
        Ref port = instance.field(field++);
        childInputs.add(() -> body.emit(new Connect(child.location, port, body.read(signal))));
      }
      for (Signal signal : child.outputs) {
        body.bind(signal, instance.field(field++));
      }
    }
    writeLogic(body);
    childInputs.forEach(Runnable::run);
    int index = inputs.size();
    for (Signal signal : outputs) {
      body.emit(new Connect(signal.location(), ports.get(index++), body.read(signal)));
    }
    ModuleDef module = body.toModule(ModuleHeader.of(moduleName, parent == null, location), ports);
    library.add(module);
    return module;
  }

  private List<Decl> declarePorts(Body body) {
    Namespace names = new Namespace();
    List<Signal> signals = new ArrayList<>(inputs);
    signals.addAll(outputs);
    List<Decl> ports = new ArrayList<>();
    for (Signal signal : signals) {
      String portName = names.fresh(signal.name());
      if (parent == null && !portName.equals(signal.name())) {
        throw new DiagnosticException(
            BuilderRule.PORT_NAME_TAKEN, signal.location(), signal.name());
      }
      boolean isInput = ports.size() < inputs.size();
      Decl.Kind kind = isInput ? Decl.Kind.INPUT : Decl.Kind.OUTPUT;
      Decl port = body.declare(kind, portName, signal.type(), signal.location());
      ports.add(port);
      if (isInput) {
        body.bind(signal, port);
      }
    }
    return ports;
  }

  /** Declares the signals that this module drives, and then writes what drives them. */
  void writeLogic(Body body) {
    for (Signal signal : wires) {
      body.bind(signal, body.wire(outputs.contains(signal) ? "" : signal.name(), signal));
    }
    // A register's declaration names its clock and reset, which may be registers themselves.
    for (Signal signal : registers.keySet()) {
      if (signal.belongsToDomain()) {
        body.bind(signal, body.wire("", signal));
      }
    }
    for (Signal signal : reads) {
      if (!registers.containsKey(signal)) {
        body.bindIfUndriven(signal);
      }
    }
    Lowering lowering = new Lowering(body);
    registers.forEach(
        (signal, domain) ->
            lowering.declareRegister(
                outputs.contains(signal) ? signal.name() + "_reg" : signal.name(), signal, domain));
    scopes.forEach(scope -> scope.write(body));
  }
}
