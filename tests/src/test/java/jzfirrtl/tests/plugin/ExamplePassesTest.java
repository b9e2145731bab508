package jzfirrtl.tests.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.compiler.PassTester;
import jzfirrtl.compiler.internal.plugin.PassLoader;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Check;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Format;
import jzfirrtl.ir.Print;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.lab.Simulator;
import jzfirrtl.pass.Pass;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Tools;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The passes in examples/passes, compiled from their sources. */
class ExamplePassesTest {
  private static final Path FOLDER = Tools.ROOT.resolve("examples/passes");
  private static final Map<String, Pass> PASSES = new HashMap<>();

  private static final String TWO_COUNTERS =
      """
      FIRRTL version 4.0.0
      circuit Top :
        module Counter :
          input clock : Clock
          input reset : UInt<1>
          input step : UInt<1>
          output value : UInt<4>
          regreset count : UInt<4>, clock, reset, UInt<4>(0)
          when step :
            connect count, tail(add(count, UInt(1)), 1)
          connect value, count
        public module Top :
          input clock : Clock
          input reset : UInt<1>
          input go : {a : UInt<1>, b : UInt<1>}
          output sum : UInt<5>
          inst a of Counter
          inst b of Counter
          connect a.clock, clock
          connect b.clock, clock
          connect a.reset, reset
          connect b.reset, reset
          connect a.step, go.a
          connect b.step, go.b
          connect sum, add(a.value, b.value)
      """;

  private static final String EVERY_KIND_OF_REGISTER =
      """
      FIRRTL version 4.0.0
      circuit Top : %[[{"class": "jzfirrtl.PowerUp", "target": "~Top|Top>started", "value": 9}]]
        public module Top :
          input clock : Clock
          input reset : AsyncReset
          input in : SInt<4>
          output out : SInt<4>[2]
          output constant : UInt<4>
          regreset pair : SInt<4>, clock, reset, SInt<4>(-3)
          reg delayed : SInt<4>, clock
          reg started : UInt<4>, clock
          reg nothing : UInt<0>, clock
          connect pair, in
          connect delayed, pair
          connect out[0], pair
          connect out[1], delayed
          connect constant, started
      """;

  @BeforeAll
  static void compileThem() {
    Diagnostics diagnostics = new Diagnostics(false);
    PassLoader.load(List.of(FOLDER), diagnostics).forEach(pass -> PASSES.put(pass.name(), pass));
    assertEquals(List.of(), diagnostics.all());
  }

  private static PassTester tester(String name) {
    return PassTester.of(PASSES.get(name));
  }

  private static String watch(String target) {
    return "[{\"class\": \"ActivityCounters.Watch\", \"target\": \"" + target + "\"}]";
  }

  private static Compiled compile(String text, String pass, String list) {
    return Design.of(text).with(PASSES.get(pass)).compile("--passes", list);
  }

  @Test
  void eachInstanceCountsItsOwnToggles() {
    Circuit circuit =
        tester("activity-counters").withAnnotations(watch("~Top|Counter>count")).run(TWO_COUNTERS);
    Simulator top = Simulator.of(circuit, Simulator.Mode.ZERO);
    top.poke("go_a", 1).step(2).poke("go_b", 1).step(3).poke("go_a", 0).poke("go_b", 0).step(4);
    assertEquals(8, top.peekLong("sum"));
    assertEquals(5, top.peekLong("a_count_toggles"));
    assertEquals(3, top.peekLong("b_count_toggles"));
  }

  @Test
  void aWatchedBundleHasACounterOfTheChosenWidthForEachLeaf() {
    Simulator top =
        tester("activity-counters")
            .withOption("width", "2")
            .withAnnotations(watch("~Top|Top>go"))
            .simulate(TWO_COUNTERS);
    for (int cycle = 1; cycle <= 6; cycle++) {
      top.poke("go_a", cycle % 2).poke("go_b", 1).step();
    }
    assertEquals("10", top.peekBits("go_a_toggles"));
    assertEquals("01", top.peekBits("go_b_toggles"));
  }

  @Test
  void onlyASignalCanBeWatched() {
    tester("activity-counters")
        .withAnnotations(watch("~Top|Counter"))
        .refuses(TWO_COUNTERS, "PASS_ANNOTATION");
  }

