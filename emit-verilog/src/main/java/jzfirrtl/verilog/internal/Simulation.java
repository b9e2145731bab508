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
  final StringBuilder items;

  /** Statements that run once at the start, indented by six. */
  final StringBuilder initial = new StringBuilder();

  /** The wires of the intrinsics that have been given one. */
  final Map<Intrinsic, String> wires = new HashMap<>(2);

  private final StringBuilder forSynthesis = new StringBuilder();
  private final Map<String, StringBuilder> byEvent = new LinkedHashMap<>();

  /** How much of the module's declarations and wires synthesis sees; -1 until that is settled. */
  private int hardwareDeclarations = -1;

  private int hardwareWires;
  private final Buffers buffers;

  Simulation(Buffers buffers) {
    this.buffers = buffers;
    this.items = buffers.take();
  }

  /** Notes that all which is declared from now on serves only the simulation. */
  void begin(StringBuilder declarations, StringBuilder definitions) {
    hardwareDeclarations = declarations.length();
    hardwareWires = definitions.length();
  }

  boolean hasBegun() {
    return hardwareDeclarations >= 0;
  }

  /** Returns the statements that run on an event, in order, indented by six. */
  StringBuilder on(String event) {
    StringBuilder block = byEvent.get(event);
    if (block == null) {
      block = buffers.take();
      byEvent.put(event, block);
    }
    return block;
  }

  /** Drives a wire with a value in simulation. */
  void drive(String wire, String value) {
    items.append("    assign ").append(wire).append(" = ").append(value).append(";\n");
  }

  /** Drives a wire that has just been declared with 0 in synthesis, if synthesis sees it. */
  void zeroInSynthesis(String wire, int width) {
    if (!hasBegun()) {
      forSynthesis.append("    assign ").append(wire).append(" = ").append(width).append("'h0;\n");
    }
  }

  /** Declares a variable, and returns its name. */
  String variable(Names names, String wish, int width) {
    String name = names.fresh(wish);
    Syntax.range(items.append("    reg "), width).append(name).append(";\n");
    return name;
  }

  /** Moves what was declared since {@link #begin} to the end of the module, and adds the rest. */
  void end(
      StringBuilder declarations,
      StringBuilder definitions,
      StringBuilder logic,
      StringBuilder out) {
    if (logic.isEmpty()
        && items.isEmpty()
        && initial.isEmpty()
        && byEvent.isEmpty()
        && declarations.length() == hardwareDeclarations
        && definitions.length() == hardwareWires) {
      return;
    }
    out.append("  ").append(Guards.SIMULATION).append('\n');
    moveIndented(declarations, hardwareDeclarations, out);
    moveIndented(definitions, hardwareWires, out);
    moveIndented(logic, 0, out);
    out.append(items);
    if (!initial.isEmpty()) {
      out.append("    initial begin\n").append(initial).append("    end\n");
    }
    for (Map.Entry<String, StringBuilder> block : byEvent.entrySet()) {
      out.append("    always @(").append(block.getKey()).append(") begin\n");
      out.append(block.getValue()).append("    end\n");
    }
    out.append(forSynthesis.isEmpty() ? "" : "  `else\n").append(forSynthesis).append("  `endif\n");
  }

  private static void moveIndented(StringBuilder lines, int start, StringBuilder out) {
    if (start < lines.length()) {
      out.append("  ")
          .append(lines.substring(start, lines.length() - 1).replace("\n", "\n  "))
          .append('\n');
      lines.setLength(start);
    }
  }
}
