package jzfirrtl.tests.annotated;

import static jzfirrtl.tests.annotated.Fixtures.list;
import static jzfirrtl.tests.annotated.Fixtures.note;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import jzfirrtl.ir.Annotations;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What memories do in a Verilog simulator. */
class MemoryVerilogTest {
  private static final String TWO_WRITERS =
      """
      input clock : Clock
      input a : UInt<32>
      output q : {low : UInt<4>, high : SInt<4>}
      cmem m : {low : UInt<4>, high : SInt<4>}[%d]
      write mport loser = m[UInt(1)], clock
      connect loser.low, UInt(1)
      connect loser.high, SInt(-1)
      write mport best = m[UInt(1)], clock
      connect best.low, UInt(2)
      read mport r = m[a], clock
      connect q, r
      """;

  /** Prints the first eight words after one edge. */
  private static final String BENCH =
      """
      module bench;
        reg clock = 0;
        reg [31:0] a;
        wire [3:0] low, high;
        Top top(clock, a, low, high);
        initial begin
          #1 clock = 1;
          for (a = 0; a < 8; a = a + 1) #1 $write("%h%h ", high, low);
        end
      endmodule
      """;

  private static Design withContents(String className, String members) {
    return Design.module(TWO_WRITERS.formatted(8))
        .annotated(list(note(className, "~|Top>m", members)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-O0", "--emit=verilog", "--passes=lower-memories{style=registers}"})
  void oneWriterWinsLeafByLeafOverListedContents(String option) {
    Compiled ram = withContents(Annotations.MEMORY_WORDS, "'values':[18,0,52]").compile(option);
    assertEquals("12 f2 34 00 00 00 00 00", ram.verilog().icarus(BENCH).out().strip());
  }

  @ParameterizedTest
  @CsvSource({
    "FIRRTL version 1.1.0, auto, 0, undefined, 5 x",
    "FIRRTL version 1.1.0, auto, 1, undefined, 5 x",
    "FIRRTL version 1.1.0, auto, 1, old, 5 x",
    "FIRRTL version 1.1.0, hold, 1, undefined, 5 5",
    "'', auto, 0, undefined, 5 6",
    "'', auto, 1, undefined, 5 5",
    "'', auto, 1, old, 5 5",
    "'', unknown, 1, new, 5 x"
  })
  void disabledReadIsAsWithTheCompilerOfTheFilesDay(
      String version, String choice, int latency, String underWrite, String expected) {
    String text =
        """

        circuit Top :
          module Top :
            input clock : Clock
            input en : UInt<1>
            input a : UInt<1>
            output q : UInt<4>
            mem m :
              data-type => UInt<4>
              depth => 2
              read-latency => %d
              write-latency => 1
              reader => r
              read-under-write => %s
            m.r.clk <= clock
            m.r.en <= en
            m.r.addr <= a
            q <= m.r.data
        """;
    String bench =
        """
        module bench;
          reg clock = 0, en = 1, a = 0;
          Top top(clock, en, a, );
          initial repeat (2) begin
            #1 clock = 1;
            #1 $write("%h ", top.q);
            {clock, en, a} = 3'b001;
          end
        endmodule
        """;
    Compiled rom =
        Design.of(version + text.formatted(latency, underWrite))
            .annotated(list(note(Annotations.MEMORY_WORDS, "~|Top>m", "'values':[5,6]")))
            .compile("--passes=lower-memories{disabled-read=" + choice + "}");
    assertEquals(expected, rom.verilog().icarus(bench).out().strip());
  }

  @Test
  void fileIsReadInItsRadixEvenForSynthesis() {
    String members = "'fileName':'a b.txt','hexOrBinary':'b'";
    Run run =
        withContents("firrtl.annotations.LoadMemoryAnnotation", members)
            .compile()
            .verilog()
            .define("SYNTHESIS")
            .with("a b.txt", "10100101\n".repeat(8))
            .icarus(BENCH);
    assertEquals("a5 f2 a5 a5 a5 a5 a5 a5", run.out().strip());
  }

  /** Verilator 5.006 does not cut a bare sum in an index to its width. */
  @Test
  void computedAddressWrapsUnderVerilator() {
    String body =
        """
        input clock : Clock
        input a : UInt<2>
        output q : UInt<4>
        cmem m : UInt<4>[4]
        write mport w = m[tail(add(a, UInt(2)), 1)], clock
        connect w, UInt(9)
        read mport r = m[tail(add(a, UInt(3)), 1)], clock
        connect q, r
        """;
    String bench =
        """
        module bench;
          reg clock = 0;
          reg [1:0] a = 3;
          wire [3:0] q;
          Top top(clock, a, q);
          initial begin #1 clock = 1; #1 a = 2; #1 $display("read %h", q); $finish; end
        endmodule
        """;
    String out = Design.module(body).compile().verilog().verilator(bench).out();
    assertTrue(out.contains("read 9"), out);
  }

  @Test
  void fourBillionWordsAreOneArray() {
    Compiled huge = Design.module(TWO_WRITERS.formatted(1L << 32)).compile().isQuiet();
    assertEquals(-1, huge.simulator().poke("a", 1).step().peekLong("q_high"));
    assertTrue(huge.text().contains("m [0:64'd4294967295];"));
  }
}
