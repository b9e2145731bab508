package jzfirrtl.pass.internal.scalarize;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.SubAccess;
import jzfirrtl.ir.Types;
import jzfirrtl.ir.VectorType;
import org.jspecify.annotations.Nullable;

/** A reference with any number of dynamic indices, which is read or written leaf by leaf. */
final class DynamicRef {
  /** An element that a write may reach: the old slot of its first leaf, and when it is reached. */
  record Candidate(int slot, Expr condition) {}

  /** One dynamic index. Its bits are made when a read first needs them. */
  private static final class Dimension {
    final Expr index;
    final int size;
    final int stride;
    final @Nullable Expr[] bits;

    Dimension(Expr index, int size, int stride) {
      this.index = index;
      this.size = size;
      this.stride = stride;
      this.bits = new Expr[Math.min(index.width(), Types.indexWidth(size))];
    }
  }

  private final Ref ref;
  private final Leaves leaves;
  private final List<Dimension> dimensions = new ArrayList<>();

  DynamicRef(Ref ref, Leaves leaves) {
    this.ref = ref;
    this.leaves = leaves;
    collect(ref);
  }

  /** As with firtool, an index is cut to the bits needed, and past the end it reads element 0. */
  Expr read(int leaf) {
    for (Dimension dimension : dimensions) {
      if (dimension.size == 0) {
        return Exprs.zero(ref.type().leaf(leaf).type());
      }
    }
    return read(0, ref.slot() + leaf);
  }

  /** Returns the elements that a write may reach. The whole of each index is compared. */
  List<Candidate> candidates() {
    List<Candidate> found = List.of(new Candidate(ref.slot(), Literal.TRUE));
    for (Dimension dimension : dimensions) {
      List<Candidate> refined = new ArrayList<>();
      for (int i = 0; i < dimension.size; i++) {
        Expr selected = selects(dimension.index, i);
        for (int outer = 0; selected != Literal.FALSE && outer < found.size(); outer++) {
          Candidate candidate = found.get(outer);
          refined.add(
              new Candidate(
                  candidate.slot + i * dimension.stride,
                  leaves.shared(Exprs.and(candidate.condition, selected))));
        }
      }
      found = refined;
    }
    return found;
  }

  private Expr selects(Expr index, int element) {
    if (index instanceof Literal literal) {
      return Literal.bool(literal.value().equals(BigInteger.valueOf(element)));
    }
    if (index.width() < Types.indexWidth(element + 1L)) {
      return Literal.FALSE;
    }
    return index.width() == 0
        ? Literal.TRUE
        : leaves.shared(Prim.of(Op.EQ, index, Literal.uint(index.width(), element)));
  }

  private void collect(Ref part) {
    if (part.isStatic()) {
      return;
    }
    collect((Ref) part.operand(0));
    if (part instanceof SubAccess access) {
      int size = ((VectorType) access.base().type()).size();
      Expr index = leaves.shared(leaves.apply(access.index()));
      dimensions.add(new Dimension(index, size, access.type().leafCount()));
    }
  }

  private Expr read(int level, int slot) {
    if (level == dimensions.size()) {
      return leaves.get(slot);
    }
    Dimension dimension = dimensions.get(level);
    Expr first = leaves.shared(read(level + 1, slot));
    return tree(level, slot, first, 0, dimension.bits.length - 1);
  }

  /** Selects among the elements from {@code start} by the index's bits from {@code bit} down. */
  private Expr tree(int level, int slot, Expr first, int start, int bit) {
    Dimension dimension = dimensions.get(level);
    if (start >= dimension.size || (bit < 0 && start == 0)) {
      return first;
    }
    if (bit < 0) {
      return read(level + 1, slot + start * dimension.stride);
    }
    if (dimension.index instanceof Literal literal) {
      return tree(
          level, slot, first, literal.value().testBit(bit) ? start + (1 << bit) : start, bit - 1);
    }
    Expr select = dimension.bits[bit];
    if (select == null) {
      select = leaves.shared(Prim.bits(dimension.index, bit, bit));
      dimension.bits[bit] = select;
    }
    return Prim.mux(
        select,
        tree(level, slot, first, start + (1 << bit), bit - 1),
        tree(level, slot, first, start, bit - 1));
  }
}
