package jzfirrtl.tests.cli;

import static jzfirrtl.tests.harness.Run.jzfirrtl;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import jzfirrtl.tests.harness.Run;
import jzfirrtl.tests.harness.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs as people really save them, and files that are given by mistake. */
class InputTest {
  private static final byte[] PLAIN = Samples.INVERTER.getBytes(StandardCharsets.UTF_8);

  @TempDir Path folder;

  static Stream<Arguments> savedForms() throws IOException {
    String text = Samples.INVERTER;
    return Stream.of(
        Arguments.of("top.fir.gz", gzip(PLAIN)),
        Arguments.of("TOP.FIR.GZ", gzip(PLAIN)),
        Arguments.of("packed.fir", gzip(PLAIN)),
        Arguments.of("no extension", PLAIN),
        Arguments.of("mark.fir", utf8("\uFEFF" + text)),
        Arguments.of("wide.fir", text.getBytes(StandardCharsets.UTF_16)),
        Arguments.of("dos.fir", text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16LE)),
        Arguments.of("mac.fir", utf8(text.replace('\n', '\r'))),
        Arguments.of("blanks.fir", utf8(text.replace("\n", " \t\n").strip())),
        Arguments.of("accent.fir", (text + "; é\n").getBytes(StandardCharsets.ISO_8859_1)));
  }

  static Stream<Arguments> mistakes() throws IOException {
    byte[] packed = gzip(PLAIN);
    byte[] damaged = packed.clone();
    damaged[damaged.length - 6] ^= 1;
    return Stream.of(
        Arguments.of("a.fir", new byte[0], "is empty"),
        Arguments.of("a.jz", utf8(" \n// nothing\n"), "is empty"),
        Arguments.of("a.fir.gz", gzip(new byte[0]), "is empty"),
        Arguments.of("a.fir.gz", Arrays.copyOf(packed, packed.length / 2), "truncated"),
        Arguments.of("a.fir.gz", Arrays.copyOf(packed, 3), "truncated"),
        Arguments.of("a.fir.gz", damaged, "damaged"),
        Arguments.of("a.fir", utf8("\n\33\22\3Top\32\3Top"), "protobuf"),
        Arguments.of("a.pb", utf8("\22\3Top"), "protobuf"),
        Arguments.of("a.fir", utf8("// made\nmodule Top(input a);\nendmodule\n"), "Verilog"),
        Arguments.of("a.jz", utf8("`timescale 1ns/1ps\n"), "Verilog"),
        Arguments.of("a.fir", utf8("module {\n firrtl.circuit \"Top\" {}\n}"), "MLIR"),
        Arguments.of("a.json", utf8("[{\"class\": \"x\"}]"), "--annotation-file"),
        Arguments.of("a.zip", utf8("PK\3\4\24\0"), "archive"),
        Arguments.of("a.fir", utf8("\177ELF\2\1\1"), "binary"),
        Arguments.of("a.JZ", PLAIN, "end its name in .fir"),
        Arguments.of("a.fir", utf8("@module top\n@endmod\n"), "end its name in .jz"));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void readsLikeTheCleanFile(String name, byte[] bytes) throws IOException {
    Run clean = Run.piping(PLAIN).succeeds();
    assertEquals(clean, jzfirrtl(Files.write(folder.resolve(name), bytes)));
    assertEquals(clean, Run.piping(bytes, "-"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void namesTheMistake(String name, byte[] bytes, String cause) throws IOException {
    Path file = Files.write(folder.resolve(name), bytes);
    jzfirrtl(file, "-o", folder.resolve("out.sv")).endsWith(1, file + ":1:1: error: ", cause);
    assertEquals(List.of(name), Samples.listing(folder));
  }

  @Test
  void reportsEachInputThatCannotBeRead() {
    jzfirrtl(folder, folder.resolve("gone.fir")).endsWith(1, "it is a folder", "no such file");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tr", "de"})
  void theLocaleChangesNothing(String language) throws IOException {
    Files.write(folder.resolve("TOP.FIR"), PLAIN);
    Run run =
        Tools.run(
            folder,
            Samples.java(
                "-Duser.language=" + language, "TOP.FIR", "--emit", "verilog", "--time-passes"));
    assertEquals(Run.piping(PLAIN, "--emit", "verilog").out(), run.endsWith(0, "100.0%").out());
  }

  @Test
  void refusesToUnpackMoreThanCouldCompile() throws IOException {
    Files.write(folder.resolve("huge.fir.gz"), gzip(new byte[40 << 20]));
    Tools.run(folder, Samples.java("-Xmx64m", "huge.fir.gz"))
        .endsWith(1, "JZFIRRTL_OPTS=-Xmx", "[INPUT_TOO_LARGE]");
  }

  @Test
  void saysHowToGiveMoreMemory() throws IOException {
    String wide = "    wire w : UInt<8>[1000][500]\n    invalidate w\n";
    Files.writeString(folder.resolve("wide.fir"), Samples.INVERTER + wide);
    Run run = Tools.run(folder, Samples.java("-Xmx16m", "wide.fir"));
    assertEquals(1, run.endsWith(1, "JZFIRRTL_OPTS=-Xmx", "[OUT_OF_MEMORY]").err().lines().count());
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream stream = new GZIPOutputStream(packed)) {
      stream.write(bytes);
    }
    return packed.toByteArray();
  }
}
