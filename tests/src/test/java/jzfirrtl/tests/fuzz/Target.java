package jzfirrtl.tests.fuzz;

import static jzfirrtl.tests.harness.Run.jzfirrtl;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.jz.internal.memoryfile.MemFormat;
import jzfirrtl.jz.internal.memoryfile.MemoryFiles;
import jzfirrtl.tests.harness.Run;

/** What is fuzzed. Each target throws unless its input is accepted or refused with a message. */
enum Target {
  FIRRTL("fir") {
    @Override
    boolean accepts(Path file, Choices options) {
      return compiles(file, options.among(OPTIONS));
    }
  },
  JZ_HDL("jz") {
    @Override
    boolean accepts(Path file, Choices options) {
      return compiles(file, options.among(OPTIONS), options.among(TRISTATE_OPTIONS));
    }
  },
  ANNOTATIONS("json") {
    @Override
    boolean accepts(Path file, Choices options) {
      return compiles(
          file.resolveSibling(DESIGN), options.among(OPTIONS), "--annotation-file=" + file);
    }
  },
  PASS_LISTS("passes") {
    @Override
    boolean accepts(Path file, Choices options) throws IOException {
      String list = new String(Files.readAllBytes(file), StandardCharsets.UTF_8).strip();
      return compiles(file.resolveSibling(DESIGN), options.among(OPTIONS), "--passes=" + list);
    }
  },
  MEMORY_FILES("bin", "hex", "mem", "mif", "coe") {
    @Override
    boolean accepts(Path file, Choices options) {
      int width = options.among(List.of(8, 8, 8, 16, 32, 1, 12, 72));
      long depth = options.among(List.of(4L, 16L, 16L, 256L, 1L, 1L << 32));
      MemFormat format = options.among(List.of(MemFormat.values()));
      Diagnostics messages = new Diagnostics(false);
      Optional<List<BigInteger>> read =
          MemoryFiles.read(file, file.toString(), width, depth, format, Location.UNKNOWN, messages);
      List<BigInteger> words = read.orElse(List.of());
      if (read.isEmpty() != messages.hasErrors()
          || words.size() > depth
          || words.stream().anyMatch(word -> word.signum() < 0 || word.bitLength() > width)) {
        throw new AssertionError("wrong words for " + depth + " x " + width + " as " + format);
      }
      return read.isPresent();
    }
  };

  /** How many of the choices {@link #accepts} may read. */
  static final int OPTION_BYTES = 3;

  /** The seed that annotations and pass lists are applied to. */
  private static final String DESIGN = "annotated.fir";

  private static final Pattern EXHAUSTED = Pattern.compile("\\[OUT_OF_(MEMORY|STACK|THREADS)]");

  private static final List<String> OPTIONS =
      List.of(
          "--emit=sv",
          "--verify-each",
          "--verify-each -O0",
          "--verify-each --emit=verilog",
          "--verify-each --abi=v2 --split-verilog",
          "--strict --split-verilog",
          "--emit=firrtl --passes=default",
          "--emit=firrtl --passes=inline{flatten}",
          "--emit=firrtl",
          "--emit=firrtl --firrtl-version=legacy",
          "--emit=firrtl --firrtl-version=3.0.0");
  private static final List<String> TRISTATE_OPTIONS = List.of("-j1", "--tristate-default=GND");

  private final String extensions;

  Target(String... extensions) {
    this.extensions = "(?i).*\\.(" + String.join("|", extensions) + ")";
  }

  boolean reads(Path file) {
    return file.toString().matches(extensions);
  }

  abstract boolean accepts(Path file, Choices options) throws IOException;

  private static boolean compiles(Path design, String options, String... more) {
    Path output = design.resolveSibling(options.contains("--split") ? "out/split" : "out/one");
    List<Object> words = new ArrayList<>(List.of(design, "--stack-trace", "-j1", "-o", output));
    words.addAll(List.of(options.split(" ")));
    words.addAll(List.of(more));
    Run run = jzfirrtl(words.toArray());
    if (run.status() == 3 || EXHAUSTED.matcher(run.err()).find()) {
      throw new AssertionError(words + "\n" + run.err());
    }
    if (run.status() == 0 && options.contains("--emit=firrtl")) {
      Run again = jzfirrtl(output, "--stack-trace", "-j1", "--emit=firrtl", "--passes=");
      if (again.status() != 0) {
        throw new AssertionError(words + " does not read back\n" + again.err());
      }
    }
    return run.status() == 0;
  }
}
