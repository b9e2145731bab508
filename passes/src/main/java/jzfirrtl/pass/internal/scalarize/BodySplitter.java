package jzfirrtl.pass.internal.scalarize;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Attach;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.Force;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.LayerBlock;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.When;
import jzfirrtl.ir.Wire;
import jzfirrtl.ir.internal.EnumShapes;

/** Scalarizes the statements and the annotations of one module. */
final class BodySplitter {
  private final ModuleDef module;
  private final Function<String, SplitPorts> portsOf;
  private final ModuleDef outline;
  private final Slots slots;
  private final Leaves leaves;

  /** Instances and memories stay whole. */
  private final IdentityHashMap<Decl, Decl> wholes = new IdentityHashMap<>();

  private List<Stmt> output;
  private Location location;

  BodySplitter(ModuleDef module, Function<String, SplitPorts> portsOf) {
    this.module = module;
    this.portsOf = portsOf;
    this.outline = portsOf.apply(module.name()).outline();
    this.slots = new Slots(outline);
    this.output = new ArrayList<>(module.body().size() * 2);
    this.location = module.header().location();
    this.leaves = new Leaves(module.slotCount(), this::temporary);
  }

  ModuleDef run() {
    SplitPorts ports = portsOf.apply(module.name());
    int[] portSlots = module.portSlots();
    for (int i = 0; i < portSlots.length; i++) {
      leaves.set(portSlots[i], ports.leaf(i));
    }
    splitAll(module.body());
    return new ModuleDef(outline.header(), outline.ports(), output, slots.count(), annotations());
  }

  private void splitAll(List<Stmt> block) {
    for (int i = 0; i < block.size(); i++) {
      split(block.get(i));
    }
  }

  private List<Stmt> splitBlock(List<Stmt> block) {
    if (block.isEmpty()) {
      return block;
    }
    List<Stmt> outer = output;
    List<Stmt> inner = new ArrayList<>(block.size());
    output = inner;
    splitAll(block);
    output = outer;
    return inner;
  }

  private void split(Stmt stmt) {
    location = stmt.location();
    if (stmt instanceof Node node) {
      splitNode(node);
    } else if (stmt instanceof Connect connect) {
      splitConnect(connect.sink(), connect.source());
    } else if (stmt instanceof When when) {
      Expr condition = leaves.condition(when.condition());
      List<Stmt> then = splitBlock(when.then());
      output.add(new When(when.location(), condition, then, splitBlock(when.otherwise())));
    } else if (stmt instanceof Wire wire) {
      for (int i = 0; i < wire.decl().type().leafCount(); i++) {
        output.add(new Wire(declareLeaf(wire.decl(), i)));
      }
    } else if (stmt instanceof Invalidate invalidate) {
      splitInvalidate(invalidate.target());
    } else if (stmt instanceof Register register) {
      splitRegister(register);
    } else if (stmt instanceof Instance instance) {
      keepWhole(instance, portsOf.apply(instance.module()).outline().instanceType());
    } else if (stmt instanceof Memory memory) {
      keepWhole(memory, memory.decl().type());
    } else if (stmt instanceof LayerBlock block) {
      output.add(new LayerBlock(block.location(), block.layer(), splitBlock(block.body())));
    } else if (stmt instanceof Define define) {
      splitConnect(define.sink(), define.source());
    } else if (stmt instanceof Force force) {
      splitForce(force);
    } else {
      output.add(stmt.map(leaves));
    }
  }

  private void splitNode(Node node) {
    if (node.decl().type() instanceof GroundType) {
      Expr value = leaves.apply(node.value());
      output.add(new Node(declareLeaf(node.decl(), 0), value));
      return;
    }
    Expr[] values = leaves.all(node.value());
    for (int i = 0; i < values.length; i++) {
      output.add(new Node(declareLeaf(node.decl(), i), values[i]));
    }
  }

  private void splitRegister(Register register) {
    Decl[] parts = new Decl[register.decl().type().leafCount()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = declareLeaf(register.decl(), i);
    }
    Expr clock = leaves.shared(leaves.apply(register.clock()));
    Expr oldReset = register.reset();
    Expr oldValue = register.resetValue();
    Expr reset = oldReset == null ? null : leaves.shared(leaves.condition(oldReset));
    Expr[] values = oldValue == null ? parts : leaves.all(oldValue);
    // Chisel 3 says "no reset" by a reset to the register itself that never comes. A synchronous
    // one that does come makes the register hold its value.
    boolean holds =
        oldReset != null
            && oldReset.type().isInteger()
            && !(oldReset instanceof Literal never && never.isZero());
    for (int i = 0; i < parts.length; i++) {
      boolean plain = values[i] == parts[i] && !holds;
      output.add(
          new Register(
              parts[i],
              clock,
              plain ? null : reset,
              plain ? null : Exprs.resize(values[i], parts[i].width())));
    }
  }

