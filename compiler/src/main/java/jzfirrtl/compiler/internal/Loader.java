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
import jzfirrtl.diagnostic.Source;
import jzfirrtl.firrtl.internal.FirrtlReader;
import jzfirrtl.firrtl.internal.Parsed;
import jzfirrtl.ir.Circuit;
import org.jspecify.annotations.Nullable;

/** Turns the inputs and the annotation files of a compilation into one circuit. */
final class Loader {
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
    List<Circuit> circuits = new ArrayList<>();
    for (Origin input : inputs) {
      try {
        Circuit circuit = read(input, inputs.size() == 1);
        if (circuit != null) {
          circuits.add(circuit);
        }
      } catch (DiagnosticException fault) {
        diagnostics.report(fault.diagnostic());
      }
    }
    if (diagnostics.hasErrors()) {
      return null;
    }

    List<AnnotationText> texts = new ArrayList<>();
    for (Origin.Readable file : run.settings().annotations) {
      texts.add(AnnotationText.of(file.read(run.sourceFiles())));
    }
    Circuit circuit =
        circuits.size() == 1
            ? annotate(circuits.get(0), texts, diagnostics)
            : link(circuits, texts);
    String top = run.settings().top;
    if (circuit == null || diagnostics.hasErrors()) {
      return null;
    }
    return top == null ? circuit : TopModule.choose(circuit, top);
  }

  /** An annotation file goes with the first input that it fits, or else with the linked circuit. */
  private @Nullable Circuit link(List<Circuit> circuits, List<AnnotationText> texts) {
    List<AnnotationText> left = new ArrayList<>(texts);
    List<Circuit> annotated = new ArrayList<>();
    for (Circuit circuit : circuits) {
      List<AnnotationText> own = left.stream().filter(text -> fits(text, circuit)).toList();
      left.removeAll(own);
      annotated.add(annotate(circuit, own, diagnostics));
    }
    Circuit linked = Linker.link(annotated, diagnostics).orElse(null);
    return linked == null ? null : annotate(linked, left, diagnostics);
  }

  private boolean fits(AnnotationText text, Circuit circuit) {
    Diagnostics trial = new Diagnostics(false);
    annotate(circuit, List.of(text), trial);
    return !trial.hasErrors();
  }

  private @Nullable Circuit read(Origin input, boolean alone) {
    if (input instanceof Origin.Built built) {
      return built.circuit();
    }
    Source source = ((Origin.Readable) input).read(run.sourceFiles());
    if (Language.of(source) == Language.JZ_HDL) {
      Path path = input instanceof Origin.File file ? file.path() : null;
      return JzInput.read(source, path, alone ? run.settings().top : null, run).orElse(null);
    }
    Parsed parsed = FirrtlReader.read(source, run.workers(), diagnostics).orElse(null);
    if (parsed == null || !parsed.hasAnnotations()) {
      return parsed == null ? null : parsed.circuit();
    }
    return annotate(
        parsed.circuit(),
        List.of(new AnnotationText(source, parsed.annotationsStart(), parsed.annotationsEnd())),
        diagnostics);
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
