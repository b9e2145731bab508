package jzfirrtl.tests.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A reset is asynchronous if its register changes without a clock edge. */
class ResetInferenceTest {
  private static final int FIRST = 19;

  private static Design around(String statements) {
    return Design.of(
        """
        FIRRTL version 6.0.0
        circuit Top :
          module Child :
            input clock : Clock
            input in : Reset
            output q : UInt<4>
            regreset r : UInt<4>, clock, in, UInt(9)
            connect r, UInt(3)
            connect q, r
          public module Top :
            input clock : Clock
            input sync : UInt<1>
            input async : AsyncReset
            input d : UInt<4>
            output q : UInt<4>
            inst child of Child
            connect child.clock, clock
            connect q, child.q
        """
            + statements.replace("; ", "\n").indent(4));
  }

  private static boolean resetsAtOnce(Compiled compiled) {
    Simulator simulator = compiled.succeeds().simulator();
    assertEquals(3, simulator.poke("sync", 0).poke("async", 0).step().peekLong("q"));
    boolean atOnce = simulator.poke("sync", 1).poke("async", 1).peekLong("q") == 9;
    assertEquals(9, simulator.step().peekLong("q"));
    return atOnce;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          true  # connect child.in, async
          false # connect child.in, sync
          false # connect child.in, asReset(sync)
          true  # wire w : AsyncReset; connect child.in, asReset(sync); connect w, child.in
          true  # wire v : Reset[2]; invalidate v; connect v[0], async; connect child.in, v[0]
          true  # wire w : Reset; connect w, async; node n = mux(sync, w, w); connect child.in, n
          true  # wire w : Reset; connect w, async; connect child.in, read(probe(w))
          false # wire w : Reset; connect w, async; connect child.in, asUInt(w)
          """)
  void takesTheKindThatItMeets(boolean asynchronous, String statements) {
    assertEquals(asynchronous, resetsAtOnce(around(statements).compile()));
  }

  @Test
  void theOptionDecidesWhatNothingElseDoes() {
    String passes = "infer-resets{undriven=async},default";
    assertTrue(resetsAtOnce(around("connect child.in, asReset(sync)").compile("--passes", passes)));
    assertFalse(resetsAtOnce(around("connect child.in, sync").compile("--passes", passes)));
  }

  @Test
  void refusesBothKindsEvenIfOneConnectIsOverridden() {
    around("connect child.in, sync; connect child.in, async")
        .compile()
        .refuses("RESET_OF_BOTH_KINDS", FIRST + 1);
  }

  @Test
  void infersNothingBackwardsThroughAProbe() {
    around("invalidate child.in; wire w : AsyncReset; connect w, read(probe(child.in))")
        .compile()
        .refuses("RESET_THROUGH_PROBE", FIRST + 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          true  # connect w, add(UInt(1), UInt(2))
          true  # connect w, d; connect w, UInt(1)
          true  # invalidate w
          false # connect w, d
          false # connect w, child.q
          false # connect w, UInt(1); when sync : connect w, UInt(2)
          """)
  void anAsynchronousResetNeedsAConstant(boolean constant, String statements) {
    Compiled compiled =
        around(
                "wire w : UInt<4>; regreset r : UInt<4>, clock, child.in, w; "
                    + "connect child.in, async; "
                    + statements)
            .compile();
    if (constant) {
      compiled.isQuiet();
    } else {
      compiled.refuses("RESET_VALUE_NOT_CONSTANT", FIRST + 1);
    }
  }
}