  @Test
  void aCoverIsHitExactlyWhenItsSelectHasThatValue() {
    String choice =
        """
        FIRRTL version 4.0.0
        circuit Top :
          public module Top :
            input clock : Clock
            input s : UInt<1>[2]
            input in : UInt<4>[2]
            output out : UInt<4>[2]
            connect out[0], mux(s[0], in[0], in[1])
            connect out[1], mux(s[0], in[1], mux(s[1], in[0], UInt<4>(0)))
        """;
    Compiled compiled = compile(choice, "mux-coverage", "mux-coverage,default");
    Simulator top = Simulator.of(withCoversPrinted(compiled.circuit()));
    top.poke("s_0", 1).step().poke("s_0", 0).poke("s_1", 1).step();
    assertEquals("mux1_high mux2_low mux1_low mux2_high ", top.printed());
    compiled.lint();
  }

  /** The interpreter does not report covers. */
  private static Circuit withCoversPrinted(Circuit circuit) {
    Rewriter printer =
        new Rewriter(circuit.main()) {
          @Override
          protected void rewrite(Stmt stmt) {
            if (stmt instanceof Check cover) {
              Expr hit = Exprs.and(cover.enable(), cover.predicate());
              Format label = new Format(cover.name() + " ", List.of());
              emit(new Print(cover.location(), cover.clock(), hit, label, null, ""));
            } else {
              emit(stmt);
            }
          }
        };
    return circuit.withModules(List.of(printer.run()));
  }

  @Test
  void triplicationKeepsBehaviour() {
    tester("triplicate-registers").keepsBehaviour(TWO_COUNTERS);
    tester("triplicate-registers").keepsBehaviour(EVERY_KIND_OF_REGISTER);
    Simulator top = tester("triplicate-registers").simulate(EVERY_KIND_OF_REGISTER);
    assertEquals(9, top.step().peekLong("constant"));
    assertEquals(-3, top.reset().peekLong("out_0"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"triplicate-registers,default", "default,triplicate-registers,default"})
  void afterOptimisationOneUpsetIsOutvotedAndTwoAreNot(String passes) {
    String bench =
        """
        module bench;
          reg clock = 0, reset = 1;
          wire [4:0] sum;
          Top top(.clock, .reset, .go_a(1'b1), .go_b(1'b0), .sum);
          task tick; begin #1 clock = 1; #1 clock = 0; end endtask
          initial begin
            tick; reset = 0; tick; tick;
            top.a.count_a = 13; #1 $write("%0d ", sum); tick;
            top.a.count_b = 12; #1 $write("%0d ", sum); tick;
            top.a.count_c = 11; #1 $write("%0d ", sum);
            top.a.count_a = 11; #1 $write("%0d", sum);
          end
        endmodule
        """;
    Compiled compiled = compile(TWO_COUNTERS, "triplicate-registers", passes);
    assertEquals("2 3 4 11", compiled.verilog().icarus(bench).succeeds().out());
  }

  @Test
  void allThreeTakeJzHdlToo() {
    String source =
        """
        @module Top
          PORT { IN [1] clk; IN [1] up; OUT [4] value; }
          REGISTER { count [4] = 4'd5; }
          ASYNCHRONOUS { value <= count; }
          SYNCHRONOUS(CLK=clk) { IF (up) { count <= count + 4'd1; } }
        @endmod
        """;
    Design design = Design.of(source).annotated(watch("~Top|Top>count"));
    for (Pass pass : PASSES.values()) {
      design = design.with(pass);
    }
    Compiled compiled =
        design.compile("--passes", "activity-counters,default,triplicate-registers,mux-coverage");
    Simulator top = compiled.simulator().poke("up", 1).step(3).poke("up", 0).step(2);
    assertEquals(8, top.peekLong("value"));
    assertEquals(4, top.peekLong("count_toggles")); // From 0 to 5 at power-up, and three steps.
    assertTrue(compiled.text().contains("count_c") && compiled.text().contains("cover ("));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ActivityCounters", "MuxCoverage", "TriplicateRegisters"})
  void anExampleStaysShort(String name) throws IOException {
    assertTrue(Files.readAllLines(FOLDER.resolve(name + ".java")).size() <= 80);
  }
}
