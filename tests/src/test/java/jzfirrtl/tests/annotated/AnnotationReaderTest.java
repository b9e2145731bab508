package jzfirrtl.tests.annotated;

import static jzfirrtl.ir.Annotations.DONT_TOUCH;
import static jzfirrtl.tests.annotated.Design.note;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.annotation.internal.AnnotationReader;
import jzfirrtl.annotation.internal.AnnotationText;
import jzfirrtl.diagnostic.Source;
import jzfirrtl.diagnostic.internal.SourceFiles;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Instance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

  private static Design tree() {
    return Design.of(TREE);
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

  @Test
  void everySpellingNamesTheSameElement() {
    for (String target :
        List.of("~Top|Leaf>i.v[1]", "~|Leaf>i.v[1]", "Top.Leaf.i.v[1]", "Leaf>i.v[1]")) {
      assertEquals(
          List.of("Leaf>i.v[1]"), tree().with(note(DONT_TOUCH, target)).targetsOf(DONT_TOUCH));
    }
  }

  @Test
  void pathsReachExactlyTheirInstances() {
    Design design =
        tree().with(note(DONT_TOUCH, "~|Top/b:Pair/c:Leaf>i"), note(DONT_TOUCH, "~|Pair/d:Leaf>i"));
    assertEquals(List.of("ad", "bc", "bd"), marked(design.circuit(), "Top", ""));
    assertEquals(List.of("Box", "Leaf", "Pair", "Top"), design.after("dedup").moduleNames());
  }

  @Test
  void pathToAnInstanceNamesItInItsParent() {
    assertEquals(
        List.of("Top>a"), tree().with(note(DONT_TOUCH, "~|Top/a:Pair")).targetsOf(DONT_TOUCH));
  }

  @Test
  void copyingAModuleWithOpenWidthsWarns() {
    Design.of(TREE.replace("v : UInt<1>[2]", "v : UInt[2]"))
        .with(note(DONT_TOUCH, "~|Pair/d:Leaf>i"))
        .reports("ANNOTATION_SPLITS_WIDTHS:1");
  }

  @Test
  void targetThatNamesNothingIsAnErrorAtItsLine() {
    List<String> targets =
        List.of(
            "~Other|Leaf",
            "~|Nope",
            "~|Leaf>nope",
            "~|Leaf>i.w",
            "~|Leaf>i.v[2]",
            "~|Leaf>i.v[",
            "~|Leaf>i.v[99999999999]",
            "~|Leaf>",
            "~|Top/a:Leaf",
            "~|Top/z:Pair",
            "~|Top/",
            "~|");
    for (String target : targets) {
      tree()
          .with(note(DONT_TOUCH, "~|Leaf>i"), note(DONT_TOUCH, target))
          .reports("ANNOTATION_TARGET:2");
    }
  }

  @Test
  void wrongKindsAndMembersAreErrors() {
    tree()
        .with(
            note(Annotations.MEMORY_FILL, "~|Leaf>i", "'value':1"),
            note(Annotations.ATTRIBUTE, "~|Leaf>i"),
            "{\"target\":\"~|Leaf\"}",
            "[1]",
            note("circt.FullResetAnnotation", "~|Leaf>i", "'resetType':'soon'"))
        .reports(
            "ANNOTATION_TARGET_KIND:1",
            "ANNOTATION_MEMBER:2",
            "ANNOTATION_SHAPE:3",
            "ANNOTATION_SHAPE:4",
            "ANNOTATION_MEMBER:5");
  }

  @Test
  void brokenJsonIsAnErrorAtItsLine() {
    for (String json : List.of("[\n{\"class\" 1}]", "[\n{", "[]\n[]", "[\n" + "[".repeat(5000))) {
      tree().withJson(json).reports("ANNOTATION_SYNTAX:2");
    }
    tree().withJson("").reports("ANNOTATION_SHAPE:1");
  }

  @Test
  void placeCountsFromTheStartOfTheFile() {
    String json = "[ " + note(DONT_TOUCH, "~|Nope") + "]";
    Source source = Source.of("top.fir", "first\n%[" + json + "] rest");
    Design design =
        tree()
            .withText(
                new AnnotationText(source, 8, 8 + json.length()),
                AnnotationReader.Settings.standard());
    assertEquals("top.fir:2:5", design.messages().get(0).location().toString());
  }

  @Test
  void unknownClassWarnsOnceUnlessAPassKnowsIt() {
    String[] notes = {
      note("my.Mark", "~|Leaf"),
      note("my.Mark", "~|Pair"),
      note("chisel3.experimental.EnumAnnotations$EnumComponentAnnotation", "Top.Gone.x"),
      note("firrtl.stage.RunFirrtlTransformAnnotation", "", "'transform':'my.Transform'")
    };
    tree().with(notes).reports("ANNOTATION_UNKNOWN:1", "ANNOTATION_TRANSFORM:4");
    tree()
        .withText(
            AnnotationText.of(Source.of("top.json", "[" + notes[0] + "]")),
            new AnnotationReader.Settings(Set.of("my.Mark"), true, false, new SourceFiles()))
        .reports();
  }

  @Test
  void blackBoxFileIsReadFromBesideTheAnnotations(@TempDir Path folder) throws IOException {
    Path verilog = Files.writeString(folder.resolve("Box.v"), "module Box; endmodule");
    String json =
        "[" + note("firrtl.transforms.BlackBoxPathAnno", "Top.Box", "'path':'Box.v'") + "]";
    AnnotationReader.Settings settings = AnnotationReader.Settings.standard();
    Source source = Source.of(folder.resolve("top.json").toString(), json);
    Annotation inline =
        tree()
            .withText(AnnotationText.of(source), settings)
            .circuit()
            .module("Box")
            .annotations()
            .get(0);
    assertEquals(Map.of("name", "Box.v", "text", "module Box; endmodule"), inline.members());
    assertEquals(List.of(verilog), settings.files().paths());
    tree().withJson(json).reports("ANNOTATION_FILE:1");
  }
}
