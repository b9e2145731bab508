package jzfirrtl.compiler.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import jzfirrtl.annotation.internal.AnnotationReader;
import jzfirrtl.annotation.internal.AnnotationText;
import jzfirrtl.compiler.internal.link.Linker;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.firrtl.internal.FirrtlReader;
import jzfirrtl.firrtl.internal.Parsed;
import jzfirrtl.ir.Circuit;
import org.jspecify.annotations.Nullable;

/** Turns the inputs and the annotation files of a compilation into one circuit. */
final class Loader {
  /** An input, and the annotations that stand in its text. */
  private record Unit(Circuit circuit, List<AnnotationText> inline) {
    static Unit of(Circuit circuit) {
      return new Unit(circuit, List.of());
    }
  }

  private final Compilation run;
  private final Diagnostics diagnostics;
  private final Set<String> plugInClasses;

  Loader(Compilation run, Set<String> plugInClasses) {
    this.run = run;
    this.diagnostics = run.diagnostics();
    this.plugInClasses = plugInClasses;
  }

  /** Returns the circuit, or null once an error has been reported. */
  @Nullable Circuit load(List<Origin> inputs) {
    List<Unit> units = new ArrayList<>();
    for (Origin input : inputs) {
      try {
        Unit unit = read(input, inputs.size() == 1);
        if (unit != null) {
          units.add(unit);
        }
      } catch (DiagnosticException fault) {
        diagnostics.report(fault.diagnostic());
      }
    }
    if (diagnostics.hasErrors()) {
      return null;
    }

    List<AnnotationText> texts = new ArrayList<>();
    for (Origin.Textual file : run.settings().annotations) {
      texts.add(AnnotationText.of(file.read(run.sourceFiles())));
    }
    Circuit circuit = units.size() == 1 ? annotate(units.get(0), texts) : link(units, texts);
    String top = run.settings().top;
    if (circuit == null || diagnostics.hasErrors()) {
      return null;
    }
    return top == null ? circuit : TopModule.choose(circuit, top);
  }

  /** An annotation file goes with the first input that it fits, or else with the linked circuit. */
  private @Nullable Circuit link(List<Unit> units, List<AnnotationText> texts) {
    List<AnnotationText> left = new ArrayList<>(texts);
    List<Circuit> annotated = new ArrayList<>();
    for (Unit unit : units) {
      List<AnnotationText> own = left.stream().filter(text -> fits(text, unit.circuit)).toList();
      left.removeAll(own);
      annotated.add(annotate(unit, own));
    }
    if (diagnostics.hasErrors()) {
      return null;
    }
    Circuit linked = Linker.link(annotated, diagnostics).orElse(null);
    return linked == null ? null : annotate(linked, left, diagnostics);
  }

  private boolean fits(AnnotationText text, Circuit circuit) {
    Diagnostics trial = new Diagnostics(false);
    annotate(circuit, List.of(text), trial);
    return !trial.hasErrors();
  }

  private @Nullable Unit read(Origin input, boolean alone) {
    if (input instanceof Origin.Built built) {
      return Unit.of(built.circuit());
    }
    Source source = ((Origin.Textual) input).read(run.sourceFiles());
    if (Language.of(source) == Language.JZ_HDL) {
      Path path = input instanceof Origin.File file ? file.path() : null;
      return JzInput.read(source, path, !alone, run).map(Unit::of).orElse(null);
    }
    Parsed parsed = FirrtlReader.read(source, run.workers(), diagnostics).orElse(null);
    if (parsed == null || !parsed.hasAnnotations()) {
      return parsed == null ? null : Unit.of(parsed.circuit());
    }
    return new Unit(
        parsed.circuit(),
        List.of(new AnnotationText(source, parsed.annotationsStart(), parsed.annotationsEnd())));
  }

  /** All are attached at once, since a path may make a copy of a module that others must reach. */
  private Circuit annotate(Unit unit, List<AnnotationText> files) {
    List<AnnotationText> texts = new ArrayList<>(unit.inline);
    texts.addAll(files);
    return annotate(unit.circuit, texts, diagnostics);
  }

  private Circuit annotate(Circuit circuit, List<AnnotationText> texts, Diagnostics messages) {
    if (texts.isEmpty()) {
      return circuit;
    }
    AnnotationReader.Settings settings =
        new AnnotationReader.Settings(
            plugInClasses,
            run.settings().warnOfUnknownAnnotations,
            run.settings().ignoreClasslessAnnotations,
            run.sourceFiles());
    return AnnotationReader.attach(circuit, texts, settings, messages);
  }
}
