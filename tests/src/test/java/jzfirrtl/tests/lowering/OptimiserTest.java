package jzfirrtl.tests.lowering;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptimiserTest {
  private static final String HIERARCHY =
      """
      FIRRTL version 4.0.0
      circuit Top :
        module Child :
          input clock : Clock
          input mode : UInt<1>
          input in : UInt<4>
          input ignored : UInt<4>
          output out : UInt<4>
          output unread : UInt<4>
          reg delayed : UInt<4>, clock
          connect delayed, ignored
          connect unread, delayed
          connect out, mux(mode, not(in), ignored)
        public module Top :
          input clock : Clock
          input a : UInt<4>
          output o : UInt<4>
          inst child of Child
          connect child.clock, clock
          connect child.mode, UInt(1)
          connect child.in, a
          connect child.ignored, a
          connect o, child.out
      """;

  private static List<String> namesIn(Compiled compiled, String module) {
    List<String> names = new ArrayList<>();
    compiled.circuit().module(module).forEachDecl(decl -> names.add(decl.name()));
    names.remove("");
    return names;
  }

  @Test
  void constantsAndDeadLogicCrossPrivatePorts() {
    Compiled compiled = Design.of(HIERARCHY).compile();
    assertEquals(List.of("in", "out"), namesIn(compiled, "Child"));
    assertEquals(List.of("clock", "a", "o", "child"), namesIn(compiled, "Top"));
    assertEquals(0b1100, compiled.simulator().poke("a", 0b0011).peekLong("o"));
  }

  @Test
  void aPublicModuleKeepsItsPortsAndAssumesNothingOfThem() {
    Compiled compiled =
        Design.of(HIERARCHY.replace("module Child", "public module Child")).compile();
    Simulator child = Simulator.of(compiled.circuit().withName("Child"));
    assertEquals(5, child.poke("mode", 0).poke("ignored", 5).peekLong("out"));
    assertEquals(5, child.step().peekLong("unread"));
  }

  @Test
  void dontTouchKeepsAnUnreadRegisterWorking() {
    String keep =
        """
        [{"class": "firrtl.transforms.DontTouchAnnotation", "target": "~Top|Child>delayed"}]
        """;
    Simulator run = Design.of(HIERARCHY).annotated(keep).compile().simulator();
    assertEquals(6, run.poke("a", 6).step().peekLong("child.delayed"));
  }

  @Test
  void withoutOptimisationEveryNamedSignalIsInTheWaveform() {
    String bench =
        """
        module bench;
          reg clock = 0;
          Top top(.clock(clock), .a(4'h6), .o());
          initial begin
            #1 clock = 1;
            #1 $write("%0d %0d", top.child.delayed, top.child.unread);
          end
        endmodule
        """;
    assertEquals("6 6", Design.of(HIERARCHY).compile("-O0").verilog().icarus(bench).printed());
  }

  @Test
  void instancesWithDifferentConstantsStayApart() {
    String text =
        HIERARCHY.replace(
            "    connect o, child.out\n",
            """
            inst other of Child
            connect other.clock, clock
            connect other.mode, UInt(0)
            connect other.in, a
            connect other.ignored, UInt(1)
            connect o, xor(child.out, other.out)
            """
                .indent(4));
    assertEquals(0b1101, Design.of(text).compile().simulator().poke("a", 0b0011).peekLong("o"));
  }

  @Test
  void aRegisterThatOnlyHoldsItsResetValueIsAConstant() {
    String body =
        """
        input clock : Clock
        input reset : UInt<1>
        input c : UInt<1>
        output o : UInt<4>
        regreset r : UInt<4>, clock, reset, UInt(9)
        when c :
          connect r, UInt(9)
        connect o, r
        """;
    Compiled compiled = Design.module(body).compile();
    assertFalse(namesIn(compiled, "Top").contains("r"));
    assertEquals(9, compiled.simulator().peekLong("o"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "4 | mux(a, r, mux(b, UInt(1), r)) | 1",
        "1 | mux(a, mux(b, UInt(1), r), r) | 1",
        "1 | mux(a, r, mux(b, UInt(1), r)) | x",
        "4 | mux(a, UInt(2), mux(b, UInt(1), r)) | x"
      })
  void aRegisterLoadedWithOneConstantStartsAsWithFirtool(int width, String next, String start) {
    String body =
        """
        input clock : Clock
        input a : UInt<1>
        input b : UInt<1>
        output o : UInt<%1$d>
        reg r : UInt<%1$d>, clock
        connect r, %2$s
        connect o, r
        """;
    String bench =
        """
        module bench;
          Top top(.clock(1'b0), .a(1'b0), .b(1'b0), .o());
          initial #1 $write("%h", top.o);
        endmodule
        """;
    Compiled compiled = Design.module(body.formatted(width, next)).compile();
    assertEquals(start, compiled.verilog().icarus(bench).printed());
  }

  @ParameterizedTest
  @CsvSource({"'', 2", "FIRRTL version 1.1.0, 1"})
  void collidingPortsRankAsWithTheCompilerOfTheirDay(String version, int expected) {
    String text =
        """

        circuit Top :
          module Top :
            input clock : Clock
            output o : UInt<4>
            cmem m : UInt<4>[2]
            write mport a = m[UInt(0)], clock
            a <= UInt(1)
            write mport b = m[UInt(0)], clock
            b <= UInt(2)
            read mport r = m[UInt(0)], clock
            o <= r
        """;
    String bench =
        """
        module bench;
          reg clock = 0;
          Top top(.clock(clock), .o());
          initial begin #1 clock = 1; #1 $write("%0d", top.o); end
        endmodule
        """;
    Run run = Design.of(version + text).compile().verilog().icarus(bench);
    assertEquals(Integer.toString(expected), run.printed());
  }
}
