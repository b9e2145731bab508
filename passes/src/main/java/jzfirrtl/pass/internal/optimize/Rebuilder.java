package jzfirrtl.pass.internal.optimize;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Check;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Effect;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.IntrinsicCall;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Wire;
import org.jspecify.annotations.Nullable;

/**
 * Builds a module anew from what its outputs, instances and effects need, operands first. Wires
 * give way to their drivers, and equal operations share one node.
 */
final class Rebuilder implements UnaryOperator<Expr> {
  /** The result of a slot that is being worked on. */
  private static final Expr OPEN = Literal.uint(0, 0);

  /** Every collection scans the whole stack, so a long chain must not be followed on it. */
  private static final int DEEPEST_RECURSION = 500;

  private final Netlist netlist;
  private final @Nullable ModuleConstants constants;
  private final Slots slots;
  private final List<Stmt> output;
  private final Values values;
  private final @Nullable Folder folder;

  /** The atom that stands for each old slot. */
  private final @Nullable Expr[] results;

  /** For a temporary, the signal with a user's name that only renames it. */
  private final @Nullable Decl[] betterNames;

  /** Sinks that are declared in the output, and whose connects are still to come. */
  private final ArrayDeque<Ref> unconnected = new ArrayDeque<>();

  /** Wires that stand in for a value which was needed in its own making, through a latch. */
  private final Map<Integer, Decl> standIns = new HashMap<>();

  private final BitSet declared = new BitSet();
  private final BitSet expanded = new BitSet();
  private int depth;

  /** Without constants, nothing is folded. */
  Rebuilder(Netlist netlist, @Nullable ModuleConstants constants) {
    this.netlist = netlist;
    this.constants = constants;
    this.slots = new Slots(netlist.module);
    this.output = new ArrayList<>(netlist.module.body().size() / 2);
    this.values = new Values(slots, output);
    this.folder = constants == null ? null : new Folder(values);
    this.results = new Expr[netlist.module.slotCount()];
    this.betterNames = new Decl[netlist.module.slotCount()];
  }

  ModuleDef run() {
    ModuleDef module = netlist.module;
    List<Stmt> body = module.body();
    for (int i = body.size() - 1; i >= 0; i--) {
      noteName(body.get(i));
    }
    for (Decl port : module.ports()) {
      declared.set(port.slot());
      addSinks(port);
    }
    for (Instance instance : module.instances()) {
      declareWhole(instance);
    }
    for (Memory memory : netlist.memories()) {
      declareWhole(memory);
    }
    for (int slot = netlist.pinned().nextSetBit(0);
        slot >= 0;
        slot = netlist.pinned().nextSetBit(slot + 1)) {
      if (netlist.declaration(slot) instanceof Declaration declaration
          && declaration.decl().type() instanceof GroundType) {
        apply(declaration.decl());
      }
    }
    connectAll();
    for (Stmt action : netlist.actions()) {
      rebuildAction(action);
    }
    connectAll();
    List<Annotation> annotations = new ArrayList<>();
    for (Annotation annotation : module.annotations()) {
      Ref target = annotation.target();
      if (target == null || declared.get(target.root().slot())) {
        annotations.add(annotation);
      }
    }
    return module.withBody(output, slots.count()).withAnnotations(annotations);
  }

  /** Returns the atom for an expression of the old module. */
  @Override
  public Expr apply(Expr expr) {
    return expr instanceof Ref ref ? resolve(ref) : atom(expr, null, values.location());
  }

  private boolean gaveItsName(Decl node, Prim trim) {
    Decl better = node.isTemporary() ? betterNames[node.slot()] : node;
    return better != null
        && trim.first() instanceof Decl operand
        && operand.kind() == Decl.Kind.NODE
        && betterNames[operand.slot()] == better
        && netlist.driver(operand.slot()) instanceof Prim computed
        && (onlyTrims(computed) || computed.op() == Op.ADD || computed.op() == Op.SUB);
  }

