package jzfirrtl.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Run;
import jzfirrtl.tests.harness.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Past a limit there is a refusal, in a small heap too; below it, things work. */
class LimitsTest {
  private static final int DEEP = 100_000;
  private static final int CHAIN = 5_000;
  private static final String RAM =
      "MEM { m [32] [%d] = 32'h0 { OUT rd ASYNC; IN wr; }; }"
          + " SYNCHRONOUS(CLK=clk) { m.wr[a[29:0]] <= a; }";

  @TempDir Path folder;

  static Stream<Arguments> tooLarge() {
    String child = "@module C PORT { IN [32] a; OUT [32] o; } ASYNCHRONOUS { o <= a; } @endmod\n";
    String template = "@template t(x, y) x <= y; @endtemplate\n";
    String repeats = "@repeat 1000\n".repeat(3) + "o <= a;\n" + "@end\n".repeat(3);
    StringBuilder tree =
        new StringBuilder("@module M0 CONST { N = 1; } PORT { IN [1] a; } @endmod\n");
    for (int level = 0; level < 50; level++) {
      String instance = "@new u%d M%d { OVERRIDE { N = 2 * N + %1$d; } IN [1] a = a; };\n";
      tree.append("@module M" + (level + 1) + " CONST { N = 1; } PORT { IN [1] a; }\n");
      tree.append(instance.formatted(0, level) + instance.formatted(1, level) + "@endmod\n");
    }
    return Stream.of(
        Arguments.of("LIMIT_EXCEEDED", tree.toString()),
        Arguments.of("WIDTH_OUT_OF_RANGE", firrtl("wire w : UInt<2000000000>")),
        Arguments.of("TOO_MANY_ELEMENTS", firrtl("wire w : UInt<1>[1000000000]")),
        Arguments.of("WIDTH_OUT_OF_RANGE", firrtl("connect o, dshl(a, cat(a, a))")),
        Arguments.of(
            "WIDTH_TOO_LARGE",
            firrtl("wire s : UInt\nconnect s, cat(a, a)\nconnect o, dshl(a, s)")),
        Arguments.of("NESTED_TOO_DEEPLY", firrtl("connect o, " + nested("not(", DEEP))),
        Arguments.of("LIMIT_EXCEEDED", jz("WIRE { w [2000000000]; }", "o <= a;")),
        Arguments.of("LIMIT_EXCEEDED", jz("", "o <= " + nested("(", DEEP) + ";")),
        Arguments.of("LIMIT_EXCEEDED", jz(RAM.formatted(1L << 40), "o <= m.rd[a];")),
        Arguments.of("LIMIT_EXCEEDED", jz("", repeats)),
        Arguments.of("LIMIT_EXCEEDED", template + jz("", "@apply [1000000000] t(o, a);")),
        Arguments.of(
            "LIMIT_EXCEEDED",
            child + jz("@new c[1000000000] C { IN [32] a = a; OUT [32] o = _; };", "o <= a;")));
  }

  @ParameterizedTest(name = "{index} {0}")
  @MethodSource("tooLarge")
  void isRefusedInASmallHeap(String rule, String text) throws IOException {
    inSmallHeap(text).endsWith(1, "[" + rule + "]");
  }

  @Test
  void aLongChainOfConditionsWorks() {
    String elifs = chain("IF (a == 32'd%1$d) { o <= 32'd%2$d; } EL", CHAIN) + "SE { o <= a; }";
    for (String text : List.of(elseWhens(CHAIN), jz("", elifs))) {
      Simulator simulator = Design.of(text).compile().simulator();
      assertEquals(3 * (CHAIN - 1), simulator.poke("a", CHAIN - 1).peekLong("o"));
      assertEquals(CHAIN, simulator.poke("a", CHAIN).peekLong("o"));
    }
  }

  @Test
  void theDeepestNestingFitsTheStack() {
    Design.of(elseWhens(DEEP - 10)).compile().succeeds();
    String brackets = firrtl("connect o, " + nested("not(", 9_990));
    assertEquals(5, Design.of(brackets).compile().simulator().poke("a", 5).peekLong("o"));
  }

  @Test
  void aVastMemoryCostsNothing() throws IOException {
    String ports =
        """
        smem m : UInt<32>[4294967296]
        read mport r = m[a], clock
        write mport w = m[not(a)], clock
        connect w, a
        connect o, r
        """;
    assertTrue(inSmallHeap(firrtl(ports)).succeeds().out().contains("4294967295"));
    String filled = jz(RAM.formatted(1 << 30), "o <= m.rd[a[29:0]];");
    assertTrue(inSmallHeap(filled).succeeds().out().contains("1073741823"));
  }

  @Test
  void runningOutOfStackSaysHowToGiveMore() throws IOException {
    Files.writeString(folder.resolve("design"), elseWhens(DEEP / 2));
    Tools.run(folder, Samples.java("-Djzfirrtl.stack=4", "design"))
        .endsWith(1, "-Djzfirrtl.stack=16", "[OUT_OF_STACK]");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void manyThreadsFitALimitedAddressSpace() throws IOException {
    String spares = chain("  public module Spare%1$d :\n    input a : UInt<%2$d>\n", 100);
    Path file = Files.writeString(folder.resolve("design"), elseWhens(CHAIN) + spares);
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", "ulimit -v 4000000; exec \"$@\"", "sh"));
    command.addAll(Samples.java("-Xmx1g", file.toString(), "-j", "64"));
    assertEquals(Run.jzfirrtl(file).succeeds(), Tools.run(folder, command));
  }

  private Run inSmallHeap(String text) throws IOException {
    Files.writeString(folder.resolve("design"), text);
    return Tools.run(folder, Samples.java("-Xmx512m", "design"));
  }

  private static String elseWhens(int count) {
    String arms = chain("when eq(a, UInt(%1$d)) :\n  connect o, UInt(%2$d)\nelse ", count);
    return firrtl(arms + ":\n  connect o, a");
  }

  /** Joins a text for each number and its triple. */
  private static String chain(String format, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> format.formatted(i, 3 * i))
        .collect(Collectors.joining());
  }

  private static String nested(String opening, int depth) {
    return opening.repeat(depth) + "a" + ")".repeat(depth);
  }

  private static String firrtl(String body) {
    String ports = "input clock : Clock\ninput a : UInt<32>\noutput o : UInt<32>\n";
    return "FIRRTL version 4.0.0\ncircuit Top :\n  public module Top :\n"
        + (ports + body).indent(4);
  }

  private static String jz(String declarations, String logic) {
    return "@module Top PORT { IN [1] clk; IN [32] a; OUT [32] o; }\n"
        + "%s\nASYNCHRONOUS {\n%s\n} @endmod".formatted(declarations, logic);
  }
}
