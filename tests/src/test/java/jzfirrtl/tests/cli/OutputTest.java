package jzfirrtl.tests.cli;

import static jzfirrtl.tests.harness.Run.jzfirrtl;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import jzfirrtl.compiler.internal.cli.Main;
import jzfirrtl.compiler.internal.cli.Terminal;
import jzfirrtl.tests.harness.Run;
import jzfirrtl.tests.harness.Tools;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run writes all of its files or none, and nothing else. */
class OutputTest {
  private static final FileTime LONG_AGO = FileTime.fromMillis(1_000_000);
  private static final String EARLIER = "earlier output";

  @TempDir Path folder;
  private Path input;
  private Path output;

  @BeforeEach
  void writeInputAndEarlierOutput() throws IOException {
    input = Files.writeString(folder.resolve("top.fir"), Samples.INVERTER);
    output = Files.writeString(folder.resolve("Top.sv"), EARLIER);
  }

  @Test
  void aFaultyInputChangesNothing() throws IOException {
    Files.writeString(input, Samples.FAULTY);
    jzfirrtl(input, "-o", output).endsWith(1);
    jzfirrtl(input, "--split-verilog", "-o", folder.resolve("new")).endsWith(1);
    assertUntouched();
  }

  @Test
  void onlyChangedFilesGetANewTime() throws IOException {
    Path child = folder.resolve("Top__Child.sv");
    jzfirrtl(input, "--split-verilog", "-o", folder).succeeds();
    Files.setLastModifiedTime(output, LONG_AGO);
    Files.setLastModifiedTime(child, LONG_AGO);
    Files.writeString(input, Samples.INVERTER.replace("not(a)", "andr(a)"));
    jzfirrtl(input, "--split-verilog", "-o", folder, "--passes", "-dce,-const-prop").succeeds();
    assertNotEquals(LONG_AGO, Files.getLastModifiedTime(child));
    assertEquals(LONG_AGO, Files.getLastModifiedTime(output));
  }