  private void noteName(Stmt stmt) {
    Ref alias;
    Expr source;
    if (stmt instanceof Connect connect) {
      alias = connect.sink();
      source = connect.source();
    } else if (stmt instanceof Node node) {
      alias = node.decl();
      source = node.value() instanceof Prim prim && onlyTrims(prim) ? prim.first() : node.value();
    } else {
      return;
    }
    if (source instanceof Decl temporary
        && temporary.isTemporary()
        && alias instanceof Decl decl
        && (decl.kind() == Decl.Kind.NODE || decl.kind() == Decl.Kind.WIRE)
        && !netlist.isAnnotated(decl)) {
      Decl name = decl.isTemporary() ? betterNames[decl.slot()] : decl;
      if (name != null) {
        betterNames[temporary.slot()] = name;
      }
    }
  }

  /** Chisel's {@code a + b} is a temporary sum, and a named node that drops the carry. */
  private static boolean onlyTrims(Prim prim) {
    return (prim.op() == Op.TAIL && prim.parameter(0) == 1)
        || prim.op() == Op.AS_UINT
        || prim.op() == Op.AS_SINT;
  }

  private void declareWhole(Declaration declaration) {
    declare(declaration);
    addSinks(declaration.decl());
  }

  private void declare(Declaration declaration) {
    output.add(declaration);
    declared.set(declaration.decl().slot());
  }

  private void addSinks(Decl decl) {
    for (int leaf = 0; leaf < decl.type().leafCount(); leaf++) {
      Connect connect = netlist.connect(decl.slot() + leaf);
      if (connect != null) {
        unconnected.add(connect.sink());
      }
    }
  }

  private void connectAll() {
    while (!unconnected.isEmpty()) {
      Ref sink = unconnected.remove();
      Connect old = netlist.connect(sink.slot());
      if (old != null) {
        Expr source = isForwarded(sink) ? resolve(sink) : atom(old.source(), null, old.location());
        if (source != sink || sink.root().kind() != Decl.Kind.REGISTER) {
          output.add(source == old.source() ? old : new Connect(old.location(), sink, source));
        }
      }
    }
  }

  private void rebuildAction(Stmt action) {
    values.at(action.location());
    if (action instanceof Effect effect && folder != null) {
      boolean holds =
          action instanceof Check check
              && check.kind() != Check.Kind.COVER
              && apply(check.predicate()) == Literal.TRUE;
      if (holds
          || (!(action instanceof IntrinsicCall) && apply(effect.enable()) == Literal.FALSE)) {
        return;
      }
    }
    Stmt rebuilt = action.map(this);
    output.add(rebuilt);
  }

  /** Whether those who read a leaf are given its driver instead. */
  private boolean isForwarded(Ref leaf) {
    int slot = leaf.slot();
    if (leaf instanceof Decl decl
        && (decl.kind() == Decl.Kind.REGISTER || (!decl.isPort() && netlist.isAnnotated(decl)))) {
      return false;
    }
    return netlist.driver(slot) != null && !netlist.isPinned(slot);
  }

  private Expr resolve(Ref ref) {
    int slot = ref.slot();
    Expr known = results[slot];
    if (known != null) {
      return known == OPEN ? standIn(ref) : known;
    }
    results[slot] = OPEN;
    if (++depth == DEEPEST_RECURSION) {
      resolveOperandsFirst(ref);
    }
    Expr result = compute(ref);
    depth--;
    results[slot] = result;
    Decl standIn = standIns.isEmpty() ? null : standIns.remove(slot);
    if (standIn != null) {
      output.add(new Connect(standIn.location(), standIn, result));
    }
    return result;
  }

  /** Resolves all that a leaf depends on from the far end, with no recursion along the chain. */
  private void resolveOperandsFirst(Ref start) {
    ArrayDeque<Ref> stack = new ArrayDeque<>();
    pushReads(netlist.driver(start.slot()), stack);
    while (!stack.isEmpty()) {
      Ref top = stack.element();
      if (results[top.slot()] == null && !expanded.get(top.slot())) {
        expanded.set(top.slot());
        pushReads(netlist.driver(top.slot()), stack);
      } else if (results[stack.pop().slot()] == null) {
        resolve(top);
      }
    }
  }

