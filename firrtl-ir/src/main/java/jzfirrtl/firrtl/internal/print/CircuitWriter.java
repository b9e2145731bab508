package jzfirrtl.firrtl.internal.print;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Workers;

/** Writes a circuit in the syntax of a dialect that has all its constructs. */
public final class CircuitWriter {
  private final Dialect dialect;
  private final StringBuilder out = new StringBuilder();

  private CircuitWriter(Dialect dialect) {
    this.dialect = dialect;
  }

  /** Returns the text of a circuit; the annotations are a JSON list, or "". */
  public static String write(
      Circuit circuit, Dialect dialect, String annotations, Workers workers) {
    CircuitWriter writer = new CircuitWriter(dialect);
    writer.writeHead(circuit, annotations);
    List<String> parts = new ArrayList<>();
    parts.add(writer.out.toString());
    parts.addAll(workers.mapModules(circuit, module -> write(circuit, module, dialect)));
    return String.join("\n", parts);
  }

  /** Returns the text of one module. */
  public static String write(Circuit circuit, ModuleDef module, Dialect dialect) {
    return new ModuleWriter(circuit, module, dialect).write();
  }

  private void writeHead(Circuit circuit, String annotations) {
    if (!dialect.version().isLegacy()) {
      out.append("FIRRTL version ").append(dialect.version()).append('\n');
    }
    out.append("circuit ").append(Spelling.name(circuit.name())).append(" :");
    out.append(annotations.isEmpty() ? "" : " %[" + annotations + "]");
    out.append(Spelling.lineEnd(circuit.location()));
    for (CircuitItem item : circuit.items()) {
      if (item instanceof CircuitItem.Layer layer && layer.path().indexOf('.') < 0) {
        writeLayer(layer, circuit.items(), "  ");
      } else if (item instanceof CircuitItem.Option option) {
        open("  option " + Spelling.name(option.name()), option);
        for (String each : option.cases()) {
          out.append("    ").append(Spelling.name(each)).append('\n');
        }
      } else if (item instanceof CircuitItem.UnitTest test) {
        String subject = Spelling.name(test.name()) + " of " + Spelling.name(test.module());
        open("  " + test.keyword() + " " + subject, test);
        for (Map.Entry<String, String> each : test.parameters().entrySet()) {
          out.append("    ").append(Spelling.name(each.getKey()));
          out.append(" = ").append(each.getValue()).append('\n');
        }
      }
    }
  }

  private void writeLayer(CircuitItem.Layer layer, List<CircuitItem> items, String indent) {
    String name = layer.path().substring(layer.path().lastIndexOf('.') + 1);
    out.append(indent).append(dialect.has(Construct.LAYER) ? "layer " : "declgroup ");
    out.append(Spelling.name(name)).append(layer.inline() ? ", inline" : ", bind");
    open(layer.directory().isEmpty() ? "" : ", " + Spelling.string(layer.directory()), layer);
    String prefix = layer.path() + ".";
    for (CircuitItem item : items) {
      if (item instanceof CircuitItem.Layer inner
          && inner.path().startsWith(prefix)
          && inner.path().indexOf('.', prefix.length()) < 0) {
        writeLayer(inner, items, indent + "  ");
      }
    }
  }

  private void open(String text, CircuitItem item) {
    out.append(text).append(" :").append(Spelling.lineEnd(item.location()));
  }
}
