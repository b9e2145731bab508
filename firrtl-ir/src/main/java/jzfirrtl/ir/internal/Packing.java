package jzfirrtl.ir.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.VectorType;

/** Passive data as one {@code UInt}: a bundle's first field highest, a vector's first lowest. */
public final class Packing {
  private Packing() {}

  /** Returns the number of bits in all leaves. */
  public static long width(Type type) {
    long width = 0;
    for (int i = 0; i < type.leafCount(); i++) {
      width += type.leaf(i).type().width();
    }
    return width;
  }

  /** Returns the bits of all leaves. */
  public static Expr pack(Ref value) {
    return Exprs.concat(highestFirst(value));
  }

  /** Gives each leaf of a target its part of the bits. */
  public static void unpack(Ref bits, Ref target, BiConsumer<Ref, Expr> connect) {
    int top = bits.width();
    for (Ref leaf : highestFirst(target)) {
      int width = leaf.width();
      connect.accept(
          leaf,
          width == 0
              ? Exprs.zero(leaf.type())
              : Exprs.cast(Prim.bits(bits, top - 1, top - width), leaf.type()));
      top -= width;
    }
  }

  /** Returns the leaves of a value, from that with the highest bits down. */
  public static List<Ref> highestFirst(Ref value) {
    List<Ref> leaves = new ArrayList<>();
    collect(value, leaves);
    return leaves;
  }

  private static void collect(Ref value, List<Ref> leaves) {
    if (value.type() instanceof BundleType bundle) {
      for (int i = 0; i < bundle.fieldCount(); i++) {
        collect(value.field(i), leaves);
      }
    } else if (value.type() instanceof VectorType vector) {
      for (int i = vector.size() - 1; i >= 0; i--) {
        collect(value.element(i), leaves);
      }
    } else {
      leaves.add(value);
    }
  }
}
