package jzfirrtl.verilog.internal;

import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Effect;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.IntrinsicCall;
import jzfirrtl.ir.Intrinsics;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.internal.Lowered;

/** Writes the intrinsics that stay until the back end. */
final class IntrinsicWriter {
  private IntrinsicWriter() {}

  /** Writes the whole value of an intrinsic, unsigned and at its own width. */
  static void writeExpression(
      Scope scope, Intrinsic intrinsic, StringBuilder out, Precedence context) {
    switch (intrinsic.name()) {
      case Intrinsics.SENSE, Intrinsics.BOTH_EDGES ->
          scope.writer(out).write(intrinsic.operand(0), 0, intrinsic.width(), context);
      case Intrinsics.LATCH -> {
        String name = scope.names.fresh("_latch");
        Syntax.range(scope.declarations.append("  reg "), intrinsic.width())
            .append(name)
            .append(";\n");
        writeLatch(scope, name, intrinsic);
        out.append(name);
      }
      case Lowered.READ -> out.append(ProbePaths.spell(scope, intrinsic));
      default -> out.append(wireOf(scope, intrinsic));
    }
  }

  /** Returns the wire of an intrinsic that takes statements to compute, and writes those once. */
  static String wireOf(Scope scope, Intrinsic intrinsic) {
    String wire = scope.simulation.wires.get(intrinsic);
    if (wire == null) {
      wire =
          scope.names.fresh(intrinsic.name().substring(Math.max(0, intrinsic.name().indexOf('_'))));
      scope.simulation.wires.put(intrinsic, wire);
      Syntax.range(scope.declarations.append("  wire "), intrinsic.width())
          .append(wire)
          .append(";\n");
      drive(scope, intrinsic, wire);
      if (!intrinsic.name().equals(Lowered.DEFINED)
          && !intrinsic.name().equals(Lowered.CLOCK_DIVIDER)) {
        scope.simulation.zeroInSynthesis(wire, intrinsic.width());
      }
    }
    return wire;
  }

  private static void drive(Scope scope, Intrinsic intrinsic, String wire) {
    switch (intrinsic.name()) {
      case Lowered.DPI -> scope.dpi.noteRead(intrinsic);
      case Lowered.IS_X -> {
        Expr value = intrinsic.operand(0);
        scope.simulation.drive(
            wire, "(" + scope.text(value) + ") === " + Math.max(1, value.width()) + "'bx");
      }
      case Lowered.DEFINED ->
          scope.wires.append(
              "  `ifdef "
                  + Syntax.legal(intrinsic.parameter("macro").orElse(""))
                  + "\n    assign "
                  + wire
                  + " = 1'h1;\n  `else\n    assign "
                  + wire
                  + " = 1'h0;\n  `endif\n");
      case Lowered.PLUSARGS_TEST, Lowered.PLUSARGS_VALUE -> drivePlusargs(scope, intrinsic, wire);
      case Lowered.CLOCK_DIVIDER -> driveDivider(scope, intrinsic, wire);
      default -> throw unsupported(intrinsic, Location.UNKNOWN);
    }
  }

  private static void drivePlusargs(Scope scope, Intrinsic plusargs, String wire) {
    Simulation simulation = scope.simulation;
    String format = Syntax.quoted(plusargs.parameter("FORMAT").orElse(""));
    String found = simulation.variable(scope.names, wire + "_found", 1);
    if (plusargs.name().equals(Lowered.PLUSARGS_TEST)) {
      simulation.items.append("    initial " + found + " = $test$plusargs(" + format + ") != 0;\n");
      simulation.drive(wire, found);
      return;
    }
    String value = simulation.variable(scope.names, wire + "_given", plusargs.width() - 1);
    simulation.items.append(
        "    initial begin\n      " + value + " = " + (plusargs.width() - 1) + "'h0;\n");
    simulation.items.append(
        "      " + found + " = $value$plusargs(" + format + ", " + value + ") != 0;\n    end\n");
    simulation.drive(wire, "{" + found + ", " + value + "}");
  }

  /** The blocking assignment makes the slow edge come before registers on the fast one change. */
  private static void driveDivider(Scope scope, Intrinsic divider, String wire) {
    int bits = Integer.parseInt(divider.parameter("POW_2").orElse("1"));
    String count = scope.names.fresh(wire + "_count");
    String edge = scope.edge(divider.operand(0));
    scope.declarations.append("  reg [" + (bits - 1) + ":0] " + count + " = " + bits + "'h0;\n");
    scope.wires.append(
        "  always @(" + edge + ") " + count + " = " + count + " - " + bits + "'h1;\n");
    scope.wires.append("  assign " + wire + " = " + count + "[" + (bits - 1) + "];\n");
  }

  static void defineLatch(Scope scope, Decl node, Intrinsic latch) {
    scope.body.keepWhole(node);
    scope.declareState(node);
    writeLatch(scope, scope.names.of(node), latch);
  }

  static boolean isDrive(Effect effect) {
    return effect instanceof IntrinsicCall stmt && stmt.call().name().equals(Intrinsics.DRIVE);
  }

  /** Writes the module's three-state drivers. */
  static void writeDrives(Scope scope, StringBuilder out) {
    for (Effect effect : scope.body.effects) {
      if (isDrive(effect)) {
        writeDrive(scope, (IntrinsicCall) effect, out);
      }
    }
  }

  private static void writeDrive(Scope scope, IntrinsicCall drive, StringBuilder out) {
    Expr net = drive.call().operand(0);
    Expr enable = drive.call().operand(1);
    Expr value = drive.call().operand(2);
    if (net.width() == 0) {
      return;
    }
    int step = enable.width() == 1 ? net.width() : 1;
    if (step != net.width()) {
      scope.named(enable);
      scope.named(value);
    }
    for (int low = 0; low < net.width(); low += step) {
      out.append("  assign ");
      ExpressionWriter writer = scope.writer(out);
      writer.writeNamed(net, low, step);
      out.append(" = ");
      writer.write(Exprs.and(drive.enable(), Prim.bits(enable, low, low)), 0, 1, Precedence.OR);
      out.append(" ? ");
      writer.write(value, low, step, Precedence.OR);
      scope.lines.end(out.append(" : ").append(step).append("'bz;"), drive.location());
    }
  }

  static DiagnosticException unsupported(Intrinsic intrinsic, Location location) {
    return new DiagnosticException(
        VerilogRule.NO_VERILOG_FORM, location, "the intrinsic '" + intrinsic.name() + "'");
  }

  private static void writeLatch(Scope scope, String name, Intrinsic latch) {
    StringBuilder out =
        new StringBuilder(
            scope.design.options().verilog2005()
                ? "  always @*\n    if ("
                : "  always_latch\n    if (");
    scope.writer(out).write(latch.operand(0), 1);
    out.append(")\n      ").append(name).append(" = ");
    scope.writer(out).write(latch.operand(1), latch.width());
    scope.wires.append(out).append(";\n");
  }
}
