package jzfirrtl.jz.internal.syntax;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.jz.internal.rule.LogicRule;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.SyntaxRule;
import jzfirrtl.jz.internal.syntax.JzParser.ApplyContext;
import jzfirrtl.jz.internal.syntax.JzParser.ArmContext;
import jzfirrtl.jz.internal.syntax.JzParser.AssignmentContext;
import jzfirrtl.jz.internal.syntax.JzParser.BlockContext;
import jzfirrtl.jz.internal.syntax.JzParser.ConditionalContext;
import jzfirrtl.jz.internal.syntax.JzParser.ExpressionContext;
import jzfirrtl.jz.internal.syntax.JzParser.FeatureContext;
import jzfirrtl.jz.internal.syntax.JzParser.LabelContext;
import jzfirrtl.jz.internal.syntax.JzParser.OperandContext;
import jzfirrtl.jz.internal.syntax.JzParser.ScratchContext;
import jzfirrtl.jz.internal.syntax.JzParser.SelectContext;
import jzfirrtl.jz.internal.syntax.JzParser.StatementContext;
import jzfirrtl.jz.internal.syntax.JzParser.TransferContext;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Builds the statements of one logic block or template from the parse tree. */
final class StatementBuilder {
  private final ExpressionBuilder build;
  private final Reporter reporter;
  private final List<Item.WireEntry> scratches = new ArrayList<>();

  StatementBuilder(ExpressionBuilder build, Reporter reporter) {
    this.build = build;
    this.reporter = reporter;
  }

  /** Returns the {@code @scratch} wires met so far. */
  List<Item.WireEntry> scratches() {
    return scratches;
  }

  static Statement.Extension extension(@Nullable TerminalNode letter) {
    if (letter == null) {
      return Statement.Extension.NONE;
    }
    return letter.getText().equals("z") ? Statement.Extension.ZERO : Statement.Extension.SIGN;
  }

  List<Statement> statements(List<StatementContext> contexts) {
    List<Statement> built = new ArrayList<>(contexts.size());
    for (StatementContext context : contexts) {
      Object node = context.getChild(0);
      Location at = build.at(context);
      if (node instanceof AssignmentContext assignment) {
        built.add(
            assignment.transfer() != null
                ? assignment(assignment.operand(), assignment.transfer())
                : choice(assignment, at));
      } else if (node instanceof ConditionalContext conditional) {
        built.add(conditional(conditional, at));
      } else if (node instanceof SelectContext select) {
        built.add(select(select, at));
      } else if (node instanceof FeatureContext feature) {
        built.add(
            new Statement.Feature(
                build.expression(feature.expression()),
                statements(feature.enabled),
                statements(feature.disabled),
                at));
      } else if (node instanceof ApplyContext apply) {
        built.add(
            new Statement.Apply(
                apply.ID().getText(),
                build.size(apply.size()),
                build.expressions(apply.arguments().expression()),
                at));
      } else if (node instanceof ScratchContext scratch) {
        Expression width =
            Objects.requireNonNullElse(
                build.size(scratch.size()), new Expression.Bare(BigInteger.ZERO, at));
        scratches.add(new Item.WireEntry(build.declared(scratch.ID().getSymbol()), width, at));
      }
    }
    return built;
  }

  private Statement choice(AssignmentContext context, Location at) {
    List<Expression> tests = List.of(build.operand(context.operand()));
    return new Statement.Conditional(
        List.of(new Statement.Branch(tests, arm(context.arm(0)), at)), arm(context.arm(1)), at);
  }

  private List<Statement> arm(ArmContext arm) {
    return List.of(assignment(arm.operand(), arm.transfer()));
  }

  private Statement assignment(OperandContext first, TransferContext context) {
    Location at = build.at(first);
    Expression left = build.operand(first);
    Expression right = build.expression(context.expression(0));
    boolean drives = context.op.getType() == JzLexer.DRIVE;
    return new Statement.Assignment(
        drives ? right : left,
        context.op.getType() == JzLexer.ALIAS,
        extension(context.EXTENSION()),
        drives ? left : right,
        build.optional(context.expression(1)),
        at);
  }

  private Statement conditional(ConditionalContext context, Location at) {
    List<ExpressionContext> tests = context.expression();
    List<BlockContext> blocks = context.block();
    List<Statement.Branch> branches = new ArrayList<>();
    for (int i = 0; i < tests.size(); i++) {
      ExpressionContext test = tests.get(i);
      if (test.getStart().getType() != JzLexer.OPEN_PAREN || test.getChildCount() > 1) {
        reporter.report(SyntaxRule.IF_COND_MISSING_PARENS, build.at(test));
      }
      branches.add(
          new Statement.Branch(
              List.of(build.expression(test)),
              statements(blocks.get(i).statement()),
              build.at(test)));
    }
    List<Statement> otherwise =
        blocks.size() > tests.size() ? statements(blocks.get(tests.size()).statement()) : List.of();
    return new Statement.Conditional(branches, otherwise, at);
  }

  private Statement select(SelectContext context, Location at) {
    List<Statement.Branch> cases = new ArrayList<>();
    Statement.Branch otherwise = null;
    List<Expression> tests = new ArrayList<>();
    boolean isDefault = false;
    List<LabelContext> labels = context.label();
    for (int i = 0; i < labels.size(); i++) {
      LabelContext label = labels.get(i);
      if (label.DEFAULT() == null) {
        tests.add(build.expression(label.expression()));
      } else if (otherwise != null) {
        reporter.report(LogicRule.SELECT_DUP_CASE_VALUE, build.at(label));
      }
      isDefault |= label.DEFAULT() != null;
      // A label without a block falls through to the next.
      if (label.block() != null || i == labels.size() - 1) {
        List<Statement> body =
            label.block() == null ? List.of() : statements(label.block().statement());
        if (!tests.isEmpty()) {
          cases.add(new Statement.Branch(tests, body, build.at(label)));
        }
        if (isDefault) {
          otherwise = new Statement.Branch(List.of(), body, build.at(label));
        }
        tests = new ArrayList<>();
        isDefault = false;
      }
    }
    return new Statement.Select(build.expression(context.expression()), cases, otherwise, at);
  }
}
