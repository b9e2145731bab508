package jzfirrtl.diagnostic.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineFeedsTest {
  /** Neighbours of the line feed, with and without the top bit, are what a word trick mistakes. */
  private static final byte[] ALPHABET = {'\n', 0x09, 0x0B, (byte) 0x8A, 0, -1, 'a', 'b'};

  @Test
  void findsEveryLineFeedOfAnyPart() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      byte[] bytes = text(random);
      int start = random.nextInt(bytes.length + 1);
      int end = start + random.nextInt(bytes.length - start + 1);
      LineFeeds feeds = new LineFeeds(bytes, start, end);
      for (int i = start; i < end; i++) {
        if (bytes[i] == '\n') {
          assertEquals(i, feeds.next());
        }
      }
      assertEquals(-1, feeds.next());
    }
  }

  @Test
  void linesAreCountedInAnyOrder() {
    Random random = new Random(2);
    for (int round = 0; round < 200; round++) {
      byte[] bytes = text(random);
      LineIndex index = new LineIndex(bytes);
      for (int offset : random.ints(4, 0, bytes.length + 1).toArray()) {
        long before = IntStream.range(0, offset).filter(i -> bytes[i] == '\n').count();
        assertEquals(before + 1, index.lineOf(offset));
      }
    }
  }

  private static byte[] text(Random random) {
    byte[] bytes = new byte[random.nextInt(5000)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = ALPHABET[random.nextInt(ALPHABET.length)];
    }
    return bytes;
  }
}
