package jzfirrtl.tests.property;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Check;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.Format;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.LayerBlock;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Print;
import jzfirrtl.ir.ProbeOf;
import jzfirrtl.ir.ProbeRead;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.VectorType;
import jzfirrtl.ir.When;
import jzfirrtl.ir.Wire;

/**
 * Makes one random, legal module. Components are declared and driven in groups, and a group is
 * readable only once all its connects are written, so there is no combinational loop.
 */
final class ModuleGenerator {
  private static final Location NOWHERE = Location.UNKNOWN;
  private static final int CONTROL_PORTS = 4;
  static final String LAYER = "Debug";

  /** Open types that declarations may be given, from which their own are inferred again. */
  final Map<Decl, Type> inferable = new HashMap<>();

  private final Dice dice;
  private final List<ModuleDef> children;
  private final ExpressionGenerator values;
  private final Slots slots = new Slots();
  private final List<Decl> ports = new ArrayList<>();
  private final List<Ref> registers = new ArrayList<>();
  private final List<Type> types = new ArrayList<>();
  private final List<Annotation> annotations = new ArrayList<>();
  private List<Stmt> block = new ArrayList<>();
  private int names;

  ModuleGenerator(Dice dice, List<ModuleDef> children) {
    this.dice = dice;
    this.children = children;
    this.values = new ExpressionGenerator(dice);
  }

  ModuleDef generate(String name, boolean isPublic) {
    ports.add(slots.declare(Decl.Kind.INPUT, "clock", GroundType.CLOCK, NOWHERE));
    ports.add(slots.declare(Decl.Kind.INPUT, "clock2", GroundType.CLOCK, NOWHERE));
    ports.add(slots.declare(Decl.Kind.INPUT, "reset", GroundType.BOOL, NOWHERE));
    ports.add(slots.declare(Decl.Kind.INPUT, "areset", GroundType.ASYNC_RESET, NOWHERE));
    for (int i = 2 + dice.below(3); i > 0; i--) {
      values.readable.add(port(Decl.Kind.INPUT, type()));
    }
    for (int i = dice.below(5); i > 0; i--) {
      // Nothing but inputs can be read yet, so little of these is indeterminate.
      Expr value = values.integer(3);
      connect(port(Decl.Kind.OUTPUT, value.type()), value);
    }
    List<Ref> passedThrough = dice.oneIn(4) ? passThrough() : List.of();
    for (int i = 1 + dice.below(isPublic ? 7 : 4); i > 0; i--) {
      component();
    }
    statements(passedThrough, 1);
    List<Ref> inner = values.readable.stream().filter(ref -> !ref.root().isPort()).toList();
    for (Ref ref : inner) {
      if (!dice.oneIn(3)) {
        connect(port(Decl.Kind.OUTPUT, ref.type()), ref);
      } else if (!isPublic && mayBeProbed(ref.root()) && dice.oneIn(2)) {
        ProbeOf probe = new ProbeOf(ref, false);
        block.add(new Define(NOWHERE, port(Decl.Kind.OUTPUT, probe.type()), probe));
      }
      if (ref instanceof Decl && dice.oneIn(16)) {
        annotations.add(new Annotation(Annotations.DONT_TOUCH, ref));
      }
    }
    if (dice.oneIn(8)) {
      block.add(new LayerBlock(NOWHERE, LAYER, nested(this::observe)));
    }
    drive(List.of(port(Decl.Kind.OUTPUT, type()), port(Decl.Kind.OUTPUT, type())));
    return new ModuleDef(
        ModuleHeader.of(name, isPublic, NOWHERE), ports, block, slots.count(), annotations);
  }

  /** A probe of a given width needs a target whose width is given too. */
  private boolean mayBeProbed(Decl decl) {
    return decl.kind() != Decl.Kind.MEMORY
        && decl.kind() != Decl.Kind.NODE
        && !inferable.containsKey(decl);
  }

