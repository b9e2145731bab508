package jzfirrtl.diagnostic.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;

/** Finds the line feeds in a part of a text, eight bytes at a time. */
public final class LineFeeds {
  private static final int BLOCK_WORDS = 128;
  private static final long LINE_FEEDS = 0x0A0A0A0A0A0A0A0AL;
  private static final long LOW_BITS = 0x7F7F7F7F7F7F7F7FL;

  private final byte[] bytes;
  private final int end;
  private final LongBuffer text;

  /** Words are copied here in blocks, since the quick compiler makes a buffer's reads slow. */
  private final long[] block = new long[BLOCK_WORDS];

  private int nextWord;
  private int wordCount;

  /** The offset after the bytes that have been looked at. */
  private int position;

  /** The top bit of each line feed of the last word that has not been returned. */
  private long found;

  /** Starts at one offset, and stops before another. */
  public LineFeeds(byte[] bytes, int start, int end) {
    this.bytes = bytes;
    this.end = end;
    this.position = start;
    this.text =
        ByteBuffer.wrap(bytes, start, end - start).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
  }

  /** Returns the offset of the next line feed, or -1 if there is no more. */
  public int next() {
    while (found == 0) {
      if (nextWord == wordCount && !readBlock()) {
        return nextInRest();
      }
      skipToWordWithLineFeed();
    }
    int index = Long.numberOfTrailingZeros(found) / Byte.SIZE;
    found &= found - 1;
    return position - Long.BYTES + index;
  }

  private void skipToWordWithLineFeed() {
    long[] words = block;
    int index = nextWord;
    long marks = 0;
    for (int count = wordCount; marks == 0 && index < count; index++) {
      long differences = words[index] ^ LINE_FEEDS;
      marks = ~(((differences & LOW_BITS) + LOW_BITS) | differences | LOW_BITS);
    }
    position += (index - nextWord) * Long.BYTES;
    nextWord = index;
    found = marks;
  }

  private boolean readBlock() {
    nextWord = 0;
    wordCount = Math.min(BLOCK_WORDS, text.remaining());
    text.get(block, 0, wordCount);
    return wordCount > 0;
  }

  /** Looks at the last bytes, which fill no word. */
  private int nextInRest() {
    while (position < end) {
      if (bytes[position++] == '\n') {
        return position - 1;
      }
    }
    return -1;
  }
}
