package jzfirrtl.verilog.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Lowered;

/** Writes the macros by which a test bench reaches the probes of a public module. */
final class ProbeMacros {
  private ProbeMacros() {}

  /** Returns the text of each {@code ref_} file, by its name without the extension. */
  static Map<String, StringBuilder> of(Design design, ModuleDef module) {
    Map<String, StringBuilder> files = new LinkedHashMap<>();
    Design.Outline outline = design.outline(module.name());
    for (Annotation export : module.annotations()) {
      if (!export.is(Lowered.EXPORT)) {
        continue;
      }
      String path = ProbePaths.spell(design, outline, name -> export.text(name, ""));
      for (String stem : stems(design.circuit(), outline)) {
        files
            .computeIfAbsent(stem, unused -> new StringBuilder())
            .append("`define ")
            .append(Syntax.legal(stem + "_" + export.text("port", "")))
            .append(' ')
            .append(path)
            .append('\n');
      }
    }
    return files;
  }

  /** An old circuit gets both namings, so that it links with circuits of any version. */
  private static List<String> stems(Circuit circuit, Design.Outline outline) {
    String current = "ref_" + outline.plainName();
    return Lowered.hasOldMacros(circuit.version())
        ? List.of(current, "ref_" + circuit.name() + "_" + outline.plainName())
        : List.of(current);
  }
}
