package jzfirrtl.tests.firrtl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --emit firrtl}: what is written does what the input did. */
class ConversionTest {
  private static final String MODERN =
      """
      FIRRTL version 7.0.0
      circuit Top :
        layer Check, bind :
          layer Inner, inline :
        option Target :
          Fpga
        module Counter :
          input clock : Clock
          input reset : Reset
          input step : UInt
          output count : Probe<{low : UInt<8>}>
          wire zero : {low : UInt<8>}
          connect zero.low, UInt(0)
          when orr(step) :
            regreset r : {low : UInt<8>}, clock, reset, zero
            connect r.low, tail(add(r.low, step), 1)
            define count = probe(r)
        public module Top :
          input clock : Clock
          input reset : UInt<1>
          input a : UInt<4>
          output sum : UInt<8>
          output picked : UInt<5>
          output size : Integer
          propassign size, Integer(4)
          instchoice counter of Counter, Target :
            Fpga => Counter
          connect counter.clock, clock
          connect counter.reset, asReset(reset)
          connect counter.step, a
          connect sum, read(counter.count).low
          match {|some : UInt<4>, none|}(some, a) :
            some(value) :
              connect picked, cat(UInt<1>(1), shr(value, 4), value)
            none :
              connect picked, UInt(0)
          layerblock Check :
            layerblock Inner :
              printf(clock, not(reset), "{a}=%x\\n", a)
              intrinsic(circt_chisel_ifelsefatal<format = "a=%x">, clock, neq(a, UInt(9)), not(reset), a)
      """;

  private static void assertBehavesLikeModern(String text) {
    Simulator simulator = Design.of(text).compile().simulator();
    simulator.poke("a", 3).poke("reset", 1).step().poke("reset", 0).step(2);
    assertEquals(6, simulator.peekLong("sum"));
    assertEquals(0b10011, simulator.peekLong("picked"));
    assertEquals("{a}=3\n{a}=3\n", simulator.printed());
    assertTrue(simulator.failure().isEmpty());
    assertTrue(simulator.poke("a", 9).step().failure().isPresent());
  }

  @ParameterizedTest
  @ValueSource(strings = {"legacy", "1.2.0", "2.0.0", "3.0.0", "3.3.0", "4.0.0", "5.0.0", "7.0.0"})
  void everyVersionBehavesAlike(String version) {
    String text = Design.of(MODERN).compile("--emit", "firrtl", "--firrtl-version", version).text();
    assertTrue(text.startsWith(version.equals("legacy") ? "circuit" : "FIRRTL version " + version));
    assertBehavesLikeModern(text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"infer-widths", "lower-intrinsics", "expand-whens", "lower-layers", "default"})
  void everyStageReadsBack(String pass) {
    assertBehavesLikeModern(Design.of(MODERN).compile("--emit", "firrtl", "--passes", pass).text());
  }

  @Test
  void upgradeSpellsOutWhatOldFilesImply() {
    String old =
        """
        circuit Top :
          module Top :
            input a : Fixed<6><<2>>
            output o : UInt<3>
            output whole : SInt
            wire w : UInt
            w <= asUInt(a)
            o <= w
            whole <= asSInt(setp(a, 0))
        """;
    String text = Design.of(old).compile("--emit", "firrtl", "--firrtl-version", "4.0.0").text();
    assertTrue(text.contains("connect o, tail(w, 3)"), text);
    Simulator simulator = Design.of(text).compile().simulator().poke("a", 13);
    assertEquals(5, simulator.peekLong("o"));
    assertEquals(3, simulator.peekLong("whole"));
  }

  @Test
  void intrinsicWithoutEquivalentIsNamed() {
    Diagnostic error =
        Design.module("input a : UInt<1>\nnode x = intrinsic(circt_isX : UInt<1>, a)")
            .compile("--emit", "firrtl", "--firrtl-version", "legacy")
            .refuses(FirrtlRule.NOT_IN_VERSION, 5);
    assertTrue(error.message().contains("circt_isX"));
  }

  @Test
  void legacyAnnotationsGoToTheirOwnFile(@TempDir Path folder) throws IOException {
    Path input = folder.resolve("in.fir");
    Path json = folder.resolve("out.json");
    Files.writeString(
        input,
        """
        FIRRTL version 4.0.0
        circuit Top : %[[{"class":"firrtl.transforms.DontTouchAnnotation","target":"~|Top>a"}]]
          public module Top :
            input a : UInt<1>
        """);
    Run.jzfirrtl(input, "--emit=firrtl", "--firrtl-version=legacy")
        .endsWith(0, "DROPPED_IN_VERSION");
    Run run =
        Run.jzfirrtl(
            input, "--emit=firrtl", "--firrtl-version=legacy", "--output-annotation-file", json);
    assertEquals("", run.succeeds().err());
    assertTrue(Files.readString(json).contains("\"~Top|Top>a\""));
    Run.jzfirrtl(input, "--emit=firrtl", "--firrtl-version=9.0.0").endsWith(2, "7.0.0");
  }

  @Test
  void escapedSubstitutionIsPrintedAsText() {
    Compiled compiled =
        Design.of(
                """
                FIRRTL version 5.0.0
                circuit Top :
                  public module Top :
                    input clock : Clock
                    printf(clock, UInt<1>(1), "\\{{SimulationTime}} %x", UInt<4>(7))
                """)
            .compile();
    assertEquals("{{SimulationTime}} 7", compiled.simulator().step().printed());
    assertTrue(compiled.text().contains("\"{{SimulationTime}} %h\""), compiled.text());
  }
}
