package jzfirrtl.diagnostic.internal;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns text in any common encoding into UTF-8 with line feeds and no byte order mark. */
public final class TextDecoder {
  /** An editor saves a whole file in one way, so the start of a very large one speaks for it. */
  private static final int SAMPLE_BYTES = 1 << 20;

  private static final int DOS_END_OF_FILE = 0x1A;
  private static final int REPLACEMENT = 0xFFFD;
  private static final String BYTE_ORDER_MARK = String.valueOf((char) 0xFEFF);

  private TextDecoder() {}

  /** Returns the given array itself if it starts as ASCII with line feeds. */
  public static byte[] normalise(String name, byte[] bytes) {
    Charset wide = wideEncoding(bytes);
    byte[] text = wide == null ? bytes : transcode(name, bytes, wide);
    if (text.length > 0 && text[text.length - 1] == DOS_END_OF_FILE) {
      text = Arrays.copyOf(text, text.length - 1);
    }
    int sample = Math.min(text.length, SAMPLE_BYTES);
    boolean hasReturn = false;
    boolean isAscii = true;
    for (int i = 0; i < sample; i++) {
      if (text[i] <= '\r') {
        hasReturn |= text[i] == '\r';
        isAscii &= text[i] >= 0;
      }
    }
    text = hasReturn ? withLineFeeds(text) : text;
    return isAscii ? text : withPlainLines(text);
  }

  /** Decodes UTF-8, or else what Windows writes in western Europe, which includes Latin-1. */
  public static String string(byte[] bytes, int start, int length) {
    String text = new String(bytes, start, length, StandardCharsets.UTF_8);
    return text.indexOf(REPLACEMENT) < 0 || isUtf8(ByteBuffer.wrap(bytes, start, length))
        ? text
        : new String(bytes, start, length, Charset.forName("windows-1252"));
  }

  static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable Charset wideEncoding(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(bytes, 0xFF, 0xFE) || isAsciiBesideZeros(bytes, 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(bytes, 0xFE, 0xFF) || isAsciiBesideZeros(bytes, 1)) {
      return StandardCharsets.UTF_16BE;
    }
    return null;
  }

  /** UTF-16 without a mark: every input starts with ASCII, whose other byte is zero. */
  private static boolean isAsciiBesideZeros(byte[] bytes, int low) {
    int high = 1 - low;
    return bytes.length >= 4
        && bytes[low] >= '\t'
        && bytes[high] == 0
        && bytes[low + 2] >= '\t'
        && bytes[high + 2] == 0;
  }

  private static byte[] transcode(String name, byte[] bytes, Charset charset) {
    try {
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return text.getBytes(StandardCharsets.UTF_8);
    } catch (CharacterCodingException malformed) {
      throw InputRule.INPUT_ENCODING.in(name, charset.name());
    }
  }

  private static boolean isUtf8(ByteBuffer bytes) {
    CharBuffer chars = CharBuffer.allocate(bytes.remaining());
    return !StandardCharsets.UTF_8.newDecoder().decode(bytes, chars, true).isError();
  }

  /** Goes by lines: in files that were joined or pasted together, encodings and marks mix. */
  private static byte[] withPlainLines(byte[] text) {
    ByteArrayOutputStream result = new ByteArrayOutputStream(text.length);
    int copied = 0;
    for (int at = 0; at < text.length; at++) {
      if (text[at] < 0) {
        int start = at;
        while (at < text.length && text[at] != '\n') {
          at++;
        }
        String rest = string(text, start, at - start);
        while ((start == 0 || text[start - 1] == '\n') && rest.startsWith(BYTE_ORDER_MARK)) {
          rest = rest.substring(1);
        }
        result.write(text, copied, start - copied);
        result.writeBytes(rest.getBytes(StandardCharsets.UTF_8));
        copied = at;
      }
    }
    result.write(text, copied, text.length - copied);
    return result.toByteArray();
  }

  private static byte[] withLineFeeds(byte[] text) {
    byte[] result = new byte[text.length];
    int length = 0;
    for (int i = 0; i < text.length; i++) {
      if (text[i] != '\r') {
        result[length++] = text[i];
      } else if (i + 1 == text.length || text[i + 1] != '\n') {
        result[length++] = '\n';
      }
    }
    return Arrays.copyOf(result, length);
  }
}
