package jzfirrtl.compiler.internal;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.annotation.internal.AnnotationWriter;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.firrtl.internal.FirrtlPrinter;
import jzfirrtl.firrtl.internal.Version;
import jzfirrtl.firrtl.internal.print.Survey;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.internal.Workers;

/** Writes a circuit as FIRRTL, with its annotations inline. */
public final class FirrtlText {
  private FirrtlText() {}

  /** Returns the text in a version that has all the circuit's constructs. */
  public static String of(Circuit circuit, Workers workers) {
    Circuit named = AnnotationWriter.withDistinctNames(circuit);
    return FirrtlPrinter.print(named, AnnotationWriter.toJson(named), workers);
  }

  /** Returns the output that a compilation's settings ask for, or "" once an error is reported. */
  static String output(Circuit circuit, Compilation run) {
    Circuit named = AnnotationWriter.withDistinctNames(circuit);
    String json = AnnotationWriter.toJson(named);
    Path file = run.settings().annotationOutput;
    if (file != null) {
      run.addSideFile(file, json.isEmpty() ? "[]\n" : json + "\n");
      json = "";
    }
    String version = run.settings().firrtlVersion;
    return version == null
        ? FirrtlPrinter.print(named, json, run.workers())
        : FirrtlPrinter.print(named, version(version), json, run.workers(), run.diagnostics())
            .orElse("");
  }

  /** Throws a {@link DiagnosticException} unless the text names a version that can be written. */
  static Version version(String text) {
    Version version = text.isEmpty() ? null : Version.parse(text).orElse(null);
    if (version == null || Version.LATEST.isBefore(version)) {
      throw CompilerRule.USAGE.fault(
          "--firrtl-version takes 'legacy' or a version such as 4.0.0, up to " + Version.LATEST);
    }
    return version;
  }

  /** Returns the list of the passes that remove from a circuit what a version lacks. */
  static String passesFor(Version version, Circuit circuit, Workers workers) {
    Set<String> passes = new LinkedHashSet<>();
    for (Construct construct : Survey.of(circuit, workers).keySet()) {
      if (!version.has(construct)) {
        passes.addAll(passesThatRemove(construct));
      }
    }
    // Only the widths tell which connects of an older file cut bits off.
    Version own = Version.parse(circuit.version()).orElse(version);
    if (own.has(Construct.TRUNCATION)
        && !version.has(Construct.TRUNCATION)
        && circuit.has(Feature.UNKNOWN_WIDTH)) {
      passes.add("infer-widths");
    }
    // The Scala compiler cannot infer all that newer compilers can.
    if (version.isLegacy() && !own.isLegacy()) {
      passes.addAll(List.of("infer-widths", "infer-resets"));
    }
    return String.join(",", passes);
  }

  private static List<String> passesThatRemove(Construct construct) {
    return switch (construct) {
      case FIXED_POINT -> List.of("lower-fixed-point");
      case UNINFERRED_MAIN, EXTERNAL_RESET, EXTERNAL_UNKNOWN_WIDTH ->
          List.of("infer-widths", "infer-resets");
      case AS_RESET -> List.of("infer-resets");
      case PROBE -> List.of("expand-whens");
      case ENUM -> List.of("lower-enums");
      case INTRINSIC, INTRINSIC_MODULE -> List.of("lower-intrinsics");
      case INSTANCE_CHOICE -> List.of("select-instances");
      case CONTRACT -> List.of("lower-contracts");
      case PROPERTY, LIST, INTEGER_OPERATION, CLASS, NEWER_PROPERTY, PROPERTY_LOGIC ->
          List.of("lower-properties");
      default -> List.of();
    };
  }
}
