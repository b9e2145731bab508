package jzfirrtl.tests.cli;

import static jzfirrtl.tests.harness.Run.jzfirrtl;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import jzfirrtl.tests.harness.Run;
import jzfirrtl.tests.harness.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Odd characters, and files given by mistake, in each kind of text that is read. */
class OddTextTest {
  private static final String GREETER =
      """
      FIRRTL version 4.0.0
      circuit Top :
        public module Top :
          input clock : Clock
          printf(clock, UInt<1>(1), "é 5 €")
      """;
  private static final String ROM =
      """
      // таблица 表
      @module Top
        PORT { IN [1] a; OUT [8] o; }
        MEM { m [8] [2] = @file("%s") { OUT rd ASYNC; }; } /* größe */
        ASYNCHRONOUS { o <= m.rd[a]; }
      @endmod
      """;
  private static final String MARK = String.valueOf((char) 0xFEFF);
  private static final String LFS = "version https://git-lfs.github.com/spec/v1\nsize 2\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void jzHdlIsReadAsAnyEditorSavesIt(String encoding) throws IOException {
    write("WORDS.HEX", "12 34");
    String text = ROM.formatted("WORDS.HEX");
    String clean = jzfirrtl(write("ROM.JZ", text)).succeeds().out();
    for (String lineEnd : List.of(" \r\n", "\t\r")) {
      String odd = MARK + text.strip().replace("\n", lineEnd).replace("  ", "\t");
      Path file = Files.writeString(folder.resolve("ROM.JZ"), odd, Charset.forName(encoding));
      assertEquals(withoutComments(clean), withoutComments(jzfirrtl(file).succeeds().out()));
    }
  }

  @Test
  void joinedFilesKeepTheirStrings() {
    byte[] windows = GREETER.getBytes(Charset.forName("windows-1252"));
    byte[] comment = "; é\n".getBytes(StandardCharsets.ISO_8859_1);
    Run clean = Run.piping(utf8(GREETER)).succeeds();
    assertEquals(clean, Run.piping(windows));
    assertEquals(clean, Run.piping(join(utf8(GREETER), comment)));
    assertEquals(clean, Run.piping(utf8(MARK + MARK + GREETER + MARK + "; more\n\32")));
    Run late = Run.piping(join(utf8(";" + "x".repeat(1 << 21) + "\n"), windows));
    assertEquals(withoutComments(clean.out()), withoutComments(late.out()));
  }

  @Test
  void aCharacterThatCannotBeSeenIsNamed() throws IOException {
    String noBreak = String.valueOf((char) 0xA0);
    jzfirrtl(write("a.fir", GREETER.replace(" printf", noBreak + "printf"))).endsWith(1, "U+00A0");
    jzfirrtl(write("a.jz", ROM.replace(" PORT", noBreak + "PORT"))).endsWith(1, "U+00A0");
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        Arguments.of("module Top(input a);\nendmodule\n", "Verilog"),
        Arguments.of("\n\33\22\3Top\32\3Top", "protobuf"),
        Arguments.of("PK\3\4\24\0", "archive"),
        Arguments.of(GREETER, "FIRRTL"),
        Arguments.of(LFS, "Git LFS"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("mistakes")
  void aWrongFileOfAnnotationsOrWordsIsNamed(String text, String kind) throws IOException {
    Path wrong = write("wrong.hex", text);
    jzfirrtl(write("a.fir", GREETER), "--annotation-file", wrong).endsWith(1, "like", kind);
    Run rom = jzfirrtl(write("a.jz", ROM.formatted("wrong.hex"))).endsWith(1);
    assertTrue(rom.err().lines().anyMatch(line -> line.matches(".*error: .*" + kind + ".*")));
  }

  @Test
  void annotationsAreNeitherEmptyNorAFolder() throws IOException {
    Path design = write("a.fir", GREETER);
    jzfirrtl(design, "--annotation-file", write("a.json", "\n")).endsWith(1, "is empty");
    jzfirrtl(design, "--annotation-file", folder).endsWith(1, "is a folder");
  }

  @Test
  void aMemoryIsNotFilledWithWhatWasNotMeant() throws IOException {
    write("words.bin", LFS);
    jzfirrtl(write("a.jz", ROM.formatted("words.bin"))).endsWith(1, "git lfs pull");
    Files.writeString(folder.resolve("words.hex"), "// x\n12", StandardCharsets.UTF_16LE);
    jzfirrtl(write("a.jz", ROM.formatted("words.hex"))).endsWith(1, "byte order mark");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tr", "de", "ar"})
  void theLocaleChangesNothingInJzHdl(String language) throws IOException {
    Path board = Tools.ROOT.resolve("examples/jz/chaser.jz");
    Path clean = folder.resolve("clean.xdc");
    Run expected = jzfirrtl(board, "--xdc", clean).succeeds();
    List<String> command =
        Samples.java("-Duser.language=" + language, board.toString(), "--xdc", "local.xdc");
    assertEquals(expected, Tools.run(folder, command));
    assertEquals(Files.readString(clean), Files.readString(folder.resolve("local.xdc")));
  }

  private static String withoutComments(String verilog) {
    return verilog.replaceAll("//.*", "");
  }

  private static byte[] join(byte[] first, byte[] second) {
    byte[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
