package jzfirrtl.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The first example, from its text to each simulator. */
class ExampleTest {
  private static final String BENCH =
      """
      module bench;
        reg clock = 0, load = 1;
        wire valid;
        wire [15:0] value;
        Gcd gcd(clock, load, 16'd48, 16'd36, valid, value);
        initial begin
          repeat (20) begin
            #1 clock = 1;
            #1 clock = 0;
            load = 0;
          end
          $display("%0d %0d", valid, value);
          $finish;
        end
      endmodule
      """;

  private final Design gcd = Design.file(Tools.ROOT.resolve("examples/gcd.fir"));

  @Test
  void runsInTheInterpreter() {
    Simulator simulator = gcd.compile().isQuiet().simulator();
    simulator.poke("operands.a", 48).poke("operands.b", 36).poke("load", 1).step();
    assertEquals(12, simulator.poke("load", 0).step(20).peekLong("result.value"));
  }

  @Test
  void runsInIcarus() {
    String printed = gcd.compile("--split-verilog").verilog().icarus(BENCH).succeeds().out();
    assertEquals("1 12", printed.lines().findFirst().orElseThrow());
  }

  @Test
  void runsInVerilator() {
    String printed = gcd.compile().verilog().verilator(BENCH).succeeds().out();
    assertEquals("1 12", printed.lines().findFirst().orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(strings = {"sv", "verilog"})
  void isReadByEveryTool(String language) {
    gcd.compile("--emit", language).lint();
  }
}
