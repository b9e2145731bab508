package jzfirrtl.tests.annotated;

import static jzfirrtl.ir.Annotations.ATTRIBUTE;
import static jzfirrtl.ir.Annotations.DOC_STRING;
import static jzfirrtl.ir.Annotations.DONT_TOUCH;
import static jzfirrtl.tests.annotated.Fixtures.list;
import static jzfirrtl.tests.annotated.Fixtures.modules;
import static jzfirrtl.tests.annotated.Fixtures.note;
import static jzfirrtl.tests.annotated.Fixtures.only;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Severity;
import jzfirrtl.ir.Annotations;
import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One design with a little of everything, under annotations of every class. */
class AnnotatedDesignTest {
  private static final String MODULES =
      """
      layer Watch, bind :
      extmodule Box :
        input i : {a : UInt<1>, b : UInt<0>}
        output pad : Analog<1>
      module Cell :
        input clock : Clock
        input reset : AsyncReset
        output io : {flip a : UInt<2>, q : UInt<8>, none : {}}
        output view : Probe<UInt<8>>
        smem rom : UInt<8>[4]
        read mport word = rom[io.a], clock
        wire unread : {x : SInt<2>, y : UInt[1]}
        connect unread.x, asSInt(io.a)
        connect unread.y[0], io.a
        regreset count : UInt<8>, clock, reset, UInt<8>(1)
        when eq(io.a, UInt(1)) :
          node next = tail(add(count, UInt(1)), 1)
          connect count, next
        reg held : UInt<8>, clock
        connect io.q, xor(word, held)
        define view = probe(count)
        layerblock Watch :
          node twice = cat(count, count)
          printf(clock, UInt(1), "%d", twice) : shout
      public module Top :
        input clock : Clock
        input reset : AsyncReset
        input a : UInt<2>
        output q : UInt<8>[2]
        output seen : UInt<8>
        inst box of Box
        invalidate box.i
        mem ram :
          data-type => UInt<8>[2]
          depth => 4
          read-latency => 1
          write-latency => 1
          readwriter => p
        invalidate ram.p
        inst left of Cell
        inst right of Cell
        connect left.clock, clock
        connect right.clock, clock
        connect left.reset, reset
        connect right.reset, reset
        connect left.io.a, a
        connect right.io.a, a
        connect q[0], left.io.q
        connect q[1], right.io.q
        connect seen, read(right.view)
      """;

  private static final String JSON =
      list(
          note(Annotations.MEMORY_WORDS, "~|Top/left:Cell>rom", "'values':[1,2,3,4]"),
          note(Annotations.MEMORY_FILL, "~Top|Top/right:Cell>rom", "'value':7"),
          note(Annotations.POWER_UP, "Top.Cell.held", "'value':16"),
          note(DONT_TOUCH, "~|Cell>unread.y"),
          note(ATTRIBUTE, "~|Cell>count", "'description':'mark_debug'"),
          note(ATTRIBUTE, "~|Cell>rom", "'description':'rom_style = 1'"),
          note(DOC_STRING, "~|Top", "'description':'About the top'"),
          note(DOC_STRING, "~|Top>box", "'description':'About the box'"),
          note(AnnotationClasses.INLINE, "~|Top/right:Cell"),
          note(Annotations.BLACK_BOX_INLINE, "~|Box", "'name':'Box.v'", "'text':'// The box'"));

  private static final List<String> TARGETS =
      List.of(
          "",
          "~|Top",
          "~|Box",
          "~|Box>i",
          "~|Box>pad",
          "~|Cell",
          "~|Top/left:Cell",
          "~|Top/box:Box>i.a",
          "~|Top>left",
          "~|Top>left.io",
          "~|Top>left.clock",
          "~|Top>left.view",
          "~|Top>box.i.b",
          "~|Top>reset",
          "~|Top>q",
          "~|Top>ram",
          "~|Top>ram.p",
          "~|Top>ram.p.addr",
          "~|Top>ram.p.rdata[1]",
          "~|Cell>io",
          "~|Cell>io.none",
          "~|Cell>view",
          "~|Cell>rom",
          "~|Cell>word",
          "~|Cell>unread",
          "~|Cell>count",
          "~|Top/right:Cell>held",
          "~|Cell>next",
          "~|Cell>twice",
          "~|Cell>shout");

