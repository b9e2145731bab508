package jzfirrtl.verilog.internal;

import java.util.function.UnaryOperator;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;

/** How often each signal of a module is read, and how many of its low bits. */
final class Reads implements UnaryOperator<Expr> {
  private final int[] uses;
  private final int[] bits;

  Reads(int slotCount) {
    uses = new int[slotCount];
    bits = new int[slotCount];
  }

  int uses(Ref ref) {
    return uses[ref.slot()];
  }

  void addUses(Ref ref, int change) {
    uses[ref.slot()] += change;
  }

  /** Returns one more than the highest bit that is read. */
  int bits(Ref ref) {
    return bits[ref.slot()];
  }

  /** Notes that a signal must have all its bits. */
  void needWhole(Ref ref) {
    bits[ref.slot()] = ref.width();
  }

  /** Notes that the whole of an expression is read. */
  @Override
  public Expr apply(Expr expr) {
    if (expr instanceof Ref ref) {
      read(ref, ref.width());
    } else if (expr instanceof Prim prim) {
      readOperands(prim, prim.width());
    } else {
      for (int i = 0; i < expr.operandCount(); i++) {
        apply(expr.operand(i));
      }
    }
    return expr;
  }

  /** Notes what a node reads, once all that read the node have been noted. */
  void addNode(Node node) {
    if (!(node.value() instanceof Prim prim)) {
      apply(node.value());
      return;
    }
    if (isComputedWhole(prim)) {
      needWhole(node.decl());
    }
    readOperands(prim, bits(node.decl()));
  }

  /** Returns whether the low bits of an operation cannot be had without the high ones. */
  static boolean isComputedWhole(Prim prim) {
    return prim.op() == Op.DSHR || prim.op() == Op.DIV || prim.op() == Op.REM;
  }

  private void readOperands(Prim prim, int needed) {
    Expr a = prim.first();
    switch (prim.op()) {
      case AS_UINT, AS_SINT, PAD, CVT, TAIL, NOT, NEG -> read(a, needed);
      case BITS -> read(a, prim.parameter(1) + needed);
      case AND, OR, XOR, ADD, SUB, MUL -> {
        read(a, needed);
        read(prim.second(), needed);
      }
      case CAT -> {
        read(a, needed - prim.second().width());
        read(prim.second(), needed);
      }
      case DSHL -> {
        read(a, needed);
        apply(prim.second());
      }
      case MUX -> {
        apply(a);
        read(prim.second(), needed);
        read(prim.third(), needed);
      }
      default -> {
        for (int i = 0; i < prim.operandCount(); i++) {
          apply(prim.operand(i));
        }
      }
    }
  }

  /** An operation without a node may get a wire of its full width, so it is read whole. */
  private void read(Expr operand, int needed) {
    if (operand instanceof Ref ref) {
      uses[ref.slot()]++;
      bits[ref.slot()] = Math.max(bits[ref.slot()], Math.min(Math.max(1, needed), ref.width()));
    } else {
      apply(operand);
    }
  }
}
