package jzfirrtl.verilog.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Check;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.IntrinsicCall;
import jzfirrtl.ir.Literal;
import org.jspecify.annotations.Nullable;

/** Writes a temporal property as a concurrent assertion. */
final class PropertyWriter {
  private static final String WORD =
      "[0-9]{1,9}|(and|or|not|intersect|concat|implication|next|until|eventually|clock|disable)"
          + "|(delay|repeat|goto_repeat|non_consecutive_repeat)(:[0-9]{1,9}){1,2}|past:[0-9]{1,9}";
  private static final Set<String> UNARY =
      Set.of(
          "not", "eventually", "delay", "repeat", "goto_repeat", "non_consecutive_repeat", "past");

  /** An operator with its numbers and operands or, with a value, a leaf. */
  private record Term(
      String operator, List<Long> numbers, List<Term> operands, @Nullable Expr value) {
    static Term of(Expr value) {
      return new Term("", List.of(), List.of(), value);
    }

    boolean is(String name) {
      return operator.equals(name);
    }

    Term left() {
      return operands.get(0);
    }

    Term right() {
      return operands.get(1);
    }
  }

  private final Scope scope;
  private final IntrinsicCall stmt;

  PropertyWriter(Scope scope, IntrinsicCall stmt) {
    this.scope = scope;
    this.stmt = stmt;
  }

  static Check.Kind kindOf(Intrinsic call) {
    return switch (call.parameter("kind").orElse("")) {
      case "assert" -> Check.Kind.ASSERT;
      case "assume" -> Check.Kind.ASSUME;
      case "cover" -> Check.Kind.COVER;
      default -> throw IntrinsicWriter.unsupported(call, Location.UNKNOWN);
    };
  }

  /** Returns false if the output is Verilog-2005, and that cannot say this property. */
  boolean write() {
    Check.Kind kind = kindOf(stmt.call());
    Term property = parse();
    Term clock = property.is("clock") ? property.right() : null;
    property = clock == null ? property : property.left();
    Term disable = property.is("disable") ? property.right() : null;
    property = underCondition(disable == null ? property : property.left(), kind);
    BoundedResponse fallback =
        clock == null || kind == Check.Kind.COVER ? null : asResponse(clock, disable, property);
    StringBuilder out = scope.simulation.items;
    if (scope.design.options().verilog2005()) {
      if (fallback != null) {
        fallback.write(scope, out, "    ");
      }
      return fallback != null;
    }
    String label = stmt.call().parameter("label").orElse("");
    String line =
        (label.isEmpty() ? "" : scope.names.fresh(label) + ": ")
            + kind.name().toLowerCase(Locale.ROOT)
            + " property ("
            + (clock == null ? "" : event(clock))
            + (disable == null ? "" : "disable iff (" + text(disable) + ") ")
            + text(property)
            + ");";
    boolean simple =
        clock != null
            && isImplication(property)
            && property.left().value != null
            && property.right().value != null;
    if (!simple) {
      scope.simulation.macros.add(Macro.SEQUENCES);
    }
    out.append(simple ? "    `ifndef __ICARUS__\n" : "    `ifdef JZFIRRTL_SEQUENCES\n");
    scope.lines.end(out.append("      ").append(line), stmt.location());
    out.append("    `else\n");
    if (fallback == null) {
      out.append("      initial $warning(\"this simulator skips a temporal property\");\n");
    } else {
      fallback.write(scope, out, "      ");
    }
    out.append("    `endif\n");
    return true;
  }

  /** Returns a property as a bounded response, if it is one. */
  private static @Nullable BoundedResponse asResponse(
      Term clock, @Nullable Term disable, Term property) {
    if (!isImplication(property)) {
      return null;
    }
    Term response = property.right();
    long earliest = property.is("next") ? 1 : 0;
    long latest = earliest;
    while (response.is("delay") && response.numbers.size() == 2) {
      earliest += response.numbers.get(0);
      latest += response.numbers.get(0) + response.numbers.get(1);
      response = response.left();
    }
    Expr request = property.left().value;
    if (clock.value == null
        || (disable != null && disable.value == null)
        || request == null
        || response.value == null
        || latest == 0
        || latest > BoundedResponse.LONGEST) {
      return null;
    }
    return new BoundedResponse(
        clock.value,
        disable == null ? null : disable.value,
        request,
        response.value,
        (int) earliest,
        (int) latest);
  }

