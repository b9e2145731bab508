package jzfirrtl.tests.abi;

import static jzfirrtl.tests.abi.Benches.circuit;
import static jzfirrtl.tests.abi.Benches.counting;
import static jzfirrtl.tests.abi.Benches.running;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.regex.Pattern;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Run;
import jzfirrtl.tests.harness.Verilog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EffectsTest {
  private static Design top(String body) {
    return circuit(
        "public module Top :\n  input clock : Clock\n  input count : UInt<8>\n" + body.indent(2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sv", "verilog"})
  void placeholdersAndSubstitutionsArePrinted(String language) {
    Design design =
        top(
            """
            node on = eq(count, UInt(1))
            node minus = sub(SInt<4>(-3), asSInt(count))
            printf(clock, on, "%b %x %0d %c%c 100%%|", count, UInt<12>(0habc), minus, UInt(65), UInt<16>(0h142))
            printf(clock, on, "%4d|%d|%x|", count, UInt<0>(0), SInt<8>(-1))
            printf(clock, on, "{{SimulationTime}} {{HierarchicalModuleName}} \\{{SimulationTime}}|")
            printf(clock, on, "%0d", asUInt(clock))
            """);
    assertEquals(
        "00000001 abc -4 AB 100%|   1|0|ff|15 bench.dut {{SimulationTime}}|1",
        design.compile("--emit", language).lint().verilog().icarus(counting(3)).err());
  }

  @ParameterizedTest
  @CsvSource({
    "NONE, 0 1, 1",
    "PRINTF_COND=count[0], 1, 1",
    "PRINTF_COND=0||count[0], 1, 1",
    "STOP_COND=count!=1, 0 1 2, 1",
    "STOP_COND=0, 0 1 2 3, 0",
    "SYNTHESIS, '', 0"
  })
  void macrosGatePrintsAndStops(String macro, String printed, int status) {
    Design design =
        top(
            """
            printf(clock, lt(count, UInt(4)), "%0d ", count)
            stop(clock, neq(count, UInt(0)), 3)
            """);
    Run run = design.compile("--split-verilog").verilog().define(macro).icarus(counting(5));
    assertEquals(printed, run.err().trim());
    assertEquals(status, run.status());
  }

  @Test
  void aStopWithCodeZeroIsASuccess() {
    Design design =
        top("printf(clock, UInt<1>(1), \"%0d\", count)\nstop(clock, eq(count, UInt(1)), 0)");
    assertEquals("01", design.compile().verilog().icarus(counting(5)).succeeds().err());
  }

  @ParameterizedTest
  @CsvSource({
    "NONE, true, 1",
    "ASSERT_VERBOSE_COND=0, false, 1",
    "STOP_COND=0, true, 0",
    "SYNTHESIS, false, 0"
  })
  void macrosGateChiselsAssertion(String macro, boolean message, int status) {
    Design design =
        top(
            """
            intrinsic(circt_chisel_ifelsefatal<format = "%0d is too large">, clock, lt(count, UInt(2)), bits(count, 0, 0), count)
            """);
    Run run = design.compile().verilog().define(macro).icarus(counting(5));
    assertEquals(message, run.printed().contains("3 is too large"), run.printed());
    assertFalse(run.printed().contains("2 is too large"));
    assertEquals(status, run.status());
  }

  @ParameterizedTest
  @ValueSource(strings = {"sv", "verilog"})
  void checksReportOnlyWhileTheyAreEnabled(String language) {
    Design design =
        top(
            """
            assert(clock, UInt<1>(1), UInt<1>(1), "holds")
            assume(clock, UInt<1>(0), eq(count, UInt(1)), "assumed %0d;", count) : property
            assert(clock, UInt<1>(0), eq(count, UInt(2)), "asserted %0d;", count)
            cover(clock, eq(count, UInt(2)), UInt<1>(1), "covered") : hit
            """);
    Verilog verilog = design.compile("--emit", language).lint().verilog().define("STOP_COND=0");
    List<String> messages =
        Pattern.compile("holds|covered|ass\\w+ed \\d;")
            .matcher(verilog.icarus(counting(4)).printed())
            .results()
            .map(java.util.regex.MatchResult::group)
            .toList();
    assertEquals(List.of("assumed 1;", "asserted 2;"), messages);
  }

  @Test
  void verilog2005LeavesACoverOutWithAWarning() {
    top("cover(clock, eq(count, UInt(2)), UInt<1>(1), \"c\")")
        .compile("--emit", "verilog")
        .warns("LEFT_OUT_OF_VERILOG_2005", 6);
  }

  private static final Design LOGS =
      circuit(
          """
          module Logger :
            input clock : Clock
            input on : UInt<1>
            fprintf(clock, on, "log0.txt", "child;")
            fflush(clock, on, "log0.txt")
          public module Top :
            input clock : Clock
            input count : UInt<8>
            inst logger of Logger
            connect logger.clock, clock
            connect logger.on, eq(count, UInt(3))
            fprintf(clock, lt(count, UInt(3)), "log%0d.txt", bits(count, 0, 0), "%0d;", count)
            fflush(clock, lt(count, UInt(3)), "log%0d.txt", bits(count, 0, 0))
            fflush(clock, UInt<1>(1))
          """);

  private static final String LOG_READER =
      running(
          6,
          """
          Top dut(clock, count);
          integer file, got;
          reg [255:0] even, odd;
          always @(posedge clock) if (count == 5) begin
            file = $fopen("log0.txt", "r");
            got = $fscanf(file, "%s", even);
            file = $fopen("log1.txt", "r");
            got = $fscanf(file, "%s", odd);
            $display("%0s|%0s", even, odd);
          end
          """);

  @ParameterizedTest
  @ValueSource(strings = {"sv", "verilog"})
  void modulesShareFilesInIcarus(String language) {
    Verilog verilog = LOGS.compile("--emit", language, "--split-verilog").lint().verilog();
    Run run = verilog.define("PRINTF_COND=0").icarus(LOG_READER);
    assertEquals("0;2;child;|1;", run.printed().lines().findFirst().orElseThrow().trim());
  }

  @Test
  void modulesShareFilesThatStartEmptyInVerilator() {
    Verilog verilog = LOGS.compile("--split-verilog").verilog().with("log0.txt", "stale;");
    Run run = verilog.verilator(LOG_READER);
    assertEquals("0;2;child;|1;", run.printed().lines().findFirst().orElseThrow().trim());
  }
}
