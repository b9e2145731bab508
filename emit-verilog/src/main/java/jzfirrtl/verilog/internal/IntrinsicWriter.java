package jzfirrtl.verilog.internal;

import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.IntrinsicCall;
import jzfirrtl.ir.Intrinsics;
import jzfirrtl.ir.Prim;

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
      default -> throw unsupported(intrinsic, Location.UNKNOWN);
    }
  }

  static void defineLatch(Scope scope, Decl node, Intrinsic latch) {
    scope.body.keepWhole(node);
    scope.declareState(node);
    writeLatch(scope, scope.names.of(node), latch);
  }

  static void writeDrive(Scope scope, IntrinsicCall drive, StringBuilder out) {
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
