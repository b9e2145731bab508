package jzfirrtl.verilog.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Type;

/** Writes the head of a module. A run of ports of one direction and type shares one declaration. */
final class PortWriter {
  private static final int NAME_COLUMN = 18;

  private final Scope scope;

  PortWriter(Scope scope) {
    this.scope = scope;
  }

  void write(StringBuilder out) {
    Design.Outline outline = scope.design.outline(scope.module.name());
    scope.lines.end(
        out.append("module ").append(outline.name()).append('('), scope.module.header().location());
    Decl previous = null;
    for (int i = 0; i < scope.module.ports().size(); i++) {
      Decl port = scope.module.ports().get(i);
      if (PackedTypes.bitCount(port.type()) == 0) {
        continue;
      }
      if (previous != null) {
        out.append(",\n");
      }
      Decorations.write(out, annotations(port), port);
      int start = out.length();
      if (previous == null || !canShare(previous, port)) {
        writeType(out.append(direction(port)), port);
      }
      while (out.length() - start < NAME_COLUMN) {
        out.append(' ');
      }
      out.append(outline.portNames().get(i));
      previous = port;
    }
    out.append(previous == null ? ");\n" : "\n);\n");
  }

  private void writeType(StringBuilder out, Decl port) {
    Type type =
        scope.design.options().verilog2005()
            ? port.type()
            : PackedTypes.withEnums(port, scope.body);
    if (type instanceof GroundType) {
      Syntax.range(out, type.width());
    } else {
      out.append("wire ")
          .append(PackedTypes.declare(type, tag -> scope.names.fresh(port.name() + "_" + tag)));
    }
  }

  /** A packed port is one declaration, so it carries what is said of any of its parts. */
  private List<Annotation> annotations(Decl port) {
    if (!port.type().isAggregate()) {
      return scope.body.annotations(port);
    }
    Set<Annotation> distinct = new LinkedHashSet<>();
    for (int i = 0; i < port.type().leafCount(); i++) {
      for (Annotation annotation : scope.body.annotations(port.leaf(i))) {
        distinct.add(annotation.withTarget(port));
      }
    }
    return List.copyOf(distinct);
  }

  private boolean canShare(Decl a, Decl b) {
    boolean plain =
        !a.type().isAggregate()
            && !b.type().isAggregate()
            && scope.body.annotations(a).isEmpty()
            && scope.body.annotations(b).isEmpty();
    return plain && a.width() == b.width() && direction(a).equals(direction(b));
  }

  private static String direction(Decl port) {
    if (port.type().has(Feature.ANALOG)) {
      return "  inout  ";
    }
    return port.kind() == Decl.Kind.INPUT ? "  input  " : "  output ";
  }
}
