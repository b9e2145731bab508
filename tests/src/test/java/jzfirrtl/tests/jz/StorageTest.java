package jzfirrtl.tests.jz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import jzfirrtl.lab.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StorageTest {
  private static Simulator counter(String header) {
    return Jz.simulate(
        Jz.module(
            "IN [1] clk, rst; OUT [4] y;",
            "REGISTER { r [4] = 4'd5; } ASYNCHRONOUS { y = r; } SYNCHRONOUS(CLK=clk "
                + header
                + ") { r <= r + 4'd1; }"));
  }

  @ParameterizedTest
  @CsvSource({"Rising, 6, 6", "Falling, 5, 6", "Both, 6, 7"})
  void registersPowerUpAndTakeTheirEdge(String edge, int afterRise, int afterFall) {
    Simulator simulator = counter("EDGE=" + edge);
    assertEquals(5, simulator.peekLong("y"));
    assertEquals(afterRise, simulator.poke("clk", 1).peekLong("y"));
    assertEquals(afterFall, simulator.poke("clk", 0).peekLong("y"));
  }

  @Test
  void aClockedResetWaitsForTheEdge() {
    Simulator simulator = Jz.tick(counter("RESET=rst").poke("rst", 1), "clk");
    assertEquals(6, simulator.poke("rst", 0).peekLong("y"));
    assertEquals(5, Jz.tick(simulator, "clk").peekLong("y"));
  }

  @Test
  void anImmediateResetActsAtOnceAndEndsTwoEdgesLate() {
    Simulator simulator = counter("RESET=rst RESET_TYPE=Immediate").poke("rst", 1);
    for (int cycle = 0; cycle < 4; cycle++) {
      Jz.tick(simulator, "clk");
    }
    assertNotEquals(5, simulator.peekLong("y"));
    assertEquals(5, simulator.poke("rst", 0).peekLong("y"));
    assertEquals(5, Jz.tick(Jz.tick(simulator.poke("rst", 1), "clk"), "clk").peekLong("y"));
    assertEquals(6, Jz.tick(simulator, "clk").peekLong("y"));
  }

  @Test
  void slicesOfARegisterHoldApartAndADefaultIsOverridden() {
    String text =
        Jz.module(
            "IN [1] clk, c, d; OUT [8] y;",
            """
        REGISTER { r [8] = 8'h00; } ASYNCHRONOUS { y = r; }
        SYNCHRONOUS(CLK=clk) { IF (c) { r[5:0] <= 6'h11; IF (d) { r[7:4] <= 4'hE; } } }""");
    Jz.compile(text, "--strict").refuses("SYNC_ROOT_AND_CONDITIONAL_ASSIGN", 3);
    Simulator simulator = Jz.simulate(text).poke("c", 1);
    assertEquals(0xe1, Jz.tick(simulator.poke("d", 1), "clk").peekLong("y"));
    assertEquals(0xd1, Jz.tick(simulator.poke("d", 0), "clk").peekLong("y"));
  }

  @Test
  void latchesFollowAndHold() {
    Simulator simulator =
        Jz.simulate(
            Jz.module(
                "IN [1] e; IN [2] d, s, r; OUT [4] y;",
                "LATCH { p [2] D; q [2] SR; } ASYNCHRONOUS { p <= e : d; q <= s : r; y <= {p, q}; }"));
    simulator.poke("d", 2).poke("e", 1).poke("e", 0).poke("d", 1).poke("s", 3).poke("s", 0);
    assertEquals(0b1011, simulator.peekLong("y"));
    assertEquals(0b1010, simulator.poke("r", 1).poke("r", 0).peekLong("y"));
  }

  /** The gate that closes the latch is slower than a wire, in a simulator as on a chip. */
  @ParameterizedTest
  @ValueSource(strings = {"--split-verilog", "-O0"})
  void aSetResetLatchKeepsItsBitWhenSetFalls(String option) {
    String text =
        Jz.module(
            "IN [2] s, r; OUT [2] y, any;",
            "LATCH { q [2] SR; } ASYNCHRONOUS { q <= s : r; y <= q; any <= s | r; }");
    String bench =
        """
        module bench;
          reg [1:0] s = 0, r = 0;
          wire [1:0] y, any;
          m dut(s, r, y, any);
          initial begin #1 r = 3; #1 r = 0; #1 s = 3; #1 s = 0; #1 r = 1; #1 r = 0; #1 $write("%b", y); end
        endmodule
        """;
    assertEquals("10", Jz.compile(text, option).verilog().icarus(bench).succeeds().out());
  }

  @ParameterizedTest
  @CsvSource({
    "OUT p SYNC; IN w WRITE_FIRST;, ram.w[a], 9",
    "OUT p SYNC; IN w READ_FIRST;, ram.w[a], 7",
    "OUT p SYNC; IN w NO_CHANGE;, ram.w[a], 0",
    "INOUT p;, ram.p.wdata, 9",
    "INOUT p READ_FIRST;, ram.p.wdata, 7",
    "INOUT p NO_CHANGE;, ram.p.wdata, 0"
  })
  void theWriteModeDecidesACollision(String ports, String written, int collided) {
    Simulator simulator =
        Jz.simulate(
            Jz.module(
                "IN [1] clk, we; IN [2] a; OUT [4] y;",
                "MEM { ram [4] [3] = 4'd7 { "
                    + ports
                    + " }; } ASYNCHRONOUS { y <= ram.p.data; } SYNCHRONOUS(CLK=clk) { ram.p.addr <= a; IF (we) { "
                    + written
                    + " <= 4'd9; } }"));
    assertEquals(collided, Jz.tick(simulator.poke("a", 2).poke("we", 1), "clk").peekLong("y"));
    assertEquals(9, Jz.tick(simulator.poke("we", 0), "clk").peekLong("y"));
    assertEquals(7, Jz.tick(simulator.poke("a", 1), "clk").peekLong("y"));
  }

  @Test
  void aPortStaysAtItsLastAddressAndResetBlocksWrites() {
    Simulator simulator =
        Jz.simulate(
            Jz.module(
                "IN [1] clk, rst, go, we; IN [2] a; OUT [4] y;",
                """
        MEM { ram [4] [4] = 4'd7 { INOUT p; }; } ASYNCHRONOUS { y <= ram.p.data; }
        SYNCHRONOUS(CLK=clk RESET=rst RESET_ACTIVE=High) {
          IF (go) { ram.p.addr <= a; } IF (we) { ram.p.wdata <= 4'd9; }
        }"""));
    Jz.tick(simulator.poke("a", 2).poke("go", 1), "clk");
    Jz.tick(simulator.poke("a", 1).poke("go", 0).poke("we", 1), "clk");
    assertEquals(7, Jz.tick(simulator.poke("go", 1).poke("rst", 1), "clk").peekLong("y"));
    assertEquals(
        9, Jz.tick(simulator.poke("we", 0).poke("rst", 0).poke("a", 2), "clk").peekLong("y"));
  }

  private static Simulator crossing(String kind, int width) {
    return Jz.simulate(
        Jz.module(
            "IN [1] from, to; IN [W] d; OUT [W] y;",
            "CONST { W = "
                + width
                + "; } REGISTER { r [W] = GND; } CDC { "
                + kind
                + " r (from) => view (to); } ASYNCHRONOUS { y <= view; } SYNCHRONOUS(CLK=from) { r <= d; }"));
  }

  @ParameterizedTest
  @CsvSource({"RAW, 0", "BIT, 2", "BUS[3], 3"})
  void aSynchroniserTakesItsStages(String kind, int cycles) {
    Simulator simulator = Jz.tick(crossing(kind, 1).poke("d", 1), "from");
    for (int cycle = 0; cycle < cycles; cycle++) {
      assertEquals(0, simulator.peekLong("y"));
      Jz.tick(simulator, "to");
    }
    assertEquals(1, simulator.peekLong("y"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"FIFO", "HANDSHAKE", "MCP"})
  void wordsCrossInOrderAndTheLastArrives(String kind) {
    Simulator simulator = crossing(kind, 8);
    Random random = new Random(1);
    long seen = 0;
    for (int step = 1; step < 400; step++) {
      Jz.tick(simulator.poke("d", Math.min(step, 200)), random.nextInt(3) == 0 ? "to" : "from");
      assertTrue(simulator.peekLong("y") >= seen);
      seen = simulator.peekLong("y");
    }
    assertEquals(200, seen);
  }

  @Test
  void aFifoLosesNothingOfABurst() {
    Simulator simulator = crossing("FIFO", 8);
    for (int word = 1; word <= 7; word++) {
      Jz.tick(simulator.poke("d", word), "from");
    }
    Jz.tick(Jz.tick(Jz.tick(simulator, "from"), "to"), "to");
    for (int word = 1; word <= 7; word++) {
      assertEquals(word, Jz.tick(simulator, "to").peekLong("y"));
    }
  }

  @Test
  void eachPulseCrossesOnce() {
    Simulator simulator = crossing("PULSE", 1);
    long pulses = 0;
    for (int cycle = 0; cycle < 40; cycle++) {
      pulses +=
          Jz.tick(Jz.tick(simulator.poke("d", cycle % 10 == 0 ? 1 : 0), "from"), "to")
              .peekLong("y");
    }
    assertEquals(4, pulses);
  }
}
