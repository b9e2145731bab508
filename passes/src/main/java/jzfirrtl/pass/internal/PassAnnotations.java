package jzfirrtl.pass.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.pass.Pass;
import org.jspecify.annotations.Nullable;

/** Reads {@code jzfirrtl.Pipeline} and {@code jzfirrtl.PassOptions}. */
final class PassAnnotations {
  private PassAnnotations() {}

  /** Returns the pass list that the circuit's annotations choose, if they do. */
  static @Nullable String list(Circuit circuit) {
    String list = null;
    for (Annotation annotation : circuit.annotations()) {
      if (annotation.is(AnnotationClasses.PIPELINE)) {
        String next = listOf(annotation);
        if (list != null && !list.equals(next)) {
          throw PipelineRule.PASS_ANNOTATION.fault(
              AnnotationClasses.PIPELINE, "disagrees with another; keep one");
        }
        list = next;
      }
    }
    return list;
  }

  /** Reports each annotation that names a pass, an option or a value that does not exist. */
  static void check(Circuit circuit, PassCatalog catalog, Diagnostics diagnostics) {
    for (Annotation annotation : circuit.annotations()) {
      if (annotation.is(Annotations.PASS_OPTIONS)) {
        checkOptions(annotation, circuit.location(), catalog, diagnostics);
      }
    }
    for (ModuleDef module : circuit.modules()) {
      for (Annotation annotation : module.annotations()) {
        if (annotation.is(Annotations.PASS_OPTIONS)) {
          checkOptions(annotation, placeOf(annotation, module), catalog, diagnostics);
        } else if (annotation.is(AnnotationClasses.PIPELINE)) {
          diagnostics.report(
              PipelineRule.PASS_ANNOTATION,
              placeOf(annotation, module),
              AnnotationClasses.PIPELINE,
              "is for the whole circuit, and takes no target");
        }
      }
    }
  }

  /** Returns what an annotation sets for a pass, as text; nothing if it is about something else. */
  static Map<String, String> optionsFor(Pass pass, Annotation annotation) {
    if (!configures(annotation, pass)
        || !(annotation.members().get("options") instanceof Map<?, ?> given)) {
      return Map.of();
    }
    Map<String, String> options = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : given.entrySet()) {
      options.put(String.valueOf(entry.getKey()), String.valueOf(entry.getValue()));
    }
    return options;
  }

  /**
   * Drops the list, which has been run, and what only the given plug-ins understand, so that the
   * circuit can be printed and compiled on without them.
   */
  static Circuit withoutSpent(Circuit circuit, List<Pass> plugIns) {
    Circuit result = circuit.withAnnotations(unspent(circuit.annotations(), plugIns));
    if (plugIns.isEmpty()) {
      return result;
    }
    List<ModuleDef> modules = new ArrayList<>();
    for (ModuleDef module : circuit.modules()) {
      modules.add(module.withAnnotations(unspent(module.annotations(), plugIns)));
    }
    return result.withModules(modules);
  }

  static Location placeOf(Annotation annotation, ModuleDef module) {
    Ref target = annotation.target();
    return target == null ? module.header().location() : target.root().location();
  }

  private static List<Annotation> unspent(List<Annotation> annotations, List<Pass> plugIns) {
    List<Annotation> kept = new ArrayList<>();
    for (Annotation annotation : annotations) {
      boolean spent = annotation.is(AnnotationClasses.PIPELINE);
      for (Pass pass : plugIns) {
        spent |= configures(annotation, pass);
        for (Class<? extends Record> type : pass.annotations()) {
          spent |= annotation.is(AnnotationRecords.className(type));
        }
      }
      if (!spent) {
        kept.add(annotation);
      }
    }
    return kept;
  }

  private static boolean configures(Annotation annotation, Pass pass) {
    return annotation.is(Annotations.PASS_OPTIONS)
        && annotation.text("pass", "").equals(pass.name());
  }

  private static String listOf(Annotation annotation) {
    Object passes = annotation.members().get("passes");
    if (passes instanceof String text) {
      return text;
    }
    if (!(passes instanceof List<?> names)) {
      throw PipelineRule.PASS_ANNOTATION.fault(
          AnnotationClasses.PIPELINE, "needs \"passes\", a list of names");
    }
    List<String> parts = new ArrayList<>();
    for (Object name : names) {
      parts.add(String.valueOf(name));
    }
    return String.join(",", parts);
  }

  private static void checkOptions(
      Annotation annotation, Location place, PassCatalog catalog, Diagnostics diagnostics) {
    try {
      if (!(annotation.members().get("pass") instanceof String name)
          || !(annotation.members().get("options") instanceof Map)) {
        throw PipelineRule.PASS_ANNOTATION.fault(
            Annotations.PASS_OPTIONS, "needs \"pass\", a name, and \"options\", an object");
      }
      Pass pass = catalog.named(name);
      for (Map.Entry<String, String> option : optionsFor(pass, annotation).entrySet()) {
        PassCatalog.checkOption(pass, option.getKey(), option.getValue());
      }
    } catch (DiagnosticException fault) {
      diagnostics.report(fault.orAt(place).diagnostic());
    }
  }
}