  private void pushReads(@Nullable Expr expr, ArrayDeque<Ref> stack) {
    if (expr instanceof Ref ref) {
      if (results[ref.slot()] == null && !expanded.get(ref.slot()) && isForwarded(ref)) {
        stack.push(ref);
      }
    } else if (expr != null) {
      for (int i = expr.operandCount() - 1; i >= 0; i--) {
        pushReads(expr.operand(i), stack);
      }
    }
  }

  private Expr standIn(Ref ref) {
    Decl wire = standIns.get(ref.slot());
    if (wire == null) {
      wire =
          slots.declare(Decl.Kind.WIRE, "_" + ref.root().name(), ref.type(), ref.root().location());
      standIns.put(ref.slot(), wire);
      output.add(new Wire(wire));
    }
    return wire;
  }

  private Expr compute(Ref ref) {
    int slot = ref.slot();
    BigInteger constant = constants == null ? null : constants.value(slot);
    if (ref.width() == 0 && ref.type().isInteger()) {
      return Exprs.zero(ref.type());
    }
    if (constant != null) {
      return ref.type().isInteger()
          ? Literal.of(ref.type(), constant)
          : values.atom(Exprs.cast(Literal.bool(constant.signum() != 0), ref.type()));
    }
    Stmt declaration = netlist.declaration(slot);
    Expr driver = netlist.driver(slot);
    if (driver != null && isForwarded(ref)) {
      boolean own = declaration instanceof Node || declaration instanceof Wire;
      return driver instanceof Ref source
          ? resolve(source)
          : atom(driver, own ? (Decl) ref : null, ref.root().location());
    }
    if (declaration instanceof Register register) {
      declare(rebuild(register));
      unconnected.add(ref);
    } else if (declaration instanceof Wire wire) {
      declare(wire);
      unconnected.add(ref);
    } else if (declaration instanceof Node node) {
      values.at(node.location());
      declare(
          new Node(
              node.decl(),
              node.value() instanceof Ref source ? resolve(source) : node.value().map(this)));
    }
    return ref;
  }

  private Register rebuild(Register register) {
    values.at(register.location());
    Expr reset = register.reset();
    if (reset != null && folder != null) {
      Expr atom = apply(reset);
      Prim cast = values.as(atom, Op.AS_ASYNC_RESET);
      if (SliceRules.isZero(cast == null ? atom : cast.first())) {
        return new Register(register.decl(), apply(register.clock()), null, null);
      }
    }
    return register.map(this);
  }

  private Expr atom(Expr expr, @Nullable Decl name, Location location) {
    if (expr instanceof Ref ref) {
      return resolve(ref);
    }
    if (expr instanceof Literal) {
      return expr;
    }
    Decl better = name == null ? null : betterNames[name.slot()];
    Decl wish = name == null || better == null ? name : name.withName(better.name());
    if (name != null && expr instanceof Prim trim && onlyTrims(trim) && gaveItsName(name, trim)) {
      wish = null;
    }
    if (!(expr instanceof Prim prim)) {
      Expr value = expr.map(this);
      Node node =
          wish == null
              ? slots.node("", value, location)
              : new Node(wish.withKind(Decl.Kind.NODE), value);
      output.add(node);
      return node.decl();
    }
    Expr a = atom(prim.first(), null, location);
    Prim rebuilt;
    if (folder != null && prim.op() == Op.MUX && a instanceof Literal select) {
      // The other arm is not visited, so what only it reads is never built.
      Expr arm = atom(select.isZero() ? prim.third() : prim.second(), null, location);
      rebuilt =
          arm.width() == prim.width() ? prim.with(a, arm, arm) : Prim.of(Op.PAD, arm, prim.width());
    } else {
      Expr b = prim.op().operandCount() > 1 ? atom(prim.second(), null, location) : a;
      rebuilt = prim.with(a, b, prim.op() == Op.MUX ? atom(prim.third(), null, location) : a);
    }
    values.at(location);
    return values.atom(folder == null ? rebuilt : folder.fold(rebuilt), wish);
  }
}
