package jzfirrtl.tests.jz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Run;
import jzfirrtl.tests.harness.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectTest {
  private static final Path EXAMPLES = Tools.ROOT.resolve("examples");

  static final String BOARD =
      """
      @project board
        CLOCKS { clk = { period=8, edge=Falling }; fast; }
        IN_PINS {
          clk = { standard=LVCMOS33, pull=UP };
          rx = { standard=LVDS25, mode=DIFFERENTIAL, term=ON, width=4, fclk=fast, pclk=clk, reset=lock };
        }
        OUT_PINS {
          led[2] = { standard=LVCMOS33, drive=8 };
          tx = { standard=LVDS25, mode=DIFFERENTIAL, width=4, fclk=fast, pclk=clk, reset=lock };
        }
        INOUT_PINS { io = { standard=LVDS25, mode=DIFFERENTIAL }; }
        MAP { clk = A1; rx = { P=1, N=2 }; tx = { P=3, N=4 }; io = { P=5, N=6 }; led[0] = 7; led[1] = 8; }
        CLOCK_GEN { PLL { IN REF_CLK clk; OUT BASE fast; WIRE LOCK lock; CONFIG { DIV = 2.5; MODE = local; }; }; }
        @top m { IN [4] got = rx; OUT [4] sent = tx; OUT [3] lights = { ~led, _ }; INOUT [1] both = io; }
      @endproj
      @module m PORT { IN [4] got; OUT [4] sent; OUT [3] lights; INOUT [1] both; }
        ASYNCHRONOUS { sent <= 4'b0001; lights <= {popcount(got)[1:0], 1'b0}; both <= reduce_or(got) ? 1'b1 : 1'bz; }
      @endmod
      """;

  @Test
  void theExampleRunsItsPattern() {
    Design chaser = Design.file(EXAMPLES.resolve("jz/chaser.jz"));
    chaser.compile("--strict").isQuiet().lint();
    Simulator simulator = chaser.compile("--top", "chaser").simulator();
    for (long lights : new long[] {1, 2, 4, 8, 16, 8, 4, 2, 1}) {
      assertEquals(lights, Jz.tick(Jz.tick(simulator, "clk"), "clk").peekLong("lights"));
    }
  }

  @Test
  void theMixedExampleCountsAndSaturates() {
    Run run =
        Run.jzfirrtl(
                EXAMPLES.resolve("mixed/histogram.jz"),
                EXAMPLES.resolve("mixed/increment.fir"),
                "--top",
                "histogram",
                "--emit",
                "firrtl")
            .succeeds();
    assertEquals("", run.err());
    Simulator simulator =
        Design.of(run.out()).compile().simulator().poke("valid", 1).poke("sample", 5);
    for (int cycle = 1; cycle < 20; cycle++) {
      assertEquals(Math.min(cycle, 15), Jz.tick(simulator, "clk").peekLong("count"));
    }
    assertEquals(0, simulator.poke("sample", 4).peekLong("count"));
  }

  @Test
  void anExtmoduleBindsToAJzModule() {
    Simulator simulator =
        Design.of(
                """
        FIRRTL version 4.0.0
        circuit Top :
          extmodule m :
            input a : UInt<4>
            output y : UInt<4>
          public module Top :
            output y : UInt<4>
            inst inner of m
            connect inner.a, UInt<4>(1)
            connect y, inner.y
        """)
            .and(Jz.module("IN [4] a; OUT [4] y;", "ASYNCHRONOUS { y <= reverse(a); }"))
            .compile()
            .simulator();
    assertEquals(8, simulator.peekLong("y"));
  }

  @Test
  void theStandInsCarryAWordOutAndBack() {
    String bench =
        """
        module bench;
          reg clk = 0; wire p, n, io_p, io_n; wire [1:0] led;
          reg late = 0;
          always @(p) late <= #1 p;
          top dut(.clk(clk), .rx_p(late), .rx_n(~late), .led(led), .tx_p(p), .tx_n(n), .io_p(io_p), .io_n(io_n));
          initial begin repeat (40) #4 clk = ~clk; $display("%b %b%b %b", led, io_p, io_n, p ^ n); $finish; end
        endmodule
        """;
    Compiled compiled = Design.of(BOARD).compile().lint();
    assertEquals(
        "10 10 1",
        compiled.verilog().icarus(bench).succeeds().out().lines().findFirst().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      --sdc | create_clock -name clk -period 8 -waveform {4 8} [get_ports {clk}]
      --xdc | set_property -dict {PACKAGE_PIN 8 IOSTANDARD LVCMOS33 DRIVE 8} [get_ports {led[1]}]
      --xdc | set_property -dict {PACKAGE_PIN 2 IOSTANDARD LVDS_25 DIFF_TERM TRUE} [get_ports {rx_n}]
      --pcf | set_io -pullup yes clk A1
      --pcf | set_frequency clk 125
      --cst | IO_LOC "tx_p" 3,4;
      --cst | IO_PORT "led[0]" IO_TYPE=LVCMOS33 PULL_MODE=NONE DRIVE=8;
      """)
  void writesConstraints(String option, String line, @TempDir Path folder) throws IOException {
    Run.jzfirrtl(
            Files.writeString(folder.resolve("board.jz"), BOARD), option, folder.resolve("pins"))
        .succeeds();
    assertTrue(
        Files.readAllLines(folder.resolve("pins")).contains(line),
        Files.readString(folder.resolve("pins")));
  }

  @Test
  void constraintsNeedPinsThatKeepTheirNames(@TempDir Path folder) throws IOException {
    Path pins = folder.resolve("pins");
    Run.jzfirrtl(EXAMPLES.resolve("gcd.fir"), "--pcf", pins).endsWith(1, "NO_PROJECT");
    Run.jzfirrtl(
            Files.writeString(folder.resolve("board.jz"), BOARD.replace("led", "output")),
            "--pcf",
            pins)
        .endsWith(1, "PIN_IS_KEYWORD");
    assertFalse(Files.exists(pins));
  }
}
