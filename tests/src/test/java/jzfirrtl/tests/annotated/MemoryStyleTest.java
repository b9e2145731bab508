package jzfirrtl.tests.annotated;

import static jzfirrtl.tests.annotated.Fixtures.list;
import static jzfirrtl.tests.annotated.Fixtures.modules;
import static jzfirrtl.tests.annotated.Fixtures.note;
import static jzfirrtl.tests.annotated.Fixtures.only;
import static jzfirrtl.tests.annotated.Fixtures.statements;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.Type;
import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;

class MemoryStyleTest {
  private static final String ROM =
      """
      public module Top :
        input clock : Clock
        input a : UInt<2>
        output q : SInt<4>
        cmem m : SInt<4>[4]
        read mport r = m[a], clock
        connect q, r
      """;

  /** A memory whose field {@code x} is written under {@code k[0]}, and the others under both. */
  private static Design masked(String keyword, int depth) {
    return modules(
        """
        public module Top :
          input clock : Clock
          input a : UInt<5>
          input k : UInt<1>[2]
          input d : {x : UInt<2>, y : UInt<1>, z : SInt<3>}
          output q : {x : UInt<2>, y : UInt<1>, z : SInt<3>}
          %s m : {x : UInt<2>, y : UInt<1>, z : SInt<3>}[%d]
          write mport w = m[a], clock
          when k[0] :
            connect w.x, d.x
            when k[1] :
              connect w.y, d.y
              connect w.z, d.z
          read mport r = m[a], clock
          connect q, r
        """
            .formatted(keyword, depth));
  }

  @Test
  void aSecondRunLeavesAPlainMemoryAsItIs() {
    for (Design design : List.of(masked("cmem", 32), masked("smem", 32))) {
      for (String first :
          List.of(
              "lower-memories",
              "lower-memories{style=block},lower-memories{style=inferred}",
              "default")) {
        assertEquals(
            design.compile("--emit", "firrtl", "--passes", first).text(),
            design.compile("--emit", "firrtl", "--passes", first + ",lower-memories").text());
      }
    }
  }

  private static List<String> attributes(Compiled design) {
    return design.circuit().main().annotations().stream()
        .filter(each -> each.is(Annotations.ATTRIBUTE))
        .map(each -> each.text("description", ""))
        .toList();
  }

  @Test
  void leavesWithOneMaskShareALane() {
    Type word =
        statements(masked("smem", 32).compile(only("lower-memories")), "Top", Memory.class)
            .get(0)
            .dataType();
    assertEquals(2, word.leafCount());
    assertEquals(List.of(2, 4), List.of(word.leaf(0).type().width(), word.leaf(1).type().width()));
  }

  @Test
  void autoChoosesByDepthAndTimingOnce() {
    String twice = "lower-memories{style=auto},lower-memories";
    List<String> distributed = List.of("ram_style = \"distributed\"");
    assertEquals(
        List.of("ram_style = \"block\""), attributes(masked("smem", 32).compile(only(twice))));
    assertEquals(distributed, attributes(masked("smem", 16).compile(only(twice))));
    assertEquals(distributed, attributes(masked("cmem", 32).compile(only(twice))));
    assertEquals(List.of(), attributes(masked("smem", 32).compile(only("default"))));
  }

  @Test
  void annotationChoosesTheStyleOfOneMemory() {
    String options = "'pass':'lower-memories','options':{'style':'registers'}";
    Compiled design =
        masked("smem", 32)
            .annotated(list(note(Annotations.PASS_OPTIONS, "~|Top>m", options)))
            .compile(only("default"));
    assertEquals(List.of(), statements(design, "Top", Memory.class));
  }

  @Test
  void registersReadZeroPastTheirDepth() {
    Simulator ram = masked("cmem", 5).compile(only("lower-memories{style=registers}")).simulator();
    ram.poke("k[0]", 1).poke("d.x", 3);
    for (int address = 0; address < 8; address++) {
      assertEquals(address < 5 ? 3 : 0, ram.poke("a", address).step().peekLong("q.x"));
    }
  }

  @Test
  void largeMemoryStaysAnArrayWithAWarning() {
    Compiled design =
        masked("smem", 32).compile(only("lower-memories{style=registers,register-limit=191}"));
    design.warns("MEMORY_STAYS_ARRAY", 9);
    assertEquals(1, statements(design, "Top", Memory.class).size());
  }

  @Test
  void macroGetsMaskBitsOfOneSize() {
    Compiled design = masked("smem", 32).compile(only("lower-memories{style=blackbox}"));
    assertEquals(
        "name m_ext depth 32 width 6 ports mwrite,read mask_gran 2\n",
        design.circuit().annotations().get(0).text("text", ""));
    Simulator ram = design.simulator().poke("d.x", 1).poke("d.z", -2).poke("k[0]", 1);
    assertEquals(0b001, ram.peekLong("m_ext.W0_mask"));
    assertEquals(0b111, ram.poke("k[1]", 1).peekLong("m_ext.W0_mask"));
    assertEquals(0b110_0_01, ram.peekLong("m_ext.W0_data"));
    assertEquals(-3, ram.poke("m_ext.R0_data", 0b101_1_10).peekLong("q.z"));
    assertEquals(2, ram.peekLong("q.x"));
  }

