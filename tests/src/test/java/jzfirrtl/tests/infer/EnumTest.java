package jzfirrtl.tests.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnumTest {
  @Test
  void hasTheTagAboveThePayloadAboveThePadding() {
    Simulator simulator =
        Design.module(
                """
                input p : {x : UInt<2>, v : SInt<2>[2]}
                output e : {|none, pair : {x : UInt<2>, v : SInt<2>[2]}, long : UInt<8>|}
                connect e, {|none, pair : {x : UInt<2>, v : SInt<2>[2]}, long : UInt<8>|}(pair, p)
                """)
            .compile()
            .simulator();
    simulator.poke("p_x", 2).poke("p_v_0", 1).poke("p_v_1", -1);
    assertEquals("0110110100", simulator.peekBits("e"));
  }

  @Test
  void aMatchBindsNestedPayloads() {
    Simulator simulator =
        Design.module(
                """
                input e : {|flat : UInt<4>, deep : {|no, yes : SInt<2>|}|}
                output o : SInt<8>
                match e :
                  deep(inner) :
                    match inner :
                      yes(s) :
                        connect o, s
                      no :
                        connect o, SInt(100)
                  flat(u) :
                    connect o, cvt(u)
                """)
            .compile()
            .isQuiet()
            .simulator();
    assertEquals(13, simulator.poke("e", 0b0_1101).peekLong("o"));
    assertEquals(100, simulator.poke("e", 0b1_0111).peekLong("o"));
    assertEquals("11111110", simulator.poke("e", 0b1_1100).peekBits("o"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "connect o, e",
        "connect o, mux(UInt(1), e, {|s : SInt<5>, u : UInt<1>|}(u, UInt(0)))",
        "wire a : {flip f : {|s : SInt<2>, u : UInt<3>|}}\n"
            + "wire b : {flip f : {|s : SInt<5>, u : UInt<2>|}}\n"
            + "connect a.f, e\nconnect a, b\nconnect o, b.f",
        "wire v : {|s : SInt<2>, u : UInt<3>|}[1]\nconnect v[0], e\n"
            + "regreset r : {|s : SInt<5>, u : UInt<2>|}[1], clock, UInt<1>(1), v\nconnect o, r[0]"
      })
  void aPayloadIsExtendedOrCutBetweenEquivalentTypes(String statements) {
    Simulator simulator =
        Design.module(
                """
                input clock : Clock
                input e : {|s : SInt<2>, u : UInt<3>|}
                output o : {|s : SInt<5>, u : UInt<2>|}
                """
                    + statements)
            .compile()
            .simulator();
    assertEquals("011110", simulator.poke("e", 0b0_10_1).step().peekBits("o"));
    assertEquals("110000", simulator.poke("e", 0b1_110).step().peekBits("o"));
  }

  @Test
  void aMemoryKeepsEnumerations() {
    Simulator simulator =
        Design.module(
                """
                input clock : Clock
                input e : {|a : UInt<2>, b|}
                output o : {|a : UInt<2>, b|}
                cmem m : {|a : UInt<2>, b|}[2]
                infer mport w = m[UInt(1)], clock
                connect w, e
                infer mport r = m[UInt(1)], clock
                connect o, r
                """)
            .compile()
            .simulator();
    assertEquals(3, simulator.poke("e", 3).step().poke("e", 0).peekLong("o"));
  }

  @Test
  void oneVariantNeedsNoTag() {
    Simulator simulator =
        Design.module(
                """
                input e : {|only : UInt<3>|}
                output o : UInt<3>
                match e :
                  only(x) :
                    connect o, x
                """)
            .compile()
            .simulator();
    assertEquals(5, simulator.poke("e", 5).peekLong("o"));
  }
}
