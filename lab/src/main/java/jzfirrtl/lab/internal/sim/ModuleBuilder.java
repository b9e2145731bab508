package jzfirrtl.lab.internal.sim;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Attach;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.Effect;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.Intrinsics;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.LayerBlock;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.When;
import jzfirrtl.lab.internal.LabRule;
import org.jspecify.annotations.Nullable;

/** Turns the statements of one instance into cells. */
final class ModuleBuilder {
  /** Wires that only lead to each other are followed this far; they are reported as a loop. */
  private static final int LONGEST_WIRE = 1 << 12;

  private final Design design;
  private final ModuleDef module;
  private final String scope;
  private final String topName;
  private final String keyPrefix;
  private final Values values;
  private final Drivers drivers;
  private final List<Decl> wired = new ArrayList<>();
  private final Map<Integer, List<Annotation>> annotations = new HashMap<>();
  private Cell enabled = Cell.constant(1);

  ModuleBuilder(Design design, ModuleDef module, String scope, String topName) {
    this.design = design;
    this.module = module;
    this.scope = scope;
    this.topName = topName;
    this.keyPrefix = scope.isEmpty() ? "" : scope.replace('.', '_') + '_';
    this.values = new Values(design, module, scope);
    this.drivers = new Drivers(module.slotCount(), design.setup.tracksUnknown());
    for (Annotation annotation : module.annotations()) {
      Ref target = annotation.target();
      if (target != null) {
        annotations
            .computeIfAbsent(target.root().slot(), slot -> new ArrayList<>())
            .add(annotation);
      }
    }
  }

  /** Refuses a module that holds what only a pass gives a meaning. */
  static void requireLowered(ModuleDef module) {
    for (Feature feature : Lowering.REMOVED) {
      if (module.has(feature)) {
        String what = feature.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        throw LabRule.CANNOT_SIMULATE.at(
            module.header().location(), "module '" + module.name() + "', which still has: " + what);
      }
    }
  }

  /** Builds the module between the wires that are the leaves of its ports. */
  void build(List<Bits> portWires) {
    int next = 0;
    for (Decl port : module.ports()) {
      int end = next + port.type().leafCount();
      declareWires(port, portWires.subList(next, end));
      next = end;
    }
    block(module.body());
    design.symbols.declare(module, scope, values);
    for (Decl decl : wired) {
      for (int slot = decl.slot(); slot < decl.slot() + decl.type().leafCount(); slot++) {
        Bits driver = drivers.get(slot);
        if (driver != null) {
          values.at(slot).bind(driver);
        }
      }
    }
  }

  private void block(List<Stmt> statements) {
    for (Stmt stmt : statements) {
      try {
        statement(stmt);
      } catch (DiagnosticException fault) {
        throw fault.orAt(stmt.location());
      }
    }
  }

  private void statement(Stmt stmt) {
    if (stmt instanceof Declaration declaration) {
      declare(declaration);
    } else if (stmt instanceof Connect connect) {
      connect(connect.sink(), connect.source());
    } else if (stmt instanceof Define define) {
      for (int leaf = 0; leaf < define.sink().type().leafCount(); leaf++) {
        Bits probe = values.of(define.sink(), leaf);
        probe.bind(values.fitted(define.source(), leaf, probe.width));
      }
    } else if (stmt instanceof Invalidate invalidate) {
      invalidate(invalidate.target());
    } else if (stmt instanceof When when) {
      when(when);
    } else if (stmt instanceof LayerBlock layer) {
      block(layer.body());
    } else if (stmt instanceof Attach attach) {
      for (Expr net : attach.nets()) {
        design.nets.attach(values.of(attach.nets().get(0), 0), values.of(net, 0));
      }
    } else if (stmt instanceof Effect effect) {
      String path = scope.isEmpty() ? topName : topName + '.' + scope;
      Cell enable = Cell.and(enabled, values.condition(effect.enable()));
      new ActionBuilder(design, values, path, effect.location()).add(effect, enable);
    } else {
      throw LabRule.CANNOT_SIMULATE.at(stmt.location(), "this statement");
    }
  }

  private void when(When when) {
    Cell outer = enabled;
    Cell condition = values.condition(when.condition());
    drivers.when(
        condition,
        () -> {
          enabled = Cell.and(outer, condition);
          block(when.then());
        },
        () -> {
          enabled = Cell.and(outer, Cell.not(condition));
          block(when.otherwise());
        });
    enabled = outer;
  }

  private void declare(Declaration declaration) {
    Decl decl = declaration.decl();
    if (declaration instanceof Node node) {
      declareNode(node);
      return;
    }
    if (declaration instanceof Register register) {
      declareRegister(register);
      return;
    }
    List<Bits> wires = Design.wires(decl.type(), decl);
    declareWires(decl, wires);
    if (declaration instanceof Memory memory) {
      new MemoryBuilder(design, values, memory, keyPrefix + decl.name()).build(annotationsOn(decl));
    } else if (declaration instanceof Instance instance) {
      instantiate(instance, wires);
    }
  }

  private void instantiate(Instance instance, List<Bits> wires) {
    Decl decl = instance.decl();
    ModuleDef child = design.circuit.module(instance.module());
    requireLowered(child);
    Type ports = child.instanceType();
    boolean fits = ports.leafCount() == wires.size();
    for (int i = 0; fits && i < wires.size(); i++) {
      fits = Design.shown(ports.leaf(i).type()).width() == wires.get(i).width;
    }
    if (!fits) {
      throw LabRule.CANNOT_SIMULATE.at(
          decl.location(), "an instance whose ports are not its module's");
    }
    design.instantiate(
        child, scope.isEmpty() ? decl.name() : scope + '.' + decl.name(), topName, wires);
  }

