package jzfirrtl.annotation.internal;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import jzfirrtl.annotation.internal.Catalogue.Scope;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.internal.SourceFiles;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Type;

/** Reads annotations from JSON, checks them, and attaches them to what they name. */
public final class AnnotationReader {
  /**
   * How annotations are read.
   *
   * @param extraClasses those that plug-ins understand
   * @param warnOfUnknown whether an unknown class gets a warning
   * @param ignoreClassless whether an object without a class is passed over, and no error
   * @param files reads the Verilog files that annotations name
   */
  public record Settings(
      Set<String> extraClasses,
      boolean warnOfUnknown,
      boolean ignoreClassless,
      SourceFiles files) {}

  private final Settings settings;
  private final Diagnostics diagnostics;
  private final Aliases aliases;
  private final TargetResolver resolver;
  private final Placement placement;
  private final Set<String> unknownClasses = new HashSet<>();

  private AnnotationReader(Circuit circuit, Settings settings, Diagnostics diagnostics) {
    this.settings = settings;
    this.diagnostics = diagnostics;
    this.aliases = new Aliases(settings.files(), diagnostics);
    this.resolver = new TargetResolver(circuit);
    this.placement = new Placement(circuit, diagnostics);
  }

  /** Returns the circuit with the annotations of the texts; each faulty one is reported. */
  public static Circuit attach(
      Circuit circuit, List<AnnotationText> texts, Settings settings, Diagnostics diagnostics) {
    if (texts.isEmpty()) {
      return circuit;
    }
    AnnotationReader reader = new AnnotationReader(circuit, settings, diagnostics);
    for (AnnotationText text : texts) {
      for (RawAnnotation raw : JsonInput.read(text, settings.ignoreClassless(), diagnostics)) {
        reader.add(raw);
      }
    }
    return reader.placement.finish();
  }

  private void add(RawAnnotation given) {
    try {
      if (settings.extraClasses().contains(given.className())) {
        given.checkTarget();
        place(given, Scope.ANY);
        return;
      }
      for (RawAnnotation raw : aliases.normalise(given)) {
        Catalogue.Entry entry = Catalogue.entry(raw.className());
        if (entry != null) {
          given.checkTarget();
          for (String member : entry.texts()) {
            raw.text(member);
          }
          place(raw, entry.scope());
        } else if (!Catalogue.isWithoutEffect(raw.className())) {
          addUnknown(raw);
        }
      }
    } catch (DiagnosticException fault) {
      diagnostics.report(fault.orAt(given.location()).diagnostic());
    }
  }

  /** It is kept for whoever reads the circuit next. */
  private void addUnknown(RawAnnotation raw) {
    if (settings.warnOfUnknown() && unknownClasses.add(raw.className())) {
      diagnostics.report(AnnotationRule.ANNOTATION_UNKNOWN, raw.location(), raw.className());
    }
    place(raw, Scope.ANY);
  }

  private void place(RawAnnotation raw, Scope scope) {
    Target target = resolver.resolve(raw.target());
    if (target == null) {
      diagnostics.report(
          AnnotationRule.ANNOTATION_ON_STATEMENT, raw.location(), raw.target(), raw.shortName());
      return;
    }
    if (!Catalogue.meansModule(raw.className(), scope)) {
      target = target.asInstance();
    }
    if (!Catalogue.allows(scope, target.root(), target.part())) {
      String given = raw.target().isEmpty() ? "none" : "'" + raw.target() + "'";
      throw AnnotationRule.ANNOTATION_TARGET_KIND.fault(raw.shortName(), scope.description, given);
    }
    if (scope == Scope.STATE) {
      checkFits(raw, Objects.requireNonNull(target.part()).type());
    }
    placement.add(raw, target);
  }

  private static void checkFits(RawAnnotation raw, Type type) {
    if (!(raw.members().get("value") instanceof BigInteger value)) {
      throw raw.wrongMember("value", "an integer");
    }
    Type narrow = AnnotationClasses.leafThatCannotStartAt(value, type);
    if (narrow != null) {
      throw raw.wrongMember("value", "a number that fits in " + narrow);
    }
  }
}
