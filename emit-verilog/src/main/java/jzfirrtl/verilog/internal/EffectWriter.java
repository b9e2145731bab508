package jzfirrtl.verilog.internal;

import java.util.Locale;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Check;
import jzfirrtl.ir.Effect;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Flush;
import jzfirrtl.ir.Format;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.IntrinsicCall;
import jzfirrtl.ir.Intrinsics;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Print;
import jzfirrtl.ir.Stop;
import jzfirrtl.ir.internal.Lowered;
import org.jspecify.annotations.Nullable;

/**
 * Writes what only a simulation sees: prints, stops, checks and forces, in the order of the source.
 */
final class EffectWriter {
  private static final String STANDARD_ERROR = "32'h80000002";
  private static final String BODY = "        ";
  private static final int LONGEST_FILE_NAME = 1024;

  private final Scope scope;
  private final Simulation simulation;
  private final boolean verilog2005;
  private final DpiWriter dpi;
  private @Nullable String fileVariable;
  private String fileNameVariable = "";

  EffectWriter(Scope scope) {
    this.scope = scope;
    this.simulation = scope.simulation;
    this.verilog2005 = scope.design.options().verilog2005();
    this.dpi = scope.dpi;
  }

  /** Returns the task that ends a simulation as a failure. */
  static String failure(VerilogOptions options) {
    return options.verilog2005() ? "$stop" : "$fatal";
  }

  void write() {
    for (Effect stmt : scope.body.effects) {
      try {
        write(stmt);
      } catch (DiagnosticException fault) {
        throw fault.orAt(stmt.location());
      }
    }
    dpi.writeRemaining();
  }

  private void write(Effect stmt) {
    if (stmt instanceof Check check) {
      if (isWritten(check.kind(), check.location())) {
        writeCheck(simulation.on(scope.edge(check.clock())), check);
      }
    } else if (stmt instanceof Print print) {
      writePrint(print);
    } else if (stmt instanceof Stop stop) {
      guard(
              simulation.on(scope.edge(stop.clock())),
              Macro.STOP_COND,
              stop.enable(),
              "",
              stop.location())
          .append(stop.exitCode() == 0 ? "$finish" : failure(scope.design.options()))
          .append(";\n");
    } else if (stmt instanceof Flush flush) {
      writeFlush(flush);
    } else if (stmt instanceof IntrinsicCall call) {
      writeCall(call);
    } else {
      throw VerilogRule.NO_VERILOG_FORM.fault("this statement");
    }
  }

  private void writeCall(IntrinsicCall stmt) {
    Intrinsic call = stmt.call();
    switch (call.name()) {
      case Intrinsics.DRIVE -> {
        // It is hardware, and has been written.
      }
      case Lowered.DPI -> dpi.write(call, stmt.enable());
      case Lowered.CALL_SITE -> {
        if (scope.body.value(call.operand(0)) instanceof Intrinsic made
            && made.name().equals(Lowered.DPI)) {
          dpi.write(made, Literal.TRUE);
        }
      }
      case Lowered.FORCE, Lowered.RELEASE -> writeForce(stmt);
      case Lowered.PROPERTY -> {
        if (!new PropertyWriter(scope, stmt).write()) {
          leaveOut("temporal property", stmt.location());
        }
      }
      case Lowered.VIEW -> {
        if (hasSystemVerilog("view", stmt.location())) {
          new ViewWriter(scope, call).write();
        }
      }
      case Lowered.UNCLOCKED -> {
        Format message =
            new Format(
                call.parameter("format").orElse(""),
                call.operands().subList(1, call.operandCount()));
        Check.Kind kind = PropertyWriter.kindOf(call);
        if (isWritten(kind, stmt.location())) {
          String label = call.parameter("label").orElse("");
          writeCheck(
              simulation.on("*"),
              new Check(
                  stmt.location(),
                  kind,
                  Literal.FALSE,
                  call.operand(0),
                  stmt.enable(),
                  message,
                  label));
        }
      }
      default -> throw IntrinsicWriter.unsupported(call, stmt.location());
    }
  }

  private void writePrint(Print print) {
    StringBuilder out = simulation.on(scope.edge(print.clock()));
    Format file = print.file();
    if (file == null) {
      guard(out, Macro.PRINTF_COND, print.enable(), "", print.location())
          .append("$fwrite(" + STANDARD_ERROR + ", ");
      FormatWriter.write(scope, print.message(), out).append(");\n");
    } else {
      String descriptor =
          openFile(guard(out, null, print.enable(), " begin", print.location()), file);
      FormatWriter.write(
          scope, print.message(), out.append("$fwrite(").append(descriptor).append(", "));
      closeFile(out.append(");\n"), descriptor);
    }
  }

  private void writeFlush(Flush flush) {
    StringBuilder out = simulation.on(scope.edge(flush.clock()));
    Format file = flush.file();
    if (file == null) {
      guard(out, Macro.PRINTF_COND, flush.enable(), "", flush.location())
          .append("$fflush(" + STANDARD_ERROR + ");\n");
    } else {
      String descriptor =
          openFile(guard(out, null, flush.enable(), " begin", flush.location()), file);
      closeFile(out.append("$fflush(").append(descriptor).append(");\n"), descriptor);
    }
  }

