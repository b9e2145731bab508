package jzfirrtl.tests.annotated;

import static jzfirrtl.tests.annotated.Fixtures.modules;
import static jzfirrtl.tests.annotated.Fixtures.only;
import static jzfirrtl.tests.annotated.Fixtures.statements;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import jzfirrtl.ir.Memory;
import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;

class ChirrtlTest {
  private static final String HEADER =
      """
      public module Top :
        input clock : Clock
        input we : UInt<1>
        input re : UInt<1>
        input a : UInt<2>
        input d : UInt<8>
        output q : UInt<8>
      """;
  private static final String RAM =
      """
      smem m : UInt<8>[4]
      when we :
        write mport w = m[a], clock
        connect w, d
      """;

  private static Design design(String body) {
    return modules(HEADER + body.indent(2));
  }

  private static Simulator filled(Design design) {
    return filled(design, "default");
  }

  /** Returns the design with 10, 11, 12 and 13 written. */
  private static Simulator filled(Design design, String passes) {
    Simulator ram = design.compile(only(passes)).simulator().poke("we", 1);
    for (int address = 0; address < 4; address++) {
      ram.poke("a", address).poke("d", 10 + address).step();
    }
    return ram.poke("we", 0);
  }

  @Test
  void readerIsEnabledHoweverItsAddressIsNamed() {
    List<String> bodies =
        List.of(
            RAM + "read mport r = m[a], clock",
            RAM + "read mport r = m[bits(a, 1, 0)], clock",
            RAM + "node n = a\ninfer mport r = m[n], clock",
            "node n = a\n" + RAM + "read mport r = m[n], clock",
            "wire n : UInt<2>\nconnect n, a\n" + RAM + "read mport r = m[n], clock",
            "wire n : UInt<2>\nconnect n, a\n"
                + RAM
                + "when re :\n  connect n, not(a)\nread mport r = m[n], clock",
            RAM + "wire n : UInt<2>\nread mport r = m[n], clock\nconnect n, a",
            RAM + "wire n : UInt<2>[1]\nconnect n[0], a\nread mport r = m[n[0]], clock");
    for (String body : bodies) {
      Simulator ram = filled(design(body + "\nconnect q, r"));
      assertEquals(11, ram.poke("a", 1).step().poke("a", 0).peekLong("q"), body);
    }
  }

  @Test
  void addressInARegisterIsReadAfterItStopsLoading() {
    String reader =
        """
        reg n : UInt<2>, clock
        when re :
          connect n, a
        read mport r = m[n], clock
        connect q, r
        """;
    Simulator ram = filled(design(RAM + reader));
    assertEquals(12, ram.poke("re", 1).poke("a", 2).step().poke("re", 0).step().peekLong("q"));
  }

  @Test
  void enableComesFromWhereTheAddressIsDriven() {
    String address = "wire n : UInt<2>\ninvalidate n\nwhen re :\n  connect n, a\n";
    for (String indent : List.of("", "  ")) {
      Design design = design(RAM + address + indent + "read mport r = m[n], clock\nconnect q, r");
      Simulator ram = filled(design);
      assertEquals(12, ram.poke("re", 1).poke("a", 2).step().peekLong("q"));
      assertFalse(ram.poke("re", 0).poke("a", 3).step(2).isKnown("q"));

      Simulator holding = filled(design, "lower-memories{disabled-read=hold},default");
      assertEquals(12, holding.poke("re", 1).poke("a", 2).step().peekLong("q"));
      assertEquals(12, holding.poke("re", 0).poke("a", 3).step(2).peekLong("q"));
    }
  }

  @Test
  void computedIndexWritesOneElement() {
    Simulator ram =
        design(
                """
                cmem m : UInt<4>[2][4]
                when we :
                  infer mport w = m[a], clock
                  connect w[re], bits(d, 3, 0)
                infer mport r = m[a], clock
                connect q, cat(r[1], r[0])
                """)
            .compile(only("default"))
            .simulator();
    ram.poke("we", 1).poke("d", 5).step().poke("re", 1).poke("d", 9).step();
    assertEquals(0x95, ram.peekLong("q"));
  }

  @Test
  void collidingWritersRankAsWithTheCompilerOfTheirVersion() {
    String module =
        """
      circuit Top :
        module Top :
          input clock : Clock
          cmem m : UInt<8>[4]
          write mport b = m[UInt(0)], clock
          write mport a = m[UInt(0)], clock
          write mport c = m[UInt(0)], clock
          a <= UInt(1)
          b <= UInt(2)
          c <= UInt(3)
      """;
    assertEquals("c", winner(module));
    assertEquals("a", winner("FIRRTL version 2.0.0\n" + module));
  }

  private static String winner(String text) {
    Compiled lowered = Design.of(text).compile(only("lower-chirrtl"));
    return statements(lowered, "Top", Memory.class).get(0).ports().get(2).name();
  }

  @Test
  void directionsFollowUse() {
    Compiled design =
        design(
                """
                smem m : UInt[4]
                infer mport unused = m[a], clock
                infer mport both = m[a], clock
                connect q, both
                when we :
                  connect both, d
                """)
            .compile(only("lower-chirrtl"));
    assertEquals(
        List.of(new Memory.Port("both", Memory.PortKind.READWRITER)),
        statements(design, "Top", Memory.class).get(0).ports());
    assertEquals(
        13, filled(Design.of(design.text())).poke("a", 3).poke("d", 0).step().peekLong("q"));
  }

  @Test
  void layerReadsWhatTheDesignWrote() {
    String watcher =
        """
        connect q, d
        layerblock Watch :
          read mport r = m[not(a)], clock
          printf(clock, re, "%d;", r)
        """;
    Design design = modules("layer Watch, bind :\n" + HEADER + (RAM + watcher).indent(2));
    Simulator ram = filled(design).poke("a", 1).step().poke("re", 1).step();
    assertEquals("12;", ram.printed().strip());
  }
}
