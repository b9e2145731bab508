package jzfirrtl.verilog.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.Ref;

/** Writes one instance. An input takes its expression directly, unless something reads it back. */
final class InstanceWriter {
  private final Scope scope;
  private final Instance instance;
  private final Design.Outline outline;
  private final String name;

  InstanceWriter(Scope scope, Instance instance) {
    this.scope = scope;
    this.instance = instance;
    this.outline = scope.design.outline(instance.module());
    this.name = scope.names.fresh(instance.decl().name());
  }

  /** Declares a wire for each port that needs one and has no name yet. */
  void declareWires() {
    for (int i = 0; i < instance.decl().type().leafCount(); i++) {
      Ref leaf = instance.decl().leaf(i);
      if (hasWire(leaf) && !scope.names.has(leaf)) {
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
    Decorations.write(out, scope.body.annotations(decl), decl);
    out.append("  ").append(outline.name()).append(' ');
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
    List<Ref> leaves = new ArrayList<>();
    PackedTypes.addLeavesDownwards(port, leaves);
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
    return leaf.width() > 0 && (scope.body.uses(leaf) > 0 || packedOutput || isAnnotated(leaf));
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
    return value.signum() < 0
        ? "-" + (value.abs().bitLength() + 1) + "'sd" + value.abs()
        : value.bitLength() + "'d" + value;
  }
}
