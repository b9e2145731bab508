package jzfirrtl.verilog.internal;

import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Expr;

/** Writes an {@code always} block for each clock and reset. */
final class RegisterWriter {
  private final Scope scope;
  private final StringBuilder out;

  RegisterWriter(Scope scope, StringBuilder out) {
    this.scope = scope;
    this.out = out;
  }

  void write(Updates updates) {
    for (Updates.Domain domain : updates.domains()) {
      String events = scope.edge(domain.clock());
      Expr reset = domain.asyncReset();
      out.append("  always @(")
          .append(reset == null ? events : events + " or " + scope.edge(reset))
          .append(')');
      if (reset == null) {
        writeBody(domain.block(), "  ", Location.UNKNOWN, false);
        continue;
      }
      // Synthesis recognises an asynchronous reset only if the test names the event's own signal.
      Expr inverse = scope.inverseOf(reset);
      out.append("\n    if (")
          .append(inverse == null ? scope.named(reset) : "~" + scope.named(inverse))
          .append(')');
      writeArms(domain.block().branches.get(0), "    ");
    }
  }

  /** Writes a block after the line that controls it; {@code beforeElse} if an else follows. */
  private void writeBody(
      Updates.Block block, String indent, Location location, boolean beforeElse) {
    boolean bracketed =
        block.loads.size() + block.branches.size() != 1 || (beforeElse && block.loads.isEmpty());
    scope.lines.end(bracketed ? out.append(" begin") : out, location);
    String inner = indent + "  ";
    for (Updates.Load load : block.loads) {
      out.append(inner).append(scope.names.of(load.register())).append(" <= ");
      scope.writer(out).write(load.value(), load.register().width());
      scope.lines.end(out.append(';'), load.location());
    }
    for (Updates.Branch branch : block.branches) {
      out.append(inner);
      writeBranch(branch, inner);
    }
    if (bracketed) {
      out.append(indent).append("end\n");
    }
  }

  private void writeBranch(Updates.Branch branch, String indent) {
    out.append("if (");
    if (branch.then.isEmpty()) {
      scope.writer(out).writeInverse(branch.condition);
      out.append(')');
      writeBody(branch.otherwise, indent, branch.location, false);
    } else {
      scope.writer(out).write(branch.condition, 1);
      out.append(')');
      writeArms(branch, indent);
    }
  }

  private void writeArms(Updates.Branch branch, String indent) {
    Updates.Block otherwise = branch.otherwise;
    writeBody(branch.then, indent, branch.location, !otherwise.isEmpty());
    if (otherwise.loads.isEmpty() && otherwise.branches.size() == 1) {
      out.append(indent).append("else ");
      writeBranch(otherwise.branches.get(0), indent);
    } else if (!otherwise.isEmpty()) {
      out.append(indent).append("else");
      writeBody(otherwise, indent, Location.UNKNOWN, false);
    }
  }
}
