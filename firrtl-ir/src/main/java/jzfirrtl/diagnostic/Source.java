package jzfirrtl.diagnostic;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The text of one input, in UTF-8. Sources compare by identity. */
public final class Source {
  private final String name;
  private final byte[] bytes;
  private volatile int @Nullable [] lineStarts;

  /** Wraps UTF-8 text without copying it; the caller must not change it afterwards. */
  public Source(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes;
  }

  /** Makes a source from a string. */
  public static Source of(String name, String text) {
    return new Source(name, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Returns the name that messages show. */
  public String name() {
    return name;
  }

  /** Returns the text itself, not a copy. */
  public byte[] bytes() {
    return bytes;
  }

  /** Returns the text between two byte offsets. */
  public String text(int start, int end) {
    return new String(bytes, start, end - start, StandardCharsets.UTF_8);
  }

  /** Returns the location of a byte offset. */
  public Location at(int offset) {
    return new Location.InText(this, offset, 0, 0);
  }

  /** Returns the location of a byte offset whose statement ends in {@code @[locator]}. */
  public Location at(int offset, int locatorStart, int locatorEnd) {
    return new Location.InText(this, offset, locatorStart, locatorEnd);
  }

  int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts(), offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  int columnOf(int offset) {
    String before = text(lineStarts()[lineOf(offset) - 1], Math.min(offset, bytes.length));
    return before.codePointCount(0, before.length()) + 1;
  }

  String lineAround(int offset) {
    int start = lineStarts()[lineOf(offset) - 1];
    int end = start;
    while (end < bytes.length && bytes[end] != '\n' && bytes[end] != '\r') {
      end++;
    }
    return text(start, end);
  }

  private int[] lineStarts() {
    int[] starts = lineStarts;
    if (starts == null) {
      starts = new int[64];
      int count = 1;
      for (int i = 0; i < bytes.length; i++) {
        if (bytes[i] == '\n') {
          if (count == starts.length) {
            starts = Arrays.copyOf(starts, count * 2);
          }
          starts[count++] = i + 1;
        }
      }
      starts = Arrays.copyOf(starts, count);
      lineStarts = starts;
    }
    return starts;
  }
}
