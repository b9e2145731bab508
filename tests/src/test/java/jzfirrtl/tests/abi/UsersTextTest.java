package jzfirrtl.tests.abi;

import static jzfirrtl.tests.abi.Benches.circuit;
import static jzfirrtl.tests.abi.Benches.counting;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Run;
import jzfirrtl.tests.harness.Verilog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user wrote stays text, wherever it goes in the Verilog. */
class UsersTextTest {
  /** As FIRRTL writes it between quotes. */
  private static final String AWKWARD = "a\\\"); $finish; */ /* // `endif `X \\\\ é\\t(* *)\\n";

  private static final String AWKWARD_TEXT = "a\"); $finish; */ /* // `endif `X \\ é\t(* *)\n";

  private static final Design WIRE =
      Design.module(
          """
          input a : UInt<1>
          output b : UInt<1>
          wire w : UInt<1>
          connect w, not(a)
          connect b, w
          """);

  private static Design wireWith(String className, String json) {
    return Design.of(WIRE.compile("--emit", "firrtl", "-O0").text())
        .annotated(
            """
            [{"class": "firrtl.%1$s", "target": "~Top|Top", "description": "%2$s"},
             {"class": "firrtl.%1$s", "target": "~Top|Top>a", "description": "%2$s"},
             {"class": "firrtl.%1$s", "target": "~Top|Top>w", "description": "%2$s"}]
            """
                .formatted(className, json));
  }

