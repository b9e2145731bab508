package jzfirrtl.tests.lowering;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScalarizeTest {
  private static List<String> portsOf(String body, String... options) {
    return Design.module(body).compile(options).circuit().main().ports().stream()
        .map(port -> port.kind() + " " + port.name())
        .toList();
  }

  @Test
  void flipsDecideDirections() {
    String body =
        """
        output io : {flip a : UInt<1>[2], b : {flip c : UInt<1>, d : UInt<1>}}
        connect io.b.d, io.b.c
        """;
    assertEquals(
        List.of("INPUT io_a_0", "INPUT io_a_1", "INPUT io_b_c", "OUTPUT io_b_d"), portsOf(body));
  }

  @Test
  void aLaterPortGivesWayInACollision() {
    String body =
        """
        input a : {b : UInt<1>[2], b_0 : UInt<2>}
        input a_b_0 : UInt<3>
        """;
    assertEquals(
        List.of("INPUT a_b_0", "INPUT a_b_1", "INPUT a_b_0_0", "INPUT a_b_0_1"), portsOf(body));
  }

  @ParameterizedTest
  @CsvSource({"0, 10", "1, 11", "2, 12", "3, 10", "5, 11"})
  void aReadPastTheEndIsAsWithFirtool(int index, int expected) {
    String body =
        """
        input v : UInt<8>[3]
        input i : UInt<3>
        output o : UInt<8>
        connect o, v[i]
        """;
    Simulator run = Design.module(body).compile().simulator();
    run.poke("v[0]", 10).poke("v[1]", 11).poke("v[2]", 12).poke("i", index);
    assertEquals(expected, run.peekLong("o"));
  }

  @Test
  void aNestedWriteReachesOneElementAndNoneBeyondTheEnd() {
    String body =
        """
        input i : UInt<3>
        input j : UInt<1>
        output o : UInt<4>[2][3]
        wire zeros : UInt<4>[2]
        connect zeros[0], UInt(0)
        connect zeros[1], UInt(0)
        connect o[0], zeros
        connect o[1], zeros
        connect o[2], zeros
        connect o[i][j], UInt(9)
        """;
    Simulator run = Design.module(body).compile().simulator();
    for (int i = 0; i < 8; i++) {
      run.poke("i", i).poke("j", 1);
      for (int row = 0; row < 3; row++) {
        assertEquals(0, run.peekLong("o_" + row + "_0"));
        assertEquals(row == i ? 9 : 0, run.peekLong("o_" + row + "_1"));
      }
    }
  }

  @Test
  void aConnectExtendsBySignAndCutsToFit() {
    String body =
        """
        input a : {narrow : SInt<2>, wide : UInt<8>}
        output b : {narrow : SInt<6>, wide : UInt<4>}
        connect b, a
        """;
    Simulator run = Design.module(body).compile().simulator();
    run.poke("a_narrow", -2).poke("a_wide", 0xab);
    assertEquals(-2, run.peekLong("b_narrow"));
    assertEquals(0xb, run.peekLong("b_wide"));
  }
}
