package jzfirrtl.builder;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Parameter;
import org.jspecify.annotations.Nullable;

/** An instance of a module that the builder did not make: Verilog from elsewhere, or other IR. */
public final class InstanceBuilder extends Fragment {
  private final String moduleName;
  private final @Nullable Circuit circuit;
  private final List<Parameter> parameters;
  private final Map<String, Value> inputs = new LinkedHashMap<>();
  private final Map<String, Value> outputs = new LinkedHashMap<>();

  private InstanceBuilder(
      String moduleName, @Nullable Circuit circuit, List<Parameter> parameters) {
    this.moduleName = moduleName;
    this.circuit = circuit;
    this.parameters = parameters;
  }

  /** Starts an instance of a Verilog module, whose ports take the shapes of what is connected. */
  public static InstanceBuilder external(String module, Parameter... parameters) {
    return new InstanceBuilder(Names.checked(module), null, List.of(parameters));
  }

  /**
   * Starts an instance of a module of a circuit, whose ports must be ground and sized. A new design
   * gets a copy of the module and all inside it; in a pass, the circuit is the one being rewritten.
   */
  public static InstanceBuilder of(Circuit circuit, String module) {
    circuit.module(module).ports().forEach(Imported::checkType);
    return new InstanceBuilder(module, circuit, List.of());
  }

  /** Drives an input, as an assignment would. Every input needs this. */
  public InstanceBuilder input(String port, ValueLike value) {
    checkPort(port, Decl.Kind.INPUT);
    inputs.put(port, value.asValue());
    return this;
  }

  /** Assigns an output to a signal, or to some of its bits, which nothing else may drive. */
  public InstanceBuilder output(String port, ValueLike target) {
    checkPort(port, Decl.Kind.OUTPUT);
    Value value = target.asValue();
    if (value.target() == null && value.width() > 0) {
      throw new IllegalArgumentException("output '" + port + "' cannot drive " + value);
    }
    outputs.put(port, value);
    return this;
  }

  private void checkPort(String port, Decl.Kind kind) {
    if (inputs.containsKey(Names.checked(port)) || outputs.containsKey(port)) {
      throw new IllegalArgumentException("port '" + port + "' is already connected");
    }
    if (circuit != null
        && circuit.module(moduleName).ports().stream()
            .noneMatch(each -> each.kind() == kind && each.name().equals(port))) {
      String direction = kind == Decl.Kind.INPUT ? "input" : "output";
      throw new IllegalArgumentException(moduleName + " has no " + direction + " '" + port + "'");
    }
  }

  @Override
  void addTo(Scope scope, String name) {
    ModuleDef module =
        circuit == null ? declare(scope.netlist()) : borrow(circuit, scope.netlist());
    Map<String, Signal> results = new LinkedHashMap<>();
    List<Consumer<Assignments>> steps = new ArrayList<>();
    for (Decl port : module.ports()) {
      Value target = outputs.get(port.name());
      if (target != null) {
        Signal result = Signal.of("_" + port.name(), Value.of(port).shape()).at(location());
        scope.netlist().claim(result, scope.unit(), null, location());
        results.put(port.name(), result);
        Statement statement = new Statement(target, result, location());
        steps.add(assignments -> assignments.apply(Assignments.COMBINATIONAL, statement));
      } else if (port.kind() == Decl.Kind.INPUT && !inputs.containsKey(port.name())) {
        throw new DiagnosticException(
            BuilderRule.INPUT_NOT_CONNECTED, location(), port.name(), moduleName);
      }
    }
    Assignments.drive(scope, steps);
    scope.later(
        List.copyOf(inputs.values()),
        lowering -> {
          Decl instance =
              lowering.body().instance(name.isEmpty() ? moduleName : name, module, location());
          inputs.forEach(
              (port, value) -> lowering.connect(instance.field(port), value, location()));
          results.forEach(
              (port, result) -> lowering.drive(result, Value.of(instance.field(port)), location()));
        });
  }

  private ModuleDef borrow(Circuit from, Netlist netlist) {
    if (!netlist.isInPass()) {
      netlist.library().borrow(from, moduleName, location());
    }
    return from.module(moduleName);
  }

  private ModuleDef declare(Netlist netlist) {
    if (netlist.isInPass()) {
      throw new DiagnosticException(BuilderRule.EXTERNAL_IN_PASS, location(), moduleName);
    }
    NewBody body = new NewBody();
    List<Decl> ports = new ArrayList<>();
    inputs.forEach(
        (port, value) ->
            ports.add(body.declare(Decl.Kind.INPUT, port, value.shape().type(), location())));
    outputs.forEach(
        (port, value) ->
            ports.add(body.declare(Decl.Kind.OUTPUT, port, value.shape().type(), location())));
    String name = netlist.library().freshName(moduleName);
    ModuleDef module =
        body.toModule(ModuleHeader.external(name, moduleName, parameters, location()), ports);
    netlist.library().add(module);
    return module;
  }
}