  /** Adds what only reads the signals around it. */
  private void observe() {
    node();
    extra(0);
    when(() -> extra(0), () -> extra(0));
  }

  /** Connects two ports with flips in bulk, and returns what that drives. */
  private List<Ref> passThrough() {
    Type type = dice.type(2, true);
    List<Ref> sinks = new ArrayList<>();
    Decl input = port(Decl.Kind.INPUT, type);
    Decl output = port(Decl.Kind.OUTPUT, type);
    Decl wire = wire(type);
    connect(wire, input);
    connect(output, wire);
    divide(input, sinks, values.readable);
    divide(output, sinks, values.readable);
    return sinks;
  }

  private void component() {
    switch (dice.below(children.isEmpty() ? 8 : 11)) {
      case 0, 1 -> node();
      case 2, 3 -> register();
      case 4 -> memory();
      case 5, 6, 7 -> {
        List<Ref> wires =
            dice.oneIn(2) ? List.of(wire(type())) : List.of(wire(type()), wire(type()));
        drive(wires);
        values.readable.addAll(wires);
      }
      default -> instance(dice.pick(children));
    }
  }

  private void node() {
    Expr value = dice.oneIn(5) ? values.valueFor(type()).orElse(Literal.TRUE) : values.integer(3);
    Node node = slots.node(name(dice.oneIn(2) ? "n" : "_t"), value, NOWHERE);
    block.add(node);
    values.readable.add(node.decl());
  }

  private void register() {
    Decl decl = slots.declare(Decl.Kind.REGISTER, name("r"), type(), NOWHERE);
    boolean asynchronous = dice.oneIn(3);
    Expr clock = clock();
    if (decl.width() > 0 && dice.oneIn(3)) {
      annotations.add(Annotations.powerUp(decl, dice.literal(decl.type()).bits()));
    } else if (dice.oneIn(10)) {
      clock = Prim.of(Op.AS_CLOCK, Prim.of(Op.NOT, Prim.of(Op.AS_UINT, clock)));
    }
    if (!asynchronous && dice.oneIn(4)) {
      block.add(new Register(decl, clock, null, null));
    } else if (!asynchronous && dice.oneIn(12)) {
      Decl itself = wire(decl.type());
      block.add(new Register(decl, clock, reset(false), itself));
      connect(itself, decl);
    } else {
      Expr initial =
          asynchronous || dice.oneIn(2)
              ? constant(decl.type())
              : values.valueFor(decl.type()).orElseGet(() -> constant(decl.type()));
      Expr reset = !asynchronous && dice.oneIn(6) ? values.condition(1) : reset(asynchronous);
      block.add(new Register(decl, clock, reset, initial));
    }
    values.readable.add(decl);
    registers.add(decl);
    statements(List.of(decl), 2);
  }

  private Expr constant(Type type) {
    if (type.isInteger()) {
      return dice.literal(type);
    }
    Decl wire = wire(type);
    for (int i = 0; i < type.leafCount(); i++) {
      connect(wire.leaf(i), dice.literal(type.leaf(i).type()));
    }
    return wire;
  }

  private Expr reset(boolean asynchronous) {
    Decl port = ports.get(asynchronous ? 3 : 2);
    if (!dice.oneIn(4)) {
      return port;
    }
    Decl wire = wire(port.type());
    connect(wire, port);
    inferable.put(wire, GroundType.RESET);
    return wire;
  }

