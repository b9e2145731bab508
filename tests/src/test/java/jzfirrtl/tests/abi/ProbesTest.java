package jzfirrtl.tests.abi;

import static jzfirrtl.tests.abi.Benches.circuit;
import static jzfirrtl.tests.abi.Benches.counting;
import static jzfirrtl.tests.abi.Benches.running;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Run;
import jzfirrtl.tests.harness.Tools;
import jzfirrtl.tests.harness.Verilog;
import org.junit.jupiter.api.Test;

class ProbesTest {
  private static final String LEAF =
      """
      module Leaf :
        input clock : Clock
        input in : UInt<8>
        output out : UInt<8>
        output state : RWProbe<SInt<8>>
        output port : RWProbe<UInt<8>>
        output pair : RWProbe<{a : UInt<8>, none : UInt<0>, b : UInt<8>[2]}>
        reg r : SInt<8>, clock
        connect r, asSInt(in)
        wire w : {a : UInt<8>, none : UInt<0>, b : UInt<8>[2]}
        connect w.a, UInt(1)
        connect w.none, UInt(0)
        connect w.b[0], in
        connect w.b[1], w.a
        connect out, add(w.b[0], w.b[1])
        define state = rwprobe(r)
        define port = rwprobe(in)
        define pair = rwprobe(w)
      """;

  private static String printed(String body, int cycles) {
    String top =
        """
        public module Top :
          input clock : Clock
          input count : UInt<8>
          inst x of Leaf
          inst y of Leaf
          connect x.clock, clock
          connect y.clock, clock
          connect x.in, count
          connect y.in, count
          node falling = asClock(not(asUInt(clock)))
        """;
    Design design = circuit(LEAF + top + body.indent(2));
    String printed = design.compile().verilog().icarus(counting(cycles)).succeeds().err();
    Verilog plain = design.compile("-O0", "--emit", "verilog").verilog();
    assertEquals(printed, plain.icarus(counting(cycles)).succeeds().err());
    return printed;
  }

  @Test
  void aForceOfAConstantWireReachesItsReadersInOneInstanceUntilItsRelease() {
    String body =
        """
        force(clock, eq(count, UInt(1)), x.pair.a, UInt<8>(100))
        release(clock, eq(count, UInt(3)), x.pair.a)
        printf(clock, not(bits(count, 0, 0)), "%0d/%0d ", x.out, y.out)
        """;
    assertEquals("1/1 102/3 5/5 ", printed(body, 5));
  }

  @Test
  void aForcedPortDoesNotDriveItsDriver() {
    String body =
        """
        force_initial(x.port, UInt<8>(50))
        printf(clock, eq(count, UInt(2)), "%0d %0d %0d", x.out, y.out, x.in)
        """;
    assertEquals("51 3 2", printed(body, 3));
  }

  @Test
  void aNarrowValueIsExtendedWithItsSign() {
    String body =
        """
        wire narrow : SInt
        connect narrow, SInt<2>(-1)
        force_initial(x.state, narrow)
        printf(clock, eq(count, UInt(2)), "%0d %0d", read(x.state), read(y.state))
        """;
    assertEquals("-1 1", printed(body, 3));
  }

  @Test
  void theLastInitialForceOrReleaseWins() {
    String body =
        """
        force_initial(x.pair.a, UInt<8>(10))
        force_initial(x.pair.a, UInt<8>(20))
        force_initial(y.pair.a, UInt<8>(30))
        release_initial(y.pair.a)
        printf(clock, eq(count, UInt(2)), "%0d %0d", x.out, y.out)
        """;
    assertEquals("22 3", printed(body, 3));
  }

  @Test
  void anAggregateIsForcedLeafByLeafUnderItsWhen() {
    String body =
        """
        wire v : {a : UInt<8>, none : UInt<0>, b : UInt<8>[2]}
        invalidate v
        connect v.b[0], UInt(40)
        connect v.b[1], UInt(2)
        when eq(count, UInt(1)) :
          force(clock, UInt<1>(1), x.pair, v)
        printf(clock, not(bits(count, 0, 0)), "%0d/%0d ", x.out, read(x.pair).b[1])
        """;
    assertEquals("1/1 42/2 ", printed(body, 3));
  }

  @Test
  void aModuleForcesItsOwnWireAndAnInstancesPorts() {
    String body =
        """
        wire w : UInt<8>
        connect w, count
        force_initial(rwprobe(w), UInt<8>(9))
        force_initial(rwprobe(x.out), UInt<8>(8))
        force_initial(rwprobe(y.in), UInt<8>(6))
        printf(clock, eq(count, UInt(2)), "%0d %0d %0d", w, x.out, y.out)
        """;
    assertEquals("9 8 7", printed(body, 3));
  }

