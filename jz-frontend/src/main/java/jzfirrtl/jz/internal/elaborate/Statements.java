package jzfirrtl.jz.internal.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Severity;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.jz.internal.netlist.Domain;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Slice;
import jzfirrtl.jz.internal.netlist.Step;
import jzfirrtl.jz.internal.rule.LogicRule;
import jzfirrtl.jz.internal.rule.MemoryRule;
import jzfirrtl.jz.internal.rule.StrictRule;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.Item;
import jzfirrtl.jz.internal.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** Elaborates the control flow of one logic block. */
final class Statements {
  private final Scope scope;
  private final @Nullable Domain domain;
  private final Assignments assignments;

  /** The outermost assignments that a {@code @feature} has made, by target. */
  private final Map<Slice, Expr> featureAssignments = new HashMap<>();

  private int depth;

  Statements(Scope scope, @Nullable Domain domain, Map<Signal, Signal> outputRegisters) {
    this.scope = scope;
    this.domain = domain;
    this.assignments = new Assignments(scope, domain, outputRegisters);
  }

  List<Step> elaborate(List<Statement> statements) {
    List<Step> steps = new ArrayList<>();
    for (Statement statement : statements) {
      scope.design.charge(1, statement.at());
      int faults = scope.reporter.faults();
      boolean isDone = scope.reporter.attempt(() -> elaborate(statement, steps));
      // The statements inside a compound one answer for themselves.
      if (!isDone
          || (statement instanceof Statement.Assignment && scope.reporter.faults() > faults)) {
        doubt(statement);
      }
    }
    return steps;
  }

  private void doubt(Statement refused) {
    Templates.forEachExpression(List.of(refused), scope::doubt);
  }

  private void elaborate(Statement statement, List<Step> steps) {
    if (statement instanceof Statement.Assignment assignment) {
      assignments.elaborate(assignment, depth > 0, steps);
    } else if (statement instanceof Statement.Conditional conditional) {
      steps.add(conditional(conditional));
    } else if (statement instanceof Statement.Select select) {
      steps.add(select(select));
    } else if (statement instanceof Statement.Feature feature) {
      feature(feature, steps);
    } else {
      Templates.apply((Statement.Apply) statement, scope, body -> steps.addAll(elaborate(body)));
    }
  }

  private List<Step> branch(List<Statement> body, boolean isDead) {
    if (isDead && !body.isEmpty()) {
      scope.reporter.report(LogicRule.WARN_DEAD_CODE_UNREACHABLE, body.get(0).at());
      Templates.forEachExpression(
          body,
          expression ->
              expression.walk(
                  part -> {
                    if (part instanceof Expression.Name name
                        && scope.item(name.text()) instanceof Item.MemoryEntry) {
                      scope.reporter.report(MemoryRule.MEM_WARN_DEAD_CODE_ACCESS, part.at());
                    }
                  }));
    }
    depth++;
    List<Step> steps = elaborate(body);
    depth--;
    return steps;
  }

  private void feature(Statement.Feature feature, List<Step> steps) {
    List<Step> chosen =
        elaborate(
            scope.constants.isEnabled(feature.condition())
                ? feature.enabled()
                : feature.disabled());
    Map<Slice, Expr> made = new HashMap<>();
    for (Step step : chosen) {
      if (depth == 0 && step instanceof Step.Assign assign) {
        Expr earlier = featureAssignments.get(assign.target());
        if (earlier != null && scope.connections.areSame(earlier, assign.value())) {
          scope.reporter.report(StrictRule.SYNC_MULTI_ASSIGN_SAME_REG_BITS, assign.at());
          continue;
        }
        made.put(assign.target(), assign.value());
      }
      steps.add(step);
    }
    featureAssignments.putAll(made);
  }

  private Step conditional(Statement.Conditional conditional) {
    List<Expr> conditions = new ArrayList<>();
    List<List<Step>> branches = new ArrayList<>();
    int before = scope.values.knowledge();
    boolean isSettled = false;
    for (Statement.Branch branch : conditional.branches()) {
      Expr condition =
          scope
              .reporter
              .result(() -> condition(branch.tests().get(0)))
              .orElseGet(() -> scope.netlist.unknown(1));
      int outside = scope.values.knowledge();
      scope.values.assume(condition, true);
      branches.add(branch(branch.body(), isSettled || condition == Literal.FALSE));
      scope.values.forget(outside);
      scope.values.assume(condition, false);
      conditions.add(scope.netlist.share(condition));
      isSettled |= condition == Literal.TRUE;
    }
    branches.add(branch(conditional.otherwise(), isSettled));
    scope.values.forget(before);
    return new Step.Choice(conditions, branches, false);
  }

  private Expr condition(Expression test) {
    Expr condition = tested(test);
    if (condition.width() != 1) {
      throw scope.refuse(LogicRule.IF_COND_WIDTH_NOT_1, test.at(), condition.width());
    }
    return condition;
  }

  private Expr tested(Expression test) {
    Expr value = scope.values.operand(test, 1);
    scope.connections.noteReads(value, domain, test.at());
    if (scope.netlist.contains(value, Signal.Kind.UNKNOWN)) {
      throw scope.refuse(LogicRule.OBS_X_TO_OBSERVABLE_SINK, test.at(), "a condition");
    }
    return value;
  }

  private void reportMissingDefault(Statement.Select select, boolean isComplete) {
    if (domain != null) {
      scope.reporter.report(LogicRule.SELECT_NO_MATCH_SYNC_OK, select.at());
    } else if (isComplete) {
      scope.reporter.report(LogicRule.SELECT_DEFAULT_RECOMMENDED_ASYNC, select.at());
    } else {
      scope.reporter.report(LogicRule.WARN_INCOMPLETE_SELECT_ASYNC, select.at());
      scope.reporter.report(
          Diagnostic.of(LogicRule.SELECT_DEFAULT_RECOMMENDED_ASYNC, select.at())
              .withSeverity(Severity.NOTE));
    }
  }

  private Step select(Statement.Select select) {
    int faults = scope.reporter.faults();
    Optional<Labels> labels =
        scope.reporter.result(
            () -> new Labels(scope, scope.netlist.share(tested(select.selector()))));
    List<Expr> conditions = new ArrayList<>();
    List<List<Step>> branches = new ArrayList<>();
    for (Statement.Branch branch : select.cases()) {
      Expr condition =
          labels.isPresent() ? labels.get().matches(branch.tests()) : scope.netlist.unknown(1);
      conditions.add(scope.netlist.share(condition));
      branches.add(branch(branch.body(), false));
    }
    Statement.Branch otherwise = select.otherwise();
    boolean isComplete = otherwise == null && labels.isPresent() && labels.get().coverEveryValue();
    if (otherwise == null) {
      reportMissingDefault(select, isComplete);
    }
    if (scope.reporter.faults() > faults) {
      // Whether the labels cover every value is not known.
      doubt(select);
    }
    if (isComplete) {
      conditions.remove(conditions.size() - 1);
    } else {
      branches.add(otherwise == null ? List.of() : branch(otherwise.body(), false));
    }
    return new Step.Choice(conditions, branches, labels.isPresent() && labels.get().areExact());
  }
}
