package jzfirrtl.jz.internal.elaborate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.rule.Limits;
import jzfirrtl.jz.internal.rule.ModuleRule;
import jzfirrtl.jz.internal.rule.StrictRule;
import jzfirrtl.jz.internal.rule.SyntaxRule;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.Item;
import jzfirrtl.jz.internal.syntax.Statement;

/** Checks templates where they are defined, and expands them where they are applied. */
final class Templates {
  private static final Set<String> BUILT_IN = Set.of("IDX", "GND", "VCC", "CONFIG");

  private Templates() {}

  static void define(
      Item.Template template,
      Map<String, Item.Template> table,
      Predicate<String> isConstant,
      Scope scope) {
    if (table.putIfAbsent(template.name(), template) != null) {
      scope.reporter.report(ModuleRule.TEMPLATE_DUP_NAME, template.at(), template.name());
    }
    Set<String> names = new HashSet<>();
    for (String parameter : template.parameters()) {
      if (!names.add(parameter)) {
        scope.reporter.report(ModuleRule.TEMPLATE_DUP_PARAM, template.at(), parameter);
      }
    }
    for (Item.WireEntry scratch : template.scratches()) {
      if (!names.add(scratch.name())) {
        scope.reporter.report(ModuleRule.TEMPLATE_DUP_PARAM, scratch.at(), scratch.name());
      }
      // What depends on the arguments is checked in each expansion.
      if (scratch.width() instanceof Expression.Name name
          && template.parameters().contains(name.text())) {
        scope.reporter.report(
            ModuleRule.TEMPLATE_SCRATCH_WIDTH_INVALID,
            scratch.at(),
            "a parameter is no width; use widthof(" + name.text() + ")");
      } else if (scratch.width() instanceof Expression.Bare
          || (scratch.width() instanceof Expression.Name name
              && !name.isName("IDX")
              && !isConstant.test(name.text()))) {
        scope.reporter.attempt(() -> scratchWidth(scratch.width(), scope));
      }
    }
    checkReferences(template, isConstant, scope);
  }

  private static void checkReferences(
      Item.Template template, Predicate<String> isConstant, Scope scope) {
    Set<String> own = new HashSet<>(template.parameters());
    template.scratches().forEach(scratch -> own.add(scratch.name()));
    Definitions definitions = scope.design.definitions;
    forEachExpression(
        template.body(),
        expression ->
            expression.walk(
                part -> {
                  if (part instanceof Expression.Name name) {
                    String text = name.text();
                    if (!own.contains(text)
                        && !BUILT_IN.contains(text)
                        && !isConstant.test(text)
                        && !definitions.globals.containsKey(text)
                        && !definitions.buses.containsKey(text)) {
                      scope.reporter.report(ModuleRule.TEMPLATE_EXTERNAL_REF, name.at(), text);
                    }
                  }
                }));
  }

  private static int scratchWidth(Expression written, Scope scope) {
    Expression width = written;
    if (written instanceof Expression.Name name
        && scope.item(name.text()) == null
        && scope.design.definitions.config.containsKey(name.text())) {
      scope.reporter.report(StrictRule.TEMPLATE_SCRATCH_WIDTH_INVALID, name.at(), name.text());
      width =
          new Expression.Member(new Expression.Name("CONFIG", name.at()), name.text(), name.at());
    }
    return scope.constants.width(
        width,
        ModuleRule.TEMPLATE_SCRATCH_WIDTH_INVALID,
        ModuleRule.TEMPLATE_SCRATCH_WIDTH_INVALID);
  }

  /** Hands the body of each expansion to the consumer. */
  static void apply(Statement.Apply apply, Scope scope, Consumer<List<Statement>> consumer) {
    Item.Template template =
        scope.templates.getOrDefault(
            apply.template(), scope.design.definitions.templates.get(apply.template()));
    if (template == null) {
      throw scope.refuse(ModuleRule.TEMPLATE_UNDEFINED, apply.at(), apply.template());
    }
    if (template.parameters().size() != apply.arguments().size()) {
      throw scope.refuse(
          ModuleRule.TEMPLATE_ARG_COUNT_MISMATCH,
          apply.at(),
          template.name(),
          template.parameters().size(),
          apply.arguments().size());
    }
    Expression written = apply.count();
    BigInteger count =
        written == null
            ? BigInteger.ONE
            : scope.constants.natural(written, ModuleRule.TEMPLATE_COUNT_NOT_NONNEG_INT);
    if (count.compareTo(BigInteger.valueOf(Limits.COUNT)) > 0) {
      throw scope.refuse(SyntaxRule.LIMIT_EXCEEDED, apply.at(), "this count", Limits.COUNT);
    }
    checkReferences(template, name -> scope.item(name) instanceof Item.Constant, scope);
    for (int index = 0; index < count.intValue(); index++) {
      scope.design.charge(1, apply.at());
      consumer.accept(expansion(template, apply, index, scope));
    }
  }

