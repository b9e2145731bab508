package jzfirrtl.pass.internal.memory;

import java.util.Arrays;
import java.util.List;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Type;
import org.jspecify.annotations.Nullable;

/** One port of the original memory, as a wire for each of its leaves. */
final class PortSignals {
  final String name;
  final Memory.PortKind kind;
  private final Ref fields;
  private final Lanes lanes;
  private final Decl[] wires;
  private final Logic logic;

  PortSignals(MemoryPlan plan, int index, Logic logic) {
    Memory.Port port = plan.memory().ports().get(index);
    this.name = port.name();
    this.kind = port.kind();
    this.fields = plan.memory().decl().field(index);
    this.lanes = plan.lanes();
    this.logic = logic;
    this.wires = new Decl[fields.type().leafCount()];
    String stem = "_" + plan.name() + "_" + name;
    for (int i = 0; i < wires.length; i++) {
      Type.Leaf leaf = fields.type().leaf(i);
      wires[i] = logic.wire(stem.concat(leaf.suffix()), leaf.type());
    }
  }

  /** Puts each wire at the slot of the leaf that it stands for. */
  void register(@Nullable Decl[] wireBySlot) {
    System.arraycopy(wires, 0, wireBySlot, fields.slot(), wires.length);
  }

  boolean reads() {
    return kind != Memory.PortKind.WRITER;
  }

  boolean writes() {
    return kind != Memory.PortKind.READER;
  }

  /** Returns {@code addr}, {@code en}, {@code clk} or {@code wmode}. */
  Expr signal(String field) {
    return wire(field, 0);
  }

  Expr readEnable() {
    return writes() ? Exprs.and(signal("en"), Prim.of(Op.NOT, signal("wmode"))) : signal("en");
  }

  Expr writeEnable() {
    return reads() ? Exprs.and(signal("en"), signal("wmode")) : signal("en");
  }

  /** Returns each lane of the word to write. */
  List<Expr> writeData() {
    Ref data = fields.field(reads() ? "wdata" : "data");
    int first = data.slot() - fields.slot();
    return lanes.pack(List.of(Arrays.copyOfRange(wires, first, first + data.type().leafCount())));
  }

  Expr mask(int lane) {
    return wire(reads() ? "wmask" : "mask", lanes.firstLeaf(lane));
  }

  /** Drives the read data with a value for each lane, or with 0 if there are none. */
  void deliver(List<Expr> word) {
    List<Expr> leaves = lanes.unpack(word);
    int first = fields.field(writes() ? "rdata" : "data").slot() - fields.slot();
    for (int leaf = 0; leaf < leaves.size(); leaf++) {
      logic.connect(wires[first + leaf], leaves.get(leaf));
    }
  }

  private Decl wire(String field, int leaf) {
    return wires[fields.field(field).slot() - fields.slot() + leaf];
  }
}
