package jzfirrtl.tests.jz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Severity;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each source is one line, so each test asks only for the rule. */
class RulesTest {
  private static final String START =
      "@global G K = 4'd1; @endglob @module sub PORT { IN [4] i; OUT [4] o; } WIRE { inner [4]; } ASYNCHRONOUS { inner <= i; o <= inner; } @endmod "
          + "@module m PORT { IN [1] clk, c; IN [4] a; OUT [4] y; } WIRE { w [4]; v [4]; } REGISTER { r [4] = 4'd0; } ";

  private static void assertReports(String rule, Compiled compiled) {
    assertTrue(
        compiled.diagnostics().stream().anyMatch(message -> message.rule().equals(rule)),
        compiled.diagnostics().toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ASSIGN_TRUNCATES | ASYNCHRONOUS { y <=z {a, a}; }
      ASSIGN_SHADOWING | ASYNCHRONOUS { y <= a; IF (c) { y <= w; } }
      ASSIGN_INDEPENDENT_IF_SELECT | ASYNCHRONOUS { IF (c) { y <= a; } IF (!c) { y <= r; } }
      ASYNC_UNDEFINED_PATH_NO_DRIVER | ASYNCHRONOUS { IF (c) { y <= a; } }
      NET_FLOATING_WITH_SINK | ASYNCHRONOUS { w[0] <= c; y <= w; }
      NET_MULTIPLE_ACTIVE_DRIVERS | ASYNCHRONOUS { y <= a; } ASYNCHRONOUS { y <= r; }
      COMB_LOOP_UNCONDITIONAL | ASYNCHRONOUS { w = v; v = w; y = w; }
      COMB_LOOP_UNCONDITIONAL | MEM { t [4] [16] = 4'd0 { OUT p ASYNC; }; } ASYNCHRONOUS { w <= t.p[w]; }
      COMB_LOOP_UNCONDITIONAL | ASYNCHRONOUS { IF (w[0]) { w <= a; } ELSE { w <= r; } }
      PORT_DIRECTION_MISMATCH_OUT | ASYNCHRONOUS { y <= a; w <= y; }
      PORT_TRISTATE_MISMATCH | SYNCHRONOUS(CLK=clk) { r <= c ? a : 4'bz; }
      PORT_TRISTATE_MISMATCH | ASYNCHRONOUS { y <= a & 4'bz; }
      OBS_X_TO_OBSERVABLE_SINK | ASYNCHRONOUS { y <= a & 4'bx; }
      WRITE_WIRE_IN_SYNC | SYNCHRONOUS(CLK=clk) { w <= a; }
      SYNC_NO_ALIAS | SYNCHRONOUS(CLK=clk) { r = a; }
      SYNC_CONCAT_DUP_REG | SYNCHRONOUS(CLK=clk) { {r, r} <= {a, a}; }
      SYNC_MISSING_CLK | SYNCHRONOUS(RESET=c) { r <= a; }
      SYNC_RESET_WIDTH_NOT_1 | SYNCHRONOUS(CLK=clk RESET=a) { r <= a; }
      DUPLICATE_BLOCK | SYNCHRONOUS(CLK=clk) { } SYNCHRONOUS(CLK=clk) { }
      DOMAIN_CONFLICT | REGISTER { q [4] = GND; } SYNCHRONOUS(CLK=clk) { r <= a; } SYNCHRONOUS(CLK=c) { q <= r; }
      DOMAIN_CONFLICT | CDC { BUS r (clk) => view (c); } SYNCHRONOUS(CLK=clk) { r <= view; }
      CDC_BIT_WIDTH_NOT_1 | CDC { BIT r (clk) => view (c); }
      CDC_RAW_STAGES_FORBIDDEN | CDC { RAW[2] r (clk) => view (c); }
      CDC_SOURCE_NOT_PLAIN_REG | CDC { BIT r[0] (clk) => view (c); }
      REG_INIT_CONTAINS_Z | REGISTER { q [4] = 4'bz; }
      REG_INIT_WIDTH_MISMATCH | REGISTER { q [4] = 1'b0; }
      LATCH_ASSIGN_NON_GUARDED | LATCH { l [4] D; } ASYNCHRONOUS { l <= a; }
      LATCH_ENABLE_WIDTH_NOT_1 | LATCH { l [4] D; } ASYNCHRONOUS { l <= a : a; }
      GLOBAL_ASSIGN_FORBIDDEN | ASYNCHRONOUS { G.K <= a; }
      SPECIAL_DRIVER_IN_CONCAT | ASYNCHRONOUS { y <= {a[2:0], GND}; }
      LIT_VALUE_OVERFLOW | ASYNCHRONOUS { y <= lit(4, 16); }
      LIT_INVALID_CONTEXT | CONST { X = lit(4, 3); }
      CHECK_FAILED | @check (widthof(a) == 5, "five");
      FEATURE_VALIDATION_BOTH_PATHS | CONST { X = 1; } ASYNCHRONOUS { @feature X == 1 y <= a; @endfeat }
      INSTANCE_INTERNAL_ACCESS | @new u sub { IN [4] i = a; OUT [4] o = _; } ASYNCHRONOUS { y <= u.inner; }
      INSTANCE_ARRAY_PARENT_BIT_OVERLAP | @new u[2] sub { IN [4] i = a; OUT [4] o = y; }
      INSTANCE_PORT_DIRECTION_MISMATCH | @new u sub { IN [4] i = w; OUT [4] o = a; }
      INSTANCE_NAME_CONFLICT | @new w sub { IN [4] i = a; OUT [4] o = y; }
      INSTANCE_RECURSIVE | @new u m { IN [1] clk = c; IN [1] c = c; IN [4] a = a; OUT [4] y = y; }
      MEM_UNDEFINED_NAME | ASYNCHRONOUS { y <= nowhere.p[a]; }
      MEM_MISSING_INIT | MEM { t [4] [16] { OUT p ASYNC; }; }
      MEM_TYPE_BLOCK_WITH_ASYNC_OUT | MEM(type=BLOCK) { t [4] [16] = 4'd0 { OUT p ASYNC; }; }
      MEM_INOUT_ASYNC | MEM { t [4] [16] = 4'd0 { INOUT p ASYNC; }; }
      MEM_ADDR_WIDTH_TOO_NARROW | MEM { t [4] [32] = 4'd0 { OUT p ASYNC; }; } ASYNCHRONOUS { y <= t.p[a]; }
      MEM_SYNC_PORT_INDEXED | MEM { t [4] [16] = 4'd0 { OUT p SYNC; }; } ASYNCHRONOUS { y <= t.p[a]; }
      MEM_WRITE_IN_ASYNC_BLOCK | MEM { t [4] [16] = 4'd0 { IN p; }; } ASYNCHRONOUS { t.p[a] <= a; }
      MEM_MULTIPLE_WRITES_SAME_IN | MEM { t [4] [16] = 4'd0 { IN p; }; } SYNCHRONOUS(CLK=clk) { t.p[a] <= a; t.p[r] <= a; }
      MEM_UNDEFINED_NAME | SYNCHRONOUS(CLK=clk) { nowhere.p.addr <= a; }
      ASYNC_UNDEFINED_PATH_NO_DRIVER | @template t(x, o) @scratch s [4]; IF (x[0]) { s <= x; } o <= s; @endtemplate ASYNCHRONOUS { @apply t(a, y); }
      ASYNC_UNDEFINED_PATH_NO_DRIVER | @template t(x, o) @scratch s [4]; IF (x[0]) { s <= x; } ELSE { o <= s; } @endtemplate SYNCHRONOUS(CLK=clk) { @apply t(a, r); }
      ASYNC_FLOATING_Z_READ | ASYNCHRONOUS { w <= 4'bz; y = w; }
      SYNC_CONCAT_DUP_REG | SYNCHRONOUS(CLK=clk) { {r[1:0], r[2:1]} <= a; }
      LATCH_ASSIGN_IN_SYNC | LATCH { l [4] D; } SYNCHRONOUS(CLK=clk) { {l, r} <= {a, a}; }
      CONST_UNDEFINED_IN_WIDTH_OR_SLICE | ASYNCHRONOUS { y <= a[N - 1:0]; }
      ID_SYNTAX_INVALID | WIRE { résumé [1]; }
      LIMIT_EXCEEDED | WIRE { huge [2000000000]; }
      LIMIT_EXCEEDED | MEM { t [4] [1 << 40] = 4'd0 { OUT p SYNC; }; }
      LIMIT_EXCEEDED | @new u[1000000000] sub { IN [4] i = a; OUT [4] o = _; }
      LIMIT_EXCEEDED | @template t() @endtemplate ASYNCHRONOUS { @apply [1000000000] t(); }
      LIMIT_EXCEEDED | ASYNCHRONOUS { y <= {65536{{65536{a}}}}; }
      LIMIT_EXCEEDED | @repeat 1000 @repeat 1000 @check (1, "a"); @end @end
      LIMIT_EXCEEDED | @repeat 40 ASYNCHRONOUS { w <=z popcount(65536'd1)[0]; } @end
      """)
  void aModuleIsRefused(String rule, String body) {
    Jz.compile(START + body + " @endmod", "--strict").refuses(rule, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      CONFIG_CIRCULAR_DEP | CONFIG { A = CONFIG.B; B = CONFIG.A; }
      CLOCK_PERIOD_NONPOSITIVE | CLOCKS { k = { period=0 }; }
      MAP_PIN_DECLARED_NOT_MAPPED | IN_PINS { k[2] = { standard=LVTTL }; } MAP { k[0] = 1; }
      MAP_INVALID_BOARD_PIN_ID | IN_PINS { k = { standard=LVTTL }; } MAP { k = "1]; exit"; }
      MAP_DIFF_SAME_PIN | IN_PINS { k = { standard=LVDS25, mode=DIFFERENTIAL }; } MAP { k = { P=1, N=1 }; }
      PIN_INVALID_STANDARD | IN_PINS { k = { standard=ROUND }; }
      CLOCK_GEN_MISSING_INPUT | CLOCKS { k; } CLOCK_GEN { PLL { OUT BASE k; }; }
      CLOCK_GEN_INPUT_IS_SELF_OUTPUT | CLOCKS { k; } CLOCK_GEN { PLL { IN REF_CLK k; OUT BASE k; }; }
      CLOCK_GEN_OUTPUT_NOT_DECLARED | CLOCK_GEN { OSC { OUT BASE k; }; }
      CLOCK_GEN_WIRE_IS_CLOCK | CLOCKS { k; } CLOCK_GEN { OSC { OUT BASE k; WIRE PHASE j; }; }
      CLOCK_GEN_WIRE_IN_CLOCKS | CLOCKS { k; } CLOCK_GEN { OSC { WIRE BASE k; }; }
      TOP_PORT_PIN_DECL_MISSING | @top sub { IN [4] i = k; OUT [4] o = _; }
      TOP_PORT_WIDTH_MISMATCH | @top sub { IN [5] i = _; OUT [4] o = _; }
      """)
  void aProjectIsRefused(String rule, String body) {
    Design.of("@project p " + body + " @endproj " + START + "@endmod").compile().refuses(rule, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      LIT_BARE_INTEGER | SYNCHRONOUS(CLK=clk) { r <= r + 1; }
      ASSIGN_TO_NON_REGISTER_IN_SYNC | SYNCHRONOUS(CLK=clk) { y <= a; }
      DIV_UNGUARDED_RUNTIME_ZERO | ASYNCHRONOUS { IF (a != 4'd1) { y <= r / a; } ELSE { y <= r; } }
      SELECT_DUP_CASE_VALUE | SYNCHRONOUS(CLK=clk) { SELECT (a) { CASE 4'b1xxx { r <= a; } CASE 4'b1101 { } } }
      DOMAIN_CONFLICT | REGISTER { q [4] = GND; } ASYNCHRONOUS { v = r; w <= v + a; } SYNCHRONOUS(CLK=clk) { r <= a; } SYNCHRONOUS(CLK=c) { q <= w; }
      WARN_UNCONNECTED_OUTPUT | ASYNCHRONOUS { y[0] <= c; }
      """)
  void aModuleIsAcceptedWithAWarning(String rule, String body) {
    Jz.compile(START + body + " @endmod").warns(rule, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      UNDECLARED_IDENTIFIER NET_FLOATING_WITH_SINK | ASYNCHRONOUS { v <= missing; y <= v & w; }
      UNDECLARED_IDENTIFIER ASYNC_UNDEFINED_PATH_NO_DRIVER | ASYNCHRONOUS { v <= missing; IF (c) { y <= v; } }
      ID_SYNTAX_INVALID ID_SYNTAX_INVALID UNDECLARED_IDENTIFIER | WIRE { 1a [1]; 2b [1]; } ASYNCHRONOUS { y <= missing; }
      UNDECLARED_IDENTIFIER | ASYNCHRONOUS { IF (c) { w <= missing; } ELSE { w <= a; } y <= w; }
      TEMPLATE_UNDEFINED | ASYNCHRONOUS { @apply missing(w); y <= w; }
      INSTANCE_UNDEFINED_MODULE | @new u missing { OUT [4] o = w; } ASYNCHRONOUS { y <= w; }
      FEATURE_EXPR_INVALID_CONTEXT | ASYNCHRONOUS { @feature c w <= a; @else w <= r; @endfeat y <= w; }
      """)
  void aFaultHidesOnlyWhatFollowsFromIt(String rules, String body) {
    assertEquals(
        List.of(rules.split(" ")).stream().sorted().toList(),
        Jz.compile(START + body + " @endmod").diagnostics().stream()
            .filter(message -> message.severity() == Severity.ERROR)
            .map(Diagnostic::rule)
            .sorted()
            .toList());
  }

  @Test
  void aWireMayCarryACrossedRegisterAndWildcardsMayDiffer() {
    Jz.compile(
            Jz.module(
                "IN [1] from, to; IN [2] a; OUT [2] y;",
                """
        WIRE { w [2]; } REGISTER { r [2] = GND; q [2] = GND; } CDC { BUS r (from) => view (to); }
        ASYNCHRONOUS { w <= view ^ q; y <= q; } SYNCHRONOUS(CLK=from) { r <= a; }
        SYNCHRONOUS(CLK=to) { SELECT (w) { CASE 2'b1x { q <= w; } CASE 2'b01 { } DEFAULT { } } }"""))
        .isQuiet();
  }

  @Test
  void aScratchWireNeedsAValueOnlyWhereItIsRead() {
    String text =
        Jz.module(
            "IN [2] a; OUT [2] y;",
            """
        @template t(x, o) @scratch s [2]; IF (x[0]) { o <= s; s <= ~x; } ELSE { o <= x; } @endtemplate
        ASYNCHRONOUS { IF (a[1]) { y <= a; } ELSE { @apply t(a, y); } }""");
    assertEquals(2, Jz.simulate(text).poke("a", 1).peekLong("y"));
  }

  @Test
  void aScratchWidthMayNameAConfigEntryWithAWarning() {
    String text =
        "@project p CONFIG { W = 2; } @endproj @template t(x, o) @scratch s [W]; s <= ~x; o <= s; @endtemplate\n"
            + Jz.module("IN [2] a; OUT [2] y;", "ASYNCHRONOUS { @apply t(a, y); }");
    Jz.compile(text, "--strict").refuses("TEMPLATE_SCRATCH_WIDTH_INVALID", 1);
    assertEquals(2, Jz.simulate(text).poke("a", 1).peekLong("y"));
  }

  @Test
  void aFaultIsReportedOnceHoweverOftenItsModuleIsUsed() {
    Compiled compiled =
        Jz.compile(
            "@module bad CONST { N = 1; } PORT { OUT [1] o; } ASYNCHRONOUS { o <= missing; } @endmod\n"
                + Jz.module(
                    "OUT [2] y;",
                    "@new u bad { OUT [1] o = y[0]; } @new v bad { OVERRIDE { N = 2; } OUT [1] o = y[1]; }"));
    assertEquals(
        List.of("UNDECLARED_IDENTIFIER"),
        compiled.diagnostics().stream().map(Diagnostic::rule).toList());
  }

  @Test
  void deepNestingIsRefusedAndLongChainsWork() {
    assertReports(
        "LIMIT_EXCEEDED",
        Jz.compile(
            Jz.module(
                "IN [1] a; OUT [1] y;",
                "ASYNCHRONOUS { y <= " + "(".repeat(100_000) + "a" + ")".repeat(100_000) + "; }")));
    StringBuilder chain = new StringBuilder("IF (a == 16'd0) { y <= 16'd0; }");
    for (int i = 1; i < 2000; i++) {
      chain
          .append(" ELIF (a == 16'd")
          .append(i)
          .append(") { y <= 16'd")
          .append(3 * i)
          .append("; }");
    }
    Compiled compiled =
        Jz.compile(
            Jz.module("IN [16] a; OUT [16] y;", "ASYNCHRONOUS { " + chain + " ELSE { y <= a; } }"));
    assertEquals(5997, compiled.simulator().poke("a", 1999).peekLong("y"));
  }
}
