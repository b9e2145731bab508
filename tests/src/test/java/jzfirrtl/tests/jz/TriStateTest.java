package jzfirrtl.tests.jz;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Compiled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TriStateTest {
  private static final String DEVICE =
      """
      @module device PORT { IN [2] selected, id; OUT [4] data; }
        ASYNCHRONOUS { data <= selected == id ? {2'b01, id} : 4'bz; }
      @endmod
      """;

  private static String devices(int secondId) {
    return Jz.module(
            "IN [2] s; OUT [4] y;",
            """
        WIRE { shared [4]; }
        @new one device { IN [2] selected = s; IN [2] id = 2'd1; OUT [4] data = shared; }
        @new two device { IN [2] selected = s; IN [2] id = 2'dID; OUT [4] data = shared; }
        ASYNCHRONOUS { y <= shared ^ 4'h0; }"""
                .replace("ID", String.valueOf(secondId)))
        + DEVICE;
  }

  @ParameterizedTest
  @CsvSource({"GND, 0", "VCC, 15"})
  void instancesShareAWire(String level, int idle) {
    Simulator simulator = Jz.simulate(devices(2), "--tristate-default", level);
    assertEquals(5, simulator.poke("s", 1).peekLong("y"));
    assertEquals(6, simulator.poke("s", 2).peekLong("y"));
    assertEquals(idle, simulator.poke("s", 3).peekLong("y"));
  }

  @Test
  void driversMustProvablyTakeTurns() {
    Jz.compile(devices(2)).warns("WARN_INTERNAL_TRISTATE", 2);
    Jz.compile(devices(1)).refuses("NET_MULTIPLE_ACTIVE_DRIVERS", 2);
    Jz.compile(devices(1), "--tristate-default=GND")
        .refuses("TRISTATE_TRANSFORM_MUTUAL_EXCLUSION_FAIL", 2);
  }

  @Test
  void aPadIsDrivenAndReadFromBelow() {
    String text =
        Jz.module(
                "IN [1] e; INOUT [4] io; OUT [2] y;",
                """
        @new low half { IN [1] e = e; INOUT [2] p = io[1:0]; OUT [2] seen = y; }
        @new high half { IN [1] e = e; INOUT [2] p = io[3:2]; OUT [2] seen = _; }""")
            + """
        @module half PORT { IN [1] e; INOUT [2] p; OUT [2] seen; }
          ASYNCHRONOUS { IF (e) { p <= 2'b10; } seen <= p; }
        @endmod""";
    Simulator simulator = Jz.simulate(text);
    assertEquals(0b1010, simulator.poke("e", 1).peekLong("io"));
    assertEquals(1, simulator.poke("e", 0).poke("io", 1).peekLong("y"));
    Jz.compile(text).lint();
  }

  @Test
  void aReleasedWirePassesItsZOnToAPad() {
    Simulator simulator =
        Jz.simulate(
            Jz.module(
                "IN [1] e; INOUT [2] io;",
                "WIRE { w [2]; } ASYNCHRONOUS { w <= e ? 2'b1z : 2'bz; io <= w; }"));
    assertEquals(1, simulator.poke("io", 1).peekLong("io"));
    assertEquals("1x", simulator.release("io").poke("e", 1).peekBits("io"));
  }

  @Test
  void aBusCarriesDataBothWaysThroughABridge() {
    Simulator simulator =
        Jz.simulate(
            """
        @project p BUS LINK { OUT [1] write; INOUT [4] data; } @endproj
        @module host PORT { IN [1] w; OUT [4] seen; BUS LINK SOURCE b; }
          ASYNCHRONOUS { b.write <= w; b.data <= w ? 4'd3 : 4'bz; seen <= b.data; } @endmod
        @module bridge PORT { BUS LINK TARGET up; BUS LINK SOURCE down; }
          ASYNCHRONOUS { down = up; } @endmod
        @module guest PORT { OUT [4] seen; BUS LINK TARGET b; }
          ASYNCHRONOUS { b.data <= b.write ? 4'bz : 4'd9; seen <= b.data; } @endmod
        """
                + Jz.module(
                    "IN [1] w; OUT [8] y;",
                    """
        WIRE { near [widthof(LINK)]; far [widthof(LINK)]; }
        @new h host { IN [1] w = w; OUT [4] seen = y[3:0]; BUS LINK SOURCE b = near; }
        @new x bridge { BUS LINK TARGET up = near; BUS LINK SOURCE down = far; }
        @new g guest { OUT [4] seen = y[7:4]; BUS LINK TARGET b = far; }"""),
            "--strict");
    assertEquals(0x99, simulator.peekLong("y"));
    assertEquals(0x33, simulator.poke("w", 1).peekLong("y"));
  }

  @Test
  void busArraysFanOutAndSelect() {
    Simulator simulator =
        Jz.simulate(
            "@project p BUS LINK { OUT [1] go; OUT [1] pick; IN [4] data; } @endproj\n"
                + Jz.module(
                    "IN [2] g; IN [1] s; OUT [4] y; BUS LINK SOURCE [2] b;",
                    "ASYNCHRONOUS { b[*].go <= g; b[s].pick <= VCC; y <= b[s].data; }"),
            "--tristate-default=GND");
    simulator.poke("g", 2).poke("b0_data", 5).poke("b1_data", 6).poke("s", 1);
    assertEquals(
        List.of(0L, 1L, 0L, 1L, 6L),
        Stream.of("b0_go", "b1_go", "b0_pick", "b1_pick", "y").map(simulator::peekLong).toList());
  }

  @Test
  void aBlackboxPadReachesTheTopWhole() {
    String text =
        "@blackbox pad { PORT { INOUT [2] io; } }\n@module inner PORT { INOUT [2] p; } @new u pad { INOUT [2] io = p; } @endmod\n";
    String bench =
        "module bench; wire [1:0] w; m dut(w); initial #1 $display(w); endmodule\nmodule pad(inout [1:0] io); assign io = 2; endmodule";
    Compiled whole =
        Jz.compile(text + Jz.module("INOUT [2] io;", "@new i inner { INOUT [2] p = io; }"));
    assertEquals(
        "2", whole.verilog().define("JZFIRRTL_NO_STUBS").icarus(bench).succeeds().out().strip());
    whole.lint();
    Jz.compile(text + Jz.module("INOUT [3] io;", "@new i inner { INOUT [2] p = io[1:0]; }"))
        .refuses("NET_PAD_SLICED", 4);
  }
}
