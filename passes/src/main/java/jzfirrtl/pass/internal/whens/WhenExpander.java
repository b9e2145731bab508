package jzfirrtl.pass.internal.whens;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.Effect;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.LayerBlock;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.When;
import jzfirrtl.ir.Wire;
import jzfirrtl.pass.internal.WrittenNames;
import org.jspecify.annotations.Nullable;

/** Expands the conditions of one module. */
final class WhenExpander {
  /** The conditions around a statement. Their conjunction is made only if an effect needs it. */
  private static final class Guard {
    final @Nullable Guard outer;
    final Expr condition;
    final boolean negated;
    @Nullable Expr conjunction;

    /** The block that declares the conjunction; a layer block cannot lend it to another. */
    @Nullable List<Stmt> declaredIn;

    Guard(@Nullable Guard outer, Expr condition, boolean negated) {
      this.outer = outer;
      this.condition = condition;
      this.negated = negated;
    }
  }

  private final ModuleDef module;
  private final Diagnostics diagnostics;
  private final WrittenNames names;
  private final Slots slots;
  private final Drivers drivers;

  /** The last connect of each slot or, while it has a gap, the {@code when} that left the gap. */
  private final @Nullable Location[] places;

  private final @Nullable Expr[] otherwiseDrivers;
  private final List<Register> resetRegisters = new ArrayList<>();
  private List<Stmt> output;
  private List<Ref> sinks = new ArrayList<>();
  private @Nullable Guard guard;

  WhenExpander(ModuleDef module, Circuit circuit, Diagnostics diagnostics) {
    this.module = module;
    this.names = new WrittenNames(module, circuit);
    this.diagnostics = diagnostics;
    this.slots = new Slots(module);
    this.drivers = new Drivers(module.slotCount());
    this.places = new Location[module.slotCount()];
    this.otherwiseDrivers = new Expr[module.slotCount()];
    this.output = new ArrayList<>(module.slotCount());
  }

  ModuleDef run() {
    for (Decl port : module.ports()) {
      declareSinks(port);
    }
    expandAll(module.body());
    connectSinks();
    return withoutInvalidResets(module.withBody(output, slots.count()));
  }

  private void expandAll(List<Stmt> block) {
    for (int i = 0; i < block.size(); i++) {
      expand(block.get(i));
    }
  }

  private void expand(Stmt stmt) {
    if (stmt instanceof Node node) {
      drivers.declare(node.decl().slot(), node.value());
      output.add(node);
    } else if (stmt instanceof Connect connect) {
      drivers.set(connect.sink().slot(), shared(connect.source(), connect.location()));
      places[connect.sink().slot()] = connect.location();
    } else if (stmt instanceof Wire wire) {
      declareSinks(wire.decl());
      output.add(wire);
    } else if (stmt instanceof Invalidate invalidate) {
      drivers.set(invalidate.target().slot(), Drivers.INVALID);
    } else if (stmt instanceof When when) {
      expandWhen(when);
    } else if (stmt instanceof Declaration declaration) {
      declareSinks(declaration.decl());
      output.add(declaration);
      if (stmt instanceof Register register && register.reset() != null) {
        resetRegisters.add(register);
      }
    } else if (stmt instanceof Effect effect) {
      output.add(
          effect.withEnable(Exprs.and(conjunction(guard, effect.location()), effect.enable())));
    } else if (stmt instanceof LayerBlock block) {
      expandLayerBlock(block);
    } else if (stmt instanceof Define define) {
      define(define);
    } else {
      output.add(stmt);
    }
  }

  private void declareSinks(Decl decl) {
    for (int i = 0; i < decl.type().leafCount(); i++) {
      Ref leaf = decl.leaf(i);
      if (leaf.flow() != Flow.SOURCE && !leaf.type().is(GroundType.Kind.ANALOG)) {
        drivers.declare(leaf.slot(), decl.kind() == Decl.Kind.REGISTER ? leaf : null);
        sinks.add(leaf);
      }
    }
  }

  private void define(Define define) {
    Location earlier = places[define.sink().slot()];
    if (earlier != null) {
      diagnostics.report(
          Diagnostic.of(WhenRule.PROBE_DEFINED_TWICE, define.location(), names.of(define.sink()))
              .withNote(earlier, "the first define is here"));
    }
    places[define.sink().slot()] = define.location();
    output.add(define);
  }

  private void expandLayerBlock(LayerBlock block) {
    List<Stmt> outerOutput = output;
    List<Ref> outerSinks = sinks;
    output = new ArrayList<>(block.body().size());
    sinks = new ArrayList<>();
    expandAll(block.body());
    connectSinks();
    outerOutput.add(new LayerBlock(block.location(), block.layer(), output));
    output = outerOutput;
    sinks = outerSinks;
  }

