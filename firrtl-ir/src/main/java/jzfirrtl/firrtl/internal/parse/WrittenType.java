package jzfirrtl.firrtl.internal.parse;

import java.util.BitSet;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Type;
import org.jspecify.annotations.Nullable;

/** A type as the source has it: the IR's type, and which of its leaves are const. */
final class WrittenType {
  /** The type of a variant that is written without one. */
  static final WrittenType NO_PAYLOAD = new WrittenType(GroundType.uint(0));

  final Type type;

  /** Null if no leaf is const. */
  final @Nullable BitSet constLeaves;

  final Extent extent;

  WrittenType(Type type) {
    this(type, null, Extent.GROUND);
  }

  WrittenType(Type type, @Nullable BitSet constLeaves, Extent extent) {
    this.type = type;
    this.constLeaves = constLeaves == null || constLeaves.isEmpty() ? null : constLeaves;
    this.extent = extent;
  }

  /** Marks this type's const leaves in a larger type, where its first leaf has the given index. */
  void copyConstLeaves(BitSet target, int offset) {
    if (constLeaves != null) {
      for (int leaf = constLeaves.nextSetBit(0);
          leaf >= 0;
          leaf = constLeaves.nextSetBit(leaf + 1)) {
        target.set(offset + leaf);
      }
    }
  }

  @Override
  public String toString() {
    return constLeaves == null ? type.toString() : type + " with const";
  }
}