  /** Without a table of open files, each write appends, so that all modules can share a file. */
  private String openFile(StringBuilder out, Format name) {
    if (fileVariable == null) {
      fileVariable = scope.names.fresh("_file");
      fileNameVariable = scope.names.fresh("_file_name");
      simulation.items.append("    integer ").append(fileVariable).append(";\n    ");
      simulation.items.append(
          verilog2005 ? "reg [" + (Byte.SIZE * LONGEST_FILE_NAME - 1) + ":0] " : "string ");
      simulation.items.append(fileNameVariable).append(";\n");
    }
    out.append(
        verilog2005 ? "$sformat(" + fileNameVariable + ", " : fileNameVariable + " = $sformatf(");
    FormatWriter.write(scope, name, out).append(");\n").append(BODY).append(fileVariable);
    if (verilog2005) {
      out.append(" = $fopen(").append(fileNameVariable).append(", \"a\");\n");
    } else {
      simulation.macros.add(Macro.LOG_FILES);
      out.append(" = `JZFIRRTL_OPEN(").append(fileNameVariable).append(");\n");
    }
    out.append(BODY);
    return fileVariable;
  }

  private void closeFile(StringBuilder out, String descriptor) {
    out.append(BODY).append(verilog2005 ? "$fclose(" : "`JZFIRRTL_CLOSE(").append(descriptor);
    out.append(verilog2005 ? ");\n" : ")\n").append("      end\n");
  }

  private void writeCheck(StringBuilder out, Check check) {
    if (check.fatal() || verilog2005) {
      Expr violated = Exprs.and(check.enable(), Prim.of(Op.NOT, check.predicate()));
      writeError(guard(out, null, violated, " begin", check.location()), check);
      simulation.macros.add(Macro.STOP_COND);
      out.append(BODY + "if (`STOP_COND) ")
          .append(failure(scope.design.options()))
          .append(";\n      end\n");
      return;
    }
    // Icarus reads a named block, but no label on a statement.
    boolean named = !check.name().isEmpty();
    String keyword = check.kind().name().toLowerCase(Locale.ROOT);
    String block =
        named ? " begin : ".concat(scope.names.fresh(keyword + "__" + check.name())) : "";
    guard(out, null, check.enable(), block, check.location()).append(keyword).append(" (");
    scope.writer(out).write(check.predicate(), 1);
    if (check.kind() == Check.Kind.COVER) {
      out.append(");\n");
    } else {
      writeError(out.append(") else "), check);
    }
    out.append(named ? "      end\n" : "");
  }

  private void writeError(StringBuilder out, Check check) {
    simulation.macros.add(Macro.ASSERT_VERBOSE_COND);
    out.append(
        verilog2005 ? "if (`ASSERT_VERBOSE_COND) $display(" : "if (`ASSERT_VERBOSE_COND) $error(");
    if (check.message().text().isEmpty()) {
      out.append(
          check.kind() == Check.Kind.ASSUME ? "\"Assumption failed\"" : "\"Assertion failed\"");
    } else {
      FormatWriter.write(scope, check.message(), out);
    }
    out.append(");\n");
  }

  private void writeForce(IntrinsicCall stmt) {
    Intrinsic call = stmt.call();
    int values = call.name().equals(Lowered.FORCE) ? 1 : 0;
    StringBuilder out =
        call.operandCount() > values
            ? simulation.on(scope.edge(call.operand(values)))
            : simulation.initial;
    guard(out, null, stmt.enable(), "", stmt.location())
        .append(values == 1 ? "force " : "release ");
    out.append(ProbePaths.spell(scope, call));
    out.append(values == 1 ? " = " + scope.text(call.operand(0)) : "").append(";\n");
  }

  /** Writes the line that controls a statement, and the indentation of the next. */
  private StringBuilder guard(
      StringBuilder out, @Nullable Macro macro, Expr enable, String opening, Location location) {
    out.append("      if (");
    if (macro == null) {
      scope.writer(out).write(enable, 1);
    } else {
      simulation.macros.add(macro);
      out.append("(`").append(macro.name()).append(')');
      if (enable != Literal.TRUE) {
        scope.writer(out.append(" && ")).write(enable, 0, 1, Precedence.AND);
      }
    }
    scope.lines.end(out.append(')').append(opening), location);
    return out.append(BODY);
  }

  private boolean isWritten(Check.Kind kind, Location location) {
    return kind != Check.Kind.COVER || hasSystemVerilog("cover statement", location);
  }

  private boolean hasSystemVerilog(String construct, Location location) {
    if (verilog2005) {
      leaveOut(construct, location);
    }
    return !verilog2005;
  }

  private void leaveOut(String construct, Location location) {
    scope.design.diagnostics().report(VerilogRule.LEFT_OUT_OF_VERILOG_2005, location, construct);
  }
}
