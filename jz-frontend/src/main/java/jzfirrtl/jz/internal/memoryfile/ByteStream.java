package jzfirrtl.jz.internal.memoryfile;

import java.util.Arrays;
import java.util.BitSet;

/** A memory that is filled a byte at a time; a word's first byte is its most significant. */
final class ByteStream {
  private final Geometry geometry;
  private final int wordBytes;
  private final int capacity;
  private final int largestFirstByte;
  private final BitSet given = new BitSet();
  private byte[] bytes = new byte[0];

  ByteStream(Geometry geometry) {
    this.geometry = geometry;
    wordBytes = geometry.bytesPerWord();
    capacity = geometry.capacity() * wordBytes;
    largestFirstByte = 0xFF >> (8 * wordBytes - geometry.width());
  }

  void put(long address, int value, int offset) {
    if (address >= capacity) {
      throw geometry.beyond(address >= Numeral.HUGE ? address : address / wordBytes, offset);
    }
    int index = (int) address;
    if (given.get(index)) {
      throw Fault.invalid(
          offset, "overlap: a byte of " + Geometry.describe(index / wordBytes) + " is given twice");
    }
    if (value > largestFirstByte && index % wordBytes == 0) {
      String word = "the value of " + Geometry.describe(index / wordBytes);
      throw Fault.tooWide(offset, word, geometry.width());
    }
    if (index >= bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.min(capacity, (index / wordBytes + 1) * 2 * wordBytes));
    }
    bytes[index] = (byte) value;
    given.set(index);
  }

  Contents contents() {
    int length = given.length();

    long whole = 0;
    int nextGap = -1;
    for (int start = 0; start < length; start += wordBytes) {
      if (nextGap < start) {
        nextGap = given.nextClearBit(start);
      }
      if (nextGap >= start + wordBytes) {
        whole++;
      }
    }
    return new Contents(
        new PackedWords(bytes, wordBytes, (length + wordBytes - 1) / wordBytes), whole);
  }
}
