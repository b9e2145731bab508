package jzfirrtl.tests.abi;

import static jzfirrtl.tests.abi.Benches.circuit;
import static jzfirrtl.tests.abi.Benches.counting;
import static jzfirrtl.tests.abi.Benches.sortedLines;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Tools;
import jzfirrtl.tests.harness.Verilog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayersTest {
  private static final Design NESTED =
      circuit(
          """
          layer Check, bind, "verification" :
            layer Deep, bind, "verification/deep" :
            layer Trace, inline :
          layer Debug, inline :
            layer More, inline :
          module Helper :
            input clock : Clock
            printf(clock, UInt<1>(1), "helper\\n")
          public module Top :
            input clock : Clock
            input count : UInt<8>
            node doubled = add(count, count)
            when eq(count, UInt(2)) :
              layerblock Check :
                reg before : UInt<9>, clock
                connect before, doubled
                printf(clock, UInt<1>(1), "check %0d\\n", doubled)
                layerblock Deep :
                  inst helper of Helper
                  connect helper.clock, asClock(and(asUInt(clock), eq(count, UInt(1))))
                  printf(clock, UInt<1>(1), "deep %0d\\n", before)
                layerblock Trace :
                  printf(clock, UInt<1>(1), "trace %0d\\n", before)
              layerblock Debug :
                node next = add(count, UInt(1))
                printf(clock, UInt<1>(1), "debug\\n")
                layerblock More :
                  printf(clock, UInt<1>(1), "more %0d\\n", next)
          """);

  @ParameterizedTest
  @CsvSource({
    "NONE, check 4;deep 2;helper",
    "layer$Check$Trace, check 4;deep 2;helper;trace 2",
    "layer$Debug, check 4;debug;deep 2;helper",
    "layer$Debug$More, check 4;deep 2;helper",
    "layer$Debug layer$Debug$More, check 4;debug;deep 2;helper;more 3"
  })
  void oneFileRunsBindLayersAndTheInlineLayersThatAreDefined(String macros, String expected) {
    for (String language : List.of("sv", "verilog")) {
      Verilog verilog = NESTED.compile("--emit", language).isQuiet().verilog();
      List.of(macros.split(" ")).forEach(verilog::define);
      assertEquals(List.of(expected.split(";")), sortedLines(verilog.icarus(counting(4))));
    }
  }

  @Test
  void synthesisSeesNoLayerInOneFile() {
    Compiled compiled = NESTED.compile().lint();
    String log = compiled.verilog().yosys("stat");
    assertFalse(log.contains("Top__"), log);
    assertEquals(
        List.of(), sortedLines(compiled.verilog().define("SYNTHESIS").icarus(counting(4))));
  }

  @Test
  void aLayerThatIsOffLeavesNoSecondTop() {
    Map<String, String> files = Map.of("all.sv", NESTED.compile().text());
    Tools.inFolder(
        files,
        folder -> Tools.run(folder, List.of("verilator", "--lint-only", "all.sv")).succeeds());
  }

  @Test
  void withoutItsFileABindLayerIsOff() {
    Verilog verilog = NESTED.compile("--split-verilog").verilog().define("layer$Check$Trace");
    assertEquals(List.of(), sortedLines(verilog.icarus(counting(4))));
  }

  @Test
  void aBindFileBringsItsParentAndMayBeCompiledTwice() {
    Verilog verilog =
        NESTED
            .compile("--split-verilog")
            .verilog()
            .define("layer$Check$Trace")
            .alsoCompiling("verification/deep/layers-Top-Check-Deep.sv")
            .with("again.sv", "`include \"layers-Top-Check.sv\"\n");
    assertEquals(
        List.of("check 4", "deep 2", "helper", "trace 2"),
        sortedLines(verilog.verilator(counting(4))));
  }

  @Test
  void modulesGoInTheFoldersOfTheirLayers() {
    Set<String> files = NESTED.compile("--split-verilog").files().keySet();
    assertTrue(
        files.containsAll(
            List.of(
                "Top.sv",
                "Top__Top_Debug.sv",
                "verification/Top__Top_Check.sv",
                "verification/layers-Top-Check.sv",
                "verification/deep/Top__Helper.sv")),
        files::toString);
  }

  @ParameterizedTest
  @CsvSource({
    "default=disable, ''",
    "'enable=Debug,default=disable', debug",
    "disable=Check.Deep, check 4",
    "default=enable, check 4;debug;deep 2;helper;more 3;trace 2"
  })
  void optionsSettleLayersAtCompileTime(String options, String expected) {
    Compiled compiled = NESTED.compile("--passes", "default,lower-layers{" + options + "}");
    assertEquals(expected, String.join(";", sortedLines(compiled.verilog().icarus(counting(4)))));
  }

  @Test
  void anUnknownLayerInAnOptionIsReported() {
    NESTED
        .compile("--passes", "default,lower-layers{enable=Nothing}")
        .warns("LAYER_OPTION_UNKNOWN", 0);
  }

  @Test
  void stateThatOnlyALayerReadsLeavesTheDesign() {
    Map<String, String> files =
        circuit(
                """
                layer Check, bind :
                public module Top :
                  input clock : Clock
                  input count : UInt<8>
                  reg history : UInt<8>, clock
                  connect history, count
                  node unused = not(history)
                  layerblock Check :
                    printf(clock, UInt<1>(1), "%d", history)
                """)
            .compile("--split-verilog")
            .files();
    assertFalse(files.get("Top.sv").contains("history"), files.get("Top.sv"));
  }

  @Test
  void colouredProbesCrossModulesAndLayers() {
    Design design =
        circuit(
            """
            layer A, bind :
              layer B, bind :
            module Leaf :
              input x : UInt<8>
              output p : Probe<UInt<8>, A>
              output q : RWProbe<UInt<8>, A.B>
              wire relay : Probe<UInt<8>, A>
              define p = relay
              layerblock A :
                node inverse = not(x)
                define relay = probe(inverse)
                layerblock B :
                  wire w : UInt<8>
                  connect w, inverse
                  define q = rwprobe(w)
            public module Top :
              input clock : Clock
              input count : UInt<8>
              inst leaf of Leaf
              connect leaf.x, count
              wire plain : UInt<8>
              connect plain, count
              layerblock A :
                layerblock B :
                  force(clock, eq(count, UInt(1)), leaf.q, UInt<8>(7))
                  force(clock, eq(count, UInt(1)), rwprobe(plain), UInt<8>(9))
                  printf(clock, eq(count, UInt(2)), "%0d %0d %0d\\n", read(leaf.p), read(leaf.q), plain)
            """);
    for (String level : List.of("-j1", "-O0")) {
      assertEquals(
          List.of("253 7 9"), sortedLines(design.compile(level).verilog().icarus(counting(3))));
    }
    design
        .compile("--split-verilog")
        .verilog()
        .alsoCompiling("layers-Top-A-B.sv")
        .lintWithVerilator();
    design.compile("--passes", "default,lower-layers{default=disable}").lint();
  }

  @Test
  void aBindFileServesAModuleThatOnlyAnInlineLayerHolds() {
    Compiled compiled =
        circuit(
                """
                layer Check, bind :
                layer Debug, inline :
                module Watcher :
                  input clock : Clock
                  layerblock Check :
                    printf(clock, UInt<1>(1), "seen")
                public module Top :
                  input clock : Clock
                  layerblock Debug :
                    inst watcher of Watcher
                    connect watcher.clock, clock
                """)
            .compile("--split-verilog");
    for (String macro : List.of("NONE", "SYNTHESIS", "layer$Debug")) {
      compiled.verilog().define(macro).alsoCompiling("layers-Top-Check.sv").lintWithVerilator();
    }
  }

  @Test
  void aSignalNamedAfterItsModuleDoesNotHideThatModuleFromALayer() {
    Design design =
        circuit(
            """
            layer A, bind :
            public module Top :
              input clock : Clock
              input Top : UInt<8>
              wire w : UInt<8>
              connect w, Top
              layerblock A :
                force_initial(rwprobe(w), UInt<8>(7))
                printf(clock, UInt<1>(1), "%0d %0d", Top, w)
            """);
    assertTrue(design.compile().text().contains(".Top_0(Top)"));
    assertEquals(List.of("0 7"), sortedLines(design.compile().verilog().icarus(counting(1))));
  }

  @Test
  void aBindUnderABindDrawsAWarning() {
    circuit(
            """
            layer A, bind :
            module Inner :
              input clock : Clock
              layerblock A :
                printf(clock, UInt<1>(1), "inner")
            public module Top :
              input clock : Clock
              layerblock A :
                inst inner of Inner
                connect inner.clock, clock
            """)
        .compile("--split-verilog")
        .warns("LAYER_BIND_UNDER_BIND", 11);
  }

  @Test
  void aModuleCannotEnableALayerThatIsDisabled() {
    circuit("layer A, bind :\npublic module Top enablelayer A :\n  input a : UInt<1>")
        .compile("--passes", "default,lower-layers{disable=A}")
        .refuses("LAYER_DISABLED_BUT_NEEDED", 4);
  }

  @Test
  void aLayerHoldsMemoriesAndAnalogNets() {
    Design design =
        circuit(
            """
            layer A, bind :
            public module Top :
              input clock : Clock
              input count : UInt<8>
              layerblock A :
                cmem log : UInt<8>[4]
                write mport w = log[bits(count, 1, 0)], clock
                connect w, add(count, UInt(10))
                read mport r = log[UInt(1)], clock
                wire a : Analog<1>
                wire b : Analog<1>
                attach(a, b)
                printf(clock, eq(count, UInt(3)), "%0d\\n", r)
            """);
    assertEquals(List.of("11"), sortedLines(design.compile().lint().verilog().icarus(counting(4))));
  }
}
