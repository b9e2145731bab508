package jzfirrtl.diagnostic.internal;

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

  private TextDecoder() {}

  /** Returns the given array itself if it is already in that form. */
  public static byte[] normalise(String name, byte[] bytes) {
    Charset wide = wideEncoding(bytes);
    byte[] text = wide == null ? bytes : transcode(name, bytes, wide);
    if (startsWith(text, 0xEF, 0xBB, 0xBF)) {
      text = Arrays.copyOfRange(text, 3, text.length);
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
    if (!isAscii && !isUtf8(text, sample)) {
      text = transcode(name, text, StandardCharsets.ISO_8859_1);
    }
    return hasReturn ? withLineFeeds(text) : text;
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

  private static boolean isUtf8(byte[] bytes, int length) {
    return !StandardCharsets.UTF_8
        .newDecoder()
        .decode(
            ByteBuffer.wrap(bytes, 0, length), CharBuffer.allocate(length), length == bytes.length)
        .isError();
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
