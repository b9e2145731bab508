package jzfirrtl.lab.internal.sim;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.Type;

/** What a module and its instances come to, before it is simplified and levelised. */
final class Design {
  final Circuit circuit;
  final Setup setup;

  /** The top module's inputs, and the outputs of instances that are left out. */
  final List<Signal> inputs = new ArrayList<>();

  /** The top module's outputs, and the inputs of instances that are left out. */
  final List<Signal> outputs = new ArrayList<>();

  /** The outputs of the other instances. They are computed only if something needs them. */
  final List<Signal> taps = new ArrayList<>();

  final List<Signal> named = new ArrayList<>();
  final List<Action> actions = new ArrayList<>();
  final List<Cell> resets = new ArrayList<>();
  final Set<String> externals = new LinkedHashSet<>();
  final AnalogNets nets = new AnalogNets();
  final Symbols symbols;

  /** What finishes each register, once every wire is bound. */
  final List<Runnable> registers = new ArrayList<>();

  /** Whether a statement was left out that may print or check something. */
  boolean hasHiddenActions;

  Design(Circuit circuit, ModuleDef top, Setup setup) {
    this.circuit = circuit;
    this.setup = setup;
    this.symbols = new Symbols(setup.lenient());
    List<Signal> ports = ports(top, "", wires(top.instanceType(), top));
    expose(top, ports, true);
    new ModuleBuilder(this, top, "", top.name()).build(ports.stream().map(Signal::bits).toList());
    nets.resolve();
    symbols.resolve();
    // Only now does a wire that is not bound mean an invalid one.
    registers.forEach(Runnable::run);
  }

  /** Makes an unbound wire for each leaf of a type; the origin names it in a message. */
  static List<Bits> wires(Type type, Object origin) {
    List<Bits> wires = new ArrayList<>(type.leafCount());
    for (int i = 0; i < type.leafCount(); i++) {
      Bits wire = Bits.fresh(Cell.Kind.WIRE, shown(type.leaf(i).type()).width());
      for (Cell word : wire.words) {
        word.holding(origin);
      }
      wires.add(wire);
    }
    return wires;
  }

  /** Returns the type of a leaf's value, which for a probe is that of its target. */
  static Type shown(Type leaf) {
    return leaf instanceof ProbeType probe ? probe.target() : leaf;
  }

  /** Builds an instance between the wires that are its ports. */
  void instantiate(ModuleDef module, String scope, String topName, List<Bits> wires) {
    List<Signal> ports = ports(module, scope, wires);
    if (module.hasBody() && !setup.opaque().contains(module.name())) {
      for (int i = 0; i < ports.size(); i++) {
        if (!module.instanceType().leaf(i).flipped()) {
          taps.add(ports.get(i));
        }
      }
      new ModuleBuilder(this, module, scope, topName).build(wires);
    } else if (!IntrinsicModels.modelExternal(module, wires)) {
      externals.add(module.name());
      hasHiddenActions |= module.header().kind() == ModuleHeader.Kind.INTRINSIC;
      expose(module, ports, false);
    }
  }

  private static List<Signal> ports(ModuleDef module, String scope, List<Bits> wires) {
    List<String> names = Signal.portNames(module);
    List<Signal> ports = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Type type = module.instanceType().leaf(i).type();
      ports.add(new Signal(scope, module.name(), names.get(i), type, wires.get(i)));
    }
    return ports;
  }

  /** Lets the outside drive and see the ports of the top module, or of an instance left out. */
  private void expose(ModuleDef module, List<Signal> ports, boolean isTop) {
    for (int i = 0; i < ports.size(); i++) {
      Signal port = ports.get(i);
      if (port.type().is(GroundType.Kind.ANALOG)) {
        exposeNet(port);
      } else if (module.instanceType().leaf(i).flipped() == isTop) {
        port.bits().bind(input(port, port.name(), port.type()));
      } else {
        outputs.add(port);
      }
    }
  }

  /** A net is an output, and the outside drives it through two inputs. */
  private void exposeNet(Signal port) {
    Bits value = input(port, port.name() + Netlist.NET_VALUE, GroundType.uint(port.width()));
    Bits enable = input(port, port.name() + Netlist.NET_ENABLE, GroundType.BOOL);
    nets.drive(port.bits(), Bits.repeat(enable.low(), port.width()), value);
    outputs.add(port);
  }

  private Bits input(Signal port, String name, Type type) {
    Bits bits = Bits.fresh(Cell.Kind.INPUT, shown(type).width());
    inputs.add(new Signal(port.scope(), port.module(), name, type, bits));
    return bits;
  }
}
