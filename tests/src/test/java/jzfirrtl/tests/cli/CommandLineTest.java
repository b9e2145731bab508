package jzfirrtl.tests.cli;

import static jzfirrtl.tests.harness.Run.jzfirrtl;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import jzfirrtl.annotation.internal.JsonText;
import jzfirrtl.compiler.internal.cli.Main;
import jzfirrtl.compiler.internal.cli.Terminal;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Run;
import jzfirrtl.tests.harness.Tools;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Options, messages and exit statuses. */
class CommandLineTest {
  @TempDir Path folder;
  private Path input;

  @BeforeEach
  void writeInput() throws IOException {
    input = Files.writeString(folder.resolve("top.fir"), Samples.INVERTER);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "--split-verilg # did you mean '--split-verilog'?",
        "--emit verilg # did you mean 'verilog'?",
        "--emit # --emit needs a value",
        "-o --strict # -o needs a value",
        "--strict=yes # takes no value",
        "-j 0 # a number from 1 up",
        "-jx # a number from 1 up",
        "--split-verilog # needs -o",
        "--depfile d # give -o",
        "-o rtl/ # add --split-verilog",
        "--emit firrtl --split-verilog -o x # is for Verilog",
        "--firrtl-version 4.0.0 # needs --emit firrtl",
        "--passes infer-width # did you mean 'infer-widths'?",
        "--passes lower-memories{stile=block} # did you mean 'style'?",
        "--passes lower-memories{style=register} # did you mean 'registers'?",
        "--passes default,-scalarize # 'scalarize' cannot be left out",
        "--passes dce{ # PASS_LIST_SYNTAX",
        "--dump-after dec # did you mean 'dce'?",
        "- - # only once"
      })
  void wrongUsageIsExplained(String options, String explanation) {
    Run run = jzfirrtl((Object[]) (input + " " + options).split(" "));
    assertEquals("", run.endsWith(2, "jzfirrtl: error: ", explanation).out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-j 1", "-j3", "-j=2", "--emit=SV", "-o -", "--passes -cse", "--abi v1", "--"})
  void spellingsThatChangeNothing(String options) {
    assertEquals(
        jzfirrtl(input), jzfirrtl((Object[]) (options + " " + input).split(" ")).succeeds());
  }

  @Test
  void aMessageShowsItsLineAndItsLocator() throws IOException {
    Files.writeString(input, Samples.FAULTY);
    List<String> lines = jzfirrtl(input).endsWith(1).err().lines().toList();
    assertTrue(lines.get(0).matches(".*top.fir:6:\\d+: error: .*'b'.* \\[[A-Z_]+]"), lines.get(0));
    assertEquals("      connect o, not(b) @[Child.scala 7:9]", lines.get(1));
    int column = Integer.parseInt(lines.get(0).split(":")[2]);
    assertEquals(" ".repeat(column + 1) + "^", lines.get(2));
    assertTrue(lines.get(3).endsWith("note: generated from Child.scala 7:9"), lines.get(3));
  }

  @Test
  void aLongLineIsCutAndControlCharactersAreHidden() throws IOException {
    String line = "not(" + " ".repeat(5000) + "b) ; \033[2J" + "x".repeat(5000);
    Files.writeString(input, Samples.INVERTER.replace("not(a)", line));
    String err = jzfirrtl(input).endsWith(1, "...").err();
    assertTrue(err.length() < 1000 && !err.contains("\033"), err);
  }

  @Test
  void messagesAsJson() throws IOException {
    Files.writeString(input, Samples.FAULTY);
    String line =
        jzfirrtl(input, "--diagnostics", "json").endsWith(1).err().lines().toList().get(0);
    Map<?, ?> message = (Map<?, ?>) JsonText.parse(line).orElseThrow();
    assertEquals("error", message.get("severity"));
    assertEquals(input.toString(), message.get("file"));
    assertEquals(BigInteger.valueOf(6), message.get("line"));
    assertEquals("Child.scala 7:9", message.get("locator"));
  }

  @Test
  void colourOnlyOnATerminal() throws IOException {
    Files.writeString(input, Samples.FAULTY);
    assertFalse(jzfirrtl(input).err().contains("\033"));
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Main.run(
        List.of(input.toString()),
        new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, true));
    boolean wanted = System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    assertEquals(wanted, err.toString(StandardCharsets.UTF_8).contains("\033[1;31merror:"));
  }

  @Test
  void aBugIsOneLine() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, false);
    assertEquals(3, Main.guarded(terminal, () -> List.<Integer>of().get(1)));
    List<String> lines = err.toString(StandardCharsets.UTF_8).lines().toList();
    assertEquals(1, lines.size());
    assertTrue(lines.get(0).contains("please report it"));
  }

  @Test
  void helpFitsTwoScreens() {
    String help = jzfirrtl("--help").succeeds().out();
    assertTrue(help.contains("--split-verilog") && help.contains("Examples:"));
    assertTrue(help.lines().count() <= 80 && help.lines().allMatch(line -> line.length() <= 100));
  }

  @Test
  void theVersionIsTheBuilds() throws IOException {
    String pom = Files.readString(Tools.ROOT.resolve("pom.xml"));
    String version = pom.split("</?version>")[1];
    assertEquals("jzfirrtl " + version + "\n", jzfirrtl("--version").succeeds().out());
  }

  @ParameterizedTest
  @CsvSource({
    "jzfirrtl --spl, --split-verilog",
    "jzfirrtl --emit fi, firrtl",
    "jzfirrtl to, top.fir"
  })
  void bashCompletes(String typed, String completed) throws IOException {
    Files.writeString(folder.resolve("completion"), jzfirrtl("--completion").succeeds().out());
    String script =
        "source completion; COMP_LINE=$1; COMP_WORDS=($1); COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
            + " _complete_jzfirrtl 2>/dev/null; echo \"${COMPREPLY[@]}\"";
    assertEquals(
        completed, Tools.run(folder, List.of("bash", "-c", script, "-", typed)).out().strip());
  }

  @Test
  void topCompilesOneModule() {
    String verilog = jzfirrtl(input, "--top", "Child").succeeds().out();
    assertTrue(verilog.contains("module Child(") && !verilog.contains("Top"), verilog);
    jzfirrtl(input, "--top", "child").endsWith(1, "did you mean 'Child'?", "[TOP_UNKNOWN]");
  }

  @Test
  void constraintsNeedAProject() {
    jzfirrtl(input, "--sdc", folder.resolve("top.sdc")).endsWith(1, "[NO_PROJECT]");
  }

  @Test
  void emitNoneOnlyChecks() throws IOException {
    assertEquals(new Run(0, "", ""), jzfirrtl(input, "--emit", "none", "-o", folder.resolve("o")));
    assertEquals(List.of("top.fir"), Samples.listing(folder));
    Files.writeString(input, Samples.INVERTER.replace("connect o, child.o", "skip"));
    jzfirrtl(input, "--emit", "none").endsWith(1, "top.fir:9:");
  }

  @Test
  void timesEachPassThatRuns() {
    String table = jzfirrtl(input, "--time-passes", "-O0").succeeds().err();
    assertTrue(table.contains("%  scalarize\n") && table.contains("100.0%  total"), table);
    assertFalse(table.contains("const-prop"));
  }

  @Test
  void aDumpCompiles() {
    String dump = jzfirrtl(input, "--dump-after", "expand-whens").succeeds().err();
    assertEquals(10, Design.of(dump).compile().simulator().poke("a", 5).peekLong("o"));
    jzfirrtl(input, "--dump-after", "cse").endsWith(0, "[PASS_NOT_DUMPED]");
  }
}
