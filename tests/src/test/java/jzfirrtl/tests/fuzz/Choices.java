package jzfirrtl.tests.fuzz;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Bytes that are read as one decision after another. Past their end the decisions are seeded by
 * them, so that the short inputs with which a fuzzer starts make whole edits too.
 */
final class Choices {
  private final byte[] bytes;
  private final Random rest;
  private int next;

  Choices(byte[] bytes) {
    this.bytes = bytes;
    this.rest = new Random(Arrays.hashCode(bytes));
  }

  /** Returns a number from 0 up to, but not including, the bound. */
  int below(int bound) {
    int value = nextByte();
    return (bound > 256 ? value << Byte.SIZE | nextByte() : value) % Math.max(1, bound);
  }

  <T> T among(List<T> items) {
    return items.get(below(items.size()));
  }

  private int nextByte() {
    return next < bytes.length ? bytes[next++] & 0xFF : rest.nextInt(1 << 20) & 0xFF;
  }
}
