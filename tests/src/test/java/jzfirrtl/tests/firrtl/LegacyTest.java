package jzfirrtl.tests.firrtl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LegacyTest {
  private static final int FIRST_LINE = 7;

  private static Compiled compile(String body) {
    String head =
        """
        circuit Top :
          module Top :
            input c : UInt<1>
            input a : {x : UInt<4>[2]}
            input b : {x : UInt<2>[2]}
            output o : UInt<8>
        """;
    return Design.of(head + body.indent(4)).compile();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          mux(c, a, b).x[0]                        ; 5
          not(mux(not(c), a, b).x[c])              ; 13
          validif(c, a.x)[1]                       ; 9
          dshlw(a.x[0], b.x[1])                    ; 4
          asUInt(pad(dshlw(asSInt(a.x[0]), c), 8)) ; 250
          """)
  void computes(String value, int expected) {
    Simulator run = compile("o <= " + value).simulator();
    run.poke("c", 1).poke("a.x[0]", 5).poke("a.x[1]", 9).poke("b.x[1]", 2);
    assertEquals(expected, run.peekLong("o"));
  }

  @Test
  void refLinesMustCoverEveryProbe() {
    String text =
        """
        FIRRTL version 2.0.0
        circuit Top :
          module Top :
            skip
          extmodule Far :
            output p : {x : Probe<UInt<1>>}[2]
            ref p[0].x is "a"
        """;
    Design.of(text).compile().refuses("MISSING_LINE", 6);
    Design.of(text + "    ref p[1].x is \"b\"\n").compile().succeeds();
  }

  @Test
  void aPartOfAMultiplexerIsNoSink() {
    compile("connect mux(c, a, b).x[0], c").refuses("NOT_A_SINK", FIRST_LINE);
  }

  @Test
  void aPartialConnectNeedsLeavesOfTheSameDirection() {
    String body =
        """
        wire v : {p : {flip q : UInt<1>}}
        wire w : {%s p : {q : UInt<1>}}
        v.p.q <= c
        v <- w
        o <= w.p.q
        """;
    assertEquals(1, compile(body.formatted("flip")).simulator().poke("c", 1).peekLong("o"));
    compile(body.formatted("")).refuses("TYPE_MISMATCH", FIRST_LINE + 3);
  }
}
