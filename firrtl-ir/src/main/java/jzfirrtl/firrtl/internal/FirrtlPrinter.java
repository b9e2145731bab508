package jzfirrtl.firrtl.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.firrtl.internal.print.CircuitWriter;
import jzfirrtl.firrtl.internal.print.Conversion;
import jzfirrtl.firrtl.internal.print.Dialect;
import jzfirrtl.firrtl.internal.print.Survey;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Workers;

/**
 * Writes a circuit, at any stage of lowering, as text that {@link FirrtlReader} reads back.
 * Annotations are given as the text of a JSON list, or "", and are written inline.
 */
public final class FirrtlPrinter {
  private FirrtlPrinter() {}

  /** Writes a circuit without annotations, as {@link #print(Circuit, String, Workers)} does. */
  public static String print(Circuit circuit) {
    return print(circuit, "", new Workers(1));
  }

  /** Writes one module of a circuit for a person to read, in the latest syntax. */
  public static String print(Circuit circuit, ModuleDef module) {
    return CircuitWriter.write(circuit, module, new Dialect(Version.LATEST, false));
  }

  /**
   * Writes a circuit in a version that has all its constructs: its own if possible, and else the
   * latest. One without a version gets the latest if possible.
   *
   * @throws DiagnosticException if neither version has them all
   */
  public static String print(Circuit circuit, String annotations, Workers workers) {
    Dialect own = new Dialect(Version.parse(circuit.version()).orElse(Version.LEGACY), true);
    Dialect latest = new Dialect(Version.LATEST, false);
    Set<Construct> used = Survey.of(circuit, workers).keySet();
    for (Dialect dialect : own.version().isLegacy() ? List.of(latest, own) : List.of(own, latest)) {
      if (used.stream().allMatch(dialect::has)) {
        Circuit plain = Conversion.withEquivalents(circuit, dialect, workers);
        return CircuitWriter.write(plain, dialect, annotations, workers);
      }
    }
    Diagnostics diagnostics = new Diagnostics(false);
    return print(circuit, Version.LATEST, annotations, workers, diagnostics)
        .orElseThrow(() -> new DiagnosticException(diagnostics.all().get(0)));
  }

  /**
   * Writes a circuit in the given version, with equivalents for what that lacks. Returns nothing if
   * something has no equivalent, which is reported.
   */
  public static Optional<String> print(
      Circuit circuit,
      Version version,
      String annotations,
      Workers workers,
      Diagnostics diagnostics) {
    Dialect dialect = new Dialect(version, false);
    boolean inlines = version.has(Construct.INLINE_ANNOTATIONS);
    if (!inlines && !annotations.isEmpty()) {
      String advice = "write them to a file with --output-annotation-file";
      diagnostics.report(
          FirrtlRule.DROPPED_IN_VERSION, circuit.location(), "every annotation", version, advice);
    }
    return Conversion.to(dialect, circuit, workers, diagnostics)
        .map(
            converted ->
                CircuitWriter.write(converted, dialect, inlines ? annotations : "", workers));
  }
}
