package jzfirrtl.tests.abi;

import static jzfirrtl.tests.abi.Benches.circuit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilesTest {
  private static final String TWO_PUBLIC =
      """
      layer Check, bind, "check" :
      extmodule Outside knownlayer Check :
        input a : UInt<1>
      module Shared :
        input a : UInt<1>
        inst outside of Outside
        connect outside.a, a
      module Own :
        input a : UInt<1>
        output b : UInt<1>
        connect b, not(a)
      public module Side :
        input a : UInt<1>
        inst shared of Shared
        connect shared.a, a
      public module Top :
        input clock : Clock
        input a : UInt<1>
        output b : UInt<1>
        inst shared of Shared
        inst own of Own
        connect shared.a, a
        connect own.a, a
        connect b, own.b
        layerblock Check :
          printf(clock, a, "a")
      """;

  private static Design withBlackBox(String name, String more) {
    return circuit(TWO_PUBLIC)
        .annotated(
            """
            [{"class": "firrtl.transforms.BlackBoxInlineAnno", "target": "~Top|Outside",
              "name": "%s", "text": "module Outside(input a); endmodule"} %s]
            """
                .formatted(name, more));
  }

  private static Set<String> lines(Map<String, String> files, String name) {
    return Set.copyOf(files.get(name).lines().toList());
  }

  @Test
  void eachPublicModuleListsWhatIsUnderItAndNoExternalModule() {
    Map<String, String> files = withBlackBox("Outside.v", "").compile("--split-verilog").files();
    assertEquals(Set.of("Side.sv", "Top__Shared.sv"), lines(files, "filelist_Side.f"));
    Set<String> top = Set.of("Top.sv", "Top__Shared.sv", "Top__Own.sv", "check/Top__Top_Check.sv");
    assertEquals(top, lines(files, "filelist_Top.f"));
    Set<String> all = new HashSet<>(top);
    all.addAll(List.of("Side.sv", "Outside.v"));
    assertEquals(all, lines(files, "filelist.f"));
    assertTrue(files.keySet().containsAll(all));
  }

  @Test
  void aBindFileIncludesThatOfAnExternalModuleWhichKnowsTheLayer() {
    String text =
        circuit(TWO_PUBLIC).compile("--split-verilog").files().get("check/layers-Side-Check.sv");
    assertTrue(text.contains("`include \"layers-Outside-Check.sv\""), text);
    assertFalse(text.contains("bind "), text);
  }

  @Test
  void oneFileHoldsItsBlackBoxesAndIncludesNothing() {
    assertFalse(withBlackBox("Outside.v", "").compile().lint().text().contains("`include"));
  }

  @Test
  void verilog2005HasNoBindFile() {
    Compiled compiled =
        withBlackBox("Outside.v", "").compile("--split-verilog", "--emit", "verilog");
    Set<String> names = compiled.lint().files().keySet();
    assertTrue(names.stream().allMatch(name -> name.matches(".*\\.[vf]")), names::toString);
  }

  @Test
  void modulesWhoseNamesDifferOnlyInCaseGetDifferentFiles() {
    Map<String, String> files =
        circuit(
                """
                module part :
                  input a : UInt<1>
                module PART :
                  input a : UInt<2>
                public module Top :
                  inst a of part
                  inst b of PART
                  invalidate a
                  invalidate b
                """)
            .compile("--split-verilog", "-O0")
            .lint()
            .files();
    Stream<String> folded = files.keySet().stream().map(name -> name.toLowerCase(Locale.ROOT));
    assertEquals(files.size(), folded.distinct().count());
  }

  @ParameterizedTest
  @ValueSource(strings = {"../out", "/tmp/out", "a/../../out", "C:out", "a\\\\..\\\\..", "a\\nb"})
  void noPathLeavesTheOutputFolder(String path) {
    circuit(TWO_PUBLIC.replace("\"check\"", '"' + path + '"'))
        .compile("--split-verilog")
        .refuses("OUTPUT_PATH", 3);
    withBlackBox(path, "").compile("--split-verilog").refuses("OUTPUT_PATH", 4);
    String file =
        ", {\"class\": \"jzfirrtl.OutputFile\", \"path\": \"" + path + "\", \"text\": \"\"}";
    withBlackBox("Outside.v", file).compile("--split-verilog").refuses("OUTPUT_PATH", 2);
    String folder =
        ", {\"class\": \"firrtl.transforms.BlackBoxTargetDirAnno\", \"targetDir\": \""
            + path
            + "\"}";
    Compiled beside = withBlackBox("Outside.v", folder).compile("--split-verilog");
    beside.warns("BLACK_BOX_DIRECTORY_OUTSIDE", 2);
    assertTrue(beside.files().containsKey("Outside.v"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Top.sv", "filelist.f", "check", "Top.sv/inner.v"})
  void aBlackBoxCannotTakeThePlaceOfAnotherFileOrOfAFolder(String name) {
    List<Diagnostic> messages = withBlackBox(name, "").compile("--split-verilog").diagnostics();
    assertEquals(List.of("OUTPUT_PATH_TWICE"), messages.stream().map(Diagnostic::rule).toList());
  }

  @Test
  void aFileListHoldsNoOption() {
    Map<String, String> files = withBlackBox("-f.v", "").compile("--split-verilog").files();
    assertTrue(lines(files, "filelist.f").contains("./-f.v"));
  }

  @Test
  void unitTestsBecomeTopModules() {
    Compiled compiled =
        Design.of(
                """
                FIRRTL version 7.0.0
                circuit Top :
                  public module Top :
                    input clock : Clock
                    input init : UInt<1>
                    output done : UInt<1>
                    output success : UInt<1>
                    regreset n : UInt<2>, clock, init, UInt(0)
                    connect n, add(n, UInt(1))
                    connect done, eq(n, UInt(2))
                    connect success, UInt(1)
                    printf(clock, not(init), "%0d", n)
                  formal Proof of Top :
                    bound = 20
                  simulation Trial of Top :
                """)
            .compile("--split-verilog");
    assertTrue(compiled.files().get("Proof.sv").contains("bound = 20"));
    String bench = "module bench; Trial trial(); Proof proof(1'b0, 1'b0); endmodule";
    assertEquals("012", compiled.verilog().icarus(bench).succeeds().err());
  }
}
