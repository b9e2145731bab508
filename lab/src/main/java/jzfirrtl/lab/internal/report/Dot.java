package jzfirrtl.lab.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;

/** Writes graphs for Graphviz. */
public final class Dot {
  /** An edge names this many instances, and counts the others. */
  private static final int NAMED_INSTANCES = 3;

  private Dot() {}

  /** Returns a vertex for each module, and an edge to each module that it instantiates. */
  public static String instanceGraph(Circuit circuit) {
    StringBuilder text = new StringBuilder("digraph " + quoted(circuit.name()) + " {\n");
    text.append("  rankdir=LR;\n  node [shape=box];\n");
    for (ModuleDef module : circuit.modules()) {
      text.append("  ").append(quoted(module.name()));
      text.append(module.hasBody() ? ";\n" : " [style=dashed];\n");
      Map<String, List<String>> children = new LinkedHashMap<>();
      for (Instance instance : module.instances()) {
        children
            .computeIfAbsent(instance.module(), name -> new ArrayList<>())
            .add(instance.decl().name());
      }
      children.forEach(
          (child, names) -> {
            String label =
                names.size() <= NAMED_INSTANCES
                    ? String.join(", ", names)
                    : names.get(0) + " and " + (names.size() - 1) + " more";
            text.append("  " + quoted(module.name()) + " -> " + quoted(child));
            text.append(" [label=" + quoted(label) + "];\n");
          });
    }
    return text.append("}\n").toString();
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