  private void memory() {
    List<Memory.Port> accesses = new ArrayList<>();
    accesses.add(
        new Memory.Port("w", dice.oneIn(3) ? Memory.PortKind.READWRITER : Memory.PortKind.WRITER));
    accesses.add(
        new Memory.Port("r", dice.oneIn(5) ? Memory.PortKind.READWRITER : Memory.PortKind.READER));
    if (dice.oneIn(3)) {
      accesses.add(new Memory.Port("x", dice.pick(List.of(Memory.PortKind.values()))));
    }
    Type data = dice.oneIn(2) ? dice.integerType(dice.oneIn(3)) : dice.type(1, false);
    int depth = dice.pick(List.of(1, 2, 2, 3, 4, 4, 5, 8));
    Decl decl =
        slots.declare(Decl.Kind.MEMORY, name("m"), Memory.typeOf(data, depth, accesses), NOWHERE);
    Memory.ReadUnderWrite collision = dice.pick(List.of(Memory.ReadUnderWrite.values()));
    block.add(
        new Memory(
            decl,
            data,
            depth,
            accesses,
            dice.pick(List.of(0, 0, 1, 1, 2, 3)),
            dice.pick(List.of(1, 1, 1, 2, 3)),
            collision));
    if (data.is(GroundType.Kind.UINT) && data.width() > 0 && dice.oneIn(2)) {
      List<BigInteger> words =
          Stream.generate(() -> dice.literal(data).value()).limit(depth).toList();
      annotations.add(
          dice.oneIn(2)
              ? new Annotation(Annotations.MEMORY_FILL, Map.of("value", words.get(0)), decl)
              : new Annotation(Annotations.MEMORY_WORDS, Map.of("values", words), decl));
    }
    List<Ref> sinks = new ArrayList<>();
    List<Ref> sources = new ArrayList<>();
    for (int i = 0; i < accesses.size(); i++) {
      Ref access = decl.field(i);
      for (BundleType.Field field : ((BundleType) access.type()).fields()) {
        if (field.name().equals("clk")) {
          connect(access.field("clk"), clock());
        } else if (field.name().equals("en") && dice.oneIn(2)) {
          connect(access.field("en"), Literal.TRUE);
        } else {
          divide(access.field(field.name()), sinks, sources);
        }
      }
    }
    drive(sinks);
    values.readable.addAll(sources);
  }

  private void instance(ModuleDef child) {
    Decl decl = slots.declare(Decl.Kind.INSTANCE, name("u"), child.instanceType(), NOWHERE);
    block.add(new Instance(decl, child.name()));
    List<Ref> sinks = new ArrayList<>();
    List<Ref> sources = new ArrayList<>();
    for (int i = 0; i < child.ports().size(); i++) {
      if (i < CONTROL_PORTS) {
        connect(decl.field(i), i < 2 ? clock() : ports.get(i));
      } else if (decl.field(i).type() instanceof ProbeType) {
        Node shown = slots.node(name("p"), new ProbeRead(decl.field(i)), NOWHERE);
        block.add(shown);
        sources.add(shown.decl());
      } else {
        divide(decl.field(i), sinks, sources);
      }
    }
    drive(sinks);
    values.readable.addAll(sources);
  }

  /** Sorts the largest passive parts of a reference by whether they are driven or read. */
  private static void divide(Ref ref, List<Ref> sinks, List<Ref> sources) {
    if (ref.type().isPassive()) {
      (ref.flow() == Flow.SINK ? sinks : sources).add(ref);
    } else if (ref.type() instanceof BundleType bundle) {
      for (int i = 0; i < bundle.fieldCount(); i++) {
        divide(ref.field(i), sinks, sources);
      }
    } else {
      for (int i = 0; i < ((VectorType) ref.type()).size(); i++) {
        divide(ref.element(i), sinks, sources);
      }
    }
  }

  /** Drives all of each sink on every path, and then parts of them again. */
  private void drive(List<Ref> sinks) {
    for (Ref sink : sinks) {
      if (sink instanceof Decl wire && !wire.isPort() && wire.width() > 0 && dice.oneIn(2)) {
        Expr wide = Prim.of(Op.PAD, values.integer(2), wire.width());
        connect(wire, Exprs.cast(Prim.bits(wide, wire.width() - 1, 0), wire.type()));
        inferable.put(wire, GroundType.integer(wire.type().isSigned(), Type.UNKNOWN_WIDTH));
      } else if (dice.oneIn(6)) {
        when(() -> assign(sink), () -> assign(sink));
      } else {
        assign(sink);
      }
    }
    statements(sinks, 2);
  }

