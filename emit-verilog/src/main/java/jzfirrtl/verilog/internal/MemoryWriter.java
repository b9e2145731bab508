package jzfirrtl.verilog.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.Ref;

/** Writes a plain memory as one array, in the shape that synthesis infers RAM from. */
final class MemoryWriter {
  private final Scope scope;
  private final Memory memory;
  private final int wordWidth;
  private final String name;

  /** Declares the array, and a wire for each lane that is read. */
  MemoryWriter(Scope scope, Memory memory) {
    this.scope = scope;
    this.memory = memory;
    this.wordWidth = Math.toIntExact(PackedTypes.bitCount(memory.dataType()));
    this.name = scope.names.fresh(memory.decl().name());
    if (wordWidth > 0) {
      Decorations.write(scope.declarations, scope.body.annotations(memory.decl()), memory.decl());
      Syntax.range(scope.declarations.append("  reg "), wordWidth)
          .append(name)
          .append(" [0:")
          .append(lastAddress())
          .append("];");
      scope.lines.end(scope.declarations, memory.location());
    }
    for (Ref leaf : leavesRead(memory.decl())) {
      scope.declareWire(leaf);
    }
  }

  /** A number without a size may be read as 32 bits with a sign. */
  private String lastAddress() {
    long last = memory.depth() - 1;
    return last > Integer.MAX_VALUE ? "64'd" + last : Long.toString(last);
  }

  String name() {
    return name;
  }

  Memory memory() {
    return memory;
  }

  int wordWidth() {
    return wordWidth;
  }

  void write(StringBuilder out) {
    if (wordWidth == 0) {
      return;
    }
    for (Ref leaf : leavesRead(memory.decl())) {
      if (leaf.flow() == Flow.SINK) {
        scope.assign(out, scope.names.of(leaf), scope.body.driver(leaf), memory.location());
      }
    }
    Map<String, StringBuilder> writesByEdge = new LinkedHashMap<>();
    for (int i = 0; i < memory.ports().size(); i++) {
      Ref port = memory.decl().field(i);
      if (memory.ports().get(i).kind() == Memory.PortKind.READER) {
        writeReader(out, port);
      } else if (!isLiteral(input(port.field("en")), false)) {
        writeWriter(
            writesByEdge.computeIfAbsent(
                scope.edge(input(port.field("clk"))), edge -> new StringBuilder()),
            port);
      }
    }
    writesByEdge.forEach(
        (edge, writes) ->
            out.append("  always @(")
                .append(edge)
                .append(") begin\n")
                .append(writes)
                .append("  end\n"));
    new MemoryContents(scope, this).write(out);
  }

  private void writeReader(StringBuilder out, Ref port) {
    Ref data = port.field("data");
    if (leavesRead(data).isEmpty()) {
      return;
    }
    boolean lanes = data.type().leafCount() > 1;
    String word = word(port, lanes);
    Expr enable = enable(port, lanes);
    int low = 0;
    for (int i = 0; i < data.type().leafCount(); i++) {
      Ref lane = data.leaf(i);
      if (isRead(lane)) {
        out.append("  assign ").append(scope.names.of(lane)).append(" = ");
        writeIfEnabled(out, enable, word + laneRange(low, lane.width()), lane.width());
        scope.lines.end(out.append(';'), memory.location());
      }
      low += lane.width();
    }
  }

  private void writeIfEnabled(StringBuilder out, Expr enable, String bits, int width) {
    if (isLiteral(enable, true)) {
      out.append(bits);
    } else if (isLiteral(enable, false)) {
      out.append(width).append("'h0");
    } else {
      scope.writer(out).write(enable, 0, 1, Precedence.OR);
      out.append(" ? ").append(bits).append(" : ").append(width).append("'bx");
    }
  }

  private void writeWriter(StringBuilder out, Ref port) {
    Ref data = port.field("data");
    boolean lanes = data.type().leafCount() > 1;
    String word = word(port, lanes);
    Expr enable = enable(port, lanes);
    int low = 0;
    for (int i = 0; i < data.type().leafCount(); i++) {
      Ref lane = data.leaf(i);
      Expr mask = input(port.field("mask").leaf(i));
      if (lane.width() > 0 && !isLiteral(mask, false)) {
        if (!isLiteral(enable, true) || !isLiteral(mask, true)) {
          Expr guard = isLiteral(enable, true) ? mask : Exprs.and(enable, mask);
          scope.writer(out.append("    if (")).write(isLiteral(mask, true) ? enable : guard, 1);
          out.append(")\n  ");
        }
        out.append("    ").append(word).append(laneRange(low, lane.width())).append(" <= ");
        scope.writer(out).write(input(lane), lane.width());
        scope.lines.end(out.append(';'), memory.location());
      }
      low += lane.width();
    }
  }

  private Expr enable(Ref port, boolean repeated) {
    Expr enable = input(port.field("en"));
    if (repeated && !(scope.inlining.resolve(enable) instanceof Literal)) {
      scope.named(enable);
    }
    return enable;
  }

  private String word(Ref port, boolean repeated) {
    Expr address = input(port.field("addr"));
    if (repeated && address.width() > 0) {
      scope.named(address);
    }
    String text = scope.text(address);
    // Tools disagree on the width at which an index is computed, but not on a concatenation's.
    boolean computed = text.indexOf(' ') > 0 || text.startsWith("~") || text.startsWith("-");
    return name + (computed ? "[{" + text + "}]" : "[" + text + "]");
  }

  private String laneRange(int low, int width) {
    return width == wordWidth ? "" : "[" + (low + width - 1) + ":" + low + "]";
  }

  private Expr input(Ref leaf) {
    return isRead(leaf) ? leaf : scope.body.driver(leaf);
  }

  private List<Ref> leavesRead(Ref signal) {
    List<Ref> read = new ArrayList<>();
    for (int i = 0; i < signal.type().leafCount(); i++) {
      Ref leaf = signal.leaf(i);
      if (isRead(leaf)) {
        read.add(leaf);
      }
    }
    return read;
  }

  private boolean isRead(Ref leaf) {
    return leaf.width() > 0 && scope.body.uses(leaf) > 0;
  }

  private boolean isLiteral(Expr condition, boolean value) {
    return scope.inlining.resolve(condition) == Literal.bool(value);
  }
}
