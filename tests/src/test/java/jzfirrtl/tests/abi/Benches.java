package jzfirrtl.tests.abi;

import java.util.List;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Run;

/** Test benches and inputs that the tests of this package share. */
final class Benches {
  private Benches() {}

  /** A circuit named {@code Top} of a recent version; the first line of its text is line 3. */
  static Design circuit(String text) {
    return Design.of("FIRRTL version 6.0.0\ncircuit Top :\n" + text.indent(2));
  }

  /** A bench with the given items, in which {@code count} is 0 at the first rising edge. */
  static String running(int cycles, String items) {
    return """
        module bench;
          reg clock = 0;
          reg [7:0] count = 0;
          %s
          initial begin
            repeat (%d) begin
              #5 clock = 1;
              #5 clock = 0;
              count = count + 1;
            end
            $finish;
          end
        endmodule
        """
        .formatted(items, cycles);
  }

  /** A bench around a module whose ports are a clock and a byte that counts the cycles. */
  static String counting(int cycles) {
    return running(cycles, "Top dut(clock, count);");
  }

  /** Returns what {@code printf} wrote as a sorted list of lines, since modules have no order. */
  static List<String> sortedLines(Run run) {
    return run.succeeds().err().lines().sorted().toList();
  }
}
