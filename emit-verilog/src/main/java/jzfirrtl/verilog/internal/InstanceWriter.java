package jzfirrtl.verilog.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.internal.Packing;
import org.jspecify.annotations.Nullable;

/** Writes one instance. An input takes its expression directly, unless something reads it back. */
final class InstanceWriter {
  private final Scope scope;
  private final Instance instance;
  private final Design.Outline outline;
  private final String name;
  private final @Nullable LayerSite layer;

  InstanceWriter(Scope scope, Instance instance) {
    this.scope = scope;
    this.instance = instance;
    this.outline = scope.design.outline(instance.module());
    Symbols symbols = scope.design.outline(scope.module.name()).symbols();
    String fixed = symbols.nameOf(instance.decl());
    this.name = fixed == null ? scope.names.fresh(instance.decl().name()) : fixed;
    this.layer = symbols.layerOf(instance);
  }

  /** Declares a wire for each port that needs one and has no name yet. */
  void declareWires() {
    for (int i = 0; i < instance.decl().type().leafCount(); i++) {
      Ref leaf = instance.decl().leaf(i);
      if (isLayerOutput(leaf)) {
        scope.names.set(leaf, name + "." + outline.portNames().get(i));
      } else if (hasWire(leaf) && !scope.names.has(leaf)) {
        scope.declareWire(leaf);
      }
    }
  }

  void write(StringBuilder out) {
    Decl decl = instance.decl();
    for (int i = 0; i < decl.type().leafCount(); i++) {
      Ref leaf = decl.leaf(i);
      Connect connect = scope.body.connect(leaf);
      if (connect != null && hasWire(leaf)) {
        scope.assign(out, scope.names.of(leaf), connect.source(), connect.location());
      }
    }
    List<String> guards = scope.simulation.hasBegun() ? List.of(Guards.SIMULATION) : List.of();
    if (layer == null) {
      writeInstance(out, "  ");
    } else {
      guards = writeLayer(out, layer);
    }
    scope.uses.add(new Guards.Use(instance.module(), guards));
  }

  /**
   * Returns the directives that the instance stands under. A bind's connections are read in this
   * module's scope, so they are the same text.
   */
  private List<String> writeLayer(StringBuilder inPlace, LayerSite site) {
    boolean bound = site.isBound(scope.design.options());
    StringBuilder out =
        bound ? scope.binds.computeIfAbsent(site.bind(), unused -> new StringBuilder()) : inPlace;
    List<String> guards = new ArrayList<>();
    if (scope.simulation.hasBegun() || site.isInEverySimulation(scope.design.options())) {
      guards.add(Guards.SIMULATION);
    }
    for (String inline : site.inline()) {
      guards.add("`ifdef ".concat(LayerSite.macro("layer", inline)));
    }
    List<String> missing =
        guards.subList(scope.simulation.hasBegun() && !bound ? 1 : 0, guards.size());
    for (String guard : missing) {
      out.append("  ").append(guard).append('\n');
    }
    String host = scope.design.outline(scope.module.name()).name();
    writeInstance(out, bound ? "  bind ".concat(host).concat(" ") : "  ");
    out.append("  `endif\n".repeat(missing.size()));
    return guards;
  }

  /** Only other layers read a layer's output, so the design declares no wire for it. */
  private boolean isLayerOutput(Ref leaf) {
    return layer != null
        && leaf.flow() == Flow.SOURCE
        && leaf.operand(0) == instance.decl()
        && !leaf.type().has(Feature.ANALOG);
  }

  private void writeInstance(StringBuilder out, String start) {
    Decl decl = instance.decl();
    Decorations.write(out, scope.body.annotations(decl), decl);
    out.append(start).append(outline.name()).append(' ');
    writeParameters(out);
    scope.lines.end(out.append(name).append(" ("), decl.location());
    boolean first = true;
    for (int i = 0; i < outline.portNames().size(); i++) {
      Ref port = decl.field(i);
      if (PackedTypes.bitCount(port.type()) > 0) {
        out.append(first ? "    ." : ",\n    .").append(outline.portNames().get(i)).append('(');
        writePort(out, port);
        out.append(')');
        first = false;
      }
    }
    out.append(first ? "  );\n" : "\n  );\n");
  }

  private void writePort(StringBuilder out, Ref port) {
    if (!port.type().isAggregate()) {
      writeLeaf(out, port);
      return;
    }
    List<Ref> leaves = Packing.highestFirst(port);
    leaves.removeIf(leaf -> leaf.width() == 0);
    for (int i = 0; i < leaves.size(); i++) {
      out.append(i == 0 ? "{" : ",\n      ");
      writeLeaf(out, leaves.get(i));
    }
    out.append('}');
  }

  private void writeLeaf(StringBuilder out, Ref leaf) {
    if (hasWire(leaf)) {
      out.append(scope.names.of(leaf));
    } else if (scope.body.connect(leaf) != null) {
      scope.writer(out).write(scope.body.driver(leaf), leaf.width());
    }
  }

  private boolean hasWire(Ref leaf) {
    boolean packedOutput = leaf.operand(0) != instance.decl() && leaf.flow() == Flow.SOURCE;
    return leaf.width() > 0
        && !isLayerOutput(leaf)
        && (scope.body.uses(leaf) > 0 || packedOutput || isAnnotated(leaf));
  }

  private boolean isAnnotated(Ref leaf) {
    for (Annotation annotation : scope.body.annotations(leaf)) {
      if (annotation.target() != instance.decl()) {
        return true;
      }
    }
    return false;
  }

  private void writeParameters(StringBuilder out) {
    List<Parameter> parameters = outline.module().header().parameters();
    for (int i = 0; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      out.append(i == 0 ? "#(\n    ." : ",\n    .")
          .append(Syntax.exact(parameter.name()))
          .append('(')
          .append(value(parameter))
          .append(')');
    }
    out.append(parameters.isEmpty() ? "" : "\n  ) ");
  }

  private static String value(Parameter parameter) {
    if (parameter.kind() != Parameter.Kind.INTEGER) {
      return parameter.kind() == Parameter.Kind.STRING
          ? Syntax.quoted(parameter.value())
          : parameter.value();
    }
    // A number without a size has only 32 bits.
    BigInteger value = new BigInteger(parameter.value());
    if (value.abs().bitLength() < Integer.SIZE) {
      return parameter.value();
    }
    // Whole words are what a parameter is most likely declared with.
    int bits = value.abs().bitLength() + (value.signum() < 0 ? 1 : 0);
    int width = (bits + Integer.SIZE - 1) / Integer.SIZE * Integer.SIZE;
    return value.signum() < 0 ? "-" + width + "'sd" + value.abs() : width + "'d" + value;
  }
}
