package jzfirrtl.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import jzfirrtl.compiler.internal.link.LinkRule;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Verilog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several inputs in one run, and circuits that are compiled apart. */
class LinkTest {
  private static final String TOP =
      """
      FIRRTL version 4.0.0
      circuit Top :
        extmodule Delay :
          input clock : Clock
          output io : { flip in : SInt<4>, out : SInt<4> }
          defname = Library
        module Helper :
          input a : UInt<4>
          output o : UInt<4>
          connect o, add(a, UInt(1))
        public module Top :
          input clock : Clock
          input a : UInt<4>
          output o : UInt<4>
          inst helper of Helper
          inst delay of Delay
          invalidate delay
          connect helper.a, a
          connect delay.clock, clock
          connect delay.io.in, asSInt(helper.o)
          connect o, asUInt(delay.io.out)
      """;

  /** Its ports are flat, in another order and of other types, and its helper is another. */
  private static final String LIBRARY =
      """
      circuit Library :
        module Helper :
          input a : UInt<4>
          output o : UInt<4>
          o <= not(a)
        module Library :
          output io_out : UInt<4>
          input io_in : UInt<4>
          input clock : UInt<1>
          inst helper of Helper
          helper.a <= io_in
          reg held : UInt<4>, asClock(clock)
          held <= helper.o
          io_out <= held
      """;

  private static final String BENCH =
      """
      module bench;
        reg clock = 0;
        wire [3:0] o;
        Top top(clock, 4'd2, o);
        initial begin #1 clock = 1; #1 $display("%0d", o); end
      endmodule
      """;

  @Test
  void portsMatchAsInVerilog() {
    for (Design design : List.of(Design.of(TOP).and(LIBRARY), Design.of(LIBRARY).and(TOP))) {
      Compiled linked = design.compile().isQuiet();
      assertEquals(12, linked.simulator().poke("a", 2).step().peekLong("o"));
      assertFalse(linked.text().contains("module Top__Delay"), linked.text());
    }
  }

  @Test
  void linkedAndSeparateCompilationAgree() {
    assertEquals("12\n", Design.of(TOP).and(LIBRARY).compile().verilog().icarus(BENCH).out());
    Verilog apart = Design.of(TOP).compile("--split-verilog").verilog();
    Map<String, String> library = Design.of(LIBRARY).compile("--split-verilog").files();
    library.get("filelist_Library.f").lines().forEach(name -> apart.with(name, library.get(name)));
    assertEquals("12\n", apart.icarus(BENCH).out());
  }