  @Test
  void followsALinkAndKeepsPermissions() throws IOException {
    Files.setPosixFilePermissions(output, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link.sv"), Path.of("Top.sv"));
    jzfirrtl(input, "-o", link).succeeds();
    assertEquals(jzfirrtl(input).out(), Files.readString(output));
    assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(output)));
  }

  @Test
  void neverOverwritesAnInput() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), input);
    Path annotations = Files.writeString(folder.resolve("filelist.f"), "[]");
    String rule = "[OUTPUT_IS_INPUT]";
    jzfirrtl(input, "-o", folder.resolve("new/../top.fir")).endsWith(1, rule);
    jzfirrtl(input, "-o", link).endsWith(1, rule);
    jzfirrtl(link, "-o", output, "--depfile", input).endsWith(1, rule);
    jzfirrtl(input, "--annotation-file", annotations, "--split-verilog", "-o", folder)
        .endsWith(1, rule);
    inShell("exec \"$@\" < top.fir", "-o", "top.fir").endsWith(1, rule);
    assertEquals(Samples.INVERTER, Files.readString(input));
    assertUntouched("filelist.f", "link");
  }

  @Test
  void oneFileThatCannotBeWrittenStopsAll() throws IOException {
    Files.createDirectory(folder.resolve("filelist.f"));
    jzfirrtl(input, "--split-verilog", "-o", folder).endsWith(1, "filelist.f': it is a folder");
    jzfirrtl(input, "-o", output.resolve("inner.sv")).endsWith(1, "is in the way");
    jzfirrtl(input, "-o", folder.resolve("a/b/c.sv"), "--depfile", folder).endsWith(1, "a folder");
    jzfirrtl(input, "-o", output, "--depfile", output).endsWith(1, "[OUTPUT_TWICE]");
    assertUntouched("filelist.f");
  }

  @ParameterizedTest
  @ValueSource(strings = {"../escaped", "a/../../escaped", "link/escaped", "ABSOLUTE", ""})
  void anAnnotationCannotLeaveTheFolder(String path) throws IOException {
    Path out = Files.createDirectory(folder.resolve("out"));
    Files.createSymbolicLink(out.resolve("link"), folder);
    Path json = outputFile(path.replace("ABSOLUTE", folder.resolve("escaped").toString()));
    jzfirrtl(input, "--annotation-file", json, "--split-verilog", "-o", out)
        .endsWith(1, "[OUTPUT_");
    jzfirrtl(input, "--annotation-file", json, "-o", out.resolve("a.sv")).endsWith(1, "[OUTPUT_");
    assertUntouched("extra.json", "out", "out/link");
  }

  @Test
  void aLinkInTheFolderIsReplacedAndNotFollowed() throws IOException {
    Path out = Files.createDirectory(folder.resolve("out"));
    Files.createSymbolicLink(out.resolve("Top.sv"), output);
    jzfirrtl(input, "--split-verilog", "-o", out).succeeds();
    assertEquals(EARLIER, Files.readString(output));
    assertTrue(Files.readString(out.resolve("Top.sv")).contains("module Top"));
  }

  @Test
  void extraFilesGoBesideTheOutput() throws IOException {
    Path json = outputFile("doc/extra.txt");
    jzfirrtl(input, "--annotation-file", json).endsWith(0, "[OUTPUT_NEEDS_PATH]");
    jzfirrtl(input, "--annotation-file", json, "-o", output).succeeds();
    assertEquals("extra", Files.readString(folder.resolve("doc/extra.txt")));
  }

  @Test
  void aDiskThatFillsUp() throws IOException {
    Files.writeString(input, Samples.INVERTER.replace("child", "child".repeat(400)));
    inShell("ulimit -f 1; exec \"$@\"", "top.fir", "-o", "Top.sv").endsWith(1, "cannot write");
    assertUntouched();
  }

  @Test
  void aReadOnlyFolder() throws IOException {
    folder.toFile().setWritable(false);
    try {
      assumeFalse(Files.isWritable(folder), "permissions do not bind this user");
      jzfirrtl(input, "-o", output).endsWith(1, "permission denied");
      assertUntouched();
    } finally {
      folder.toFile().setWritable(true);
    }
  }

  @Test
  void aClosedPipe() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(InputStream.nullInputStream(), closed, err, false);
    assertEquals(1, Main.run(List.of(input.toString()), terminal));
    assertTrue(err.toString(StandardCharsets.UTF_8).contains("cannot write '<stdout>'"));
  }

  /** Nobody reads the pipe, so the run waits there with its output under a temporary name. */
  @Test
  void anInterrupt() throws IOException {
    String script =
        "mkfifo pipe; \"$@\" & until ls -a | grep -q '^.jzfirrtl-' || ! kill -0 $!; do sleep 0.1; done;"
            + " kill $!; wait $!";
    inShell(script, "top.fir", "-o", "Top.sv", "--depfile", "pipe").endsWith(143);
    assertUntouched("pipe");
  }

  @Test
  void makeRebuildsWhenAnyFileReadChanges() throws IOException {
    Path json = Files.writeString(folder.resolve("odd #1 $name.json"), "[]");
    jzfirrtl(input, "--annotation-file", json, "-o", output, "--depfile", folder.resolve("deps"))
        .succeeds();
    Files.writeString(folder.resolve("Makefile"), output + ":\n\ttrue\ninclude deps\n");
    Tools.run(folder, List.of("make", "-q")).succeeds();
    Files.setLastModifiedTime(json, FileTime.fromMillis(System.currentTimeMillis() + 60_000));
    Tools.run(folder, List.of("make", "-q")).endsWith(1);
  }

  private Run inShell(String script, String... words) {
    List<String> command = new ArrayList<>(List.of("sh", "-c", script, "sh"));
    command.addAll(Samples.java("-Xmx256m", words));
    return Tools.run(folder, command);
  }

  private Path outputFile(String path) throws IOException {
    String json = "[{\"class\": \"jzfirrtl.OutputFile\", \"path\": \"%s\", \"text\": \"extra\"}]";
    return Files.writeString(folder.resolve("extra.json"), json.formatted(path));
  }

  private void assertUntouched(String... others) throws IOException {
    assertEquals(EARLIER, Files.readString(output));
    List<String> expected =
        Stream.concat(Stream.of("Top.sv", "top.fir"), Stream.of(others)).sorted().toList();
    assertEquals(expected, Samples.listing(folder));
  }
}
