package jzfirrtl.firrtl.internal.parse;

import java.util.BitSet;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.ProbeOf;
import jzfirrtl.ir.ProbeRead;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.SubAccess;
import org.jspecify.annotations.Nullable;

/**
 * Which values are const. Few designs ask, so nodes are looked at only from the first question on.
 */
final class Constness {
  private final Scopes scopes;

  /** The slots of the nodes' leaves that are const; null until the first question. */
  private @Nullable BitSet constSlots;

  Constness(Scopes scopes) {
    this.scopes = scopes;
  }

  /** Returns whether a leaf of a reference is declared const. */
  static boolean isDeclaredConst(Ref ref, int leaf) {
    Decl root = ref.root();
    return root.isConst(ref.slot() - root.slot() + leaf);
  }

  void add(Node node) {
    BitSet known = constSlots;
    if (known != null) {
      for (int leaf = 0; leaf < node.decl().type().leafCount(); leaf++) {
        known.set(node.decl().slot() + leaf, isConst(node.value(), leaf));
      }
    }
  }

  /** Refuses to drive a const leaf with what varies, or under a condition that does. */
  void checkDriver(Ref sink, int leaf, Expr source) {
    if (!isDeclaredConst(sink, leaf)) {
      return;
    }
    if (!isConst(source, leaf)) {
      throw FirrtlRule.NOT_CONSTANT.fault(sink.leaf(leaf), "'" + source + "'");
    }
    if (!hasConstIndices(sink)) {
      throw FirrtlRule.NOT_CONSTANT.fault(sink.leaf(leaf), "its index");
    }
    Decl root = sink.root();
    for (Scope scope = scopes.current();
        scope != null && !scope.holds(root);
        scope = scope.parent) {
      if (scope.condition != null && !isWhollyConst(scope.condition)) {
        throw FirrtlRule.NOT_CONSTANT.fault(
            sink.leaf(leaf), "the condition '" + scope.condition + "'");
      }
    }
  }

  boolean isConst(Expr value, int leaf) {
    if (value instanceof Ref ref) {
      boolean isConst = isDeclaredConst(ref, leaf) || constSlots().get(ref.slot() + leaf);
      return isConst && hasConstIndices(ref);
    }
    if (value instanceof ProbeOf || value instanceof ProbeRead) {
      return isConst(value.operand(0), leaf);
    }
    if (value instanceof Prim prim && prim.op() == Op.MUX) {
      return isConst(prim.first(), 0)
          && isConst(prim.second(), leaf)
          && isConst(prim.third(), leaf);
    }
    for (int i = 0; i < value.operandCount(); i++) {
      if (!isWhollyConst(value.operand(i))) {
        return false;
      }
    }
    return !(value instanceof Intrinsic);
  }

  private boolean isWhollyConst(Expr value) {
    for (int leaf = 0; leaf < value.type().leafCount(); leaf++) {
      if (!isConst(value, leaf)) {
        return false;
      }
    }
    return true;
  }

  private boolean hasConstIndices(Ref ref) {
    for (Ref part = ref; !part.isStatic(); part = (Ref) part.operand(0)) {
      if (part instanceof SubAccess access && !isConst(access.index(), 0)) {
        return false;
      }
    }
    return true;
  }

  private BitSet constSlots() {
    BitSet known = constSlots;
    if (known == null) {
      known = new BitSet();
      constSlots = known;
      // Every node that can still be named is in a block that is open.
      for (Stmt stmt : scopes.pending()) {
        if (stmt instanceof Node node) {
          add(node);
        }
      }
    }
    return known;
  }
}
