package jzfirrtl.tests.lowering;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;

class ReadabilityTest {
  private static final String FLAG =
      """
      input clock : Clock
      input set : UInt<1>
      input clear : UInt<1>
      output o : UInt<1>
      reg flag : UInt<1>, clock
      when clear :
        connect flag, UInt(0)
      when set :
        connect flag, UInt(1)
      connect o, flag
      """;

  @Test
  void aFlagReadsAsIfAndElseAndStillWorks() {
    Compiled compiled = Design.module(FLAG).compile();
    assertTrue(compiled.text().contains("else if (clear)"), compiled.text());
    String bench =
        """
        module bench;
          reg clock = 0, set, clear;
          Top top(.clock(clock), .set(set), .clear(clear), .o());
          task cycle(input [1:0] both);
            begin {set, clear} = both; #1 clock = 1; #1 clock = 0; $write("%b", top.o); end
          endtask
          initial begin cycle(1); cycle(0); cycle(3); cycle(0); cycle(1); cycle(2); end
        endmodule
        """;
    assertEquals("001101", compiled.verilog().icarus(bench).printed());
  }

  @Test
  void aNamedSumCanBeFoundInAWaveform() {
    String body =
        """
        input a : UInt<4>
        output o : UInt<4>
        node _sum_T = add(a, a)
        node sum = tail(_sum_T, 1)
        connect o, not(sum)
        """;
    String bench =
        """
        module bench;
          Top top(.a(4'h9), .o());
          initial #1 $write("%b", top.sum);
        endmodule
        """;
    assertEquals("0010", Design.module(body).compile().verilog().icarus(bench).printed());
  }

  @Test
  void longExpressionsAreBrokenIntoLines() {
    String body =
        """
        input registerFile : UInt<8>[64]
        input readAddress : UInt<6>
        output o : UInt<8>
        connect o, registerFile[readAddress]
        """;
    Compiled compiled = Design.module(body).compile().lint();
    assertTrue(compiled.text().lines().allMatch(line -> line.length() <= 110), compiled.text());
  }

  @Test
  void keywordsAndClashesAreRenamed() {
    String body =
        """
        input clock : Clock
        input a : {b : UInt<4>}
        output o : UInt<4>
        reg always : UInt<4>, clock
        reg a_b : UInt<4>, clock
        connect always, a.b
        connect a_b, always
        connect o, a_b
        """;
    String log = Design.module(body).compile().lint().verilog().yosys("proc; stat");
    assertTrue(log.matches("(?s).*\\$dff +2\\b.*"), log);
  }
}
