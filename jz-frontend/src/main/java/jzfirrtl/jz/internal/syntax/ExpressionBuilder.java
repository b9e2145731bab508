package jzfirrtl.jz.internal.syntax;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.jz.internal.rule.Limits;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.SyntaxRule;
import jzfirrtl.jz.internal.syntax.JzParser.AttributeListContext;
import jzfirrtl.jz.internal.syntax.JzParser.BracesContext;
import jzfirrtl.jz.internal.syntax.JzParser.ExpressionContext;
import jzfirrtl.jz.internal.syntax.JzParser.OperandContext;
import jzfirrtl.jz.internal.syntax.JzParser.SettingContext;
import jzfirrtl.jz.internal.syntax.JzParser.SizeContext;
import jzfirrtl.jz.internal.syntax.JzParser.SuffixContext;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Builds expressions, names and settings from the parse tree. */
final class ExpressionBuilder {
  private static final Set<String> RESERVED =
      Set.of(
          "PLL",
          "DLL",
          "CLKDIV",
          "BIT",
          "FIFO",
          "HANDSHAKE",
          "PULSE",
          "MCP",
          "RAW",
          "BLOCK",
          "DISTRIBUTED",
          "ASYNC",
          "SYNC",
          "WRITE_FIRST",
          "READ_FIRST",
          "NO_CHANGE",
          "IDX",
          "VCC",
          "GND");

  private final Source source;
  private final Reporter reporter;
  private final Set<String> reserved = new HashSet<>(RESERVED);

  ExpressionBuilder(Source source, Reporter reporter) {
    this.source = source;
    this.reporter = reporter;
    for (int type = JzLexer.CLOCKS; type <= JzLexer.CDC; type++) {
      reserved.add(JzLexer.VOCABULARY.getSymbolicName(type));
    }
  }

  Location at(Token token) {
    return source.at(token.getStartIndex());
  }

  Location at(ParserRuleContext context) {
    return at(context.getStart());
  }

  /** Returns a name that is being declared, after checking that it may be. */
  String declared(Token token) {
    String name = token.getText();
    if (name.equals("_")) {
      reporter.report(SyntaxRule.ID_SINGLE_UNDERSCORE, at(token));
    } else if (reserved.contains(name)) {
      reporter.report(SyntaxRule.KEYWORD_AS_IDENTIFIER, at(token), name);
    }
    return name;
  }

  String string(Token token) {
    return source.text(token.getStartIndex() + 1, token.getStopIndex());
  }

  /** Builds settings; with {@code declares}, their names are new identifiers. */
  List<Setting> settings(List<SettingContext> contexts, boolean declares) {
    List<Setting> settings = new ArrayList<>();
    for (SettingContext setting : contexts) {
      String name = declares ? declared(setting.getStart()) : setting.getStart().getText();
      settings.add(new Setting(name, expression(setting.expression()), at(setting)));
    }
    return settings;
  }

  List<Setting> attributes(@Nullable AttributeListContext list) {
    return list == null ? List.of() : settings(list.setting(), false);
  }

  @Nullable Expression size(@Nullable SizeContext size) {
    return size == null ? null : optional(size.expression());
  }

  @Nullable Expression optional(@Nullable ExpressionContext context) {
    return context == null ? null : expression(context);
  }

  List<Expression> expressions(List<ExpressionContext> contexts) {
    List<Expression> built = new ArrayList<>(contexts.size());
    for (ExpressionContext context : contexts) {
      built.add(expression(context));
    }
    return built;
  }

  Expression expression(ExpressionContext context) {
    Expression run =
        context.operators.isEmpty() ? operand(context.operands.get(0)) : byPrecedence(context);
    if (context.getChildCount() == 2 * context.operands.size() - 1) {
      return run;
    }
    return new Expression.Ternary(
        run, expression(context.expression(0)), expression(context.expression(1)), run.at());
  }

