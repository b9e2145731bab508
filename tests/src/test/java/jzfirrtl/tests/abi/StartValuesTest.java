package jzfirrtl.tests.abi;

import static jzfirrtl.tests.abi.Benches.circuit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Verilog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartValuesTest {
  private static final Design STATE =
      circuit(
          """
          public module Top :
            input clock : Clock
            input reset : AsyncReset
            input in : UInt<140>
            output narrow : UInt<4>
            output wide : UInt<140>
            output word : UInt<36>
            output cleared : UInt<4>
            reg a : UInt<4>, clock
            reg b : UInt<140>, clock
            regreset c : UInt<4>, clock, reset, UInt(9)
            connect a, bits(in, 3, 0)
            connect b, in
            connect c, bits(in, 7, 4)
            cmem m : UInt<36>[3]
            write mport w = m[bits(in, 1, 0)], clock
            connect w, bits(in, 35, 0)
            read mport r = m[UInt(2)], clock
            connect narrow, a
            connect wide, b
            connect word, r
            connect cleared, c
          """);

  private static final String BENCH =
      """
      module bench;
        wire [3:0] narrow, cleared;
        wire [139:0] wide;
        wire [35:0] word;
        Top dut(1'b0, 1'b1, 140'h0, narrow, wide, word, cleared);
        initial begin
          #1 $write("%h %h %h %h", narrow, {wide[139:136], wide[3:0]}, word, cleared);
          #4 $write("; %h", narrow);
        end
      endmodule
      """;

  @ParameterizedTest
  @CsvSource({
    "RANDOM=-1, x xx xxxxxxxxx 9; x",
    "RANDOM=-1 RANDOMIZE_REG_INIT, f ff xxxxxxxxx 9; f",
    "RANDOM=0 RANDOMIZE RANDOMIZE_MEM_INIT, x xx 000000000 9; x",
    "RANDOM=0 RANDOMIZE_REG_INIT RANDOMIZE_DELAY=2, x xx xxxxxxxxx x; 0",
    "RANDOM=0 RANDOMIZE_REG_INIT RANDOMIZE_MEM_INIT INIT_RANDOM=$write(\"!\");, !0 00 000000000 9; 0",
    "RANDOM=0 RANDOMIZE_REG_INIT RANDOMIZE_MEM_INIT SYNTHESIS, x xx xxxxxxxxx x; x"
  })
  void macrosChooseWhatStartsAtRandom(String macros, String expected) {
    for (String language : List.of("sv", "verilog")) {
      Verilog verilog = STATE.compile("--emit", language).verilog();
      List.of(macros.split(" ")).forEach(verilog::define);
      assertEquals(expected, verilog.icarus(BENCH).succeeds().out());
    }
  }

  @Test
  void byDefaultEveryBitIsDrawn() {
    Verilog verilog =
        STATE.compile().verilog().define("RANDOMIZE_REG_INIT").define("RANDOMIZE_MEM_INIT");
    String printed = verilog.icarus(BENCH).succeeds().out();
    assertFalse(printed.contains("x") || printed.contains("000000000"), printed);
    verilog.define("RANDOMIZE_DELAY=1").lintWithVerilator();
  }
}