  private void assign(Ref sink) {
    if (dice.oneIn(24)) {
      block.add(new Invalidate(NOWHERE, sink));
      return;
    }
    boolean isTiedOff =
        sink.type().isInteger() && dice.oneIn(sink.root().kind() == Decl.Kind.INSTANCE ? 3 : 12);
    Optional<Expr> whole =
        isTiedOff ? Optional.of(dice.literal(sink.type())) : values.valueFor(sink.type());
    if (whole.isPresent()) {
      Expr value = whole.get();
      boolean widens = inferable.containsKey(sink) && value.width() > sink.width();
      connect(
          sink, widens ? Exprs.cast(Prim.bits(value, sink.width() - 1, 0), sink.type()) : value);
      return;
    }
    for (int i = 0; i < sink.type().leafCount(); i++) {
      connect(sink.leaf(i), values.integer(sink.leaf(i).type().isSigned(), dice.below(2)));
    }
  }

  private void statements(List<Ref> sinks, int depth) {
    for (int i = dice.below(3) + (depth < 2 ? 1 : 0); i > 0 && !sinks.isEmpty(); i--) {
      int choice = dice.below(depth == 0 ? 8 : 16);
      if (choice >= 8) {
        Runnable branch = () -> statements(sinks, depth - 1);
        when(branch, dice.oneIn(2) ? branch : () -> {});
      } else if (choice == 0) {
        extra(depth);
      } else {
        Ref sink = dice.pick(registers.isEmpty() || !dice.oneIn(4) ? sinks : registers);
        while (ExpressionGenerator.hasParts(sink) && !dice.oneIn(5)) {
          sink = values.part(sink, 2);
        }
        assign(sink);
      }
    }
  }

  /** Adds an effect, or a component that may lie under a condition. */
  private void extra(int depth) {
    Format message =
        new Format(dice.pick(List.of("%d\n", "%x\n", "%b\n")), List.of(values.integer(1)));
    switch (dice.below(depth == 0 ? 3 : 6)) {
      case 0 -> block.add(new Print(NOWHERE, clock(), values.condition(1), message, null, ""));
      case 1 ->
          block.add(
              new Check(
                  NOWHERE,
                  Check.Kind.COVER,
                  clock(),
                  values.condition(1),
                  values.condition(0),
                  new Format("", List.of()),
                  ""));
      case 2 -> node();
      default -> component();
    }
  }

  private void when(Runnable then, Runnable otherwise) {
    Expr condition = values.condition(1);
    List<Stmt> high = nested(then);
    block.add(new When(NOWHERE, condition, high, nested(otherwise)));
  }

  private List<Stmt> nested(Runnable body) {
    List<Stmt> outer = block;
    int readable = values.readable.size();
    int known = registers.size();
    List<Stmt> inner = new ArrayList<>();
    block = inner;
    body.run();
    block = outer;
    values.forgetAfter(readable);
    registers.subList(known, registers.size()).clear();
    return inner;
  }

  /** Often repeats a type, so that aggregates can be connected whole. */
  private Type type() {
    if (types.isEmpty() || dice.oneIn(2)) {
      types.add(dice.type(dice.oneIn(3) ? 2 : 1, false));
      return types.get(types.size() - 1);
    }
    return dice.pick(types);
  }

  private Decl clock() {
    return ports.get(dice.oneIn(6) ? 1 : 0);
  }

  private Decl port(Decl.Kind kind, Type type) {
    Decl port = slots.declare(kind, name(kind == Decl.Kind.INPUT ? "i" : "o"), type, NOWHERE);
    ports.add(port);
    return port;
  }

  private Decl wire(Type type) {
    Decl wire = slots.declare(Decl.Kind.WIRE, name("w"), type, NOWHERE);
    block.add(new Wire(wire));
    return wire;
  }

  private void connect(Ref sink, Expr source) {
    block.add(new Connect(NOWHERE, sink, source));
  }

  private String name(String stem) {
    return stem + names++;
  }
}
