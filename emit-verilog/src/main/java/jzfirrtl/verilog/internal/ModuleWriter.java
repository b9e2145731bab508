package jzfirrtl.verilog.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;

/** Writes one module: ports, declarations, wires, registers, memories, instances and outputs. */
final class ModuleWriter {
  /** What synthesis sees of a module, or the rest. */
  private record Part(boolean simulated, Updates updates, StringBuilder logic) {}

  private final ModuleDef module;
  private final Buffers buffers;
  private final Body body;
  private final SimulationOnly simulationOnly;
  private final Part hardware;
  private final Part simulation;
  private final Scope scope;

  /** The output ports that are driven directly by what defines their value. */
  private final BitSet namesakes = new BitSet();

  ModuleWriter(Design design, ModuleDef module, Buffers buffers) {
    this.buffers = buffers;
    this.module = module;
    this.body = new Body(module, design.options().keepNames());
    this.simulationOnly = new SimulationOnly(design, module, body);
    this.hardware = part(false);
    this.simulation = part(true);
    BitSet branchNodes = new BitSet();
    branchNodes.or(hardware.updates.branchNodes());
    branchNodes.or(simulation.updates.branchNodes());
    this.scope = new Scope(design, module, body, new Inlining(body, branchNodes), buffers);
  }

  ModuleText write() {
    StringBuilder logic = hardware.logic;
    List<InstanceWriter> instances = instances(hardware);
    List<MemoryWriter> memories = new ArrayList<>();
    declareRegisters(hardware);
    new AnalogNets(scope).write(logic);
    declareWires(hardware);
    findNamesakes();
    for (Memory memory : body.memories) {
      memories.add(new MemoryWriter(scope, memory));
    }
    for (InstanceWriter instance : instances) {
      instance.declareWires();
    }
    defineNodes(hardware);
    new RegisterWriter(scope, logic).write(hardware.updates);
    for (MemoryWriter memory : memories) {
      memory.write(logic);
    }
    for (InstanceWriter instance : instances) {
      instance.write(logic);
    }
    assignAll(hardware, body.wires);
    assignAll(hardware, module.ports());
    IntrinsicWriter.writeDrives(scope, logic);
    writeSimulation(memories);
    return new ModuleText(
        assemble(logic), scope.simulation.macros, scope.binds, scope.interfaces, scope.uses);
  }

  /** This comes last, so that whatever wire it asks for can be hidden from synthesis as well. */
  private void writeSimulation(List<MemoryWriter> memories) {
    scope.simulation.begin(scope.declarations, scope.wires);
    List<InstanceWriter> instances = instances(simulation);
    declareRegisters(simulation);
    declareWires(simulation);
    for (InstanceWriter instance : instances) {
      instance.declareWires();
    }
    defineNodes(simulation);
    new RegisterWriter(scope, simulation.logic).write(simulation.updates);
    for (InstanceWriter instance : instances) {
      instance.write(simulation.logic);
    }
    assignAll(simulation, body.wires);
    new EffectWriter(scope).write();
    new StartValues(scope).write(memories);
    scope.simulation.end(scope.declarations, scope.wires, simulation.logic, hardware.logic);
  }

  private Part part(boolean simulated) {
    List<Register> registers = new ArrayList<>();
    for (Register register : body.registers) {
      if (simulationOnly.holds(register.decl()) == simulated) {
        registers.add(register);
      }
    }
    return new Part(simulated, new Updates(body, registers), buffers.take());
  }

  private boolean isIn(Part part, Decl decl) {
    return simulationOnly.holds(decl) == part.simulated;
  }

  private List<InstanceWriter> instances(Part part) {
    List<InstanceWriter> instances = new ArrayList<>();
    for (Instance instance : body.instances) {
      if (isIn(part, instance.decl())) {
        instances.add(new InstanceWriter(scope, instance));
      }
    }
    return instances;
  }

  private void declareRegisters(Part part) {
    for (Register register : body.registers) {
      if (register.decl().width() > 0 && isIn(part, register.decl())) {
        scope.declareState(register.decl());
      }
    }
  }

  private void declareWires(Part part) {
    for (Decl wire : body.wires) {
      if (wire.width() > 0 && !scope.names.has(wire) && isIn(part, wire)) {
        scope.declareWire(wire);
      }
    }
  }

  private void findNamesakes() {
    for (Decl port : module.ports()) {
      Connect connect =
          port.type() instanceof GroundType && port.width() > 0 ? body.connect(port) : null;
      if (connect != null
          && connect.source() instanceof Ref source
          && canGoByPortName(source, port)) {
        scope.names.set(source, scope.names.of(port));
        namesakes.set(port.slot());
        namesakes.set(source.slot());
      }
    }
  }

  /** A wire that only renames an output port is noise, and so is a temporary. */
  private boolean canGoByPortName(Ref source, Decl port) {
    if (scope.names.has(source)
        || body.isKept(source)
        || body.isKept(port)
        || source.flow() != Flow.SOURCE) {
      return false;
    }
    if (source instanceof Decl node) {
      return body.value(node) instanceof Prim && !scope.inlining.isInline(node);
    }
    return source.root().kind() == Decl.Kind.INSTANCE;
  }

  private void defineNodes(Part part) {
    for (int i = 0; i < body.nodes.size(); i++) {
      Decl decl = body.nodes.get(i).decl();
      if (!scope.inlining.isInline(decl)
          && (body.uses(decl) > 0 || body.isKept(decl))
          && isIn(part, decl)) {
        scope.define(decl, body.nodes.get(i).value(), namesakes.get(decl.slot()));
      }
    }
  }

  private void assignAll(Part part, List<Decl> signals) {
    for (Decl signal : signals) {
      for (int i = 0; i < signal.type().leafCount() && !namesakes.get(signal.slot()); i++) {
        Ref leaf = signal.leaf(i);
        Connect connect = body.connect(leaf);
        if (connect != null && leaf.width() > 0 && isIn(part, signal)) {
          scope.assign(part.logic, scope.names.of(leaf), connect.source(), connect.location());
        }
      }
    }
  }

  private List<byte[]> assemble(StringBuilder logic) {
    StringBuilder head = buffers.take();
    Decorations.write(head, module.annotations(), null);
    new PortWriter(scope).write(head);
    List<byte[]> chunks = new ArrayList<>(4);
    StringBuilder last = head;
    for (StringBuilder section : List.of(scope.declarations, scope.wires, logic)) {
      if (!section.isEmpty()) {
        chunks.add(ModuleText.utf8(last.append('\n')));
        last = section;
      }
    }
    chunks.add(ModuleText.utf8(last.append("endmodule\n\n")));
    return chunks;
  }
}
