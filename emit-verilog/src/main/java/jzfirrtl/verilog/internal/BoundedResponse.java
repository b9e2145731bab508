package jzfirrtl.verilog.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.Expr;
import org.jspecify.annotations.Nullable;

/**
 * The commonest temporal property, {@code request |-> ##[earliest:latest] response}, for the
 * simulators that read no sequences. A shift register holds the unanswered requests by their age.
 *
 * @param disable while this is high, all requests are forgotten
 */
record BoundedResponse(
    Expr clock, @Nullable Expr disable, Expr request, Expr response, int earliest, int latest) {
  /** The most cycles that are worth a bit each. */
  static final int LONGEST = 4096;

  void write(Scope scope, StringBuilder out, String indent) {
    String pending = scope.names.fresh("_pending");
    String none = latest + "'h0";
    String answered = "(" + scope.text(response) + ") === 1'h1";
    String asked = "(" + scope.text(request) + ") === 1'h1";
    String aged = latest == 1 ? asked : pending + "[" + (latest - 2) + ":0], " + asked;
    BigInteger answerable =
        BigInteger.ONE.shiftLeft(latest).subtract(BigInteger.ONE.shiftLeft(earliest));
    String disabled = disable == null ? "" : scope.named(disable);

    scope.simulation.macros.add(Macro.ASSERT_VERBOSE_COND);

    List<String> lines = new ArrayList<>();
    lines.add("reg [" + (latest - 1) + ":0] " + pending + " = " + none + ";");
    if (disable == null) {
      lines.add("always @(" + scope.edge(clock) + ") begin");
    } else {
      lines.add("always @(" + scope.edge(clock) + " or posedge " + disabled + ")");
      lines.add("if (" + disabled + ") " + pending + " <= " + none + "; else begin");
    }
    String mask = Syntax.number(new StringBuilder(), latest, answerable).toString();
    lines.add(
        "  " + pending + " <= {" + aged + "} & ~(" + answered + " ? " + mask + " : " + none + ");");
    String oldest = pending + "[" + (latest - 1) + "]";
    if (scope.design.options().verilog2005()) {
      scope.simulation.macros.add(Macro.STOP_COND);
      lines.add("  if (" + oldest + " && !(" + answered + ")) begin");
      lines.add("    if (`ASSERT_VERBOSE_COND) $display(\"Assertion failed\");");
      lines.add("    if (`STOP_COND) $stop;");
      lines.add("  end");
    } else {
      lines.add("  assert (!" + oldest + " || " + answered + ")");
      lines.add("  else if (`ASSERT_VERBOSE_COND) $error(\"Assertion failed\");");
    }
    lines.add("end");
    for (String line : lines) {
      out.append(indent).append(line).append('\n');
    }
  }
}
