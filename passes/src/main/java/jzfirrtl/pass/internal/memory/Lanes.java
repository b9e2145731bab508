package jzfirrtl.pass.internal.memory;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.VectorType;
import jzfirrtl.ir.internal.Namespace;

/**
 * The layout of a memory's word: its leaves side by side, the first lowest. A lane is a run of
 * leaves that every writer masks alike. Leaves without bits belong to none.
 */
final class Lanes {
  private final Type data;
  private final List<List<Integer>> leavesByLane = new ArrayList<>();
  private final List<Integer> widths = new ArrayList<>();
  private final int wordWidth;

  Lanes(Memory memory, ValueNumbers values) {
    data = memory.dataType();
    List<Ref> masks = new ArrayList<>();
    for (int i = 0; i < memory.ports().size(); i++) {
      Memory.PortKind kind = memory.ports().get(i).kind();
      if (kind != Memory.PortKind.READER) {
        masks.add(memory.decl().field(i).field(kind == Memory.PortKind.WRITER ? "mask" : "wmask"));
      }
    }
    long total = 0;
    for (int leaf = 0; leaf < data.leafCount(); leaf++) {
      int width = data.leaf(leaf).type().width();
      if (width == 0) {
        continue;
      }
      total += width;
      if (count() == 0 || !areMaskedAlike(masks, firstLeaf(count() - 1), leaf, values)) {
        leavesByLane.add(new ArrayList<>());
        widths.add(0);
      }
      leavesByLane.get(count() - 1).add(leaf);
      widths.set(count() - 1, width(count() - 1) + width);
    }
    wordWidth = GroundType.uint(total).width();
  }

  int count() {
    return leavesByLane.size();
  }

  int width(int lane) {
    return widths.get(lane);
  }

  int wordWidth() {
    return wordWidth;
  }

  int firstLeaf(int lane) {
    return leavesByLane.get(lane).get(0);
  }

  /** Returns what tells a lane's name from the others'. */
  String suffix(int lane) {
    return count() == 1 ? "" : data.leaf(firstLeaf(lane)).suffix();
  }

  /** Returns a type with a {@code UInt} leaf for each lane. */
  Type type() {
    if (count() == 1) {
      return GroundType.uint(wordWidth);
    }
    if (Collections.frequency(widths, width(0)) == count()) {
      return new VectorType(GroundType.uint(width(0)), count());
    }
    Namespace names = new Namespace();
    List<BundleType.Field> fields = new ArrayList<>();
    for (int lane = 0; lane < count(); lane++) {
      String name = names.fresh(suffix(lane).substring(1));
      fields.add(new BundleType.Field(name, false, GroundType.uint(width(lane))));
    }
    return new BundleType(fields);
  }

  /** Returns the bits of each lane, given the value of each leaf. */
  List<Expr> pack(List<Expr> leaves) {
    List<Expr> lanes = new ArrayList<>();
    for (List<Integer> members : leavesByLane) {
      List<Expr> highestFirst = new ArrayList<>();
      for (int i = members.size() - 1; i >= 0; i--) {
        highestFirst.add(leaves.get(members.get(i)));
      }
      lanes.add(Exprs.concat(highestFirst));
    }
    return lanes;
  }

  /** Returns the value of each leaf, given the bits of each lane; 0 for lanes that are left out. */
  List<Expr> unpack(List<Expr> lanes) {
    List<Expr> leaves = new ArrayList<>();
    for (int leaf = 0; leaf < data.leafCount(); leaf++) {
      leaves.add(Exprs.zero(data.leaf(leaf).type()));
    }
    for (int lane = 0; lane < lanes.size(); lane++) {
      int low = 0;
      for (int leaf : leavesByLane.get(lane)) {
        Type type = data.leaf(leaf).type();
        leaves.set(leaf, Exprs.cast(slice(lanes.get(lane), low, type.width()), type));
        low += type.width();
      }
    }
    return leaves;
  }

  /** Returns each lane of a whole word. */
  List<Expr> split(Expr word) {
    List<Expr> lanes = new ArrayList<>();
    int low = 0;
    for (int width : widths) {
      lanes.add(slice(word, low, width));
      low += width;
    }
    return lanes;
  }

  private static Expr slice(Expr bits, int low, int width) {
    return width == bits.width() ? bits : Prim.bits(bits, low + width - 1, low);
  }

  private static boolean areMaskedAlike(List<Ref> masks, int a, int b, ValueNumbers values) {
    for (Ref mask : masks) {
      if (values.of(mask.leaf(a)) != values.of(mask.leaf(b))) {
        return false;
      }
    }
    return true;
  }
}