  private static void assertIsAnInverter(Compiled compiled) {
    compiled.lint().verilog().yosys("synth; select -assert-count 1 t:$_NOT_");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sv", "verilog"})
  void formatsAndParametersArePrintedAsTheyWereWritten(String language) {
    Design design =
        circuit(
            """
            extmodule Echo :
              input clock : Clock
              parameter TEXT = "%1$s"
            public module Top :
              input clock : Clock
              input count : UInt<8>
              inst echo of Echo
              connect echo.clock, clock
              printf(clock, UInt<1>(1), "%1$s")
              node given = intrinsic(circt_plusargs_test<FORMAT = "%1$s"> : UInt<1>)
              assert(clock, not(given), UInt<1>(1), "%1$s")
              intrinsic(circt_chisel_assert<format = "%1$s", label = "%1$s">, clock, not(given), UInt<1>(1))
              fprintf(clock, given, "%1$s", "%1$s")
            """
                .formatted(AWKWARD));
    String echo =
        """
        module Echo #(parameter TEXT = "") (input clock);
          `ifndef SYNTHESIS initial $write("%s", TEXT); `endif
        endmodule
        """;
    Verilog verilog = design.compile("--emit", language).verilog().with("echo.v", echo);
    verilog.lint();
    Run run = verilog.icarus(counting(1));
    assertEquals(AWKWARD_TEXT, run.err());
    assertTrue(run.out().startsWith(AWKWARD_TEXT), run.out());
  }

  @Test
  void bracesAreSubstitutedOnlyWhereTheVersionSaysSo() {
    Design old =
        Design.of(
            """
            circuit Top :
              module Top :
                input clock : Clock
                input count : UInt<8>
                printf(clock, UInt(1), "{{a}} {{SimulationTime}}")
            """);
    assertEquals("{{a}} {{SimulationTime}}", old.compile().verilog().icarus(counting(1)).err());
    Design recent =
        circuit(
            """
            public module Top :
              input clock : Clock
              input count : UInt<8>
              printf(clock, UInt<1>(1), "\\\\{{SimulationTime}}")
              intrinsic(circt_chisel_assert<format = "at \\{{SimulationTime}}">, clock, UInt<1>(0), UInt<1>(1))
            """);
    Run run = recent.compile().verilog().icarus(counting(1));
    assertEquals("\\5", run.err());
    assertTrue(run.out().contains("at {{SimulationTime}}"), run.out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "one\\nendmodule\\rendmodule\\fendmodule",
        "*/ endmodule /* \\\" `endif `undefined \\\\",
        "synopsys translate_off",
        "  verilator nonsense",
        "\\u0000\\u001a é"
      })
  void aDocStringIsOnlyAComment(String json) {
    assertIsAnInverter(wireWith("DocStringAnnotation", json).compile());
  }

  @Test
  void aLocatorIsOnlyAComment() {
    assertIsAnInverter(
        Design.module(
                """
                input a : UInt<1>
                output b : UInt<1>
                connect b, not(a) @[*/ endmodule /* " `endif synopsys translate_off \\] \\\\]
                """)
            .compile());
  }

  @Test
  void anAttributeMayHoldAString() {
    Compiled compiled = wireWith("AttributeAnnotation", "note = \\\"a; b\\\", mark").compile();
    compiled.lint().verilog().yosys("select -assert-count 2 a:mark");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a *) wire x; (* b", "a // b", "a /* b", "a = \\\"open", "`X", "a;", " ", "a*"})
  void anAttributeThatCouldEndOrHideItsBracketIsRefused(String json) {
    List<Diagnostic> messages = wireWith("AttributeAnnotation", json).compile().diagnostics();
    assertEquals(List.of("NO_VERILOG_FORM"), messages.stream().map(Diagnostic::rule).toList());
  }

  @Test
  void aGuardOrAFunctionMustBeAName() {
    Design.module(
            """
            input clock : Clock
            intrinsic(circt_chisel_assert<guards = "A\\n`endif">, clock, UInt<1>(0), UInt<1>(1))
            """)
        .compile()
        .refuses("INTRINSIC_PARAMETER", 5);
    Design.module(
            """
            input on : UInt<1>
            intrinsic(circt_dpi_call<functionName = "f(); g", isClocked = 0>, on)
            """)
        .compile()
        .refuses("INTRINSIC_PARAMETER", 5);
  }

  @Test
  void thePathOfAnExternalProbeMustBeNames() {
    Design.of(
            """
            FIRRTL version 2.0.0
            circuit Top :
              extmodule Outside :
                output p : Probe<UInt<8>>
                ref p is "a; initial $finish"
              module Top :
                output o : UInt<8>
                inst outside of Outside
                o <= read(outside.p)
            """)
        .compile()
        .refuses("NO_VERILOG_FORM", 6);
  }

  @Test
  void keywordsAndOddNamesMakeLegalVerilog() {
    Design design =
        circuit(
            """
            layer `0`, bind :
            layer wire, inline :
            extmodule Outside :
              input logic : UInt<1>
              output `1st` : UInt<1>
              defname = table
              parameter type = 1
            module `9lives` :
              input begin : UInt<1>
              output end : UInt<1>
              connect end, not(begin)
            public module Top :
              input clock : Clock
              input local : UInt<1>
              input local_0 : UInt<1>
              input wreal : UInt<1>
              output `0a` : UInt<1>
              inst always of Outside
              inst `0` of `9lives`
              connect always.logic, xor(local, wreal)
              connect `0`.begin, always.`1st`
              connect `0a`, xor(`0`.end, local_0)
              layerblock `0` :
                printf(clock, local, "a") : task
              layerblock wire :
                printf(clock, local, "b")
            """);
    String outside =
        """
        module \\table #(parameter \\type = 0) (input \\logic , output \\1st );
          assign \\1st = \\logic ;
        endmodule
        """;
    Verilog verilog = design.compile().verilog().with("o.sv", outside).define("layer$wire");
    verilog.lint();
    String bench =
        """
        module bench;
          wire out;
          Top dut(.clock(1'b0), .local_1(1'b1), .local_0(1'b1), .\\wreal (1'b0), ._0a(out));
          initial #1 $write("%b", out);
        endmodule
        """;
    assertEquals("1", verilog.icarus(bench).out());
  }
}
