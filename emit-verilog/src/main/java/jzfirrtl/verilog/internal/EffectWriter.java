package jzfirrtl.verilog.internal;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Check;
import jzfirrtl.ir.Effect;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Format;
import jzfirrtl.ir.IntrinsicCall;
import jzfirrtl.ir.Intrinsics;
import jzfirrtl.ir.Print;
import jzfirrtl.ir.Stop;

/** Writes what only a simulation sees: prints, stops and checks, in the order of the source. */
final class EffectWriter {
  private final Scope scope;
  private final Map<String, StringBuilder> byEdge = new LinkedHashMap<>();

  EffectWriter(Scope scope) {
    this.scope = scope;
  }

  void write(StringBuilder out) {
    for (Effect effect : scope.body.effects) {
      if (effect instanceof Print print && print.file() == null) {
        guarded(print.clock(), print.enable())
            .append("$fwrite(32'h80000002, ")
            .append(format(print.message()))
            .append(");\n");
      } else if (effect instanceof Stop stop) {
        guarded(stop.clock(), stop.enable())
            .append(stop.exitCode() == 0 ? "$finish;\n" : "$fatal;\n");
      } else if (effect instanceof Check check) {
        String keyword = check.kind().name().toLowerCase(Locale.ROOT);
        String failure =
            check.kind() == Check.Kind.COVER ? "" : " else $error(" + format(check.message()) + ")";
        guarded(check.clock(), check.enable())
            .append(keyword)
            .append(" (")
            .append(scope.text(check.predicate()))
            .append(')')
            .append(failure)
            .append(";\n");
      } else if (effect instanceof IntrinsicCall call
          && call.call().name().equals(Intrinsics.DRIVE)) {
        IntrinsicWriter.writeDrive(scope, call, out);
      } else {
        throw new DiagnosticException(
            VerilogRule.NO_VERILOG_FORM, effect.location(), "this statement");
      }
    }
    byEdge.forEach(
        (edge, text) ->
            out.append("  `ifndef SYNTHESIS\n    always @(")
                .append(edge)
                .append(") begin\n")
                .append(text)
                .append("    end\n  `endif\n"));
  }

  private StringBuilder guarded(Expr clock, Expr enable) {
    StringBuilder out = byEdge.computeIfAbsent(scope.edge(clock), edge -> new StringBuilder());
    scope.writer(out.append("      if (")).write(enable, 1);
    return out.append(")\n        ");
  }

  private String format(Format format) {
    StringBuilder out = new StringBuilder(Syntax.quoted(format.text()));
    for (Expr argument : format.arguments()) {
      String text = scope.text(argument);
      out.append(", ").append(argument.type().isSigned() ? "$signed(" + text + ")" : text);
    }
    return out.toString();
  }
}
