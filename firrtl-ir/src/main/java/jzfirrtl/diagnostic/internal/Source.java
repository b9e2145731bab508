package jzfirrtl.diagnostic.internal;

import java.nio.charset.StandardCharsets;
import jzfirrtl.diagnostic.Location;

/** The text of one input, in UTF-8. Sources compare by identity. */
public final class Source {
  private final String name;
  private final byte[] bytes;
  private final LineIndex lines;

  /** Wraps UTF-8 text without copying it; the caller must not change it afterwards. */
  public Source(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes;
    this.lines = new LineIndex(bytes);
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
    return new InText(this, offset, 0, 0);
  }

  /** Returns the location of a byte offset whose statement ends in {@code @[locator]}. */
  public Location at(int offset, int locatorStart, int locatorEnd) {
    return new InText(this, offset, locatorStart, locatorEnd);
  }

  private int lineOf(int offset) {
    return lines.lineOf(Math.min(offset, bytes.length));
  }

  private int columnOf(int offset) {
    String before = text(lineStart(offset), Math.min(offset, bytes.length));
    return before.codePointCount(0, before.length()) + 1;
  }

  private String lineAround(int offset) {
    int start = lineStart(offset);
    int end = start;
    while (end < bytes.length && bytes[end] != '\n' && bytes[end] != '\r') {
      end++;
    }
    return text(start, end);
  }

  private int lineStart(int offset) {
    int start = Math.min(offset, bytes.length);
    while (start > 0 && bytes[start - 1] != '\n') {
      start--;
    }
    return start;
  }

  /** A place in a source, which is decoded only for a message or a comment. */
  private static final class InText extends Location {
    private final Source source;
    private final int offset;
    private final int locatorStart;
    private final int locatorEnd;

    InText(Source source, int offset, int locatorStart, int locatorEnd) {
      this.source = source;
      this.offset = offset;
      this.locatorStart = locatorStart;
      this.locatorEnd = locatorEnd;
    }

    @Override
    public String file() {
      return source.name();
    }

    @Override
    public int line() {
      return source.lineOf(offset);
    }

    @Override
    public int column() {
      return source.columnOf(offset);
    }

    @Override
    public String lineText() {
      return source.lineAround(offset);
    }

    @Override
    public String locator() {
      return locatorStart == locatorEnd ? "" : source.text(locatorStart, locatorEnd);
    }
  }
}
