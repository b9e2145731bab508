package jzfirrtl.tests.annotated;

import static jzfirrtl.ir.Annotations.DONT_TOUCH;
import static jzfirrtl.tests.annotated.Fixtures.list;
import static jzfirrtl.tests.annotated.Fixtures.moduleNames;
import static jzfirrtl.tests.annotated.Fixtures.modules;
import static jzfirrtl.tests.annotated.Fixtures.note;
import static jzfirrtl.tests.annotated.Fixtures.only;
import static jzfirrtl.tests.annotated.Fixtures.targetsOf;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.ir.Annotations;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;

class DedupTest {
  private static final String BODY =
      """
      input clock : Clock
      input c : UInt<1>
      input i : UInt<4>[2]
      output o : UInt<4>
      wire w : UInt<4>
      connect w, i[0]
      regreset r : UInt<4>, clock, c, UInt<4>(3)
      when c :
        connect r, bits(add(w, i[c]), 3, 0)
        connect w, i[1]
      connect o, r
      printf(clock, c, "a %d", r)
      assert(clock, c, c, "b")
      stop(clock, c, 1)
      smem m : UInt<4>[3], old
      """;
  private static final List<String> MERGED = List.of("A", "Top");
  private static final List<String> APART = List.of("A", "B", "Top");

  private static Design pair(String second) {
    return modules(
        "module A :\n"
            + BODY.indent(2)
            + "module B :\n"
            + second.indent(2)
            + """
              public module Top :
                inst a of A
                invalidate a
                when UInt<1>(1) :
                  inst b of B
                  invalidate b
              """);
  }

  private static List<String> left(Design design) {
    return moduleNames(design.compile(only("dedup")));
  }

  @Test
  void aConstPortStillGivesAResetValueBesideATwinWithoutOne() {
    Design design =
        modules(
            """
            module Plain :
              output o : UInt<4>
              connect o, UInt(5)
            module Constant :
              output o : const UInt<4>
              connect o, UInt(5)
            public module Top :
              input clock : Clock
              input reset : AsyncReset
              output o : UInt<4>
              inst plain of Plain
              inst constant of Constant
              regreset r : UInt<4>, clock, reset, constant.o
              connect r, not(plain.o)
              connect o, r
            """);
    assertEquals(5, design.compile().simulator().poke("reset", 1).step().peekLong("o"));
  }

  @Test
  void localNamesAndLocatorsDoNotCount() {
    assertEquals(MERGED, left(pair(BODY.replaceAll("\\bw\\b", "x").replace("\n", " @[B 1:1]\n"))));
  }

  @Test
  void everyOtherDifferenceCounts() {
    String[][] edits = {
      {"w, i[0]", "w, i[1]"},
      {"(3)", "(2)"},
      {"add", "sub"},
      {"3, 0", "4, 1"},
      {"i[c]", "i[0]"},
      {"  connect w, i[1]", "connect w, i[1]"},
      {"  connect w, i[1]", "else :\n  connect w, i[1]"},
      {"wire w : UInt<4>", "wire w : UInt<5>"},
      {"a %d", "a %x"},
      {"assert", "assume"},
      {"c, 1)", "c, 0)"},
      {"[3]", "[4]"},
      {"old", "new"},
      {"smem m : UInt<4>", "smem m : UInt<5>"}
    };
    for (String[] edit : edits) {
      assertEquals(APART, left(pair(BODY.replace(edit[0], edit[1]))), edit[1]);
    }
  }

  @Test
  void parentsMergeOnlyIfTheirChildrenDo() {
    String modules =
        """
        extmodule X :
          defname = Box
          parameter N = 1
        extmodule Y :
          defname = Box
          parameter N = %d
        module A :
          inst x of X
        module B :
          inst y of Y
        public module Top :
          inst a of A
          inst b of B
        """;
    assertEquals(List.of("X", "A", "Top"), left(modules(modules.formatted(1))));
    assertEquals(5, left(modules(modules.formatted(2))).size());
    assertEquals(5, left(modules(modules.formatted(1).replace("  defname = Box\n", ""))).size());
    String publicB = modules.formatted(1).replace("module B", "public module B");
    assertEquals(List.of("X", "A", "B", "Top"), left(modules(publicB)));
  }

  @Test
  void annotationsKeepModulesApart() {
    String group = AnnotationClasses.DEDUP_GROUP;
    String groupOfA = note(group, "~|A", "'group':'g'");
    assertEquals(
        MERGED, left(pair(BODY).annotated(list(groupOfA, note(group, "~|B", "'group':'g'")))));
    assertEquals(
        APART, left(pair(BODY).annotated(list(groupOfA, note(group, "~|B", "'group':'h'")))));
    assertEquals(APART, left(pair(BODY).annotated(list(note(AnnotationClasses.NO_DEDUP, "~|B")))));
    assertEquals(
        APART, left(pair(BODY).annotated(list(note(Annotations.POWER_UP, "~|B>r", "'value':1")))));
  }

  @Test
  void dontTouchIsJoinedUnlessANameWouldBeLost() {
    Compiled joined =
        pair(BODY)
            .annotated(
                list(
                    note(DONT_TOUCH, "~|A>w"),
                    note(DONT_TOUCH, "~|B>w"),
                    note(DONT_TOUCH, "~|B>i[1]")))
            .compile(only("dedup"));
    assertEquals(List.of("A>w", "A>i[1]"), targetsOf(joined, DONT_TOUCH));
    assertEquals(
        APART,
        left(pair(BODY.replaceAll("\\bw\\b", "x")).annotated(list(note(DONT_TOUCH, "~|B>x")))));
  }

  @Test
  void requiredMergeThatFailsIsAnError() {
    String must =
        note("firrtl.transforms.MustDeduplicateAnnotation", "", "'modules':['~|A','~|B']");
    assertEquals(MERGED, left(pair(BODY).annotated(list(must))));
    pair(BODY.replace("add", "sub"))
        .annotated(list(must))
        .compile(only("dedup"))
        .refuses("MUST_DEDUPLICATE", 19);
  }
}
