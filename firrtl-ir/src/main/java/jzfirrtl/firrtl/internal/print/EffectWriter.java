package jzfirrtl.firrtl.internal.print;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Check;
import jzfirrtl.ir.Effect;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Flush;
import jzfirrtl.ir.Force;
import jzfirrtl.ir.Format;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.IntrinsicCall;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.Print;
import jzfirrtl.ir.Stop;

/** Appends the statements that act outside the circuit, without indentation or line end. */
final class EffectWriter {
  private final StringBuilder out;
  private final Names names;
  private final ExprWriter exprs;
  private final Dialect dialect;

  EffectWriter(StringBuilder out, Names names, ExprWriter exprs, Dialect dialect) {
    this.out = out;
    this.names = names;
    this.exprs = exprs;
    this.dialect = dialect;
  }

  /** Returns whether the statement has no place for its enable, which needs a {@code when}. */
  static boolean needsWhen(Effect effect) {
    return effect.enable() != Literal.TRUE
        && (effect instanceof IntrinsicCall
            || (effect instanceof Force force && force.clock() == null));
  }

  void write(Effect effect) {
    if (effect instanceof Print print) {
      Format file = print.file();
      exprs.write(file == null ? "printf(" : "fprintf(", print.clock()).write(", ", print.enable());
      if (file != null) {
        exprs.write(file);
      }
      exprs.write(print.message());
      finish(print.name());
    } else if (effect instanceof Flush flush) {
      Format file = flush.file();
      exprs.write("fflush(", flush.clock()).write(", ", flush.enable());
      if (file != null) {
        exprs.write(file);
      }
      finish(flush.name());
    } else if (effect instanceof Stop stop) {
      exprs.write("stop(", stop.clock()).write(", ", stop.enable());
      out.append(", ").append(stop.exitCode());
      finish(stop.name());
    } else if (effect instanceof Check check) {
      writeCheck(check);
    } else if (effect instanceof Force force) {
      writeForce(force);
    } else {
      exprs.writeIntrinsic(((IntrinsicCall) effect).call(), false);
    }
  }

  private void writeCheck(Check check) {
    String keyword = check.kind().name().toLowerCase(Locale.ROOT);
    boolean keepsName = check.name().isEmpty() || names.claim(check.name());
    if (dialect.has(Construct.INTRINSIC) && (check.fatal() || !keepsName)) {
      exprs.writeIntrinsic(asIntrinsic(check, check.fatal() ? "ifelsefatal" : keyword), false);
      return;
    }
    exprs.write(keyword + "(", check.clock()).write(", ", check.predicate());
    exprs.write(", ", check.enable());
    if (check.kind() != Check.Kind.COVER && dialect.has(Construct.CHECK_ARGUMENTS)) {
      exprs.write(check.message());
    } else {
      out.append(", ").append(Spelling.string(FormatStrings.plain(check.message().text())));
    }
    out.append(')');
    if (!check.name().isEmpty()) {
      out.append(" : ").append(keepsName ? Spelling.name(check.name()) : names.fresh(check.name()));
    }
  }

  private static Intrinsic asIntrinsic(Check check, String kind) {
    List<Parameter> parameters = new ArrayList<>();
    if (check.kind() != Check.Kind.COVER && !check.message().text().isEmpty()) {
      parameters.add(Parameter.of("format", check.message().text()));
    }
    if (!check.name().isEmpty()) {
      parameters.add(Parameter.of("label", check.name()));
    }
    List<Expr> operands =
        new ArrayList<>(List.of(check.clock(), check.predicate(), check.enable()));
    operands.addAll(check.message().arguments());
    return new Intrinsic("circt_chisel_" + kind, parameters, operands, BundleType.EMPTY);
  }

  private void writeForce(Force force) {
    Expr clock = force.clock();
    Expr value = force.value();
    out.append(value == null ? "release" : "force");
    if (clock == null) {
      exprs.write("_initial(", force.probe());
    } else {
      exprs.write("(", clock).write(", ", force.enable()).write(", ", force.probe());
    }
    if (value != null) {
      exprs.write(", ", value);
    }
    out.append(')');
  }

  private void finish(String name) {
    out.append(')');
    if (!name.isEmpty()) {
      out.append(" : ").append(names.fresh(name));
    }
  }
}