  private static final String EVERY_MEMBER =
      "'description':'d','value':1,'values':[1],'filename':'f','name':'n.v','text':'t','group':'g',"
          + "'pin':'p','resetType':'async','pass':'lower-memories','options':{'style':'registers'}";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lower-chirrtl",
        "infer-widths",
        "dedup",
        "scalarize",
        "expand-whens",
        "lower-memories",
        "inline",
        "lower-layers",
        "lower-probes",
        "const-prop",
        "cse",
        "default",
        "default,dedup",
        "lower-probes,inline{flatten=true}",
        "inline{flatten=true},default"
      })
  void annotationsTakeEffectAfterATripThroughText(String passes) {
    String text = modules(MODULES).annotated(JSON).compile(only(passes)).isQuiet().text();
    Compiled again = Design.of(text).compile().isQuiet();
    for (String wanted :
        List.of(
            "unread_y_0",
            "(* mark_debug *)",
            "(* rom_style = 1 *)",
            "// About the top",
            "// About the box",
            "// The box")) {
      assertTrue(again.text().contains(wanted), () -> wanted + " is not in\n" + again.text());
    }
    Simulator top = again.simulator().poke("reset", 1).poke("a", 1).step().poke("reset", 0).step();
    assertEquals(16 ^ 2, top.peekLong("q_0"));
    assertEquals(16 ^ 7, top.peekLong("q_1"));
    assertEquals(2, top.peekLong("seen"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        DONT_TOUCH,
        ATTRIBUTE,
        DOC_STRING,
        Annotations.POWER_UP,
        Annotations.MEMORY_WORDS,
        Annotations.MEMORY_FILE,
        Annotations.BLACK_BOX_INLINE,
        Annotations.PASS_OPTIONS,
        AnnotationClasses.INLINE,
        AnnotationClasses.FLATTEN,
        AnnotationClasses.WIRING_SOURCE,
        AnnotationClasses.WIRING_SINK,
        AnnotationClasses.FULL_RESET,
        AnnotationClasses.PRESET,
        AnnotationClasses.PRESET_REGISTER,
        "my.Mark"
      })
  void anyClassOnAnyTargetCompilesOrIsRefusedWithAPlace(String className) {
    int compiled = 0;
    for (String target : TARGETS) {
      List<String> notes = new ArrayList<>(List.of(note(className, target, EVERY_MEMBER)));
      if (className.equals(AnnotationClasses.WIRING_SOURCE)) {
        notes.add(note(AnnotationClasses.WIRING_SINK, "~|Top>seen", "'pin':'p'"));
      } else if (className.equals(AnnotationClasses.WIRING_SINK)) {
        notes.add(note(AnnotationClasses.WIRING_SOURCE, "~|Top>a", "'pin':'p'"));
      }
      compiled += compiles(list(notes.toArray(String[]::new))) ? 1 : 0;
    }
    assertTrue(compiled > 0);
  }

  @Test
  void damagedJsonCompilesOrIsRefusedWithAPlace() {
    Random random = new Random(1);
    String pieces = "[]{}\",:~|/>.-0e\\ \n";
    int compiled = 0;
    for (int round = 0; round < 400; round++) {
      int start = random.nextInt(JSON.length());
      int end = Math.min(JSON.length(), start + random.nextInt(4));
      String piece =
          random.nextBoolean() ? "" : "" + pieces.charAt(random.nextInt(pieces.length()));
      compiled += compiles(JSON.substring(0, start) + piece + JSON.substring(end)) ? 1 : 0;
    }
    assertTrue(compiled > 40 && compiled < 360, compiled + " compiled");
  }

  private static boolean compiles(String json) {
    Compiled result = assertDoesNotThrow(() -> modules(MODULES).annotated(json).compile(), json);
    boolean refused = false;
    for (Diagnostic message : result.diagnostics()) {
      assertTrue(message.location().line() > 0, () -> message + " for " + json);
      assertFalse(message.message().contains("jackson"), message::toString);
      refused |= message.severity() == Severity.ERROR;
    }
    return !refused;
  }
}
