package jzfirrtl.verilog.internal;

import java.util.BitSet;
import java.util.Objects;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.Intrinsics;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;

/** Chooses the nodes that are written where they are used, and so need no wire. */
final class Inlining {
  /** The most terms in one expression. Longer ones are hard to read, and slow for tools. */
  private static final int LARGEST_EXPRESSION = 48;

  private final Body body;
  private final boolean[] inline;
  private final int[] terms;

  Inlining(Body body, BitSet branches) {
    this.body = body;
    this.inline = new boolean[body.slotCount()];
    this.terms = new int[body.slotCount()];
    for (int i = 0; i < body.nodes.size(); i++) {
      Decl decl = body.nodes.get(i).decl();
      Expr value = body.nodes.get(i).value();
      outlineSliced(value);
      int count = countTerms(value);
      boolean wanted =
          branches.get(decl.slot())
              || (body.uses(decl) <= 1 && count <= LARGEST_EXPRESSION && !earnsItsName(decl, value))
              || isCheap(decl, value);
      boolean latch =
          value instanceof Intrinsic intrinsic && intrinsic.name().equals(Intrinsics.LATCH);
      inline[decl.slot()] = (wanted && !latch && !body.isKept(decl)) || decl.width() == 0;
      terms[decl.slot()] = count;
    }
  }

  boolean isInline(Decl node) {
    return inline[node.slot()];
  }

  /** Gives a node a wire after all. */
  void outline(Decl node) {
    inline[node.slot()] = false;
  }

  /** Returns what is written for an expression: the value of an inline node, or else itself. */
  Expr resolve(Expr expr) {
    Expr current = expr;
    while (current instanceof Decl decl && inline[decl.slot()]) {
      current = Objects.requireNonNull(body.value(decl));
    }
    return current;
  }

  /** Verilog can select the high bits of a sum, or any bits of a right shift, only from a wire. */
  private void outlineSliced(Expr value) {
    if (value instanceof Prim slice
        && slice.op() == Op.BITS
        && slice.first() instanceof Decl node
        && node.width() > 0
        && body.value(node) instanceof Prim whole) {
      boolean carries =
          switch (whole.op()) {
            case ADD, SUB, MUL, NEG, DSHL -> slice.parameter(1) > 0;
            default -> whole.op() == Op.DSHR;
          };
      inline[node.slot()] &= !carries;
    }
  }

  /** The source's name for a computed value stays. Chisel makes up names for mere wiring. */
  private static boolean earnsItsName(Decl node, Expr value) {
    return !node.isTemporary()
        && value instanceof Prim prim
        && !isCast(prim.op())
        && prim.op() != Op.BITS
        && prim.op() != Op.CAT
        && prim.op() != Op.PAD
        && prim.op() != Op.NOT;
  }

  /** Whether repeating a value reads at least as well as naming it. */
  private boolean isCheap(Decl node, Expr value) {
    if (!(value instanceof Prim prim)) {
      return value instanceof Literal || isSignal(value);
    }
    return switch (prim.op()) {
      case AS_UINT, AS_SINT, AS_CLOCK, AS_ASYNC_RESET -> isSignal(prim.first()) || isEdge(prim);
      case NOT -> node.isTemporary() && isSignal(prim.first());
      case BITS -> node.isTemporary() && isSignal(prim.first());
      default -> false;
    };
  }

  /** A clock or reset made of an inverted signal is written as that signal's falling edge. */
  private boolean isEdge(Prim cast) {
    return !cast.type().isInteger()
        && resolve(cast.first()) instanceof Prim not
        && not.op() == Op.NOT
        && isSignal(not.first());
  }

  private boolean isSignal(Expr expr) {
    Expr resolved = resolve(expr);
    return resolved instanceof Ref
        || (resolved instanceof Prim prim && isCast(prim.op()) && isSignal(prim.first()));
  }

  static boolean isCast(Op op) {
    return op == Op.AS_UINT || op == Op.AS_SINT || op == Op.AS_CLOCK || op == Op.AS_ASYNC_RESET;
  }

  private int countTerms(Expr expr) {
    if (expr instanceof Ref ref) {
      return inline[ref.slot()] ? terms[ref.slot()] : 1;
    }
    // Counting each operation as well bounds how deep a chain of unary ones can get.
    int count = expr.operandCount() > 1 ? 0 : 1;
    for (int i = 0; i < expr.operandCount(); i++) {
      count += countTerms(expr.operand(i));
    }
    return count;
  }
}