  private void expandWhen(When when) {
    Expr condition = shared(when.condition(), when.location());
    Drivers.Change then = expandBranch(when.then(), condition, false);
    Drivers.Change otherwise = expandBranch(when.otherwise(), condition, true);
    for (Drivers.Change change = otherwise; change != null; change = change.next) {
      otherwiseDrivers[change.slot] = change.driver;
    }
    for (Drivers.Change change = then; change != null; change = change.next) {
      Expr low = otherwiseDrivers[change.slot];
      otherwiseDrivers[change.slot] = null;
      merge(
          change.slot,
          when,
          condition,
          change.driver,
          low == null ? drivers.get(change.slot) : low);
    }
    for (Drivers.Change change = otherwise; change != null; change = change.next) {
      if (otherwiseDrivers[change.slot] != null) {
        otherwiseDrivers[change.slot] = null;
        merge(change.slot, when, condition, drivers.get(change.slot), change.driver);
      }
    }
  }

  private Drivers.@Nullable Change expandBranch(List<Stmt> block, Expr condition, boolean negated) {
    if (block.isEmpty()) {
      return null;
    }
    Guard outer = guard;
    guard = new Guard(outer, condition, negated);
    Drivers.Change changes = drivers.inBranch(() -> expandAll(block));
    guard = outer;
    return changes;
  }

  private void merge(int slot, When when, Expr condition, @Nullable Expr high, @Nullable Expr low) {
    if (high == null || low == null || high == Drivers.GAP || low == Drivers.GAP) {
      drivers.set(slot, Drivers.GAP);
      if (high != Drivers.GAP && low != Drivers.GAP) {
        places[slot] = when.location();
      }
    } else if (high == Drivers.INVALID || high == low) {
      drivers.set(slot, low);
    } else if (low == Drivers.INVALID) {
      drivers.set(slot, high);
    } else {
      drivers.set(slot, shared(Prim.mux(condition, high, low), when.location()));
    }
  }

  private Expr conjunction(@Nullable Guard of, Location location) {
    if (of == null) {
      return Literal.TRUE;
    }
    Expr known = of.conjunction;
    if (known == null || of.declaredIn != output) {
      Expr own = of.negated ? Prim.of(Op.NOT, of.condition) : of.condition;
      known = shared(Exprs.and(conjunction(of.outer, location), own), location);
      of.conjunction = known;
      of.declaredIn = output;
    }
    return known;
  }

  private Expr shared(Expr value, Location location) {
    if (value instanceof Ref || value instanceof Literal) {
      return value;
    }
    Node node = slots.node("", value, location);
    output.add(node);
    return node.decl();
  }

  private void connectSinks() {
    for (Ref sink : sinks) {
      Expr driver = drivers.get(sink.slot());
      Location place = places[sink.slot()];
      if (sink.type() instanceof ProbeType) {
        if (place == null) {
          diagnostics.report(
              WhenRule.PROBE_NOT_DEFINED, sink.root().location(), names.of(sink), module.name());
        }
        continue;
      }
      boolean undriven = driver == null || driver == Drivers.GAP;
      if (undriven) {
        reportUndriven(sink, driver == null ? null : place);
      }
      if (driver == null || undriven || driver == Drivers.INVALID) {
        output.add(new Connect(sink.root().location(), sink, Exprs.zero(sink.type())));
      } else if (driver != sink || sink.root().kind() != Decl.Kind.REGISTER) {
        output.add(new Connect(place == null ? sink.root().location() : place, sink, driver));
      }
    }
  }

  private void reportUndriven(Ref sink, @Nullable Location gap) {
    WhenRule rule = gap == null ? WhenRule.NOT_DRIVEN : WhenRule.NOT_ALWAYS_DRIVEN;
    Diagnostic diagnostic =
        Diagnostic.of(rule, sink.root().location(), names.of(sink), module.name());
    diagnostics.report(
        gap == null
            ? diagnostic
            : diagnostic.withNote(gap, "it is driven here only under a condition"));
  }

  /** Chisel leaves a part of a register without a reset by giving it an invalid reset value. */
  private ModuleDef withoutInvalidResets(ModuleDef expanded) {
    BitSet dropped = new BitSet();
    for (Register register : resetRegisters) {
      if (namesInvalid(register.resetValue())) {
        dropped.set(register.decl().slot());
      }
    }
    if (dropped.isEmpty()) {
      return expanded;
    }
    return new Rewriter(expanded) {
      @Override
      protected void rewrite(Stmt stmt) {
        if (stmt instanceof Register register && dropped.get(register.decl().slot())) {
          emit(new Register(register.decl(), register.clock(), null, null));
        } else {
          emit(stmt instanceof LayerBlock ? rebuild(stmt) : stmt);
        }
      }
    }.run();
  }

  private boolean namesInvalid(@Nullable Expr value) {
    Expr current = value;
    // The count ends the search in a loop of wires, which is reported elsewhere.
    for (int steps = 0; steps <= module.slotCount(); steps++) {
      if (!(current instanceof Decl decl)
          || decl.kind() == Decl.Kind.REGISTER
          || decl.slot() >= module.slotCount()) {
        break;
      }
      current = drivers.get(decl.slot());
    }
    return current == Drivers.INVALID;
  }
}
