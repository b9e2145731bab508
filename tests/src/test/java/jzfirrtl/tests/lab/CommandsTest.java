package jzfirrtl.tests.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.annotation.internal.JsonText;
import jzfirrtl.tests.harness.Run;
import jzfirrtl.tests.harness.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code sim}, {@code equiv}, {@code reduce}, {@code --report} and {@code --instance-graph}. */
class CommandsTest {
  private static final String COUNTER =
      """
      FIRRTL version 4.0.0
      circuit Top :
        module Next :
          input now : UInt<4>
          output next : UInt<4>
          connect next, tail(add(now, UInt(1)), 1) @[</script><b>.scala 1:2]
        public module Top :
          input clock : Clock
          input reset : UInt<1>
          input noise : UInt<8>
          output o : UInt<8>
          regreset n : UInt<4>, clock, reset, UInt(0)
          inst step of Next
          connect step.now, n
          connect n, step.next
          cmem store : UInt<8>[16]
          infer mport word = store[n], clock
          connect word, noise
          connect o, xor(noise, n)
          when not(reset) :
            printf(clock, UInt<1>(1), "%x", n)
            stop(clock, eq(n, UInt(11)), 0)
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void simRunsToTheStopAndWritesAWaveform() throws IOException {
    Path vcd = folder.resolve("run.vcd");
    Run run = Run.jzfirrtl("sim", file("a.fir", COUNTER), "--vcd", vcd);
    assertEquals("0123456789ab", run.endsWith(0, "finished after 16 cycle").out());
    String waveform = Files.readString(vcd);
    assertTrue(waveform.contains("$scope module step") && waveform.contains("\nb1011 "), waveform);
  }

  @Test
  void simFailsWithTheCircuitUnlessEffectsAreLeftOut() throws IOException {
    Path input = file("a.fir", COUNTER.replace("11)), 0)", "11)), 1)"));
    Run.jzfirrtl("sim", input).endsWith(1, "a.fir:22:", "failed in cycle 15");
    Run quiet = Run.jzfirrtl("sim", input, "--synthesis", "--cycles", 20);
    assertEquals("", quiet.endsWith(0, "still running after 20").out());
  }

  @Test
  void simRepeatsItselfForOneSeed() throws IOException {
    Path input = file("a.fir", COUNTER.replace("\"%x\", n", "\"%x\", noise"));
    String first = Run.jzfirrtl("sim", input, "--seed", 2).succeeds().out();
    assertEquals(first, Run.jzfirrtl("sim", input, "--seed", 2).out());
    assertNotEquals(first, Run.jzfirrtl("sim", input, "--seed", 3).out());
  }

  @Test
  void noOutputReplacesAnInput() throws IOException {
    Path input = file("a.fir", COUNTER);
    Path other = file("b.fir", COUNTER.replace("xor(", "or("));
    Run.jzfirrtl("sim", input, "--vcd", input).endsWith(1, "OUTPUT_IS_INPUT");
    Run.jzfirrtl("equiv", input, other, "--vcd", input).endsWith(1, "OUTPUT_IS_INPUT");
    Run.jzfirrtl(input, "--report", input).endsWith(1, "OUTPUT_IS_INPUT");
    Tools.require("sh");
    Run.jzfirrtl("reduce", input, "--test", "true", "-o", input).endsWith(1, "OUTPUT_IS_INPUT");
    assertEquals(COUNTER, Files.readString(input));
  }

  @Test
  void equivAcceptsALoweredCopyAndTellsAChangedOneApart() throws IOException {
    Path input = file("a.fir", COUNTER);
    Path lowered = folder.resolve("low.fir");
    Run.jzfirrtl(input, "--passes", "default", "--emit", "firrtl", "-o", lowered).succeeds();
    Run.jzfirrtl("equiv", input, lowered, "--cycles", 300).endsWith(0, "no proof");
    Path vcd = folder.resolve("difference.vcd");
    Run.jzfirrtl("equiv", input, file("b.fir", COUNTER.replace("xor(", "or(")), "--vcd", vcd)
        .endsWith(1, "output 'o' is", "DESIGNS_DIFFER");
    assertTrue(Files.readString(vcd).contains("$scope module B"));
  }

  @Test
  void equivComparesJzHdlWithFirrtl() throws IOException {
    Path jz =
        file(
            "a.jz",
            """
            @module adder
              PORT { IN [1] clk; IN [8] d; OUT [8] q; }
              REGISTER { r [8] = 8'h00; }
              ASYNCHRONOUS { q = r; }
              SYNCHRONOUS(CLK=clk) { r <= d + 8'd3; }
            @endmod
            """);
    String firrtl =
        """
        circuit Adder :
          module Adder :
            input clk : Clock
            input d : UInt<8>
            output q : UInt<8>
            reg held : UInt<8>, clk
            held <= d
            q <= add(held, UInt(3))
        """;
    Run.jzfirrtl("equiv", jz, file("b.fir", firrtl), "--cycles", 200).endsWith(0, "no difference");
    Path wrong = file("c.fir", firrtl.replace("add(held", "or(held"));
    Run.jzfirrtl("equiv", jz, wrong, "--vcd", folder.resolve("d.vcd")).endsWith(1, "output 'q'");
  }

  @Test
  void equivWarnsWhenItCouldCompareNothing() throws IOException {
    Path open = file("b.fir", COUNTER.replace("connect o, xor(noise, n)", "invalidate o"));
    Run.jzfirrtl("equiv", file("a.fir", COUNTER), open, "--cycles", 50)
        .endsWith(0, "warning", "NOTHING_COMPARED");
  }

  @Test
  void equivNeedsTwoDesignsWithTheSamePorts() throws IOException {
    Path input = file("a.fir", COUNTER);
    Run.jzfirrtl("equiv", input).endsWith(2, "two inputs");
    Run.jzfirrtl("equiv", input, file("b.fir", COUNTER.replace("noise", "din")))
        .endsWith(1, "only A has the input 'noise'");
  }

  @Test
  void reduceLeavesAFewLegalLines() throws IOException {
    Tools.require("sh", "grep");
    Path small = folder.resolve("it's small.fir");
    Run.jzfirrtl("reduce", file("a.fir", COUNTER), "--test", "grep -q 'xor('", "-o", small)
        .succeeds();
    String text = Files.readString(small);
    assertTrue(text.contains("xor(") && text.lines().count() <= 8, text);
    Run.jzfirrtl(small).succeeds();
  }

  @Test
  void reduceNeedsATestThatTheInputPasses() throws IOException {
    Tools.require("sh", "sleep");
    Path input = file("a.fir", COUNTER);
    Run.jzfirrtl("reduce", input).endsWith(2, "--test");
    Run.jzfirrtl("reduce", input, "--test", "false").endsWith(1, "TEST_REFUSES_INPUT");
    Run.jzfirrtl("reduce", input, "--test", "sleep 100; true", "--timeout", 1)
        .endsWith(1, "TEST_REFUSES_INPUT");
  }

  @Test
  void reportHoldsPassesListingsAndMemoriesAsData() throws IOException {
    Path page = folder.resolve("report.html");
    Run.jzfirrtl(
            file("a.fir", COUNTER),
            "--report",
            page,
            "--report-module",
            "Next",
            "--report-module",
            "Nope")
        .endsWith(0, "cannot list 'Nope'");
    String html = Files.readString(page);
    String start = "id=\"data\">";
    String json = html.substring(html.indexOf(start) + start.length(), html.indexOf("</script>"));
    Map<?, ?> data = (Map<?, ?>) JsonText.parse(json).orElseThrow();
    assertTrue(column(data, "stages", "name").containsAll(List.of("input", "scalarize", "dce")));
    assertEquals(Set.of("Next"), Set.copyOf(column(data, "listings", "module")));
    assertEquals(List.of("16"), column(data, "memories", "depth"));
    assertTrue(String.valueOf(data.get("lines")).contains("</script><b>"));
  }

  private static List<String> column(Map<?, ?> data, String table, String member) {
    return ((List<?>) data.get(table))
        .stream().map(row -> String.valueOf(((Map<?, ?>) row).get(member))).toList();
  }

  @Test
  void instanceGraphHasAnEdgeForEachChild() throws IOException {
    Path graph = folder.resolve("graph.dot");
    Run.jzfirrtl(file("a.fir", COUNTER), "--instance-graph", graph).succeeds();
    assertTrue(Files.readString(graph).contains("\"Top\" -> \"Next\" [label=\"step\"];"));
  }
}