  private static List<Statement> expansion(
      Item.Template template, Statement.Apply apply, int index, Scope scope) {
    Map<String, Expression> replacements = new HashMap<>();
    for (int i = 0; i < apply.arguments().size(); i++) {
      replacements.put(
          template.parameters().get(i), substitute(apply.arguments().get(i), Map.of(), index));
    }
    for (Item.WireEntry scratch : template.scratches()) {
      int width = scratchWidth(substitute(scratch.width(), replacements, index), scope);
      if (scope.item(scratch.name()) != null) {
        scope.reporter.report(
            StrictRule.ID_DUP_IN_MODULE,
            scratch.at(),
            scratch.name(),
            "something in " + scope.netlist.syntax().name());
      }
      Signal wire =
          scope.declare(
              Signal.Kind.SCRATCH, template.name() + "_" + scratch.name(), width, scratch.at());
      String hidden = scratch.name() + " " + scope.netlist.signals().size();
      scope.addHidden(hidden, new Symbol.Value(wire.value()));
      replacements.put(scratch.name(), new Expression.Name(hidden, scratch.at()));
    }
    return mapAll(template.body(), expression -> substitute(expression, replacements, index));
  }

  /** Replaces names, and {@code IDX} with the index. */
  static Expression substitute(
      Expression expression, Map<String, Expression> replacements, int index) {
    if (expression instanceof Expression.Name name) {
      return name.isName("IDX")
          ? new Expression.Position(index, name.at())
          : replacements.getOrDefault(name.text(), name);
    }
    if (expression instanceof Expression.Call call
        && call.name().equals("widthof")
        && call.arguments().size() == 1
        && call.arguments().get(0) instanceof Expression.Name name) {
      Expression argument = replacements.get(name.text());
      if (argument != null && !(argument instanceof Expression.Name)) {
        return new Expression.Call(Constants.WIDTH_OF_ARGUMENT, List.of(argument), call.at());
      }
    }
    return expression.map(part -> substitute(part, replacements, index));
  }

  /** Visits each outermost expression of the statements. */
  static void forEachExpression(List<Statement> statements, Consumer<Expression> action) {
    mapAll(
        statements,
        expression -> {
          action.accept(expression);
          return expression;
        });
  }

  private static List<Statement> mapAll(
      List<Statement> statements, UnaryOperator<Expression> function) {
    List<Statement> mapped = new ArrayList<>(statements.size());
    for (Statement statement : statements) {
      mapped.add(map(statement, function));
    }
    return mapped;
  }

  private static Statement map(Statement statement, UnaryOperator<Expression> function) {
    Location at = statement.at();
    if (statement instanceof Statement.Assignment assignment) {
      Expression second = assignment.second();
      return new Statement.Assignment(
          function.apply(assignment.target()),
          assignment.isAlias(),
          assignment.extension(),
          function.apply(assignment.value()),
          second == null ? null : function.apply(second),
          at);
    }
    if (statement instanceof Statement.Conditional conditional) {
      return new Statement.Conditional(
          conditional.branches().stream().map(branch -> map(branch, function)).toList(),
          mapAll(conditional.otherwise(), function),
          at);
    }
    if (statement instanceof Statement.Select select) {
      Statement.Branch otherwise = select.otherwise();
      return new Statement.Select(
          function.apply(select.selector()),
          select.cases().stream().map(branch -> map(branch, function)).toList(),
          otherwise == null ? null : map(otherwise, function),
          at);
    }
    if (statement instanceof Statement.Feature feature) {
      return new Statement.Feature(
          feature.condition(),
          mapAll(feature.enabled(), function),
          mapAll(feature.disabled(), function),
          at);
    }
    Statement.Apply apply = (Statement.Apply) statement;
    return new Statement.Apply(
        apply.template(), apply.count(), apply.arguments().stream().map(function).toList(), at);
  }

  private static Statement.Branch map(Statement.Branch branch, UnaryOperator<Expression> function) {
    return new Statement.Branch(
        branch.tests().stream().map(function).toList(),
        mapAll(branch.body(), function),
        branch.at());
  }
}
