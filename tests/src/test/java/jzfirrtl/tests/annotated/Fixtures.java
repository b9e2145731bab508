package jzfirrtl.tests.annotated;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Stmt;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;

/** Writes the annotations of these tests, and looks into what they lead to. */
final class Fixtures {
  private Fixtures() {}

  /** Returns a circuit named {@code Top}; the first line of its modules is line 3. */
  static Design modules(String text) {
    return Design.of("FIRRTL version 4.0.0\ncircuit Top :\n" + text.indent(2));
  }

  /** Returns an annotation as JSON; {@code members} are written with single quotes. */
  static String note(String className, String target, String... members) {
    List<String> all = new ArrayList<>(List.of("'class':'" + className + "'"));
    all.add("'target':'" + target + "'");
    all.addAll(List.of(members));
    return ("{" + String.join(",", all) + "}").replace('\'', '"');
  }

  /** Returns a JSON list with an annotation on each line. */
  static String list(String... annotations) {
    return "[" + String.join(",\n", annotations) + "]";
  }

  /** Returns the options that run these passes, and those that they need. */
  static String[] only(String passes) {
    return new String[] {"--emit", "firrtl", "--passes", passes};
  }

  static List<String> moduleNames(Compiled compiled) {
    return compiled.circuit().modules().stream().map(ModuleDef::name).toList();
  }

  static <T extends Stmt> List<T> statements(Compiled compiled, String module, Class<T> type) {
    List<Stmt> all = new ArrayList<>();
    compiled.circuit().module(module).forEachStatement(all::add);
    return all.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** Returns {@code Module>part} for each annotation of a class. */
  static List<String> targetsOf(Compiled compiled, String className) {
    List<String> targets = new ArrayList<>();
    for (ModuleDef module : compiled.circuit().modules()) {
      for (Annotation annotation : module.annotations()) {
        if (annotation.is(className)) {
          targets.add(
              module.name() + (annotation.target() == null ? "" : ">" + annotation.target()));
        }
      }
    }
    return targets;
  }
}
