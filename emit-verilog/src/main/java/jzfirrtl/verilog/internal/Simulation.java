package jzfirrtl.verilog.internal;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import jzfirrtl.ir.Intrinsic;

/** The part of a module that synthesis does not see, and what it sees in its place. */
final class Simulation {
  final Set<Macro> macros = EnumSet.noneOf(Macro.class);

  /** Declarations, continuous assignments and whole blocks, indented by four. */
  final StringBuilder items = new StringBuilder();

  /** Statements that run once at the start, indented by six. */
  final StringBuilder initial = new StringBuilder();

  /** The wires of the intrinsics that have been given one. */
  final Map<Intrinsic, String> wires = new HashMap<>(2);

  private final StringBuilder forSynthesis = new StringBuilder();
  private final Map<String, StringBuilder> byEvent = new LinkedHashMap<>();

  /** Returns the statements that run on an event, in order, indented by six. */
  StringBuilder on(String event) {
    StringBuilder block = byEvent.get(event);
    if (block == null) {
      block = new StringBuilder();
      byEvent.put(event, block);
    }
    return block;
  }

  /** Drives a wire with a value in simulation, and with 0 in synthesis. */
  void drive(String wire, int width, String value) {
    items.append("    assign ").append(wire).append(" = ").append(value).append(";\n");
    forSynthesis.append("    assign ").append(wire).append(" = ").append(width).append("'h0;\n");
  }

  /** Declares a variable, and returns its name. */
  String variable(Names names, String wish, int width) {
    String name = names.fresh(wish);
    Syntax.range(items.append("    reg "), width).append(name).append(";\n");
    return name;
  }

  void write(StringBuilder out) {
    if (items.isEmpty() && initial.isEmpty() && byEvent.isEmpty()) {
      return;
    }
    out.append("  `ifndef SYNTHESIS\n").append(items);
    if (!initial.isEmpty()) {
      out.append("    initial begin\n").append(initial).append("    end\n");
    }
    for (Map.Entry<String, StringBuilder> block : byEvent.entrySet()) {
      out.append("    always @(").append(block.getKey()).append(") begin\n");
      out.append(block.getValue()).append("    end\n");
    }
    out.append(forSynthesis.isEmpty() ? "" : "  `else\n").append(forSynthesis).append("  `endif\n");
  }
}
