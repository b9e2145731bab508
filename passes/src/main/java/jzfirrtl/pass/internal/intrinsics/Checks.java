package jzfirrtl.pass.internal.intrinsics;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Check;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Format;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.IntrinsicCall;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.internal.Lowered;

/** Lowers Chisel's assertions, assumptions and covers of one cycle. */
final class Checks {
  private Checks() {}

  static Check clocked(Signature signature, Intrinsic call, Expr enable, Location location) {
    Check.Kind kind =
        switch (signature) {
          case ASSUME -> Check.Kind.ASSUME;
          case COVER -> Check.Kind.COVER;
          default -> Check.Kind.ASSERT;
        };
    // A fatal check is no Verilog assertion, so nothing could carry its label.
    boolean fatal = signature == Signature.FATAL;
    return new Check(
        location,
        kind,
        call.operand(0),
        call.operand(1),
        guarded(call, Exprs.and(enable, call.operand(2))),
        kind == Check.Kind.COVER ? new Format("", List.of()) : message(call, 3),
        fatal ? "" : call.parameter("label").orElse(""),
        fatal);
  }

  static IntrinsicCall unclockedAssume(Intrinsic call, Expr enable, Location location) {
    return unclocked(
        location,
        Check.Kind.ASSUME,
        call.operand(0),
        guarded(call, Exprs.and(enable, call.operand(1))),
        message(call, 2),
        call.parameter("label").orElse(""));
  }

  static IntrinsicCall unclocked(
      Location location,
      Check.Kind kind,
      Expr predicate,
      Expr enable,
      Format message,
      String label) {
    List<Expr> operands = new ArrayList<>(message.arguments());
    operands.add(0, predicate);
    List<Parameter> parameters =
        List.of(kind(kind), Parameter.of("label", label), Parameter.of("format", message.text()));
    return new IntrinsicCall(
        location, enable, new Intrinsic(Lowered.UNCLOCKED, parameters, operands, BundleType.EMPTY));
  }

  static Parameter kind(Check.Kind kind) {
    return Parameter.of("kind", kind.name().toLowerCase(Locale.ROOT));
  }

  private static Format message(Intrinsic call, int firstArgument) {
    // A format writes braces that start no substitution as %{{.
    String text = call.parameter("format").orElse("").replace("\\{{", "%{{");
    int arguments = call.operandCount() - firstArgument;
    int placeholders = 0;
    for (int at = text.indexOf('%'); at >= 0; at = text.indexOf('%', at + 2)) {
      placeholders += at + 1 < text.length() && "%m{".indexOf(text.charAt(at + 1)) >= 0 ? 0 : 1;
    }
    if (placeholders != arguments) {
      throw IntrinsicRule.INTRINSIC_FORMAT.fault(call.name(), placeholders, arguments);
    }
    return new Format(
        text,
        arguments == 0 ? List.of() : call.operands().subList(firstArgument, call.operandCount()));
  }

  /** A guard is a macro without which the check is off. */
  private static Expr guarded(Intrinsic call, Expr enable) {
    String guards = call.parameter("guards").orElse("");
    if (guards.isEmpty()) {
      return enable;
    }
    Expr all = enable;
    for (String macro : guards.split(";", -1)) {
      if (!macro.matches("[A-Za-z_][\\w$]*")) {
        throw IntrinsicRule.INTRINSIC_PARAMETER.fault(
            "guards", call.name(), "names of macros with semicolons between them");
      }
      List<Parameter> name = List.of(Parameter.of("macro", macro));
      all = Exprs.and(all, new Intrinsic(Lowered.DEFINED, name, List.of(), GroundType.BOOL));
    }
    return all;
  }
}