  private void keepWhole(Declaration declaration, Type type) {
    Decl old = declaration.decl();
    Decl decl = slots.declare(old.kind(), old.name(), type, old.location());
    for (int i = 0; i < type.leafCount(); i++) {
      leaves.set(old.slot() + i, decl.leaf(i));
    }
    wholes.put(old, decl);
    output.add(declaration.withDecl(decl));
  }

  private void splitConnect(Ref sink, Expr source) {
    Type type = sink.type();
    if (sink.isStatic() && type instanceof GroundType) {
      output.add(joined(leaves.get(sink.slot()), leaves.apply(source)));
    } else if (sink.isStatic() && source instanceof Ref other && other.isStatic()) {
      for (int i = 0; i < type.leafCount(); i++) {
        Ref left = leaves.get(sink.slot() + i);
        Ref right = leaves.get(other.slot() + i);
        output.add(
            !type.isPassive() && type.leaf(i).flipped()
                ? joined(right, left)
                : joined(left, right));
      }
    } else {
      drive(sink, leaves.all(source), false);
      if (!type.isPassive()) {
        drive((Ref) source, leaves.all(sink), true);
      }
    }
  }

  /** Drives those leaves of a sink that are flipped, or those that are not. */
  private void drive(Ref sink, Expr[] values, boolean flipped) {
    for (DynamicRef.Candidate candidate : new DynamicRef(sink, leaves).candidates()) {
      List<Stmt> connects = new ArrayList<>(values.length);
      for (int i = 0; i < values.length; i++) {
        if (sink.type().leaf(i).flipped() == flipped) {
          values[i] = sink.isStatic() ? values[i] : leaves.shared(values[i]);
          connects.add(joined(leaves.get(candidate.slot() + i), values[i]));
        }
      }
      emitUnder(candidate.condition(), connects);
    }
  }

  private Stmt joined(Ref sink, Expr source) {
    if (sink.type() instanceof ProbeType) {
      return new Define(location, sink, source);
    }
    if (sink.type().has(Feature.ANALOG)) {
      return new Attach(location, List.of(sink, source));
    }
    return new Connect(location, sink, Exprs.resize(source, sink.width()));
  }

  private void splitInvalidate(Ref target) {
    if (target.isStatic()) {
      invalidateLeaves(target.slot(), target.type(), output);
      return;
    }
    for (DynamicRef.Candidate candidate : new DynamicRef(target, leaves).candidates()) {
      List<Stmt> invalidates = new ArrayList<>();
      invalidateLeaves(candidate.slot(), target.type(), invalidates);
      emitUnder(candidate.condition(), invalidates);
    }
  }

  private void invalidateLeaves(int firstSlot, Type type, List<Stmt> into) {
    for (int i = 0; i < type.leafCount(); i++) {
      Ref leaf = leaves.get(firstSlot + i);
      if (leaf.flow() != Flow.SOURCE
          && leaf.type() instanceof GroundType
          && !leaf.type().has(Feature.ANALOG)) {
        into.add(new Invalidate(location, leaf));
      }
    }
  }

  private void splitForce(Force force) {
    Expr oldClock = force.clock();
    Expr oldValue = force.value();
    Expr clock = oldClock == null ? null : leaves.shared(leaves.apply(oldClock));
    Expr enable = leaves.shared(leaves.condition(force.enable()));
    Expr[] probes = leaves.all(force.probe());
    Expr[] values = oldValue == null ? null : leaves.all(oldValue);
    for (int i = 0; i < probes.length; i++) {
      int width = ((ProbeType) probes[i].type()).target().width();
      output.add(
          new Force(
              location,
              clock,
              enable,
              probes[i],
              values == null ? null : Exprs.resize(values[i], width)));
    }
  }

  private void emitUnder(Expr condition, List<Stmt> statements) {
    if (condition == Literal.TRUE) {
      output.addAll(statements);
    } else {
      output.add(new When(location, condition, statements, List.of()));
    }
  }

  private Decl declareLeaf(Decl old, int index) {
    Decl decl = slots.declareLeaf(old.kind(), null, old, index);
    leaves.set(old.slot() + index, decl);
    return decl;
  }

  private Expr temporary(Expr value) {
    Node node = slots.node("", value, location);
    output.add(node);
    return node.decl();
  }

  private List<Annotation> annotations() {
    List<Annotation> split = new ArrayList<>();
    for (Annotation annotation : module.annotations()) {
      Ref target = annotation.target();
      if (target == null) {
        split.add(annotation);
      } else if (target instanceof Decl decl && wholes.containsKey(decl)) {
        split.add(annotation.withTarget(wholes.get(decl)));
      } else if (!annotation.is(EnumShapes.CLASS) || portsOf.apply(module.name()).packed) {
        for (int i = 0; i < target.type().leafCount(); i++) {
          split.add(annotation.withTarget(leaves.get(target.slot() + i)));
        }
      }
    }
    return split;
  }
}
