package jzfirrtl.ir.internal;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Location;

/**
 * Sizes the stacks of {@link Workers}. A stack costs address space, and memory only where it is
 * used; but compute clusters limit the address space too, with {@code ulimit -v}.
 */
public final class Stacks {
  private static final long MEGABYTE = 1 << 20;

  /** The most deeply nested input that is accepted needs less than half of this. */
  private static final long DEFAULT_MEGABYTES = 512;

  private static final long LEAST_BYTES = 4 * MEGABYTE;

  /** What is left for Java itself, which cannot recover when it finds no address space. */
  private static final long RESERVE_BYTES = 256 * MEGABYTE;

  private static final long ADDRESS_LIMIT = numberIn("/proc/self/limits", "Max address space");

  private static volatile long bytes =
      Math.max(
          LEAST_BYTES,
          Math.min(Long.getLong("jzfirrtl.stack", DEFAULT_MEGABYTES) * MEGABYTE, room() / 2));

  private Stacks() {}

  /** Returns the message for a {@link StackOverflowError}. */
  public static Diagnostic overflowAt(Location location) {
    return Diagnostic.of(IrRule.OUT_OF_STACK, location, bytes / MEGABYTE, 4 * bytes / MEGABYTE);
  }

  /** All threads get the same, so that it does not matter which of them meets a deep module. */
  static long bytes() {
    return bytes;
  }

  /** Halves the stacks from now on, or returns false if they are as small as they can be. */
  static boolean shrink() {
    long half = bytes / 2;
    if (half >= LEAST_BYTES) {
      bytes = half;
    }
    return half >= LEAST_BYTES;
  }

  static boolean hasRoomForAnother() {
    return room() >= bytes;
  }

  private static long room() {
    if (ADDRESS_LIMIT < 0) {
      return Long.MAX_VALUE;
    }
    return ADDRESS_LIMIT - 1024 * numberIn("/proc/self/status", "VmSize:") - RESERVE_BYTES;
  }

  /** Returns the number after a label in one of Linux's tables, or -1 if there is none. */
  private static long numberIn(String file, String label) {
    String table;
    try (InputStream stream = new FileInputStream(file)) {
      table = new String(stream.readNBytes(1 << 13), StandardCharsets.ISO_8859_1);
    } catch (IOException notLinux) {
      return -1;
    }
    int at = table.indexOf(label);
    String rest = at < 0 ? "" : table.substring(at + label.length()).stripLeading();
    int end = 0;
    while (end < rest.length() && Character.isDigit(rest.charAt(end))) {
      end++;
    }
    return end == 0 ? -1 : Long.parseLong(rest.substring(0, end));
  }
}
