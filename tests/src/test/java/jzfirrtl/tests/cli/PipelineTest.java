package jzfirrtl.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.lab.Simulator;
import jzfirrtl.pass.ModulePass;
import jzfirrtl.pass.Option;
import jzfirrtl.pass.Pass;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.PassCatalog;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Choosing, ordering and configuring passes. */
class PipelineTest {
  private static final String DESIGN =
      """
      FIRRTL version 4.1.0
      circuit Top :%[[
        {"class": "firrtl.passes.InlineAnnotation", "target": "~Top|Scale"},
        {"class": "firrtl.transforms.DontTouchAnnotation", "target": "~Top|Top>kept.x"},
        {"class": "firrtl.annotations.PresetAnnotation", "target": "~Top|Top>start"},
        {"class": "firrtl.annotations.MemoryScalarInitAnnotation", "target": "~Top|Top>m", "value": 9}
      ]]
        layer Debug, bind :
        module Scale :
          input a : UInt
          output o : UInt
          output seen : Probe<UInt>
          node twice = shl(a, 1)
          connect o, twice
          define seen = probe(twice)
        module Offset :
          input by : const UInt<4>
          output o : UInt<4>
          connect o, by
        public module Top :
          input clock : Clock
          input a : UInt<4>
          output o : { sum : UInt<8>, word : UInt<8>, seen : UInt<5> }
          wire start : AsyncReset
          connect start, asAsyncReset(UInt<1>(0))
          wire kept : { x : UInt<4> }
          connect kept.x, a
          wire step : const UInt<4>[1]
          connect step[0], UInt(1)
          inst offset of Offset
          connect offset.by, step[0]
          inst scale of Scale
          connect scale.a, a
          regreset sum : UInt<8>, clock, start, UInt(100)
          cmem m : UInt<8>[4]
          when gt(a, UInt(2)) :
            connect sum, add(add(sum, scale.o), offset.o)
            infer mport w = m[bits(a, 1, 0)], clock
            connect w, sum
          infer mport r = m[UInt<2>(3)], clock
          connect o.sum, sum
          connect o.word, r
          connect o.seen, read(scale.seen)
          layerblock Debug :
            printf(clock, UInt<1>(1), "%d", sum)
      """;

  private static final Option<Integer> LEVEL = Option.number("level", 0, "any number");

  /** Notes the value of its option in each module that it meets. */
  private static final class Spy implements ModulePass {
    final Map<String, Integer> levels = new ConcurrentHashMap<>();

    @Override
    public String name() {
      return "spy";
    }

    @Override
    public String help() {
      return "looks around";
    }

    @Override
    public List<Option<?>> options() {
      return List.of(LEVEL);
    }

    @Override
    public ModuleDef run(ModuleDef module, PassContext context) {
      levels.put(module.name(), context.option(LEVEL, module));
      return module;
    }
  }

  static List<String> passes() {
    return new PassCatalog(List.of()).all().stream().map(Pass::name).toList();
  }

  @ParameterizedTest
  @MethodSource("passes")
  void theFirrtlAfterAnyPassCompilesOn(String pass) {
    String stage = Design.of(DESIGN).compile("--passes", pass, "--emit", "firrtl").text();
    assertBehaves(Design.of(stage).compile());
  }

  @Test
  void anyOrderWorks() {
    Random random = new Random(1);
    for (int i = 0; i < 40; i++) {
      List<String> order = new ArrayList<>(passes());
      Collections.shuffle(order, random);
      String list = String.join(",", order.subList(0, 1 + random.nextInt(order.size())));
      assertBehaves(Design.of(DESIGN).compile("--passes", list));
    }
  }

  @ParameterizedTest
  @MethodSource("passes")
  void leavingAPassOutWorksOrIsRefusedWithTheReason(String pass) {
    Run run = Run.piping(Samples.INVERTER.getBytes(StandardCharsets.UTF_8), "--passes", "-" + pass);
    if (run.status() == 0) {
      assertTrue(run.out().contains("module Top("));
    } else {
      run.endsWith(2, "'" + pass + "' cannot be left out", "needs the form");
    }
  }

  @Test
  void firrtlStopsAfterWhatWasAskedFor() {
    String text = Design.of(DESIGN).compile("--passes", "infer-widths", "--emit", "firrtl").text();
    assertTrue(text.contains("output o : UInt<5>") && text.contains("when "), text);
  }

  @Test
  void theListingDescribesEveryPass() {
    String listing = Run.jzfirrtl("--passes").succeeds().out();
    for (Pass pass : new PassCatalog(List.of()).all()) {
      assertTrue(listing.contains(pass.help()), pass.name());
      pass.options().forEach(option -> assertTrue(listing.contains(option.help())));
    }
    assertTrue(listing.contains("gives WHEN_FREE") && listing.contains("needs GROUND"));
  }

  @Test
  void anAnnotationChoosesThePassesUnlessTheCommandLineDoes() {
    String json =
        "[{\"class\": \"jzfirrtl.Pipeline\", \"passes\": [\"spy{level=4}\", \"default\"]}]";
    assertEquals(Map.of("Top", 4, "Child", 4), levels(json));
    assertEquals(Map.of(), levels(json, "--passes", "default"));
  }

  @Test
  void theNearestOptionWinsAndTheCommandLineOverAll() {
    String json =
        """
        [{"class": "jzfirrtl.PassOptions", "pass": "spy", "options": {"level": 1}},
         {"class": "jzfirrtl.PassOptions", "pass": "spy", "target": "~Top|Child",
          "options": {"level": 2}}]
        """;
    assertEquals(Map.of("Top", 1, "Child", 2), levels(json, "--passes", "spy"));
    assertEquals(Map.of("Top", 3, "Child", 3), levels(json, "--passes", "spy{level=3}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "Pipeline\", \"passes\": [\"dedupe\"] # UNKNOWN_PASS",
        "Pipeline\", \"passes\": 3 # PASS_ANNOTATION",
        "PassOptions\", \"pass\": \"inline\" # PASS_ANNOTATION",
        "PassOptions\", \"pass\": \"inline\", \"options\": {\"flaten\": true} # UNKNOWN_PASS_OPTION",
        "PassOptions\", \"pass\": \"inline\", \"options\": {\"flatten\": 2} # PASS_OPTION_VALUE"
      })
  void aFaultyAnnotationIsRefused(String rest, String rule) {
    String json = "[{\"class\": \"jzfirrtl." + rest + "}]";
    Design.of(Samples.INVERTER).annotated(json).compile().refuses(rule, 2);
  }

  @Test
  void threadsChangeNoByte() {
    assertEquals(
        Design.of(DESIGN).compile("--split-verilog", "-j1").files(),
        Design.of(DESIGN).compile("--split-verilog", "-j7").files());
  }

  private static Map<String, Integer> levels(String json, String... options) {
    Spy spy = new Spy();
    Design.of(Samples.INVERTER).annotated(json).with(spy).compile(options).succeeds();
    return spy.levels;
  }

  private static void assertBehaves(Compiled compiled) {
    assertTrue(compiled.text().contains("kept_x"));
    assertFalse(compiled.text().contains("Top__Scale"));
    Simulator simulator = compiled.simulator();
    assertEquals(9, simulator.peekLong("o_word"));
    simulator.poke("a", 4).step().poke("a", 1).step().poke("a", 7).step();
    assertEquals(100 + 9 + 15, simulator.peekLong("o_sum"));
    assertEquals(100 + 9, simulator.peekLong("o_word"));
    assertEquals(14, simulator.peekLong("o_seen"));
  }
}
