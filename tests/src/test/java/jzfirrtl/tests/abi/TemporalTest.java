package jzfirrtl.tests.abi;

import static java.util.stream.Collectors.joining;
import static jzfirrtl.tests.abi.Benches.counting;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.Pattern;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Verilog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemporalTest {
  private static Design top(String body) {
    return Design.module(
        """
        input clock : Clock
        input count : UInt<8>
        node a = bits(count, 0, 0)
        node b = bits(count, 1, 1)
        """
            + body);
  }

  /** Spells {@code op<parameters>(operands)} as the intrinsic {@code circt_ltl_op}. */
  private static String spelled(String formula) {
    return formula.replaceAll("(\\w+(?:<[^>]*>)?)\\(", "intrinsic(circt_ltl_$1 : UInt<1>, ");
  }

  private static Design asserting(String formula) {
    return top("intrinsic(circt_verif_assert, " + spelled("clock(" + formula + ", clock)") + ")");
  }

  /** Returns the cycles in which Icarus reports a failure. */
  private static List<Integer> failures(Design design, int cycles) {
    return Pattern.compile("ERROR.*\\s+Time: (\\d+)")
        .matcher(design.compile().lint().verilog().icarus(counting(cycles)).out())
        .results()
        .map(time -> Integer.parseInt(time.group(1)) / 10)
        .toList();
  }

  @Test
  void aPropertyOfOneCycleIsCheckedByEverySimulator() {
    assertEquals(List.of(1, 5), failures(asserting("implication(a, b)"), 8));
    assertEquals(List.of(0, 4), failures(asserting("disable(or(a, b), a)"), 8));
    assertEquals(List.of(3, 7), failures(asserting("not(concat(a, b))"), 8));
  }

  @ParameterizedTest
  @CsvSource({"posedge, 1", "negedge, 2", "edge, 1 2"})
  void aPropertyIsSampledAtTheEdgeThatItsClockNames(String edge, String cycles) {
    Design design =
        top(
            """
            reg slow : UInt<1>, clock
            connect slow, eq(count, UInt(1))
            node armed = and(gt(count, UInt(0)), lt(count, UInt(3)))
            intrinsic(circt_verif_assert, %s)
            """
                .formatted(
                    "intrinsic(circt_ltl_clock<edge = \"%s\"> : UInt<1>, not(armed), asClock(slow))"
                        .formatted(edge)));
    assertEquals(cycles, failures(design, 6).stream().map(String::valueOf).collect(joining(" ")));
  }

  @Test
  void aPastValueWithAClockIsARegister() {
    assertEquals(List.of(0, 1, 2, 4), failures(asserting("past<delay=2>(a, clock)"), 6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          implication(a, delay<delay=1,length=0>(b)); a |=> b
          concat(a, delay<delay=1,length=2>(b)); a ##[1:3] b
          until(repeat<base=2>(a), eventually(b)); (a[*2:$]) until (s_eventually b)
          """)
  void anyOtherBecomesAConcurrentAssertion(String formula, String expected) {
    String text = asserting(formula).compile().lint().text();
    String named =
        text.replaceAll("\\(?count\\[0]\\)?", "a").replaceAll("\\(count\\[1]\\)|count\\[1]", "b");
    assertTrue(named.contains("assert property (@(posedge clock) " + expected + ");"), text);
  }

  @Test
  void verilog2005LeavesASequenceOutWithAWarning() {
    asserting("eventually(a)").compile("--emit", "verilog").warns("LEFT_OUT_OF_VERILOG_2005", 8);
  }

  /** In cycles 0 to 7, a is 01010101 and b is 00110011. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          implication(a, delay<delay=1,length=0>(b)); 4 8
          implication(b, delay<delay=2,length=0>(a)); 4 8
          implication(a, delay<delay=0,length=1>(b)); ''
          implication(b, delay<delay=1,length=1>(b)); 5 9
          implication(b, delay<delay=1,length=2>(b)); ''
          disable(implication(a, delay<delay=3,length=0>(a)), and(a, b)); ''
          disable(implication(a, delay<delay=1,length=0>(a)), and(a, b)); 2 6
          """)
  void aBoundedResponseIsCheckedByEverySimulator(String formula, String cycles) {
    List<String> found = failures(asserting(formula), 10).stream().map(String::valueOf).toList();
    assertEquals(cycles, String.join(" ", found));
    Verilog old = asserting(formula).compile("--emit", "verilog").isQuiet().verilog();
    String printed = old.define("STOP_COND=0").icarus(counting(10)).out();
    assertEquals(found.size(), printed.lines().filter("Assertion failed"::equals).count());
  }

  @Test
  void aSequenceIsNoValue() {
    top("printf(clock, " + spelled("delay<delay=1>(a)") + ", \"\")")
        .compile()
        .refuses("TEMPORAL_AS_VALUE", 8);
  }

  @Test
  void aWireThatCarriesASequenceHasOneDriver() {
    top("wire w : UInt<1>\nconnect w, a\nwhen b :\n  connect w, " + spelled("delay<delay=1>(a)"))
        .compile()
        .refuses("TEMPORAL_DRIVERS", 11);
  }
}
