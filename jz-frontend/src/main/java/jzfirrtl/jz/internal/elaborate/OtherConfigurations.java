package jzfirrtl.jz.internal.elaborate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.jz.internal.rule.LogicRule;
import jzfirrtl.jz.internal.rule.ModuleRule;
import jzfirrtl.jz.internal.rule.StrictRule;
import jzfirrtl.jz.internal.rule.ValueRule;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.Item;
import jzfirrtl.jz.internal.syntax.ModuleSyntax;
import jzfirrtl.jz.internal.syntax.Statement;

/** Checks that a module would also be sound with each {@code @feature} the other way round. */
final class OtherConfigurations {
  private static final int MOST_CONDITIONS = 16;

  /**
   * What a missing {@code @else} or guard leads to. A width may rightly depend on the same
   * constants.
   */
  private static final Set<String> STRUCTURAL_RULES =
      Set.of(
          ValueRule.UNDECLARED_IDENTIFIER.name(),
          ModuleRule.WARN_UNCONNECTED_OUTPUT.name(),
          LogicRule.NET_FLOATING_WITH_SINK.name(),
          LogicRule.ASYNC_UNDEFINED_PATH_NO_DRIVER.name());

  private OtherConfigurations() {}

  static void check(Design design, ModuleSyntax module, Map<String, Symbol.Constant> overrides) {
    Map<String, Expression> conditions = new LinkedHashMap<>();
    for (Item item : module.items()) {
      if (item instanceof Item.Guarded guarded) {
        conditions.putIfAbsent(spelling(guarded.condition()), guarded.condition());
      } else if (item instanceof Item.Logic logic) {
        collect(logic.body(), conditions);
      }
    }
    if (conditions.isEmpty() || conditions.size() > MOST_CONDITIONS) {
      return;
    }
    Design trials = design.trials();
    for (Expression condition : conditions.values()) {
      trials.reporter.forgetMessages();
      try {
        new ModuleElaborator(trials, module, overrides, false, condition).run(Map.of());
      } catch (DiagnosticException tooLarge) {
        // A configuration that nobody asked for may be past the limits.
        return;
      }
      for (Diagnostic fault : trials.reporter.messages()) {
        if (STRUCTURAL_RULES.contains(fault.rule()) && !design.reporter.hasReported(fault)) {
          // Turning one of several conditions alone may give what no constants can.
          boolean isCertain =
              conditions.size() == 1
                  && !fault.rule().equals(LogicRule.NET_FLOATING_WITH_SINK.name());
          Rule rule =
              isCertain
                  ? ValueRule.FEATURE_VALIDATION_BOTH_PATHS
                  : StrictRule.FEATURE_VALIDATION_BOTH_PATHS;
          design.reporter.report(
              Diagnostic.of(rule, condition.at()).withNote(fault.location(), fault.message()));
          break;
        }
      }
    }
  }

  private static void collect(List<Statement> statements, Map<String, Expression> conditions) {
    for (Statement statement : statements) {
      if (statement instanceof Statement.Feature feature) {
        conditions.putIfAbsent(spelling(feature.condition()), feature.condition());
      } else if (statement instanceof Statement.Conditional conditional) {
        conditional.branches().forEach(branch -> collect(branch.body(), conditions));
        collect(conditional.otherwise(), conditions);
      } else if (statement instanceof Statement.Select select) {
        select.cases().forEach(branch -> collect(branch.body(), conditions));
        Statement.Branch otherwise = select.otherwise();
        collect(otherwise == null ? List.of() : otherwise.body(), conditions);
      }
    }
  }

  /** Returns a text that is the same for conditions that are written alike, wherever they stand. */
  static String spelling(Expression condition) {
    StringJoiner words = new StringJoiner(" ");
    condition.walk(part -> words.add(word(part)));
    return words.toString();
  }

  private static String word(Expression part) {
    if (part instanceof Expression.Name name) {
      return name.text();
    } else if (part instanceof Expression.Member member) {
      return "." + member.name();
    } else if (part instanceof Expression.Bare bare) {
      return bare.value().toString();
    } else if (part instanceof Expression.Sized sized) {
      return sized.ones().toString();
    } else if (part instanceof Expression.Binary binary) {
      return binary.operator().symbol();
    } else if (part instanceof Expression.Call call) {
      return call.name() + "(";
    }
    return part instanceof Expression.Unary unary ? "(" + unary.operator() : "?";
  }
}
