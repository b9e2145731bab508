package jzfirrtl.jz.internal.memoryfile;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;

/** A memory that is filled a word at a time. */
final class Words {
  private final Geometry geometry;
  private final int capacity;
  private final BitSet given = new BitSet();
  private final int wordBytes;
  private byte[] bytes = new byte[0];

  Words(Geometry geometry) {
    this.geometry = geometry;
    this.capacity = geometry.capacity();
    this.wordBytes = geometry.bytesPerWord();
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
    int end = ((int) address + 1) * wordBytes;
    if (end > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.min(capacity * wordBytes, 2 * end));
    }
    if (wordBytes <= Long.BYTES) {
      long bits = value.longValue();
      for (int i = 1; i <= wordBytes; i++, bits >>>= Byte.SIZE) {
        bytes[end - i] = (byte) bits;
      }
    } else {
      byte[] digits = value.toByteArray();
      for (int i = 1; i <= wordBytes; i++) {
        bytes[end - i] = i <= digits.length ? digits[digits.length - i] : 0;
      }
    }
    given.set((int) address);
  }

  Contents contents() {
    return new Contents(new PackedWords(bytes, wordBytes, given.length()), given.cardinality());
  }
}
