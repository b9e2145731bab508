package jzfirrtl.tests.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixedPointTest {
  private static final int FIRST = 8;

  private static Compiled compile(String type, String statements) {
    return Design.of(
            """
            circuit Top :
              module Top :
                input clock : Clock
                input a : Fixed<8><<4>>
                input b : Fixed<4><<1>>
                input c : UInt<1>
                output o : %s
            """
                    .formatted(type)
                + statements.replace("; ", "\n").indent(4))
        .compile();
  }

  /** Here a is 2.25, b is -1.5, and c is 1. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          Fixed         # 000001100    # o <= add(a, b)
          Fixed         # 111110010100 # o <= mul(a, b)
          Fixed         # 11101000     # o <= mux(c, b, a)
          Fixed         # 11101000     # o <= a; o <= b
          Fixed         # 110100       # o <= incp(b, 2)
          Fixed         # 001001       # o <= decp(a, 2)
          Fixed         # 0010         # o <= setp(a, 0)
          Fixed         # 0000         # o <= shr(a, 6)
          Fixed         # 11010        # o <= dshl(b, c)
          Fixed<6><<2>> # 111010       # o <= b
          Fixed<<1>>    # 00000100     # o <= a
          Fixed<<4>>    # 1101000      # o <= b
          UInt          # 1            # o <= gt(a, b)
          UInt          # 001001001101 # o <= cat(a, b)
          UInt          # 1            # o <= eq(b, asFixedPoint(SInt(-6), 2))
          Fixed         # 1101         # reg r : Fixed, clock with : (reset => (UInt(0), r)); r <= b; o <= r
          """)
  void alignsBinaryPoints(String type, String bits, String statements) {
    Simulator simulator = compile(type, statements).simulator();
    assertEquals(bits, simulator.poke("a", 36).poke("b", -3).poke("c", 1).step().peekBits("o"));
  }

  @Test
  void alignsEachLeafOfAMultiplexer() {
    Simulator simulator =
        compile(
                "Fixed",
                "wire x : Fixed<8>[1]; wire y : Fixed<8>[1]; x[0] <= a; y[0] <= b; "
                    + "node n = mux(c, y, x); o <= n[0]")
            .simulator();
    assertEquals("11111101000", simulator.poke("a", 0).poke("b", -3).poke("c", 1).peekBits("o"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          INFERRED_TYPES_DIFFER # r <= asUInt(add(f, f))
          INFERRED_NOT_ONE_BIT  # printf(clock, asUInt(add(f, f)), "")
          """)
  void checksWidthsThatWaitedForAPoint(String rule, String statement) {
    compile("UInt<1>", "wire r : Reset; wire f : Fixed<8>; f <= a; r <= c; o <= c; " + statement)
        .refuses(rule, FIRST + 5);
  }

  @Test
  void refusesAPointWithoutASolution() {
    compile("Fixed<4>", "o is invalid").refuses("POINT_NOT_INFERRED", FIRST - 1);
    Compiled growing = compile("Fixed", "reg r : Fixed<8>, clock; r <= a; r <= mul(r, a); o <= a");
    assertEquals("POINT_OUT_OF_RANGE", growing.diagnostics().get(0).rule());
  }
}
