package jzfirrtl.tests.annotated;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.annotation.internal.AnnotationReader;
import jzfirrtl.annotation.internal.AnnotationText;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Source;
import jzfirrtl.firrtl.internal.FirrtlReader;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.internal.Workers;
import jzfirrtl.lab.Simulator;
import jzfirrtl.pass.internal.Pipeline;

/** A circuit named {@code Top} with annotations, and what has been said about it so far. */
final class Design {
  private final Diagnostics diagnostics;
  private final Circuit circuit;

  private Design(Circuit circuit, Diagnostics diagnostics) {
    this.circuit = circuit;
    this.diagnostics = diagnostics;
  }

  /** Reads modules, whose first line is line 3 of the file. */
  static Design of(String modules) {
    return parse("FIRRTL version 4.0.0\ncircuit Top :\n" + modules.indent(2));
  }

  static Design parse(String text) {
    Diagnostics diagnostics = new Diagnostics(false);
    Circuit circuit =
        FirrtlReader.read(Source.of("top.fir", text), new Workers(1), diagnostics)
            .orElseThrow(() -> new AssertionError(diagnostics.all()))
            .circuit();
    return new Design(circuit, diagnostics);
  }

  /** Returns an annotation as JSON; {@code members} are written with single quotes. */
  static String note(String className, String target, String... members) {
    List<String> all = new ArrayList<>(List.of("'class':'" + className + "'"));
    all.add("'target':'" + target + "'");
    all.addAll(List.of(members));
    return ("{" + String.join(",", all) + "}").replace('\'', '"');
  }

  /** Attaches annotations; the first is on line 1 of its file. */
  Design with(String... annotations) {
    return withJson("[" + String.join(",\n", annotations) + "]");
  }

  Design withJson(String json) {
    return withText(
        AnnotationText.of(Source.of("top.json", json)), AnnotationReader.Settings.standard());
  }

  Design withText(AnnotationText text, AnnotationReader.Settings settings) {
    return new Design(
        AnnotationReader.attach(circuit, List.of(text), settings, diagnostics), diagnostics);
  }

  Design after(String passes) {
    return new Design(Pipeline.run(passes, circuit, diagnostics).orElse(circuit), diagnostics);
  }

  Circuit circuit() {
    assertFalse(diagnostics.hasErrors(), () -> diagnostics.all().toString());
    return circuit;
  }

  Simulator simulate() {
    return Simulator.of(circuit());
  }

  List<String> moduleNames() {
    return circuit().modules().stream().map(ModuleDef::name).toList();
  }

  <T extends Stmt> List<T> statements(String module, Class<T> type) {
    List<Stmt> all = new ArrayList<>();
    circuit().module(module).forEachStatement(all::add);
    return all.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** Returns {@code Module>part} for each annotation of a class. */
  List<String> targetsOf(String className) {
    List<String> targets = new ArrayList<>();
    for (ModuleDef module : circuit().modules()) {
      for (Annotation annotation : module.annotations()) {
        if (annotation.is(className)) {
          targets.add(
              module.name() + (annotation.target() == null ? "" : ">" + annotation.target()));
        }
      }
    }
    return targets;
  }

  List<Diagnostic> messages() {
    return diagnostics.all();
  }

  /** Checks every message, each given as {@code RULE:line}. */
  void reports(String... expected) {
    assertEquals(
        List.of(expected),
        messages().stream().map(each -> each.rule() + ":" + each.location().line()).toList(),
        messages().toString());
  }
}