  private Expression byPrecedence(ExpressionContext context) {
    if (context.operators.size() > Limits.NESTING) {
      throw reporter.refuse(
          SyntaxRule.LIMIT_EXCEEDED, at(context), "this run of operators", Limits.NESTING);
    }
    Deque<Expression> operands = new ArrayDeque<>();
    Deque<Operator> pending = new ArrayDeque<>();
    operands.push(operand(context.operands.get(0)));
    for (int i = 0; i < context.operators.size(); i++) {
      Operator operator = Operator.of(context.operators.get(i).getText());
      reduce(operands, pending, operator.precedence());
      pending.push(operator);
      operands.push(operand(context.operands.get(i + 1)));
    }
    reduce(operands, pending, 0);
    return operands.pop();
  }

  private static void reduce(Deque<Expression> operands, Deque<Operator> pending, int precedence) {
    while (!pending.isEmpty() && pending.element().precedence() >= precedence) {
      Expression right = operands.pop();
      Expression left = operands.pop();
      operands.push(new Expression.Binary(pending.pop(), left, right, left.at()));
    }
  }

  Expression operand(OperandContext context) {
    Token first = context.getStart();
    Location at = at(first);
    Expression primary =
        switch (first.getType()) {
          case JzLexer.ID ->
              context.arguments() == null
                  ? new Expression.Name(first.getText(), at)
                  : new Expression.Call(
                      first.getText(), expressions(context.arguments().expression()), at);
          case JzLexer.SIZED -> Literals.sized(digits(first), at, reporter);
          case JzLexer.INTEGER -> integer(first);
          case JzLexer.REAL ->
              new Expression.Real(new BigDecimal(digits(first).replaceAll("[^0-9.]", "")), at);
          case JzLexer.STRING -> new Expression.Text(string(first), at);
          case JzLexer.OPEN_BRACE -> braces(context.braces());
          case JzLexer.OPEN_PAREN -> parenthesized(expression(context.expression()));
          default ->
              new Expression.Unary(
                  first.getText().charAt(0), operand(context.operand()), false, at);
        };
    return context.getChildCount() == 1 ? primary : suffixed(primary, context.suffix());
  }

  private Expression integer(Token token) {
    // A comment inside a number has been reported, and may have joined letters to it.
    String text = digits(token);
    for (int i = 0; i < text.length(); i++) {
      if (!Character.isDigit(text.charAt(i)) && text.charAt(i) != '_') {
        return new Expression.Bare(BigInteger.ONE, at(token));
      }
    }
    return new Expression.Bare(Literals.integer(text), at(token));
  }

  private String digits(Token token) {
    String text = token.getText();
    if (text.length() > 2 * Limits.WIDTH) {
      throw reporter.refuse(
          SyntaxRule.LIMIT_EXCEEDED, at(token), "this number's width", Limits.WIDTH);
    }
    return text;
  }

  private static Expression parenthesized(Expression inner) {
    return inner instanceof Expression.Unary unary
        ? new Expression.Unary(unary.operator(), unary.operand(), true, unary.at())
        : inner;
  }

  Expression braces(BracesContext context) {
    if (context.braces() != null) {
      return new Expression.Replication(
          expression(context.expression(0)), braces(context.braces()), at(context));
    }
    return new Expression.Concatenation(expressions(context.expression()), at(context));
  }

  Expression suffixed(Expression primary, List<SuffixContext> suffixes) {
    Expression base = primary;
    Location at = primary.at();
    for (SuffixContext suffix : suffixes) {
      List<Expression> indices = expressions(suffix.expression());
      if (suffix.ID() != null) {
        base = new Expression.Member(base, suffix.ID().getText(), at);
      } else if (indices.isEmpty()) {
        base = new Expression.Wildcard(base, at);
      } else if (indices.size() == 1) {
        base = new Expression.Index(base, indices.get(0), at);
      } else {
        base = new Expression.Range(base, indices.get(0), indices.get(1), at);
      }
    }
    return base;
  }
}
