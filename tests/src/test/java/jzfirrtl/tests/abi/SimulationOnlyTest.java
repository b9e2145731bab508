package jzfirrtl.tests.abi;

import static jzfirrtl.tests.abi.Benches.circuit;
import static jzfirrtl.tests.abi.Benches.running;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Tools;
import jzfirrtl.tests.harness.Verilog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationOnlyTest {
  private static final Design MONITORED =
      circuit(
          """
          extmodule Limit :
            output value : UInt<8>
          extmodule Scope :
            input value : UInt<8>
          module Delay :
            input clock : Clock
            input in : UInt<8>
            output out : UInt<8>
            reg r : UInt<8>, clock
            connect r, in
            connect out, r
          module Monitor :
            input clock : Clock
            input value : UInt<8>
            inst limit of Limit
            printf(clock, eq(value, limit.value), "limit;")
          module Tap :
            input clock : Clock
            input value : UInt<8>
            inst scope of Scope
            connect scope.value, value
            printf(clock, eq(value, UInt(4)), "tap;")
          public module Top :
            input clock : Clock
            input count : UInt<8>
            output out : UInt<8>
            node shared = tail(add(count, count), 1)
            connect out, shared
            reg history : UInt<8>, clock
            connect history, shared
            inst delay of Delay
            connect delay.clock, clock
            connect delay.in, history
            printf(clock, eq(count, UInt(4)), "%0d %0d;", delay.out, bits(mul(history, history), 5, 2))
            inst monitor of Monitor
            connect monitor.clock, clock
            connect monitor.value, history
            inst tap of Tap
            connect tap.clock, clock
            connect tap.value, not(not(shared))
          """);

  private static final String OUTSIDE =
      """
      module Limit(output [7:0] value); assign value = 8'd4; endmodule
      module Scope(input [7:0] value); endmodule
      """;

  private static String seenBySynthesis(Compiled compiled) {
    List<String> command = List.of("verilator", "-E", "-P", "-DSYNTHESIS", "all.sv");
    return Tools.inFolder(
        Map.of("all.sv", compiled.text()), folder -> Tools.run(folder, command).succeeds().out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"-j1", "-O0"})
  void synthesisReadsOnlyHardwareAndASimulationAll(String level) {
    Compiled compiled = MONITORED.compile(level);
    String seen = seenBySynthesis(compiled);
    for (String hidden : List.of("history", "Delay", "Monitor", "Limit")) {
      assertFalse(seen.contains(hidden), seen);
    }
    assertTrue(seen.contains("Scope scope") && seen.contains("Top__Tap tap"), seen);
    Verilog verilog = compiled.verilog().with("outside.sv", OUTSIDE);
    verilog.lint();
    assertEquals("tap;limit;4 9;", verilog.icarus(running(5, "Top dut(clock, count, );")).err());
  }

  @Test
  void aSignalThatMustNotBeTouchedStaysHardware() {
    Design design =
        circuit(
            """
            module Monitor :
              input clock : Clock
              input value : UInt<8>
              reg history : UInt<8>, clock
              connect history, value
              printf(clock, UInt<1>(1), "%d", history)
            public module Top :
              input clock : Clock
              input count : UInt<8>
              inst monitor of Monitor
              connect monitor.clock, clock
              connect monitor.value, count
            """);
    design.annotated(
        """
        [{"class": "firrtl.transforms.DontTouchAnnotation", "target": "~Top|Monitor>history"}]
        """);
    String seen = seenBySynthesis(design.compile().lint());
    assertTrue(seen.contains("history <= value") && seen.contains("Monitor monitor"), seen);
  }
}