  @Test
  void aBenchReadsAndForcesThroughTheMacros() {
    Design design =
        circuit(
            LEAF
                + """
                public module Top :
                  input clock : Clock
                  input count : UInt<8>
                  output out : UInt<8>
                  output io : {pair : RWProbe<{a : UInt<8>, none : UInt<0>, b : UInt<8>[2]}>}
                  output own : Probe<UInt<8>>
                  output sum : Probe<UInt<9>>
                  inst reg of Leaf
                  connect reg.clock, clock
                  connect reg.in, count
                  connect out, reg.out
                  node _twice = add(count, count)
                  define io.pair = reg.pair
                  define own = probe(count)
                  define sum = probe(_twice)
                """);
    String items =
        """
        wire [7:0] out;
        Top dut(clock, count, out);
        initial force dut.`ref_Top_io_pair_a = 8'd20;
        always @(posedge clock) if (count == 3)
          $write("%0d %0d %0d %0d;", out, dut.`ref_Top_io_pair_b_0, dut.`ref_Top_own, dut.`ref_Top_sum);
        """;
    String included = "`include \"ref_Top.sv\"\n" + running(4, items);
    String split = design.compile("--split-verilog").verilog().icarus(included).out();
    assertTrue(split.startsWith("23 3 3 6;"), split);
    String single = design.compile().verilog().icarus(running(4, items)).out();
    assertTrue(single.startsWith("23 3 3 6;"), single);
  }

  @Test
  void circuitsCompiledApartLinkThroughProbesAndKeepTheirPrivateModulesApart() {
    Map<String, String> library =
        Design.of(
                """
                FIRRTL version 4.0.0
                circuit Library :
                  module Part :
                    input a : UInt<8>
                    output p : Probe<UInt<8>>
                    node inverse = not(a)
                    define p = probe(inverse)
                  public module Library :
                    input io : {a : UInt<8>}
                    output p : Probe<UInt<8>>
                    inst part of Part
                    connect part.a, io.a
                    define p = part.p
                """)
            .compile("--split-verilog")
            .files();
    Compiled top =
        circuit(
                """
                extmodule Outside :
                  input io : {a : UInt<8>}
                  output p : Probe<UInt<8>>
                  defname = Library
                module Part :
                  input clock : Clock
                  input a : UInt<8>
                  printf(clock, UInt<1>(1), "%0d ", a)
                public module Top :
                  input clock : Clock
                  input count : UInt<8>
                  inst outside of Outside
                  connect outside.io.a, count
                  inst part of Part
                  connect part.clock, clock
                  connect part.a, read(outside.p)
                """)
            .compile();
    StringBuilder all = new StringBuilder(library.get("ref_Library.sv")).append(top.text());
    library.get("filelist_Library.f").lines().forEach(file -> all.append(library.get(file)));
    Run run =
        Tools.inFolder(
            Map.of("all.sv", all + counting(2)),
            folder -> {
              Tools.run(folder, List.of("iverilog", "-g2012", "all.sv")).succeeds();
              return Tools.run(folder, List.of("vvp", "-n", "a.out"));
            });
    assertEquals("255 254 ", run.err());
  }

  @Test
  void anOldExternalModuleGivesThePathOfItsProbe() {
    Design design =
        Design.of(
            """
            FIRRTL version 2.0.0
            circuit Top :
              extmodule Outside :
                output p : Probe<UInt<8>>
                ref p is "inner.value"
              module Top :
                input clock : Clock
                input count : UInt<8>
                inst outside of Outside
                printf(clock, UInt<1>(1), "%0d", read(outside.p))
            """);
    String outside =
        "module Inner; wire [7:0] value = 42; endmodule\nmodule Outside; Inner inner(); endmodule\n";
    assertEquals("42", design.compile().verilog().with("o.sv", outside).icarus(counting(1)).err());
  }

  @Test
  void anInputProbeCannotBeReadAboveItsSignal() {
    Design.of(
            """
            FIRRTL version 3.0.0
            circuit Top :
              module Leaf :
                input p : Probe<UInt<1>>
                output o : UInt<1>
                connect o, read(p)
              module Top :
                input a : UInt<1>
                output o : UInt<1>
                inst leaf of Leaf
                define leaf.p = probe(a)
                connect o, leaf.o
            """)
        .compile()
        .refuses("PROBE_UPWARD", 6);
  }
}
