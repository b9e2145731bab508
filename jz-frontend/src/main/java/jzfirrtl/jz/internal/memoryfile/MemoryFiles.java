package jzfirrtl.jz.internal.memoryfile;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.internal.FileKind;

/** Reads the contents of a memory from the file that {@code @file} names. */
public final class MemoryFiles {
  private static final int MAX_FILE_BYTES = 1 << 28;
  private static final List<String> EXTENSIONS = List.of(".bin", ".hex", ".mem", ".mif", ".coe");

  private MemoryFiles() {}

  /**
   * Returns the words from address 0 to the last one that the file gives; those above are zero.
   * Returns nothing after reporting an error.
   *
   * @param shownName the name as the user knows it, whose extension selects the format
   * @param at the place of {@code @file} in the JZ-HDL source
   */
  public static Optional<List<BigInteger>> read(
      Path file,
      String shownName,
      int width,
      long depth,
      MemFormat format,
      Location at,
      Diagnostics diagnostics) {
    String extension =
        shownName.substring(Math.max(0, shownName.lastIndexOf('.'))).toLowerCase(Locale.ROOT);
    Geometry geometry = new Geometry(width, depth);
    byte[] bytes;
    try {
      bytes = load(file, extension);
    } catch (Fault fault) {
      diagnostics.report(fault.rule, at, shownName, fault.reason);
      return Optional.empty();
    }
    Text text = extension.equals(".bin") ? null : new Text(bytes);
    try {
      Contents contents =
          text == null ? binary(bytes, geometry) : parse(text, extension, format, geometry);
      if (contents.wordsGiven() < depth) {
        diagnostics.report(
            MemoryFileRule.MEM_WARN_PARTIAL_INIT, at, shownName, contents.wordsGiven(), depth);
      }
      return Optional.of(contents.words());
    } catch (Fault fault) {
      if (text == null) {
        String reason = fault.reason + " (at byte offset " + fault.offset + ")";
        diagnostics.report(fault.rule, at, shownName, reason);
      } else {
        diagnostics.report(
            Diagnostic.of(fault.rule, at, shownName, fault.reason + likeness(text, bytes))
                .withNote(text.locate(shownName, fault.offset), "the fault is here"));
      }
      return Optional.empty();
    }
  }

  /** Names what a text that could not be read seems to be instead. */
  private static String likeness(Text text, byte[] bytes) {
    FileKind kind = FileKind.of("", bytes);
    boolean isWide = text.at(0) == 0 || text.at(1) == 0;
    return switch (kind) {
      case ARCHIVE, PROTOBUF, VERILOG, FIRRTL -> "; this looks like " + kind.description();
      default ->
          isWide
              ? "; if this is UTF-32, or UTF-16 without a byte order mark, save it as UTF-8"
              : "";
    };
  }

  private static byte[] load(Path file, String extension) {
    if (!Files.isRegularFile(file)) {
      throw unreadable(Files.exists(file) ? "it is not a regular file" : "there is no such file");
    }
    if (!EXTENSIONS.contains(extension)) {
      throw Fault.invalid(0, "its name must end in one of " + String.join(", ", EXTENSIONS));
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > MAX_FILE_BYTES) {
        throw Fault.tooLarge(0, "a file may have at most " + (MAX_FILE_BYTES >> 20) + " MiB");
      }
      byte[] bytes = in.readNBytes(MAX_FILE_BYTES);
      // As a .bin file, the pointer's own text would fill the memory.
      if (FileKind.of("", bytes) == FileKind.LFS_POINTER) {
        throw Fault.invalid(0, "it is a Git LFS pointer; run 'git lfs pull'");
      }
      return bytes;
    } catch (AccessDeniedException e) {
      throw unreadable("permission denied");
    } catch (IOException e) {
      throw unreadable(String.valueOf(e.getMessage()));
    }
  }

  private static Fault unreadable(String reason) {
    return new Fault(MemoryFileRule.MEM_INIT_FILE_NOT_FOUND, 0, reason);
  }

  private static Contents binary(byte[] bytes, Geometry geometry) {
    ByteStream stream = new ByteStream(geometry);
    stream.put(0, bytes, 0, 1);
    return stream.contents();
  }

  private static Contents parse(Text text, String extension, MemFormat format, Geometry geometry) {
    return switch (extension) {
      case ".mif" -> new MifReader(text, geometry).read();
      case ".coe" -> new CoeReader(text, geometry).read();
      case ".mem" -> WordListReader.read(text, format, geometry);
      default ->
          text.at(text.skipSpace(0)) == ':'
              ? new IntelHexReader(text, geometry).read()
              : WordListReader.read(text, MemFormat.HEX, geometry);
    };
  }
}
