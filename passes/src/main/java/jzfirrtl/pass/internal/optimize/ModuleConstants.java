package jzfirrtl.pass.internal.optimize;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Stmt;
import org.jspecify.annotations.Nullable;

/** The leaves of one module that are known to be constant, and the work still to do on them. */
final class ModuleConstants {
  private final Netlist netlist;
  private final @Nullable BigInteger[] values;

  /** The readers of each slot, as linked lists in {@link #edges}: a reader, then the next index. */
  private final int[] firstEdge;

  private int[] edges;
  private int edgesEnd = 2;
  private final IntQueue pending = new IntQueue();
  private final boolean[] isPending;

  /** Slots that became constant, and that another module may read. */
  private final IntQueue exported = new IntQueue();

  ModuleConstants(Netlist netlist) {
    int slotCount = netlist.module.slotCount();
    this.netlist = netlist;
    this.values = new BigInteger[slotCount];
    this.firstEdge = new int[slotCount];
    this.edges = new int[4 * slotCount + 4];
    this.isPending = new boolean[slotCount];
    for (int slot = 0; slot < slotCount; slot++) {
      Expr driver = netlist.driver(slot);
      if (driver != null && addReads(driver, slot)) {
        schedule(slot);
      }
    }
    for (Register register : netlist.registers()) {
      int slot = register.decl().slot();
      register.forEachExpr(expr -> addReads(expr, slot));
    }
    settle();
  }

  @Nullable BigInteger value(int slot) {
    return values[slot];
  }

  IntQueue exported() {
    return exported;
  }

  /** Records a constant; {@link #settle} or {@link #propagate} then follows it. */
  void set(int slot, BigInteger value) {
    if (values[slot] != null || netlist.isPinned(slot)) {
      return;
    }
    values[slot] = value;
    for (int edge = firstEdge[slot]; edge != 0; edge = edges[edge + 1]) {
      schedule(edges[edge]);
    }
    Stmt declaration = netlist.declaration(slot);
    if (netlist.driver(slot) != null && (declaration == null || declaration instanceof Instance)) {
      exported.add(slot);
    }
  }

  /** Follows the constants through the logic, and through the registers that directly load them. */
  void propagate() {
    while (!pending.isEmpty()) {
      int slot = pending.remove();
      isPending[slot] = false;
      BigInteger value =
          netlist.declaration(slot) instanceof Register register
              ? ConstantRegister.valueOf(register, netlist, this)
              : evaluate(netlist.driver(slot));
      if (value != null) {
        set(slot, value);
      }
    }
  }

  /** Propagates, and looks once at every register and memory, whose inputs may lie deeper. */
  void settle() {
    propagate();
    for (Register register : netlist.registers()) {
      schedule(register.decl().slot());
    }
    for (Memory memory : netlist.memories()) {
      if (isNeverWritten(memory)) {
        readAsZero(memory.decl());
      }
    }
    propagate();
  }

  private void schedule(int slot) {
    if (!isPending[slot] && values[slot] == null) {
      isPending[slot] = true;
      pending.add(slot);
    }
  }

  /** Notes what an expression reads, and returns whether it holds a literal. */
  private boolean addReads(Expr expr, int reader) {
    if (expr instanceof Ref ref) {
      if (edgesEnd + 2 > edges.length) {
        edges = Arrays.copyOf(edges, edges.length * 2);
      }
      edges[edgesEnd] = reader;
      edges[edgesEnd + 1] = firstEdge[ref.slot()];
      firstEdge[ref.slot()] = edgesEnd;
      edgesEnd += 2;
      return ref.width() == 0;
    }
    if (!(expr instanceof Prim prim)) {
      return expr instanceof Literal;
    }
    boolean literal = addReads(prim.first(), reader);
    if (prim.op().operandCount() > 1) {
      literal |= addReads(prim.second(), reader);
    }
    return (prim.op() == Op.MUX && addReads(prim.third(), reader)) || literal;
  }

  /** Returns the value that an expression is known to have, or null. */
  @Nullable BigInteger evaluate(@Nullable Expr expr) {
    if (expr instanceof Ref ref) {
      return ref.width() == 0 ? BigInteger.ZERO : values[ref.slot()];
    }
    if (!(expr instanceof Prim prim)) {
      return expr instanceof Literal literal ? literal.value() : null;
    }
    BigInteger a = evaluate(prim.first());
    if (prim.op() == Op.MUX) {
      BigInteger chosen = evaluate(a != null && a.signum() == 0 ? prim.third() : prim.second());
      return a != null || (chosen != null && chosen.equals(evaluate(prim.third()))) ? chosen : null;
    }
    BigInteger b = prim.op().operandCount() > 1 ? evaluate(prim.second()) : a;
    if (a != null && b != null) {
      return prim.evaluate(a, b, a);
    }
    return a == null && b == null ? null : decidedByOne(prim, a, b);
  }

  private static @Nullable BigInteger decidedByOne(
      Prim prim, @Nullable BigInteger a, @Nullable BigInteger b) {
    BigInteger known = Objects.requireNonNullElse(a, b);
    boolean decides =
        switch (prim.op()) {
          case AND, MUL -> known.signum() == 0;
          case DSHL, DSHR -> a != null && known.signum() == 0;
          case OR -> known.signum() > 0 && known.bitCount() == prim.width();
          default -> false;
        };
    return decides ? known : null;
  }

  private boolean isNeverWritten(Memory memory) {
    if (netlist.hasContents(memory) || netlist.mustStay(memory.decl())) {
      return false;
    }
    for (int i = 0; i < memory.ports().size(); i++) {
      boolean writer = memory.ports().get(i).kind() != Memory.PortKind.READER;
      if (writer && !BigInteger.ZERO.equals(values[memory.decl().field(i).field("en").slot()])) {
        return false;
      }
    }
    return true;
  }

  private void readAsZero(Decl memory) {
    for (int leaf = 0; leaf < memory.type().leafCount(); leaf++) {
      if (!memory.type().leaf(leaf).flipped()) {
        set(memory.slot() + leaf, BigInteger.ZERO);
      }
    }
  }
}
