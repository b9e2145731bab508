package jzfirrtl.diagnostic.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;

/**
 * Finds the line of an offset. One warning about a large file needs this, so it counts the line
 * feeds eight bytes at a time, and only as far as it is asked.
 */
final class LineIndex {
  private static final int BLOCK_WORDS = 128;
  private static final int BLOCK_BYTES = BLOCK_WORDS * Long.BYTES;
  private static final long LINE_FEEDS = 0x0A0A0A0A0A0A0A0AL;
  private static final long LOW_BITS = 0x7F7F7F7F7F7F7F7FL;
  private static final long ONES = 0x0101010101010101L;

  private final byte[] bytes;

  /** The line feeds before each block, as far as they have been counted. */
  private int[] before = {0};

  private int counted = 1;

  LineIndex(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Returns the line, from 1, of an offset that is at most the text's length. */
  synchronized int lineOf(int offset) {
    int block = offset / BLOCK_BYTES;
    if (block >= counted) {
      countUpTo(block);
    }
    int line = before[block] + 1;
    for (int i = block * BLOCK_BYTES; i < offset; i++) {
      line += bytes[i] == '\n' ? 1 : 0;
    }
    return line;
  }

  private void countUpTo(int block) {
    if (before.length == 1) {
      before = new int[bytes.length / BLOCK_BYTES + 1];
    }
    LongBuffer text = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asLongBuffer();
    long[] words = new long[BLOCK_WORDS];
    for (; counted <= block; counted++) {
      text.get((counted - 1) * BLOCK_WORDS, words);
      before[counted] = before[counted - 1] + lineFeedsIn(words);
    }
  }

  private static int lineFeedsIn(long[] words) {
    int count = 0;
    for (long word : words) {
      long differences = word ^ LINE_FEEDS;
      long topBitOfEqualBytes = ~(((differences & LOW_BITS) + LOW_BITS) | differences | LOW_BITS);
      count += (int) (((topBitOfEqualBytes >>> 7) * ONES) >>> 56);
    }
    return count;
  }
}
