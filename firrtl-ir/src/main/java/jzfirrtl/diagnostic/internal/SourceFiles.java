package jzfirrtl.diagnostic.internal;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import jzfirrtl.diagnostic.DiagnosticException;

/**
 * Reads the files of one compilation, and remembers which. Each method throws a {@link
 * DiagnosticException} that names the cause. Any thread may use it.
 */
public final class SourceFiles {
  private static final int MEGABYTE = 1 << 20;
  private static final int MOST_BYTES = 2000 * MEGABYTE;
  private static final int BLOCK_BYTES = 1 << 16;
  private static final int BEST_DEFLATE_RATIO = 1032;

  private final Set<Path> read = new LinkedHashSet<>();

  /** Reads a text file, which may be packed with gzip. */
  public Source read(Path path, String shownName) {
    return decode(shownName, readBytes(path, shownName));
  }

  /** Notes a file that was read in another way. */
  public synchronized void record(Path path) {
    read.add(path);
  }

  /** Returns each file that was read, once, as it was named. */
  public synchronized List<Path> paths() {
    return List.copyOf(read);
  }

  /** Reads text, which may be packed with gzip, to the end of a stream. */
  public static Source read(InputStream stream, String shownName) {
    try {
      return decode(shownName, readAll(stream, BLOCK_BYTES, shownName));
    } catch (IOException failure) {
      throw InputRule.INPUT_UNREADABLE.in(shownName, FileErrors.reason(failure));
    }
  }

  /** Makes a source of what a file held. */
  public static Source decode(String shownName, byte[] bytes) {
    byte[] plain = TextDecoder.startsWith(bytes, 0x1F, 0x8B) ? unpack(shownName, bytes) : bytes;
    return new Source(shownName, TextDecoder.normalise(shownName, plain));
  }

  private byte[] readBytes(Path path, String shownName) {
    if (Files.isDirectory(path)) {
      throw InputRule.INPUT_UNREADABLE.in(shownName, "it is a folder");
    }
    try (InputStream stream = Files.newInputStream(path)) {
      record(path);
      long size = Files.size(path);
      if (size > limit()) {
        throw tooLarge(shownName);
      }
      return readAll(stream, (int) size, shownName);
    } catch (IOException failure) {
      throw InputRule.INPUT_UNREADABLE.in(shownName, FileErrors.reason(failure));
    }
  }

  private static byte[] unpack(String name, byte[] packed) {
    try (InputStream stream = new GZIPInputStream(new ByteArrayInputStream(packed), BLOCK_BYTES)) {
      // The last four bytes give the size, unless the file is cut short.
      long stated =
          ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN).getInt(packed.length - 4);
      long possible = Math.min(limit(), (long) packed.length * BEST_DEFLATE_RATIO);
      return readAll(stream, stated >= 0 && stated <= possible ? (int) stated : BLOCK_BYTES, name);
    } catch (EOFException truncated) {
      throw InputRule.INPUT_DAMAGED.in(name, "truncated");
    } catch (IOException damaged) {
      throw InputRule.INPUT_DAMAGED.in(name, "damaged: " + FileErrors.reason(damaged));
    }
  }

  /** Reads in blocks, because a channel copies each request through a native buffer of its size. */
  private static byte[] readAll(InputStream stream, int expected, String name) throws IOException {
    byte[] bytes = new byte[expected];
    int length = 0;
    while (true) {
      if (length == bytes.length) {
        int next = stream.read();
        if (next < 0) {
          return bytes;
        }
        if (length >= limit()) {
          throw tooLarge(name);
        }
        bytes = Arrays.copyOf(bytes, (int) Math.min(2L * length + BLOCK_BYTES, limit()));
        bytes[length++] = (byte) next;
      }
      int count = stream.read(bytes, length, Math.min(bytes.length - length, MEGABYTE));
      if (count < 0) {
        return Arrays.copyOf(bytes, length);
      }
      length += count;
    }
  }

  /** The IR is larger than its text, so text beyond a quarter of the heap could never compile. */
  private static long limit() {
    return Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 4);
  }

  private static DiagnosticException tooLarge(String name) {
    String advice =
        limit() == MOST_BYTES
            ? "which is the limit; compile its parts separately"
            : "a quarter of Java's memory; give it more, as in JZFIRRTL_OPTS=-Xmx16g";
    return InputRule.INPUT_TOO_LARGE.in(name, limit() / MEGABYTE, advice);
  }
}
