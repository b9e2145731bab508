package jzfirrtl.tests.abi;

import static jzfirrtl.tests.abi.Benches.circuit;
import static jzfirrtl.tests.abi.Benches.counting;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Run;
import jzfirrtl.tests.harness.Tools;
import jzfirrtl.tests.harness.Verilog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntrinsicsTest {
  private static Design top(String body) {
    return circuit(
        "public module Top :\n  input clock : Clock\n  input count : UInt<8>\n" + body.indent(2));
  }

  private static String printed(Design design, int cycles, String... options) {
    return design.compile(options).lint().verilog().icarus(counting(cycles)).succeeds().err();
  }

  @Test
  void multiplexersAndSizesArePlainValues() {
    Simulator simulator =
        Design.module(
                """
                input select : UInt<2>
                input packet : {a : UInt<3>[5], b : SInt<2>}
                output four : SInt<8>
                output two : UInt<4>
                output size : UInt<32>
                invalidate packet
                connect four, intrinsic(circt_mux4cell : SInt<8>, select, SInt(-3), SInt(2), SInt(-1), SInt(0))
                connect two, intrinsic(circt_mux2cell : UInt, bits(select, 0, 0), UInt(9), UInt(4))
                connect size, intrinsic(circt_sizeof : UInt<32>, packet)
                """)
            .compile()
            .simulator();
    long[] fours = {0, -1, 2, -3};
    for (int select = 0; select < fours.length; select++) {
      assertEquals(fours[select], simulator.poke("select", select).peekLong("four"));
      assertEquals(select % 2 == 1 ? 9 : 4, simulator.peekLong("two"));
    }
    assertEquals(17, simulator.peekLong("size"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sv", "verilog"})
  void clocksAreGatedDividedAndInverted(String language) {
    Design design =
        top(
            """
            node gated = intrinsic(circt_clock_gate : Clock, clock, eq(count, UInt(2)), eq(count, UInt(5)))
            node slow = intrinsic(circt_clock_div<POW_2 = 2> : Clock, clock)
            node inverse = intrinsic(circt_clock_inv : Clock, clock)
            printf(gated, UInt<1>(1), "g%0d\\n", count)
            printf(slow, UInt<1>(1), "s%0d\\n", count)
            reg seen : UInt<8>, clock
            connect seen, count
            printf(inverse, eq(seen, UInt(3)), "i{{SimulationTime}}\\n")
            """);
    String printed =
        printed(
            design,
            7,
            "--emit",
            language,
            "--passes",
            "default,lower-intrinsics{clock-gate=latch}");
    assertEquals(List.of("s0", "g2", "i40", "s4", "g5"), printed.lines().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"bits(count, 1, 1)", "asAsyncReset(bits(count, 1, 1))"})
  void hasBeenResetRisesWhenTheFirstResetEnds(String reset) {
    Design design =
        top(
            "node over = intrinsic(circt_has_been_reset : UInt<1>, clock, "
                + reset
                + ")\nprintf(clock, UInt<1>(1), \"%b\", over)");
    assertEquals("00001100", printed(design, 8));
  }

  @Test
  void plusargsAndUnknownBitsAreSeenOnlyInASimulation() {
    Compiled compiled =
        Design.module(
                """
                input in : {a : UInt<2>, b : UInt<2>}
                output out : UInt<11>
                node value = intrinsic(circt_plusargs_value<FORMAT = "n=%d"> : {found : UInt<1>, result : UInt<8>})
                node given = intrinsic(circt_plusargs_test<FORMAT = "loud"> : UInt<1>)
                node unknown = intrinsic(circt_isX : UInt<1>, in)
                connect out, cat(cat(unknown, given), cat(value.found, value.result))
                """)
            .compile()
            .lint();
    String bench =
        "module bench; wire [10:0] o; Top t(2'bx, 2'bx, o); initial #1 $write(\"%b\", o); endmodule";
    assertEquals("10000000000", compiled.verilog().icarus(bench).out());
    assertEquals("00000000000", compiled.verilog().define("SYNTHESIS").icarus(bench).out());
    Run run =
        Tools.inFolder(
            Map.of("all.sv", compiled.text() + bench),
            folder -> {
              Tools.run(folder, List.of("iverilog", "-g2012", "all.sv")).succeeds();
              return Tools.run(folder, List.of("vvp", "-n", "a.out", "+n=5", "+loud"));
            });
    assertEquals("11100000101", run.out());
  }

  @Test
  void aGuardedCheckNeedsAllItsMacros() {
    Compiled compiled =
        top("intrinsic(circt_chisel_assert<format = \"bad\", guards = \"A;B\">, clock, UInt<1>(0), UInt<1>(1))")
            .compile()
            .lint();
    assertFalse(compiled.verilog().define("A").icarus(counting(1)).out().contains("bad"));
    assertTrue(
        compiled.verilog().define("A").define("B").icarus(counting(1)).out().contains("bad"));
  }

  @Test
  void anIntrinsicModuleIsAnInlineIntrinsic() {
    Simulator simulator =
        Design.of(
                """
                FIRRTL version 3.0.0
                circuit Top :
                  intmodule Size :
                    input i : UInt<7>
                    output size : UInt<32>
                    intrinsic = circt_sizeof
                  module Top :
                    output o : UInt<32>
                    inst s of Size
                    invalidate s
                    connect o, s.size
                """)
            .compile()
            .simulator();
    assertEquals(7, simulator.peekLong("o"));
  }

  @Test
  void anAnnotationMakesAnExternalModuleAnIntrinsic() {
    String text =
        """
        circuit Top :
          extmodule Size :
            input i : UInt<7>
            output size : UInt<32>
          module Top :
            output o : UInt<32>
            inst s of Size
            s is invalid
            o <= s.size
        """;
    String json =
        """
        [{"class": "circt.Intrinsic", "target": "~Top|%s", "intrinsic": "circt.sizeof"}]""";
    Design sized = Design.of(text).annotated(json.formatted("Size"));
    assertEquals(7, sized.compile().isQuiet().simulator().peekLong("o"));
    Design.of(text).annotated(json.formatted("Top")).compile().refuses("ANNOTATION_TARGET_KIND", 1);
  }

  @Test
  void cIsCalledUnderItsConditionsWithPackedArguments() {
    Design design =
        top(
            """
            wire pair : UInt<16>[2]
            connect pair[0], count
            connect pair[1], UInt(100)
            when lt(count, UInt(2)) :
              intrinsic(circt_dpi_call<functionName = "note", isClocked = 1>, clock, UInt<1>(1), pair)
              node unused = intrinsic(circt_dpi_call<functionName = "loud", isClocked = 1> : UInt<8>, clock, UInt<1>(1))
            node later = intrinsic(circt_dpi_call<functionName = "twice", isClocked = 1> : UInt<32>, clock, UInt<1>(1), count)
            node now = intrinsic(circt_dpi_call<functionName = "twice", isClocked = 0> : UInt<32>, UInt<1>(1), count)
            printf(clock, eq(count, UInt(3)), "%0d %0d", later, now)
            """);
    String model =
        """
        #include <cstdio>
        #include "svdpi.h"
        extern "C" void twice(char in, int* out) { *out = 2 * in; }
        extern "C" void loud(char* out) { fprintf(stderr, "!"); *out = 0; }
        extern "C" void note(const svOpenArrayHandle pair) {
          fprintf(stderr, "%d,%d", *(short*) svGetArrElemPtr1(pair, 0), *(short*) svGetArrElemPtr1(pair, 1));
        }
        """;
    Verilog verilog = design.compile().lint().verilog().with("model.cpp", model);
    assertEquals(
        "0,100!1,100!4 6", verilog.alsoCompiling("model.cpp").verilator(counting(4)).err());
    design.compile("--emit", "verilog").refuses("NEEDS_SYSTEM_VERILOG", 10);
  }

  @Test
  void aViewIsAnInterface() {
    String ground = "{\\\"class\\\": \\\"AugmentedGroundType\\\"}";
    String info =
        """
        {"class": "AugmentedBundleType", "defName": "Status", "elements": [{"name": "count", "tpe": %s}]}"""
            .replace("\"", "\\\"")
            .formatted(ground);
    Compiled compiled =
        top("intrinsic(circt_view<name = \"status\", info = \"" + info + "\">, count)").compile();
    compiled.verilog().lintWithVerilator();
    assertTrue(compiled.text().contains("assign status.count = count;"), compiled.text());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          INTRINSIC_UNKNOWN | intrinsic(nothing, clock)
          INTRINSIC_OPERAND_COUNT | node n = intrinsic(circt_clock_inv : Clock)
          INTRINSIC_OPERAND | node n = intrinsic(circt_clock_inv : Clock, count)
          INTRINSIC_RESULT | node n = intrinsic(circt_clock_inv : UInt<1>, clock)
          INTRINSIC_PARAMETER_MISSING | node n = intrinsic(circt_clock_div : Clock, clock)
          INTRINSIC_PARAMETER_UNKNOWN | node n = intrinsic(circt_clock_inv<a = 1> : Clock, clock)
          INTRINSIC_PARAMETER | node n = intrinsic(circt_clock_div<POW_2 = 99999> : Clock, clock)
          INTRINSIC_FORMAT | intrinsic(circt_chisel_assert<format = "%d">, clock, UInt<1>(0), UInt<1>(1))
          INTRINSIC_OPERAND | intrinsic(circt_dpi_call<functionName = "f", isClocked = 0>, UInt<1>(1), UInt<3>(0))
          VIEW_INFO | intrinsic(circt_view<name = "v", info = "{">, count)
          """)
  void aFaultyCallIsRefused(String rule, String statement) {
    top(statement).compile().refuses(rule, 6);
  }
}
