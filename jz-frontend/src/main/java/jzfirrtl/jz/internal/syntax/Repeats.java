package jzfirrtl.jz.internal.syntax;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.jz.internal.rule.Limits;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.SyntaxRule;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/** Expands {@code @repeat N ... @end}, with the number of the copy in place of {@code IDX}. */
final class Repeats {
  private final List<CommonToken> tokens;
  private final Source source;
  private final Reporter reporter;
  private int next;
  private long added;

  private Repeats(List<CommonToken> tokens, Source source, Reporter reporter) {
    this.tokens = tokens;
    this.source = source;
    this.reporter = reporter;
  }

  static List<CommonToken> expand(List<CommonToken> tokens, Source source, Reporter reporter) {
    Repeats repeats = new Repeats(tokens, source, reporter);
    List<CommonToken> expanded = new ArrayList<>(tokens.size());
    repeats.copyBody(expanded, 0);
    expanded.add(tokens.get(repeats.next));
    return expanded;
  }

  private void copyBody(List<CommonToken> out, int depth) {
    while (true) {
      CommonToken token = tokens.get(next);
      if (token.getType() == Token.EOF || (token.getType() == JzLexer.AT_END && depth > 0)) {
        return;
      }
      next++;
      if (token.getType() == JzLexer.AT_REPEAT) {
        repeat(source.at(token.getStartIndex()), out, depth + 1);
      } else {
        out.add(token);
      }
    }
  }

  private void repeat(Location at, List<CommonToken> out, int depth) {
    if (depth > Limits.NESTING) {
      throw reporter.refuse(SyntaxRule.LIMIT_EXCEEDED, at, "this nesting", Limits.NESTING);
    }
    Token written = tokens.get(next++);
    BigInteger count =
        written.getType() == JzLexer.INTEGER
            ? Literals.integer(written.getText())
            : BigInteger.ZERO;
    if (count.signum() == 0) {
      throw reporter.refuse(SyntaxRule.RPT_COUNT_INVALID, at);
    }
    List<CommonToken> body = new ArrayList<>();
    copyBody(body, depth);
    if (tokens.get(next++).getType() == Token.EOF) {
      throw reporter.refuse(SyntaxRule.RPT_NO_MATCHING_END, at);
    }
    added += count.min(BigInteger.valueOf(Integer.MAX_VALUE)).longValue() * (body.size() + 1);
    if (added > Limits.REPEATED_TOKENS) {
      throw reporter.refuse(
          SyntaxRule.LIMIT_EXCEEDED, at, "the number of repeated tokens", Limits.REPEATED_TOKENS);
    }
    for (int copy = 0; copy < count.intValue(); copy++) {
      for (CommonToken token : body) {
        out.add(numbered(token, copy));
      }
    }
  }

  private static CommonToken numbered(CommonToken token, int copy) {
    CommonToken result = new CommonToken(token);
    String text = token.getText();
    if (text.equals("IDX")) {
      result.setType(JzLexer.INTEGER);
      result.setText(Integer.toString(copy));
    } else if (token.getType() == JzLexer.SIZED && text.endsWith("IDX")) {
      String prefix = text.substring(0, text.length() - "IDX".length());
      int radix = prefix.endsWith("'h") ? 16 : prefix.endsWith("'b") ? 2 : 10;
      result.setText(prefix + Integer.toString(copy, radix));
    }
    return result;
  }
}
