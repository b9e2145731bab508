package jzfirrtl.diagnostic.internal;

/** Finds the line of an offset. It counts the lines of a text only as far as it is asked. */
final class LineIndex {
  private static final int BLOCK_BYTES = 1024;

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
    LineFeeds feeds = new LineFeeds(bytes, (counted - 1) * BLOCK_BYTES, block * BLOCK_BYTES);
    for (int feed = feeds.next(); feed >= 0; feed = feeds.next()) {
      before[feed / BLOCK_BYTES + 1]++;
    }
    for (; counted <= block; counted++) {
      before[counted] += before[counted - 1];
    }
  }
}
