package jzfirrtl.verilog.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import org.jspecify.annotations.Nullable;

/**
 * How registers get their next values, as nested {@code if}s. A multiplexer becomes an {@code if}
 * where one of its arms keeps the old value, and registers under the same condition share it.
 */
final class Updates {
  /** Deeper chains stay expressions, because tools recurse over nested statements. */
  private static final int DEEPEST_NESTING = 24;

  /** A register, and a value for it. */
  record Load(Decl register, Expr value, Location location) {}

  /** Statements that depend on a condition. */
  static final class Branch {
    final Expr condition;
    final Location location;
    final Block then = new Block();
    final Block otherwise = new Block();

    Branch(Expr condition, Location location) {
      this.condition = condition;
      this.location = location;
    }
  }

  /** Statements in which each register is loaded at most once, so their order does not matter. */
  static final class Block {
    final List<Load> loads = new ArrayList<>(0);
    final List<Branch> branches = new ArrayList<>(0);
    private @Nullable IdentityHashMap<Expr, Branch> byCondition;

    boolean isEmpty() {
      return loads.isEmpty() && branches.isEmpty();
    }
  }

  /**
   * The registers of one clock and one asynchronous reset; with a reset, the block is one branch.
   */
  record Domain(Expr clock, @Nullable Expr asyncReset, Block block) {}

  private final Body body;
  private final List<Domain> domains = new ArrayList<>();
  private final IdentityHashMap<Expr, IdentityHashMap<Expr, Domain>> byClockAndReset =
      new IdentityHashMap<>();
  private final BitSet branchNodes = new BitSet();

  Updates(Body body, List<Register> registers) {
    this.body = body;
    for (Register register : registers) {
      if (register.decl().width() > 0) {
        add(register);
      }
    }
  }

  List<Domain> domains() {
    return domains;
  }

  /** Returns the slots of the nodes that became branches. */
  BitSet branchNodes() {
    return branchNodes;
  }

  private void add(Register register) {
    Decl decl = register.decl();
    Expr reset = register.reset();
    Expr resetValue = register.resetValue();
    Connect connect = body.connect(decl);
    if (connect == null && reset == null) {
      return;
    }
    boolean async = reset != null && reset.type().is(GroundType.Kind.ASYNC_RESET);
    Block block = domain(register.clock(), async ? reset : null).block;
    if (reset != null && resetValue != null) {
      Branch branch = branch(block, reset, decl.location());
      branch.then.loads.add(new Load(decl, resetValue, decl.location()));
      block = branch.otherwise;
    }
    if (connect != null) {
      load(block, decl, connect.source(), connect.location(), 0);
    }
  }

  private Domain domain(Expr clock, @Nullable Expr asyncReset) {
    IdentityHashMap<Expr, Domain> byReset =
        byClockAndReset.computeIfAbsent(clock, key -> new IdentityHashMap<>(2));
    Domain domain = byReset.get(asyncReset == null ? clock : asyncReset);
    if (domain == null) {
      domain = new Domain(clock, asyncReset, new Block());
      byReset.put(asyncReset == null ? clock : asyncReset, domain);
      domains.add(domain);
    }
    return domain;
  }

  private void load(Block block, Decl register, Expr value, Location location, int depth) {
    if (value == register) {
      return;
    }
    Prim mux = privateMux(value, register);
    if (mux == null || !canHold(mux, register, depth)) {
      block.loads.add(new Load(register, value, location));
      return;
    }
    if (value instanceof Decl node) {
      branchNodes.set(node.slot());
    }
    Ref inverted = unwrapInverse(mux.first());
    Location place = value instanceof Decl node ? node.location() : location;
    Branch branch = branch(block, inverted == null ? mux.first() : inverted, place);
    load(branch.then, register, mux.operand(inverted == null ? 1 : 2), location, depth + 1);
    load(branch.otherwise, register, mux.operand(inverted == null ? 2 : 1), location, depth + 1);
  }

  private boolean canHold(Prim mux, Decl register, int depth) {
    for (int arm = 1; arm <= 2 && depth < DEEPEST_NESTING; arm++) {
      Prim inner = privateMux(mux.operand(arm), register);
      if (mux.operand(arm) == register || (inner != null && canHold(inner, register, depth + 1))) {
        return true;
      }
    }
    return false;
  }

  /** Returns the multiplexer that a value is, if nothing but this register's update uses it. */
  private @Nullable Prim privateMux(Expr value, Decl register) {
    Expr defined =
        value instanceof Decl node && body.uses(node) == 1 && !body.isKept(node)
            ? body.value(node)
            : value;
    if (!(defined instanceof Prim prim) || prim.width() > register.width()) {
      return null;
    }
    return prim.op() == Op.MUX ? prim : asMux(prim, register);
  }

  /** The optimiser turns a flag that is set or cleared into gates; this reads them back. */
  private static @Nullable Prim asMux(Prim gate, Decl register) {
    Expr a = gate.first();
    Expr b = gate.second();
    if ((gate.op() != Op.OR && gate.op() != Op.AND)
        || !register.type().equals(GroundType.BOOL)
        || !a.type().equals(GroundType.BOOL)
        || !b.type().equals(GroundType.BOOL)) {
      return null;
    }
    Expr condition = a == register ? b : a;
    Expr rest = a == register ? a : b;
    return gate.op() == Op.OR
        ? Prim.mux(condition, Literal.TRUE, rest)
        : Prim.mux(condition, rest, Literal.FALSE);
  }

  /** Returns what a condition inverts, and counts that as read in its place. */
  private @Nullable Ref unwrapInverse(Expr condition) {
    if (!(condition instanceof Decl node
        && node.isTemporary()
        && !body.isKept(node)
        && body.value(node) instanceof Prim not
        && not.op() == Op.NOT
        && not.first() instanceof Ref operand)) {
      return null;
    }
    body.addUses(node, -1);
    body.addUses(operand, body.uses(node) > 0 ? 1 : 0);
    return operand;
  }

  private Branch branch(Block block, Expr condition, Location location) {
    if (block.byCondition == null) {
      block.byCondition = new IdentityHashMap<>(2);
    }
    Branch branch = block.byCondition.get(condition);
    if (branch == null) {
      branch = new Branch(condition, location);
      block.byCondition.put(condition, branch);
      block.branches.add(branch);
    } else if (condition instanceof Ref shared) {
      body.addUses(shared, -1);
    }
    return branch;
  }
}
