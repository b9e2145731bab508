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
  private final ModuleDef module;
  private final Body body;
  private final Updates updates;
  private final Scope scope;

  /** The output ports that are driven directly by what defines their value. */
  private final BitSet namesakes = new BitSet();

  ModuleWriter(Design design, ModuleDef module) {
    this.module = module;
    this.body = new Body(module, design.options().keepNames());
    this.updates = new Updates(body);
    this.scope = new Scope(design, module, body, new Inlining(body, updates.branchNodes()));
  }

  ModuleText write() {
    StringBuilder logic = new StringBuilder();
    List<InstanceWriter> instances = new ArrayList<>();
    List<MemoryWriter> memories = new ArrayList<>();
    for (Instance instance : body.instances) {
      instances.add(new InstanceWriter(scope, instance));
    }
    declareSignals(logic);
    for (Memory memory : body.memories) {
      memories.add(new MemoryWriter(scope, memory));
    }
    for (InstanceWriter instance : instances) {
      instance.declareWires();
    }
    defineNodes();
    new RegisterWriter(scope, logic).write(updates);
    for (MemoryWriter memory : memories) {
      memory.write(logic);
    }
    for (InstanceWriter instance : instances) {
      instance.write(logic);
    }
    assignAll(logic, body.wires);
    assignAll(logic, module.ports());
    new EffectWriter(scope).write(logic);
    new StartValues(scope).write(memories);
    scope.simulation.write(logic);
    return new ModuleText(
        List.of(ModuleText.utf8(assemble(logic))),
        scope.simulation.macros,
        scope.binds,
        scope.interfaces);
  }

  private void declareSignals(StringBuilder logic) {
    for (Register register : body.registers) {
      if (register.decl().width() > 0) {
        scope.declareState(register.decl());
      }
    }
    new AnalogNets(scope).write(logic);
    for (Decl wire : body.wires) {
      if (wire.width() > 0 && !scope.names.has(wire)) {
        scope.declareWire(wire);
      }
    }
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

  private void defineNodes() {
    for (int i = 0; i < body.nodes.size(); i++) {
      Decl decl = body.nodes.get(i).decl();
      if (!scope.inlining.isInline(decl) && (body.uses(decl) > 0 || body.isKept(decl))) {
        scope.define(decl, body.nodes.get(i).value(), namesakes.get(decl.slot()));
      }
    }
  }

  private void assignAll(StringBuilder out, List<Decl> signals) {
    for (Decl signal : signals) {
      for (int i = 0; i < signal.type().leafCount() && !namesakes.get(signal.slot()); i++) {
        Ref leaf = signal.leaf(i);
        Connect connect = body.connect(leaf);
        if (connect != null && leaf.width() > 0) {
          scope.assign(out, scope.names.of(leaf), connect.source(), connect.location());
        }
      }
    }
  }

  private String assemble(StringBuilder logic) {
    StringBuilder out =
        new StringBuilder(
            module.ports().size() * 64
                + scope.declarations.length()
                + scope.wires.length()
                + logic.length()
                + 64);
    Decorations.write(out, module.annotations(), null);
    new PortWriter(scope).write(out);
    for (StringBuilder section : List.of(scope.declarations, scope.wires, logic)) {
      if (!section.isEmpty()) {
        out.append('\n').append(section);
      }
    }
    return out.append("endmodule\n\n").toString();
  }
}
