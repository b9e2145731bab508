package jzfirrtl.annotation.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.internal.SourceFiles;
import jzfirrtl.ir.Annotations;

/** Rewrites the classes that mean the same as another, so that passes meet one spelling. */
final class Aliases {
  private final SourceFiles files;
  private final Diagnostics diagnostics;

  Aliases(SourceFiles files, Diagnostics diagnostics) {
    this.files = files;
    this.diagnostics = diagnostics;
  }

  /** Returns what takes the place of an annotation. */
  List<RawAnnotation> normalise(RawAnnotation raw) {
    return switch (raw.className()) {
      case Annotations.MEMORY_FILE -> List.of(memoryFile(raw, "filename"));
      case "firrtl.annotations.LoadMemoryAnnotation" -> List.of(memoryFile(raw, "fileName"));

      case "firrtl.transforms.BlackBoxPathAnno" -> List.of(blackBox(raw, raw.text("path"), ""));
      case "firrtl.transforms.BlackBoxResourceAnno" ->
          List.of(
              blackBox(raw, raw.text("resourceId").replaceFirst("^/", ""), "src/main/resources"));
      case "firrtl.transforms.NoCircuitDedupAnnotation",
          "firrtl.transforms.NoCircuitDedupAnnotation$" ->
          List.of(raw.as(AnnotationClasses.NO_DEDUP, Map.of()));
      case "firrtl.transforms.MustDeduplicateAnnotation" -> mustDedup(raw);
      case "sifive.enterprise.firrtl.FullAsyncResetAnnotation" ->
          List.of(raw.as(AnnotationClasses.FULL_RESET, Map.of("resetType", "async")));
      case "sifive.enterprise.firrtl.IgnoreFullAsyncResetAnnotation" ->
          List.of(raw.as(AnnotationClasses.NO_FULL_RESET, Map.of()));
      case AnnotationClasses.FULL_RESET -> List.of(withChoice(raw, "resetType", "sync", "async"));
      case "chisel3.experimental.Trace$TraceNameAnnotation", AnnotationClasses.TRACE ->
          List.of(
              raw.as(AnnotationClasses.TRACE, raw.members()),
              raw.as(Annotations.DONT_TOUCH, Map.of()));
      case AnnotationClasses.CONVENTION ->
          List.of(withChoice(raw, "convention", "scalarized", "internal"));
      case "firrtl.transforms.DontCheckCombLoopsAnnotation",
          "firrtl.transforms.DontCheckCombLoopsAnnotation$" ->
          List.of(
              raw.as(
                  Annotations.PASS_OPTIONS,
                  Annotations.passOption("check-comb-loops", "loops", "allow", null).members()));
      case "firrtl.stage.RunFirrtlTransformAnnotation" -> transform(raw);
      default -> List.of(raw);
    };
  }

  private static RawAnnotation memoryFile(RawAnnotation raw, String member) {
    String radix =
        raw.members().containsKey("hexOrBinary")
            ? withChoice(raw, "hexOrBinary", "h", "b").text("hexOrBinary")
            : "h";
    return raw.as(
        Annotations.MEMORY_FILE,
        RawAnnotation.members("filename", raw.text(member), "hexOrBinary", radix));
  }

  private static RawAnnotation withChoice(
      RawAnnotation raw, String member, String one, String other) {
    Object value = raw.members().get(member);
    if (!one.equals(value) && !other.equals(value)) {
      throw raw.wrongMember(member, "\"" + one + "\" or \"" + other + "\"");
    }
    return raw;
  }

  private static List<RawAnnotation> mustDedup(RawAnnotation raw) {
    if (!(raw.members().get("modules") instanceof List<?> targets)) {
      throw raw.wrongMember("modules", "a list of targets");
    }
    Map<String, Object> group = Map.of("group", targets.toString());
    List<RawAnnotation> each = new ArrayList<>();
    for (Object target : targets) {
      each.add(
          new RawAnnotation(
              AnnotationClasses.MUST_DEDUP, String.valueOf(target), group, raw.location()));
    }
    return each;
  }

  /** Chisel 3 asks for the transforms behind its own annotations, which run here unasked. */
  private List<RawAnnotation> transform(RawAnnotation raw) {
    String name = raw.text("transform");
    if (!name.startsWith("firrtl.") && !name.startsWith("chisel3.")) {
      diagnostics.report(AnnotationRule.ANNOTATION_TRANSFORM, raw.location(), name);
    }
    return List.of();
  }

  /** Looks in the working folder, beside the annotation, and then in one more folder. */
  private RawAnnotation blackBox(RawAnnotation raw, String name, String lastFolder) {
    Set<Path> candidates = new LinkedHashSet<>();
    try {
      candidates.add(Path.of(name));
      candidates.add(Path.of(raw.location().file()).resolveSibling(name));
      candidates.add(Path.of(lastFolder).resolve(name));
    } catch (InvalidPathException invalid) {
      throw AnnotationRule.ANNOTATION_FILE.fault(name, "a valid path");
    }
    for (Path path : candidates) {
      if (Files.isRegularFile(path)) {
        String text = new String(files.read(path, path.toString()).bytes(), StandardCharsets.UTF_8);
        if (text.indexOf(0) >= 0) {
          throw AnnotationRule.ANNOTATION_BINARY_FILE.fault(path);
        }
        return raw.as(
            Annotations.BLACK_BOX_INLINE,
            RawAnnotation.members("name", String.valueOf(path.getFileName()), "text", text));
      }
    }
    throw AnnotationRule.ANNOTATION_FILE.fault(name, candidates);
  }
}