  private void declareWires(Decl decl, List<Bits> wires) {
    wired.add(decl);
    for (int i = 0; i < wires.size(); i++) {
      Type.Leaf leaf = decl.type().leaf(i);
      define(decl, i, wires.get(i));
      boolean connectable = leaf.type() instanceof GroundType && !leaf.type().has(Feature.ANALOG);
      if (connectable && decl.flow().flippedIf(leaf.flipped()) != Flow.SOURCE) {
        drivers.declare(decl.slot() + i, null);
      }
    }
  }

  private void declareNode(Node node) {
    Decl decl = node.decl();
    boolean mayHoldState = node.value().has(Feature.INTRINSIC);
    values.setOwner(mayHoldState ? keyPrefix + decl.name() : "");
    for (int i = 0; i < decl.type().leafCount(); i++) {
      define(decl, i, values.of(node.value(), i));
    }
    values.setOwner("");
    if (node.value() instanceof Intrinsic latch && latch.name().equals(Intrinsics.LATCH)) {
      powerUp(decl);
    }
  }

  private void declareRegister(Register register) {
    Decl decl = register.decl();
    for (int i = 0; i < decl.type().leafCount(); i++) {
      Type.Leaf leaf = decl.type().leaf(i);
      Bits outputs = Flop.declare(keyPrefix + decl.name() + leaf.suffix(), leaf.type().width());
      define(decl, i, outputs);
      drivers.declare(decl.slot() + i, outputs);
    }
    powerUp(decl);
    design.registers.add(() -> wireRegister(register));
  }

  private void wireRegister(Register register) {
    Decl decl = register.decl();
    Cell clock = values.condition(register.clock());
    Expr reset = register.reset();
    Expr resetValue = register.resetValue();
    Cell inReset = reset == null ? Cell.constant(0) : values.condition(reset);
    design.resets.add(inReset);
    for (int leaf = 0; leaf < decl.type().leafCount(); leaf++) {
      Bits outputs = values.at(decl.slot() + leaf);
      Bits next =
          Objects.requireNonNullElse(drivers.get(decl.slot() + leaf), Bits.unknown(outputs.width));
      Bits initial =
          resetValue == null || dropsReset(values.of(resetValue, leaf))
              ? null
              : values.fitted(resetValue, leaf, outputs.width);
      for (int i = 0; i < outputs.words.length; i++) {
        Flop flop = Flop.of(outputs.words[i]);
        flop.clock = clock;
        flop.next =
            initial == null ? next.word(i) : Cell.mux(inReset, initial.word(i), next.word(i));
        if (initial != null && reset != null && reset.type().is(GroundType.Kind.ASYNC_RESET)) {
          flop.load = inReset;
          flop.loaded = initial.word(i);
        }
      }
    }
  }

  /** The compiler drops a reset whose value is a wire that is only invalidated. */
  private boolean dropsReset(Bits resetValue) {
    Cell cell = resetValue.low();
    for (int i = 0; i < LONGEST_WIRE && cell.kind == Cell.Kind.WIRE; i++) {
      if (cell.operands.length == 0) {
        return !design.setup.tracksUnknown();
      }
      cell = cell.operands[0];
    }
    return false;
  }

  private void powerUp(Decl decl) {
    for (Annotation annotation : annotationsOn(decl)) {
      Ref target = Objects.requireNonNull(annotation.target());
      if (annotation.is(Annotations.POWER_UP)
          && annotation.members().get("value") instanceof BigInteger value) {
        for (int leaf = 0; leaf < target.type().leafCount(); leaf++) {
          Cell[] words = values.of(target, leaf).words;
          for (int i = 0; i < words.length; i++) {
            Flop.of(words[i]).powerUp = Bits.word(value, i) & Cell.mask(words[i].width);
          }
        }
      }
    }
  }

  private List<Annotation> annotationsOn(Decl decl) {
    return annotations.getOrDefault(decl.slot(), List.of());
  }

  private void define(Decl decl, int leaf, Bits value) {
    values.define(decl.slot() + leaf, value);
    boolean listedElsewhere =
        decl.kind() == Decl.Kind.INSTANCE || (decl.isPort() && scope.isEmpty());
    if (design.setup.keepsNames() && !listedElsewhere && !decl.isTemporary()) {
      Type.Leaf part = decl.type().leaf(leaf);
      design.named.add(
          new Signal(scope, module.name(), decl.name() + part.suffix(), part.type(), value));
    }
  }

  private void connect(Ref sink, Expr source) {
    List<Values.Place> sinks = values.places(sink);
    List<Values.Place> flipped = sink.type().isPassive() ? List.of() : values.places((Ref) source);
    for (int i = 0; i < sink.type().leafCount(); i++) {
      Type.Leaf leaf = sink.type().leaf(i);
      if (leaf.type().is(GroundType.Kind.ANALOG)) {
        design.nets.attach(values.of(sink, i), values.of(source, i));
      } else if (leaf.flipped()) {
        drive(flipped, i, values.fitted(sink, i, source.type().leaf(i).type().width()));
      } else {
        drive(sinks, i, values.fitted(source, i, leaf.type().width()));
      }
    }
  }

  private void invalidate(Ref target) {
    List<Values.Place> places = values.places(target);
    for (int leaf = 0; leaf < target.type().leafCount(); leaf++) {
      drive(places, leaf, null);
    }
  }

  private void drive(List<Values.Place> places, int leaf, @Nullable Bits value) {
    for (Values.Place place : places) {
      if (drivers.canDrive(place.slot() + leaf)) {
        drivers.setIf(place.condition(), place.slot() + leaf, value);
      }
    }
  }
}
