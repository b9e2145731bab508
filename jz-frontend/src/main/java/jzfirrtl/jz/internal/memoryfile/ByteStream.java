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

  /** Stores a run of bytes. A fault in byte i is placed at {@code offset + i * step}. */
  void put(long address, byte[] run, int offset, int step) {
    if (!accepts(address, run)) {
      for (int i = 0; i < run.length; i++) {
        put(address + i, run[i] & 0xFF, offset + i * step);
      }
    } else if (run.length > 0) {
      int end = (int) address + run.length;
      reach(end - 1);
      System.arraycopy(run, 0, bytes, (int) address, run.length);
      given.set((int) address, end);
    }
  }

  /** Returns whether a run fits, and lies above all that has been given. */
  private boolean accepts(long address, byte[] run) {
    if (address + run.length > capacity || address < given.length()) {
      return false;
    }
    if (largestFirstByte < 0xFF) {
      for (int i = Math.floorMod(-address, wordBytes); i < run.length; i += wordBytes) {
        if ((run[i] & 0xFF) > largestFirstByte) {
          return false;
        }
      }
    }
    return true;
  }

  private void reach(int index) {
    if (index >= bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.min(capacity, (index / wordBytes + 1) * 2 * wordBytes));
    }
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
    reach(index);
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