  /** A macro whose reader is enabled by a condition, and whose writer by {@code k[0]}. */
  private static Compiled readIf(String condition, String clock) {
    return modules(
            """
      public module Top :
        input clock : Clock
        input other : Clock
        input a : UInt<5>[2]
        input k : UInt<1>[2]
        input d : UInt<8>
        output q : UInt<8>
        smem m : UInt<8>[32]
        when k[0] :
          write mport w = m[a[0]], clock
          connect w, d
        when %s :
          read mport r = m[a[1]], %s
        connect q, r
      """
                .formatted(condition, clock))
        .compile(only("lower-memories{style=blackbox}"));
  }

  private static String conf(Compiled design) {
    return design.circuit().annotations().get(0).text("text", "");
  }

  @Test
  void portsThatTakeTurnsShareOnePortOfAMacro() {
    for (String condition : List.of("and(k[1], eq(k[0], UInt(0)))", "not(or(k[0], not(k[1])))")) {
      Compiled design = readIf(condition, "clock");
      assertEquals("name m_ext depth 32 width 8 ports rw\n", conf(design));
      Simulator ram = design.simulator().poke("a[0]", 3).poke("a[1]", 7);
      assertEquals(List.of(0L, 0L), peek(ram, "m_ext.RW0_en", "m_ext.RW0_wmode"));
      String[] pins = {"m_ext.RW0_en", "m_ext.RW0_wmode", "m_ext.RW0_addr"};
      assertEquals(List.of(1L, 0L, 7L), peek(ram.poke("k[1]", 1), pins));
      assertEquals(List.of(1L, 1L, 3L), peek(ram.poke("k[0]", 1), pins));
      assertEquals(9, ram.poke("m_ext.RW0_rdata", 9).peekLong("q"));
    }
  }

  @Test
  void portsThatMayMeetStayApart() {
    String apart = "name m_ext depth 32 width 8 ports write,read\n";
    for (String condition :
        List.of("k[1]", "k[0]", "or(k[1], not(k[0]))", "not(and(k[0], k[1]))")) {
      assertEquals(apart, conf(readIf(condition, "clock")), condition);
    }
    assertEquals(apart, conf(readIf("not(k[0])", "other")));
  }

  private static List<Long> peek(Simulator simulator, String... names) {
    return Stream.of(names).map(simulator::peekLong).toList();
  }

  @Test
  void macroDoesNotReplaceContents() {
    Compiled design =
        masked("smem", 32)
            .annotated(list(note(Annotations.MEMORY_FILL, "~|Top>m", "'value':1")))
            .compile(only("lower-memories{style=blackbox}"));
    design.warns("MEMORY_STAYS_ARRAY", 9);
    assertEquals(1, design.simulator().step().peekLong("q.x"));
  }

  @Test
  void contentsFollowEveryStyle() {
    for (String style : List.of("inferred", "registers", "block")) {
      Simulator rom =
          modules(ROM)
              .annotated(list(note(Annotations.MEMORY_WORDS, "Top.Top.m", "'values':[3,-8,7]")))
              .compile(only("lower-memories{style=" + style + "},default"))
              .simulator();
      List<Long> words = new ArrayList<>();
      for (int address = 0; address < 4; address++) {
        words.add(rom.poke("a", address).peekLong("q"));
      }
      assertEquals(List.of(3L, -8L, 7L, 0L), words, style);
    }
  }

  @Test
  void memoryThatHoldsNothingReadsZero() {
    Compiled design = modules(ROM).compile(only("lower-memories"));
    assertTrue(statements(design, "Top", Memory.class).isEmpty());
    assertEquals(0, design.simulator().peekLong("q"));
  }

  @Test
  void absurdLatencyIsRefused() {
    Design.module(
            """
      mem m :
        data-type => UInt<1>
        depth => 2
        read-latency => 1000000000
        write-latency => 1
        readwriter => p
      invalidate m.p
      """)
        .compile()
        .refuses("MEMORY_LATENCY", 4);
  }

  @Test
  void faultyContentsAreRefused() {
    for (String values : List.of("[16]", "[-9]", "[1,2,3,4,5]", "['x']", "7")) {
      modules(ROM)
          .annotated(list(note(Annotations.MEMORY_WORDS, "~|Top>m", "'values':" + values)))
          .compile(only("lower-memories"))
          .refuses("MEMORY_CONTENTS", 7);
    }
    modules(ROM)
        .annotated(
            list(
                note(Annotations.MEMORY_FILL, "~|Top>m", "'value':1"),
                note(Annotations.MEMORY_FILE, "~|Top>m", "'filename':'m.hex'")))
        .compile(only("lower-memories"))
        .refuses("MEMORY_CONTENTS", 7);
  }
}
