package jzfirrtl.tests.annotated;

import static jzfirrtl.annotation.internal.AnnotationClasses.FULL_RESET;
import static jzfirrtl.annotation.internal.AnnotationClasses.NO_FULL_RESET;
import static jzfirrtl.annotation.internal.AnnotationClasses.PRESET;
import static jzfirrtl.tests.annotated.Fixtures.list;
import static jzfirrtl.tests.annotated.Fixtures.modules;
import static jzfirrtl.tests.annotated.Fixtures.note;
import static jzfirrtl.tests.annotated.Fixtures.only;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import jzfirrtl.ir.Annotations;
import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;

class ResetAnnotationsTest {
  private static final String REGISTERS =
      """
      module Child :
        input clock : Clock
        input d : UInt<4>
        output q : UInt<4>
        reg r : {v : UInt<4>[1]}, clock
        connect r.v[0], d
        connect q, r.v[0]
      public module Top :
        input clock : Clock
        input full : %s
        input soft : UInt<1>
        input d : UInt<4>
        output q : UInt<4>[2]
        inst child of Child
        connect child.clock, clock
        connect child.d, d
        connect q[0], child.q
        regreset own : UInt<4>, clock, soft, UInt<4>(9)
        connect own, d
        connect q[1], own
      """;
  private static final String COUNTERS =
      """
      module Counter :
        input clock : Clock
        input reset : AsyncReset
        output q : SInt<4>
        node start = neg(UInt<2>(3))
        regreset r : SInt<4>, clock, reset, start
        connect r, add(r, SInt<2>(1))
        connect q, r
      public module Top :
        input clock : Clock
        input boot : AsyncReset
        input other : AsyncReset
        output q : SInt<4>
        inst a of Counter
        connect a.clock, clock
        connect a.reset, boot
        connect q, a.q
      """;
  private static final String ASYNC = note(FULL_RESET, "~|Top>full", "'resetType':'async'");

  private static Simulator loaded(String type, String... annotations) {
    Compiled design =
        modules(REGISTERS.formatted(type)).annotated(list(annotations)).compile(only("default"));
    return design.simulator().poke("d", 5).step();
  }

  private static List<Long> outputs(Simulator simulator) {
    return List.of(simulator.peekLong("q_0"), simulator.peekLong("q_1"));
  }

  @Test
  void asynchronousFullResetTakesEveryRegister() {
    Simulator top = loaded("AsyncReset", ASYNC);
    assertEquals(List.of(5L, 9L), outputs(top.poke("soft", 1).step()));
    assertEquals(List.of(0L, 0L), outputs(top.poke("full", 1)));
  }

  @Test
  void synchronousFullResetLeavesOtherResets() {
    Simulator top = loaded("UInt<1>", note(FULL_RESET, "~|Top>full", "'resetType':'sync'"));
    assertEquals(List.of(5L, 5L), outputs(top.poke("full", 1)));
    assertEquals(List.of(0L, 5L), outputs(top.step()));
  }

  @Test
  void excludedModuleIsLeftAlone() {
    Simulator top = loaded("AsyncReset", ASYNC, note(NO_FULL_RESET, "~|Child"));
    assertEquals(List.of(5L, 0L), outputs(top.poke("full", 1)));
  }

  @Test
  void fullResetOfTheWrongKindIsAnError() {
    modules(REGISTERS.formatted("UInt<1>"))
        .annotated(list(ASYNC))
        .compile(only("default"))
        .refuses("FULL_RESET_SIGNAL", 12);
  }

  @Test
  void moduleInsideAndOutsideAFullResetIsAnError() {
    String outside = "module Outside :\n  inst child of Child\n  invalidate child\n";
    modules(REGISTERS.formatted("AsyncReset") + "  inst outside of Outside\n" + outside)
        .annotated(list(ASYNC, note(NO_FULL_RESET, "~|Outside")))
        .compile(only("default"))
        .refuses("FULL_RESET_DOMAINS", 3);
  }

  @Test
  void moduleThatNothingInstantiatesDoesNotHinderAFullReset() {
    String unused =
        "module Unused :\n  inst child of Child\n  connect child.d, UInt(0)\n  invalidate child.clock\n";
    Design design = modules(REGISTERS.formatted("AsyncReset") + unused).annotated(list(ASYNC));
    assertEquals(List.of(0L, 0L), outputs(design.compile().simulator().poke("full", 1)));
  }

  @Test
  void presetBecomesAValueAtPowerUp() {
    Simulator top =
        modules(COUNTERS)
            .annotated(list(note(PRESET, "~|Top>boot")))
            .compile(only("default"))
            .simulator();
    assertEquals(-3, top.peekLong("q"));
    assertEquals(-1, top.poke("boot", 1).step(2).peekLong("q"));
  }

  @Test
  void valueAtPowerUpMustFitARegister() {
    for (String value : List.of("16", "-1", "1.5")) {
      modules(REGISTERS.formatted("UInt<1>"))
          .annotated(list(note(Annotations.POWER_UP, "~|Child>r", "'value':" + value)))
          .compile()
          .refuses("ANNOTATION_MEMBER", 1);
    }
    modules(COUNTERS)
        .annotated(list(note(Annotations.POWER_UP, "~|Top>q", "'value':0")))
        .compile()
        .refuses("ANNOTATION_TARGET_KIND", 1);
  }

  @Test
  void valueAtPowerUpMustFitAnInferredWidth() {
    Design design = modules(REGISTERS.formatted("UInt<1>").replace("v : UInt<4>", "v : UInt"));
    design
        .annotated(list(note(Annotations.POWER_UP, "~|Child>r", "'value':16")))
        .compile()
        .refuses("INFERRED_TOO_NARROW", 7);
  }

  @Test
  void presetInOneInstanceAloneIsAnError() {
    String second = "  inst b of Counter\n  connect b.clock, clock\n  connect b.reset, other\n";
    modules(COUNTERS + second)
        .annotated(list(note(PRESET, "~|Top>boot")))
        .compile(only("default"))
        .refuses("PRESET_MIXED", 5);
    modules(COUNTERS)
        .annotated(list(note(PRESET, "~|Top>q")))
        .compile(only("default"))
        .refuses("PRESET_TYPE", 15);
  }
}
