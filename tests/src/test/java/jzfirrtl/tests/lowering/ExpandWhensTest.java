package jzfirrtl.tests.lowering;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import jzfirrtl.lab.Simulator;
import jzfirrtl.pass.internal.whens.WhenRule;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpandWhensTest {
  private static final String PORTS =
      """
      input clock : Clock
      input c : UInt<1>
      input d : UInt<1>
      output o : UInt<4>
      """;

  private static Compiled compile(String body) {
    return Design.module(PORTS + body).compile();
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 1", "1, 0, 2", "0, 1, 4", "1, 1, 3"})
  void theLastConnectThatHoldsWins(int c, int d, int expected) {
    String body =
        """
        connect o, UInt(1)
        when c :
          connect o, UInt(2)
          when d :
            connect o, UInt(3)
        else when d :
          connect o, UInt(4)
        """;
    assertEquals(expected, compile(body).simulator().poke("c", c).poke("d", d).peekLong("o"));
  }

  @Test
  void anInvalidValueIsTheOtherBranchs() {
    String body =
        """
        invalidate o
        when c :
          connect o, UInt(7)
        """;
    assertEquals(7, compile(body).simulator().poke("c", 0).peekLong("o"));
  }

  @Test
  void theConditionAroundADeclarationDoesNotApplyToIt() {
    String body =
        """
        connect o, UInt(0)
        when c :
          reg r : UInt<4>, clock
          connect r, cat(d, d)
          connect o, r
        """;
    Simulator run = compile(body).simulator();
    assertEquals(3, run.poke("c", 0).poke("d", 1).step().poke("c", 1).peekLong("o"));
  }

  @Test
  void aPrintTakesTheConditionsAroundIt() {
    String body =
        """
        connect o, UInt(0)
        when c :
          skip
        else :
          printf(clock, d, "!")
        """;
    Simulator run = compile(body).simulator();
    run.poke("d", 1).step().poke("c", 1).step().poke("c", 0).poke("d", 0).step();
    assertEquals("!", run.printed());
  }

  @ParameterizedTest
  @CsvSource({"default", "'scalarize,scalarize'", "'scalarize{abi=v2}'"})
  void anUndrivenSignalIsNamedAsItWasWritten(String passes) {
    String text =
        """
        FIRRTL version 4.0.0
        circuit Top :
          extmodule Child :
            input io : {a_b : UInt<1>, a : {b : UInt<1>}}
          public module Top :
            output out : {q : UInt<1>}
            wire w : {x_0 : UInt<1>, x : UInt<1>[1]}
            inst child of Child
            invalidate w.x_0
            invalidate child.io.a_b
        """;
    List<String> names =
        Design.of(text).compile("--passes", passes).diagnostics().stream()
            .map(each -> each.message().split("'", -1)[1])
            .toList();
    assertEquals(List.of("out.q", "w.x[0]", "child.io.a.b"), names);
  }

  @Test
  void aSignalWithoutBitsMustBeDrivenToo() {
    compile("wire w : UInt<0>\nconnect o, w").refuses(WhenRule.NOT_DRIVEN, 8);
  }

  @Test
  void everyUndrivenSignalIsReportedInOneRun() {
    Compiled compiled =
        compile(
            """
            wire w : UInt<1>
            when c :
              connect o, w
            """);
    compiled.refuses(WhenRule.NOT_ALWAYS_DRIVEN, 7);
    compiled.refuses(WhenRule.NOT_DRIVEN, 8);
  }
}