  @Test
  void theLinkedCircuitPrintsAndCompilesOn() {
    String text = Design.of(TOP).and(LIBRARY).compile("--emit", "firrtl").text();
    assertEquals(12, Design.of(text).compile().simulator().poke("a", 2).step().peekLong("o"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "io_in : UInt<4> # io_in : UInt<5> # 5 # SInt<4> here and UInt<5> there",
        "io_out : UInt<4> # io_out : UInt # 5 # give both a width",
        "io_in # io_inn # 5 # did you mean 'io_inn'?",
        "input clock # output clock # 4 # it is an output there",
        "input clock # input extra : UInt<1>|    input clock # 3 # not declared here"
      })
  void portsAreChecked(String old, String changed, int line, String problem) {
    String library = LIBRARY.replace(old, changed.replace('|', '\n'));
    Diagnostic error = Design.of(TOP).and(library).compile().refuses(LinkRule.LINK_PORT, line);
    assertTrue(error.message().contains(problem), error.message());
    assertEquals("input2", error.notes().get(0).location().file());
  }

  @Test
  void aBlackBoxOfJzHdlMeetsFirrtl() {
    String project =
        """
        @project Board
          @blackbox Library {
            PORT { IN [1] clock; IN [4] io_in; OUT [4] io_out; }
          }
        @endproj
        @module Top
          PORT { IN [1] clock; IN [4] a; OUT [4] o; }
          @new delay Library {
            IN [1] clock = clock;
            IN [4] io_in = a;
            OUT [4] io_out = o;
          }
        @endmod
        """;
    Simulator simulator = Design.of(project).and(LIBRARY).compile().simulator();
    assertEquals(13, simulator.poke("a", 2).step().peekLong("o"));
    Design.of(project.replace("[4]", "[3]")).and(LIBRARY).compile().refuses(LinkRule.LINK_PORT, 3);
  }

  @Test
  void anExternalModuleMeetsJzHdl() {
    String library =
        """
        @module Library
          PORT { IN [1] clock; IN [4] io_in; OUT [4] io_out; }
          REGISTER { held [4] = 4'h5; }
          ASYNCHRONOUS { io_out <= held; }
          SYNCHRONOUS(CLK=clock) { held <= ~io_in; }
        @endmod
        """;
    Compiled linked = Design.of(library).and(TOP).compile();
    assertEquals(5, linked.simulator().peekLong("o"));
    assertEquals("12\n", linked.verilog().icarus(BENCH).out());
  }

  @Test
  void parametersAreNotDropped() {
    String top = TOP.replace("= Library", "= Library\n    parameter N = 2");
    Design.of(top).and(LIBRARY).compile().refuses(LinkRule.LINK_MODULE, 3);
  }

  @Test
  void aPublicNameIsDefinedOnce() {
    Design.of(LIBRARY).and(LIBRARY).compile().refuses(LinkRule.LINK_DUPLICATE, 6);
  }

  @Test
  void aPrivateModuleIsNotLinkedTo() {
    String top = TOP.replace("Helper", "Own").replace("= Library", "= Helper");
    Design.of(top).and(LIBRARY).compile().warns(LinkRule.LINK_PRIVATE, 3);
  }

  @Test
  void aCycleIsRefused() {
    String text = "circuit %s :\n  extmodule %s :\n  module %1$s :\n    inst i of %2$s\n";
    Design.of(text.formatted("A", "B"))
        .and(text.formatted("B", "A"))
        .compile()
        .refuses(LinkRule.LINK_CYCLE, 3);
  }

  @Test
  void anAnnotationFileFindsItsCircuit() {
    String json =
        """
        [{"class": "firrtl.DocStringAnnotation", "target": "~Library|Helper", "description": "Mine"}]
        """;
    Map<String, String> files =
        Design.of(TOP).and(LIBRARY).annotated(json).compile("--split-verilog").files();
    List<String> documented =
        files.values().stream().filter(text -> text.contains("Mine")).toList();
    assertEquals(1, documented.size());
    assertTrue(documented.get(0).contains("~a"), documented.get(0));
  }

  @Test
  void layersAndProbesReachAcross() {
    String head = "FIRRTL version 4.1.0\ncircuit %s :\n  layer A, bind :\n    layer %1$s, bind :\n";
    String ports = "    input a : UInt<4>\n    output p : Probe<UInt<4>>\n";
    String top =
        head.formatted("Top")
            + "  layer B, bind :\n  extmodule Dut :\n"
            + ports
            + """
              public module Top :
                output o : UInt<4>
                inst dut of Dut
                connect dut.a, UInt(3)
                connect o, read(dut.p)
            """;
    String dut =
        head.formatted("Dut")
            + "  public module Dut :\n"
            + ports
            + "    node n = not(a)\n    define p = probe(n)\n";
    String text = Design.of(top).and(dut).compile("--emit", "firrtl").text();
    assertEquals(12, Design.of(text).compile().simulator().peekLong("o"));
    assertTrue(
        Design.of(text).compile("--split-verilog").files().containsKey("layers-Top-A-Dut.sv"));
    Design.of(top).and(dut.replace("bind", "inline")).compile().refuses(LinkRule.LINK_LAYER, 3);
  }
}