  private Term underCondition(Term property, Check.Kind kind) {
    if (stmt.enable() == Literal.TRUE) {
      return property;
    }
    Expr premise = isImplication(property) ? property.left().value : null;
    if (premise != null && kind != Check.Kind.COVER) {
      Term narrower = Term.of(Exprs.and(stmt.enable(), premise));
      return new Term(property.operator, List.of(), List.of(narrower, property.right()), null);
    }
    return new Term(
        kind == Check.Kind.COVER ? "and" : "implication",
        List.of(),
        List.of(Term.of(stmt.enable()), property),
        null);
  }

  private String text(Term term) {
    if (term.value != null) {
      return scope.text(term.value);
    }
    return switch (term.operator) {
      case "not" -> "not " + inner(term.left());
      case "eventually" -> "s_eventually " + inner(term.left());
      case "past" ->
          term.numbers.get(0) == 0
              ? text(term.left())
              : "$past(" + text(term.left()) + ", " + term.numbers.get(0) + ")";
      case "delay" ->
          (isExact(term) ? "##" + range(term) : "##[" + range(term) + "]")
              + " "
              + inner(term.left());
      case "repeat" -> inner(term.left()) + "[*" + range(term) + "]";
      case "goto_repeat" -> inner(term.left()) + "[->" + range(term) + "]";
      case "non_consecutive_repeat" -> inner(term.left()) + "[=" + range(term) + "]";
      case "clock" -> event(term.right()) + inner(term.left());
      case "concat" ->
          inner(term.left())
              + " "
              + (term.right().is("delay") ? text(term.right()) : "##0 " + inner(term.right()));
      case "implication" -> inner(term.left()) + " |-> " + inner(term.right());
      case "next" -> inner(term.left()) + " |=> " + inner(term.right());
      case "disable" -> throw VerilogRule.NO_VERILOG_FORM.fault("a 'disable' inside a property");
      default -> inner(term.left()) + " " + term.operator + " " + inner(term.right());
    };
  }

  private String inner(Term term) {
    String text = text(term);
    return text.indexOf(' ') < 0 && text.indexOf('[') < 0 ? text : "(" + text + ")";
  }

  private String event(Term clock) {
    if (clock.value == null) {
      throw malformed();
    }
    return "@(" + scope.edge(clock.value) + ") ";
  }

  /** The first number is the least count, and the second how many more; without it, any number. */
  private static String range(Term term) {
    long least = term.numbers.get(0);
    if (isExact(term)) {
      return Long.toString(least);
    }
    return least
        + ":"
        + (term.numbers.size() == 1 ? "$" : Long.toString(least + term.numbers.get(1)));
  }

  private static boolean isExact(Term term) {
    return term.numbers.size() == 2 && term.numbers.get(1) == 0;
  }

  private static boolean isImplication(Term term) {
    return term.is("implication") || term.is("next");
  }

  private Term parse() {
    List<Term> stack = new ArrayList<>();
    for (String word : stmt.call().parameter("formula").orElse("").split(" ", -1)) {
      if (!word.matches(WORD)) {
        throw malformed();
      }
      List<String> parts = List.of(word.split(":", -1));
      if (Character.isDigit(word.charAt(0))) {
        if (Integer.parseInt(word) >= stmt.call().operandCount()) {
          throw malformed();
        }
        stack.add(Term.of(stmt.call().operand(Integer.parseInt(word))));
        continue;
      }
      int first = stack.size() - (UNARY.contains(parts.get(0)) ? 1 : 2);
      if (first < 0) {
        throw malformed();
      }
      List<Term> operands = stack.subList(first, stack.size());
      Term term =
          new Term(
              parts.get(0),
              parts.stream().skip(1).map(Long::valueOf).toList(),
              List.copyOf(operands),
              null);
      operands.clear();
      stack.add(term);
    }
    if (stack.size() != 1) {
      throw malformed();
    }
    return stack.get(0);
  }

  private static DiagnosticException malformed() {
    return VerilogRule.NO_VERILOG_FORM.fault("this formula");
  }
}
