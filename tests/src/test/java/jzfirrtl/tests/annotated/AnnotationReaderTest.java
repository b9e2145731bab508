package jzfirrtl.tests.annotated;

import static jzfirrtl.ir.Annotations.DONT_TOUCH;
import static jzfirrtl.tests.annotated.Fixtures.list;
import static jzfirrtl.tests.annotated.Fixtures.moduleNames;
import static jzfirrtl.tests.annotated.Fixtures.modules;
import static jzfirrtl.tests.annotated.Fixtures.note;
import static jzfirrtl.tests.annotated.Fixtures.only;
import static jzfirrtl.tests.annotated.Fixtures.targetsOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Instance;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnnotationReaderTest {
  private static final String TREE =
      """
      extmodule Box :
        output o : UInt<1>
      module Leaf :
        input i : {v : UInt<1>[2]}
        wire i_v_0 : UInt<1>
        connect i_v_0, i.v[1]
        inst box of Box
      module Pair :
        inst c of Leaf
        inst d of Leaf
        invalidate c
        invalidate d
      public module Top :
        inst a of Pair
        inst b of Pair
      """;

  private static Compiled read(String... annotations) {
    return readJson(list(annotations));
  }

  private static Compiled readJson(String json) {
    return modules(TREE).annotated(json).compile("--emit", "firrtl");
  }

  private static Path treeIn(Path folder) throws IOException {
    return Files.writeString(folder.resolve("top.fir"), read().text());
  }

  /** Returns the paths of the instances whose modules have a {@code DontTouch}. */
  private static List<String> marked(Circuit circuit, String module, String path) {
    List<String> paths = new ArrayList<>();
    if (circuit.module(module).annotations().stream().anyMatch(each -> each.is(DONT_TOUCH))) {
      paths.add(path);
    }
    for (Instance instance : circuit.module(module).instances()) {
      paths.addAll(marked(circuit, instance.module(), path + instance.decl().name()));
    }
    return paths;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "~Top|Leaf>i.v[1]",
        "~|Leaf>i.v[1]",
        "Top.Leaf.i.v[1]",
        "Leaf>i.v[1]",
        "~|Leaf>`i`.v[1]"
      })
  void everySpellingNamesTheSameElement(String target) {
    assertEquals(List.of("Leaf>i.v[1]"), targetsOf(read(note(DONT_TOUCH, target)), DONT_TOUCH));
  }

  @Test
  void pathsReachExactlyTheirInstances() {
    Compiled copied =
        read(note(DONT_TOUCH, "~|Top/b:Pair/c:Leaf>i"), note(DONT_TOUCH, "~|Pair/d:Leaf>i"));
    assertEquals(List.of("ad", "bc", "bd"), marked(copied.circuit(), "Top", ""));
    assertEquals(
        List.of("Box", "Leaf", "Pair", "Top"),
        moduleNames(Design.of(copied.text()).compile(only("dedup"))));
  }

  @Test
  void fileReachesTheCopyThatAnInlinePathMakes() {
    String inline = list(note(Annotations.DOC_STRING, "~|Pair/d:Leaf>i", "'description':'d'"));
    String text = "FIRRTL version 4.0.0\ncircuit Top : %[" + inline + "]\n" + TREE.indent(2);
    for (String target : List.of("~|Leaf>i", "~|Top/a:Pair/d:Leaf>i")) {
      Compiled both =
          Design.of(text).annotated(list(note(DONT_TOUCH, target))).compile("--emit", "firrtl");
      assertTrue(marked(both.circuit(), "Top", "").contains("ad"), target);
    }
  }

  @Test
  void pathToAnInstanceNamesItInItsParent() {
    assertEquals(List.of("Top>a"), targetsOf(read(note(DONT_TOUCH, "~|Top/a:Pair")), DONT_TOUCH));
  }

  @Test
  void copyingAModuleWithOpenWidthsWarns() {
    modules(TREE.replace("v : UInt<1>[2]", "v : UInt[2]"))
        .annotated(list(note(DONT_TOUCH, "~|Pair/d:Leaf>i")))
        .compile("--emit", "firrtl")
        .warns("ANNOTATION_SPLITS_WIDTHS", 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "~Other|Leaf", "~|Nope", "~|Leaf>nope", "~|Leaf>i.w", "~|Leaf>i.v[2]", "~|Leaf>i.v[",
        "~|Leaf>i.v[99999999999]", "~|Leaf>", "~|Top/a:Leaf", "~|Top/z:Pair", "~|Top/", "~|"
      })
  void targetThatNamesNothingIsAnErrorAtItsLine(String target) {
    read(note(DONT_TOUCH, "~|Leaf>i"), note(DONT_TOUCH, target)).refuses("ANNOTATION_TARGET", 2);
  }

  @Test
  void wrongKindsAndMembersAreErrors() {
    Compiled refused =
        read(
            note(Annotations.MEMORY_FILL, "~|Leaf>i", "'value':1"),
            note(Annotations.ATTRIBUTE, "~|Leaf>i"),
            "{\"target\":\"~|Leaf\"}",
            "[1]",
            note("circt.FullResetAnnotation", "~|Leaf>i", "'resetType':'soon'"),
            "{\"class\":\"firrtl.passes.InlineAnnotation\",\"target\":[\"~|Leaf\"]}");
    refused.refuses("ANNOTATION_TARGET_KIND", 1);
    refused.refuses("ANNOTATION_MEMBER", 2);
    refused.refuses("ANNOTATION_SHAPE", 3);
    refused.refuses("ANNOTATION_SHAPE", 4);
    refused.refuses("ANNOTATION_MEMBER", 5);
    refused.refuses("ANNOTATION_MEMBER", 6);
  }

  @Test
  void brokenJsonIsAnErrorAtItsLine() {
    for (String json : List.of("[\n{\"class\" 1}]", "[\n{", "[]\n[]", "[\n" + "[".repeat(5000))) {
      readJson(json).refuses("ANNOTATION_SYNTAX", 2);
    }
    readJson("").refuses("INPUT_EMPTY", 1);
  }

  @Test
  void placeOfAnInlineAnnotationCountsFromTheStartOfTheFile() {
    String header =
        "FIRRTL version 4.0.0\ncircuit Top : %[[ " + note(DONT_TOUCH, "~|Nope") + "]]\n";
    Compiled refused = Design.of(header + TREE.indent(2)).compile();
    assertEquals(19, refused.refuses("ANNOTATION_TARGET", 2).location().column());
  }

  @Test
  void unknownClassWarnsOnceAndIsKept() {
    Compiled compiled =
        read(
            note("my.Mark", "~|Leaf"),
            "{\"class\":\"my.Mark\",\"target\":[\"anything\"]}",
            note("chisel3.experimental.EnumAnnotations$EnumComponentAnnotation", "Top.Gone.x"),
            note("firrtl.stage.RunFirrtlTransformAnnotation", "", "'transform':'my.Transform'"));
    compiled.warns("ANNOTATION_UNKNOWN", 1);
    compiled.warns("ANNOTATION_TRANSFORM", 4);
    assertEquals(2, compiled.diagnostics().size());
    assertEquals(List.of("Leaf"), targetsOf(compiled, "my.Mark"));
    assertTrue(compiled.text().contains("\"target\":[\"anything\"]"));
  }

  @Test
  void scalarizedConventionWinsOverTheAbi() {
    Design design = Design.module("input v : UInt<1>[2]");
    assertEquals(1, design.compile("--abi", "v2").circuit().main().ports().size());
    design.annotated(
        list(note("circt.ConventionAnnotation", "~|Top", "'convention':'scalarized'")));
    assertEquals(2, design.compile("--abi", "v2").circuit().main().ports().size());
  }

  @Test
  void loopsAreAllowedAsTheScalaCompilerAllowsThem() {
    Design.module("output o : UInt<1>\nconnect o, not(o)")
        .annotated(list(note("firrtl.transforms.DontCheckCombLoopsAnnotation$", "")))
        .compile()
        .isQuiet();
  }

  @Test
  void statementAsATargetWarns() {
    Design.module("input clock : Clock\nprintf(clock, UInt<1>(1), \"x\") : shout")
        .annotated(list(note(DONT_TOUCH, "~|Top>shout")))
        .compile()
        .warns("ANNOTATION_ON_STATEMENT", 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "ISO-8859-1"})
  void fileIsReadAsAnyEditorSavesIt(String encoding, @TempDir Path folder) throws IOException {
    String mark = encoding.startsWith("UTF") ? "\uFEFF" : "";
    String json = list(note(Annotations.DOC_STRING, "~|Top", "'description':'5 µs'"));
    Path file = folder.resolve("my notes.json");
    Files.writeString(file, mark + "\r\n\t" + json + "\r\n", Charset.forName(encoding));
    Run run = Run.jzfirrtl(treeIn(folder), "--annotation-file", file).succeeds();
    assertTrue(run.out().contains("// 5 µs\n"), run.out());
  }

  @Test
  void blackBoxFileIsReadFromBesideTheAnnotations(@TempDir Path folder) throws IOException {
    String json = list(note("firrtl.transforms.BlackBoxPathAnno", "Top.Box", "'path':'Box.v'"));
    Object[] words = {
      treeIn(folder), "--annotation-file", Files.writeString(folder.resolve("top.json"), json)
    };
    Run.jzfirrtl(words).endsWith(1, "ANNOTATION_FILE");
    String verilog = "module Box(output o); endmodule // Jürgen";
    Files.writeString(folder.resolve("Box.v"), verilog, StandardCharsets.ISO_8859_1);
    assertTrue(Run.jzfirrtl(words).succeeds().out().contains(verilog));
    Files.write(folder.resolve("Box.v"), new byte[] {0x7F, 'E', 'L', 'F', 0, 0});
    Run.jzfirrtl(words).endsWith(1, "ANNOTATION_BINARY_FILE");
  }

  @Test
  void writtenAnnotationsReadBackAfterNamesCollide() {
    String members = "'z':[1,2.5,true,{'k':'\\n]]'}],'big':123456789012345678901234567890";
    Compiled split =
        modules(TREE)
            .annotated(list(note("my.Mark", "~|Leaf>i_v_0", members)))
            .compile(only("scalarize"));
    Circuit again = Design.of(split.text()).compile("--emit", "firrtl").circuit();
    Annotation mark = again.module("Leaf").annotations().get(0);
    assertEquals(Decl.Kind.WIRE, Objects.requireNonNull(mark.target()).root().kind());
    assertEquals(split.circuit().module("Leaf").annotations().get(0).members(), mark.members());
  }
}
