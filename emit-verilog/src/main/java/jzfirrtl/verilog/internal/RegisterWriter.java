package jzfirrtl.verilog.internal;

import java.math.BigInteger;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;

/** Writes registers: their declarations, and an {@code always} block for each clock and reset. */
final class RegisterWriter {
  private final Scope scope;
  private final StringBuilder out;

  RegisterWriter(Scope scope, StringBuilder out) {
    this.scope = scope;
    this.out = out;
  }

  /** Declares a register or a latch, with its power-up value if it has one. */
  static void declare(Scope scope, Decl register) {
    scope.declare("reg", register);
    for (Annotation annotation : scope.body.annotations(register)) {
      if (annotation.is(Annotations.POWER_UP)
          && annotation.members().get("value") instanceof BigInteger value) {
        scope.declarations.append("  initial ").append(scope.names.of(register)).append(" = ");
        Syntax.number(
                scope.declarations,
                register.width(),
                Concatenation.bitsOf(value, 0, register.width()))
            .append(";\n");
      }
    }
  }

  void write(Updates updates) {
    for (Updates.Process process : updates.processes()) {
      String events = scope.edge(process.clock());
      Expr reset = process.asyncReset();
      out.append("  always @(")
          .append(reset == null ? events : events + " or " + scope.edge(reset))
          .append(')');
      if (reset == null) {
        writeBody(process.block(), "  ", Location.UNKNOWN, false);
        continue;
      }
      // Synthesis recognises an asynchronous reset only if the test names the event's own signal.
      Expr inverse = scope.inverseOf(reset);
      out.append("\n    if (")
          .append(inverse == null ? scope.named(reset) : "~" + scope.named(inverse))
          .append(')');
      writeArms(process.block().branches.get(0), "    ");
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
