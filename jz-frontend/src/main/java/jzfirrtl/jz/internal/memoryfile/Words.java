package jzfirrtl.jz.internal.memoryfile;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** A memory that is filled a word at a time. */
final class Words {
  private final Geometry geometry;
  private final int capacity;
  private final BitSet given = new BitSet();
  private final List<BigInteger> words = new ArrayList<>();

  Words(Geometry geometry) {
    this.geometry = geometry;
    this.capacity = geometry.capacity();
  }

  /** Stores a word that must not have been given before. */
  void put(long address, BigInteger value, int offset) {
    if (address < capacity && given.get((int) address)) {
      throw Fault.invalid(offset, "overlap: " + Geometry.describe(address) + " is given twice");
    }
    override(address, value, offset);
  }

  /** Stores a word, in place of any earlier one. */
  void override(long address, BigInteger value, int offset) {
    if (address >= capacity) {
      throw geometry.beyond(address, offset);
    }
    while (words.size() <= address) {
      words.add(BigInteger.ZERO);
    }
    words.set((int) address, value);
    given.set((int) address);
  }

  Contents contents() {
    return new Contents(Collections.unmodifiableList(words), given.cardinality());
  }
}
