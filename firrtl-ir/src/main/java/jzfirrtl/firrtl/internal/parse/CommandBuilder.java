package jzfirrtl.firrtl.internal.parse;

import java.util.List;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.Check;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Flush;
import jzfirrtl.ir.Format;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.IntrinsicCall;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Print;
import jzfirrtl.ir.Stop;
import org.jspecify.annotations.Nullable;

/** Makes the statements that act outside the circuit. Their clocks and enables are checked. */
final class CommandBuilder {
  private final Unit unit;
  private final Scopes scopes;

  CommandBuilder(Unit unit, Scopes scopes) {
    this.unit = unit;
    this.scopes = scopes;
  }

  Format format(Lexeme string, List<Expr> arguments) {
    FormatText format = FormatText.of(string, unit.circuit.reads(Construct.SUBSTITUTION));
    if (format.placeholders != arguments.size()) {
      throw FirrtlRule.FORMAT_ARGUMENTS.fault(format.placeholders, arguments.size());
    }
    for (Expr argument : arguments) {
      if (!(argument.type() instanceof GroundType) || argument.type().has(Feature.ANALOG)) {
        throw Operands.wrongType("what is printed", "an integer, a clock or a reset", argument);
      }
    }
    return new Format(format.text, arguments);
  }

  void print(Expr clock, Expr enable, @Nullable Format file, Format message, String name) {
    if (file != null) {
      unit.require(Construct.FILE_OUTPUT);
    }
    scopes.add(new Print(unit.location(), clock, enable, message, file, name));
  }

  void flush(Expr clock, Expr enable, @Nullable Format file, String name) {
    unit.require(Construct.FILE_OUTPUT);
    scopes.add(new Flush(unit.location(), clock, enable, file, name));
  }

  void stop(Expr clock, Expr enable, Lexeme exitCode, String name) {
    scopes.add(new Stop(unit.location(), clock, enable, Literals.integer(exitCode), name));
  }

  void check(
      Lexeme keyword,
      Expr clock,
      Expr predicate,
      Expr enable,
      Lexeme string,
      List<Expr> arguments,
      String name) {
    Check.Kind kind =
        switch (keyword.name()) {
          case "assert" -> Check.Kind.ASSERT;
          case "assume" -> Check.Kind.ASSUME;
          default -> Check.Kind.COVER;
        };
    if (!arguments.isEmpty()) {
      unit.require(Construct.CHECK_ARGUMENTS);
      if (kind == Check.Kind.COVER) {
        throw FirrtlRule.MISPLACED.fault("an argument", "after the comment of 'cover'");
      }
    }
    Format message =
        kind != Check.Kind.COVER && unit.circuit.reads(Construct.CHECK_ARGUMENTS)
            ? format(string, arguments)
            : new Format(FormatText.quote(Literals.string(string)), arguments);
    scopes.add(
        new Check(
            unit.location(), kind, clock, predicate, Operands.condition(enable), message, name));
  }

  void intrinsic(Expr call) {
    scopes.add(new IntrinsicCall(unit.location(), Literal.TRUE, (Intrinsic) call));
  }
}
