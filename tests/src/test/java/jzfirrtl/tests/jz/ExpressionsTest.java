package jzfirrtl.tests.jz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import jzfirrtl.lab.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
      a + b ; 8 ; f0 ; 20 ; 10
      a - b ; 8 ; 01 ; 02 ; ff
      a * b ; 16 ; ff ; ff ; fe01
      a / b ; 8 ; 64 ; 07 ; 0e
      a % b ; 8 ; 64 ; 07 ; 02
      (-a) ; 8 ; 01 ; 00 ; ff
      a + b << 1'b1 ; 8 ; 01 ; 01 ; 03
      a << b ; 8 ; 81 ; 01 ; 02
      a << b ; 8 ; 81 ; 41 ; 00
      a >> b ; 8 ; 81 ; 07 ; 01
      a >>> b ; 8 ; 81 ; 01 ; c0
      a >>> b ; 8 ; 81 ; ff ; ff
      a >>> 2'd2 ; 8 ; 81 ; 00 ; e0
      a < b && a != 8'd0 ; 1 ; 01 ; ff ; 1
      a[0] ? b : VCC ; 8 ; 00 ; 12 ; ff
      {a[3:0], {2{b[1:0]}}} ; 8 ; 0a ; 02 ; aa
      {4'bxxxx, a}[7:0] ; 8 ; 5a ; 00 ; 5a
      uadd(a, b[3:0]) ; 9 ; ff ; 01 ; 100
      sadd(a, b[3:0]) ; 9 ; ff ; 0f ; 1fe
      usub(a, b) ; 9 ; 00 ; 01 ; 1ff
      ssub(a, b) ; 9 ; 80 ; 01 ; 17f
      umul(a, b[3:0]) ; 16 ; ff ; 0f ; ef1
      smul(a, b[3:0]) ; 16 ; 02 ; 0f ; fffe
      umin(a, b) ; 8 ; 80 ; 01 ; 01
      umax(a, b) ; 8 ; 80 ; 01 ; 80
      smin(a, b) ; 8 ; 80 ; 01 ; 80
      smax(a, b[3:0]) ; 8 ; 80 ; 0f ; ff
      abs(a) ; 9 ; fb ; 00 ; 005
      abs(a) ; 9 ; 80 ; 00 ; 180
      gbit(a, b) ; 1 ; 08 ; 03 ; 1
      gbit(a, b) ; 1 ; ff ; 08 ; 0
      sbit(a, b, 1'b0) ; 8 ; ff ; 03 ; f7
      sbit(a, b, 1'b0) ; 8 ; ff ; 08 ; ff
      gslice(a, b, 4) ; 4 ; f0 ; 06 ; 3
      sslice(a, b, 4, 4'h5) ; 8 ; ff ; 06 ; 7f
      oh2b(a) ; 3 ; 24 ; 00 ; 7
      b2oh(a, 6) ; 6 ; 05 ; 00 ; 20
      b2oh(a, 6) ; 6 ; 06 ; 00 ; 00
      prienc(a) ; 3 ; 26 ; 00 ; 5
      lzc(a) ; 4 ; 01 ; 00 ; 7
      lzc(a) ; 4 ; 00 ; 00 ; 8
      popcount(a[6:0]) ; 3 ; ff ; 00 ; 7
      reverse(a) ; 8 ; fc ; 00 ; 3f
      bswap({a, b}) ; 16 ; c2 ; 4d ; 4dc2
      {reduce_and(a), reduce_or(a), reduce_xor(a)} ; 3 ; 07 ; 00 ; 3
      lit(widthof(a), clog2(1000)) ; 8 ; 00 ; 00 ; 0a
      """)
  void computes(String expression, int width, String a, String b, String expected) {
    Simulator simulator =
        Jz.simulate(
            Jz.module(
                "IN [8] a, b; OUT [" + width + "] y;",
                "ASYNCHRONOUS { y <= " + expression + "; }"));
    simulator.poke("a", Long.parseLong(a, 16)).poke("b", Long.parseLong(b, 16));
    assertEquals(Long.parseLong(expected, 16), simulator.peekLong("y"));
  }

  @Test
  void takesTheFirstLabelThatMatches() {
    Simulator simulator =
        Jz.simulate(
            Jz.module(
                "IN [2] s; OUT [2] y;",
                """
        ASYNCHRONOUS { SELECT (s) {
          CASE 2'b1x { y <= 2'd1; } CASE 2'bx1 { y <= 2'd2; } CASE 0 { y <= 2'd3; }
        } }"""));
    assertEquals(3, simulator.poke("s", 0).peekLong("y"));
    assertEquals(2, simulator.poke("s", 1).peekLong("y"));
    assertEquals(1, simulator.poke("s", 3).peekLong("y"));
  }

  @Test
  void aMuxGivesZeroOutOfRange() {
    Simulator simulator =
        Jz.simulate(
            Jz.module(
                "IN [12] a; IN [4] s; OUT [4] y;",
                "MUX { parts [4] = a; } ASYNCHRONOUS { y <= parts[s]; }"));
    simulator.poke("a", 0x321);
    for (int index = 0; index < 16; index++) {
      assertEquals(index < 3 ? index + 1 : 0, simulator.poke("s", index).peekLong("y"));
    }
  }

  @Test
  void aTemplateMayChainTheBitsOfOneWire() {
    Simulator simulator =
        Jz.simulate(
            Jz.module(
                "IN [4] a, b; OUT [5] y;",
                """
        WIRE { carry [5]; }
        @template add(x, w, c, s)
          @scratch half [1];
          half <= x[IDX] ^ w[IDX];
          s[IDX] <= half ^ c[IDX];
          c[IDX + 1] <= half ? c[IDX] : x[IDX];
        @endtemplate
        ASYNCHRONOUS { carry[0] <= GND; @apply [4] add(a, b, carry, y); y[4] = carry[4]; }"""));
    assertEquals(24, simulator.poke("a", 11).poke("b", 13).peekLong("y"));
  }

  @Test
  void aScratchWireUnderAConditionReleasesNothing() {
    String text =
        Jz.module(
            "IN [1] c; IN [4] a; OUT [4] y;",
            """
        @template twice(x, out) @scratch t [4]; t <= x + x; out <= t; @endtemplate
        ASYNCHRONOUS { IF (c) { @apply twice(a, y); } ELSE { y <= a; } }""");
    assertFalse(Jz.compile(text).isQuiet().text().contains("inout"));
    assertEquals(6, Jz.simulate(text).poke("a", 3).poke("c", 1).peekLong("y"));
  }

  @Test
  void aCycleThatNoPathClosesComputesBothWays() {
    String text =
        Jz.module(
            "IN [1] s; IN [4] i; OUT [8] y;",
            """
        WIRE { a [4]; b [4]; }
        ASYNCHRONOUS {
          IF (s) { a <= i; b <= a + 4'd1; } ELSE { b <= i; a <= b + 4'd2; }
          y <= {a, b};
        }""");
    Jz.compile(text).warns("COMB_LOOP_CONDITIONAL_SAFE", 3);
    Simulator simulator = Jz.simulate(text).poke("i", 4);
    assertEquals(0x45, simulator.poke("s", 1).peekLong("y"));
    assertEquals(0x64, simulator.poke("s", 0).peekLong("y"));
  }

  @Test
  void instancesTakeOverridesAndIndices() {
    Simulator simulator =
        Jz.simulate(
            Jz.module(
                    "IN [8] a; OUT [8] y; OUT [4] z;",
                    """
        @new each[2] adder { OVERRIDE { STEP = 2; }
          IN [4] i = a[IDX * 4 + 3 : IDX * 4]; OUT [4] o = y[IDX * 4 + 3 : IDX * 4]; }
        @new plain adder { IN [4] i = _; OUT [4] o = z; }
        ASYNCHRONOUS { plain.i <= each[1].o; }""")
                + """
        @module adder CONST { STEP = 1; } PORT { IN [4] i; OUT [4] o; }
          ASYNCHRONOUS { @feature STEP == 1 o <= ~i; @else o <= i + lit(4, STEP); @endfeat }
        @endmod""");
    assertEquals(0x53, simulator.poke("a", 0x31).peekLong("y"));
    assertEquals(0xa, simulator.peekLong("z"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      y <=z sadd(a, 1); | 3
      y <=z ssub(5, a); | 3
      y <=z smax(a, 5); | 5
      y <=z smul(a, 3); | 6
      y <=z (1 << a) == 4'd4; | 1
      a[1] ? (y <=z a + a) : (y <= GND); | 4
      a[0] ? (y <=z a + a) : (VCC => y); | 255
      """)
  void bareIntegersAndChosenAssignmentsGiveTheirValue(String statement, int expected) {
    String text = Jz.module("IN [4] a; OUT [8] y;", "ASYNCHRONOUS { " + statement + " }");
    assertEquals(expected, Jz.simulate(text).poke("a", 2).peekLong("y"));
  }
}
