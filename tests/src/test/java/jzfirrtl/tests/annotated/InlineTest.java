package jzfirrtl.tests.annotated;

import static jzfirrtl.annotation.internal.AnnotationClasses.FLATTEN;
import static jzfirrtl.annotation.internal.AnnotationClasses.INLINE;
import static jzfirrtl.ir.Annotations.DONT_TOUCH;
import static jzfirrtl.tests.annotated.Fixtures.list;
import static jzfirrtl.tests.annotated.Fixtures.moduleNames;
import static jzfirrtl.tests.annotated.Fixtures.modules;
import static jzfirrtl.tests.annotated.Fixtures.note;
import static jzfirrtl.tests.annotated.Fixtures.only;
import static jzfirrtl.tests.annotated.Fixtures.targetsOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import jzfirrtl.ir.Annotations;
import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;

class InlineTest {
  private static final String CHAIN =
      """
      layer Watch, bind :
      module Stage :
        input clock : Clock
        output io : {flip i : UInt<8>, o : UInt<8>}
        output view : Probe<UInt<8>>
        reg r : UInt<8>, clock
        connect r, tail(add(io.i, UInt<1>(1)), 1)
        connect io.o, r
        define view = probe(r)
        layerblock Watch :
          printf(clock, eq(r, UInt<8>(12)), "twelve")
      module Two :
        input clock : Clock
        output io : {flip i : UInt<8>, o : UInt<8>}
        output view : Probe<UInt<8>>
        inst a of Stage
        inst b of Stage
        connect a.clock, clock
        connect b.clock, clock
        connect a.io.i, io.i
        connect b.io.i, a.io.o
        connect io.o, b.io.o
        define view = a.view
      public module Top :
        input clock : Clock
        output io : {flip i : UInt<8>, o : UInt<8>}
        output middle : UInt<8>
        inst two of Two
        connect two.clock, clock
        connect io, two.io
        connect middle, read(two.view)
      """;

  private static void leaves(List<String> modules, String passes, String... annotations) {
    Compiled design = modules(CHAIN).annotated(list(annotations)).compile(only(passes));
    assertEquals(modules, moduleNames(design));
    Simulator chain = Design.of(design.text()).compile().simulator().poke("io_i", 10).step(3);
    assertEquals(12, chain.peekLong("io_o"));
    assertEquals(11, chain.peekLong("middle"));
    assertEquals("twelve", chain.printed());
  }

  @Test
  void eachRequestInlinesWhatItNames() {
    leaves(List.of("Two", "Top"), "inline", note(INLINE, "~|Stage"));
    leaves(List.of("Stage", "Top"), "inline", note(INLINE, "~|Two"));
    leaves(List.of("Stage", "Two", "Top"), "inline", note(INLINE, "~|Two/a:Stage"));
    leaves(List.of("Two", "Top"), "inline", note(FLATTEN, "~|Two"));
    leaves(List.of("Top"), "inline", note(FLATTEN, "~|Two"), note(INLINE, "~|Top>two"));
    leaves(List.of("Top"), "inline{flatten=true}");
  }

  @Test
  void instanceWithDontTouchStays() {
    leaves(List.of("Stage", "Top"), "inline", note(FLATTEN, "~|Top"), note(DONT_TOUCH, "~|Two>b"));
  }

  @Test
  void annotationsFollowEachCopy() {
    Compiled design =
        modules(CHAIN)
            .annotated(
                list(note(DONT_TOUCH, "~|Stage>r"), note(DONT_TOUCH, "~|Top/two:Two/b:Stage>io.i")))
            .compile(only("inline{flatten=true}"));
    assertEquals(
        Set.of("Top>two_a_r", "Top>two_b_r", "Top>two_b_io_i"),
        Set.copyOf(targetsOf(design, DONT_TOUCH)));
  }

  @Test
  void memoryKeepsTheStyleOfItsModule() {
    String modules =
        """
      module Store :
        input clock : Clock
        smem m : UInt<4>[2]
        write mport w = m[UInt(0)], clock
        connect w, UInt(1)
      public module Top :
        inst store of Store
        invalidate store
      """;
    String options = "'pass':'lower-memories','options':{'style':'blackbox'}";
    Compiled design =
        modules(modules)
            .annotated(list(note(Annotations.PASS_OPTIONS, "~|Store", options)))
            .compile(only("inline{flatten=true},lower-memories"));
    assertEquals(List.of("store_m_ext", "Top"), moduleNames(design));
  }

  @Test
  void flatteningLastLeavesTheLayersBound() {
    Compiled design =
        modules(CHAIN).compile("--passes", "default,inline{flatten=true},dedup", "--split-verilog");
    assertFalse(design.files().get("Top.sv").contains("twelve"));
    assertTrue(design.files().get("layers-Top-Watch.sv").contains("bind Top"));
  }

  @Test
  void constantsStayConstantInTheFirrtlThatIsPrinted() {
    String modules =
        """
      module Double :
        output io : {flip i : const UInt<4>, o : const UInt<5>}
        wire held : const UInt<4>
        connect held, io.i
        connect io.o, add(held, held)
      public module Top :
        output o : const UInt<5>
        inst double of Double
        connect double.io.i, UInt<4>(9)
        connect o, double.io.o
      """;
    String printed = modules(modules).compile(only("inline{flatten=true}")).text();
    assertEquals(18, Design.of(printed).compile().simulator().peekLong("o"));
  }

  @Test
  void exponentialHierarchyIsRefused() {
    StringBuilder modules =
        new StringBuilder("public module Top :\n  inst a of L70\nmodule L0 :\n");
    for (int level = 0; level < 70; level++) {
      modules.append(
          "module L%d :\n  inst a of L%d\n  inst b of L%d\n".formatted(level + 1, level, level));
    }
    modules(modules.toString())
        .compile(only("inline{flatten=true}"))
        .refuses("INLINE_TOO_LARGE", 3);
  }
}
