package jzfirrtl.firrtl.internal.parse;

import java.util.LinkedHashSet;
import java.util.Set;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.firrtl.internal.FirrtlRule;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;

/** Words syntax errors, and throws them past ANTLR's own recovery. */
final class SyntaxErrors extends DefaultErrorStrategy {
  private static final int LONGEST_QUOTE = 40;

  private final Unit unit;
  private final Lexer lexer;

  SyntaxErrors(Unit unit) {
    this.unit = unit;
    this.lexer = unit.lexer;
  }

  @Override
  public void sync(Parser parser) {}

  @Override
  public void reportMatch(Parser parser) {}

  @Override
  public void reportError(Parser parser, RecognitionException failure) {
    throw unexpected(parser);
  }

  @Override
  public Token recoverInline(Parser parser) {
    throw unexpected(parser);
  }

  DiagnosticException unexpected(Parser parser) {
    return expected(describe(parser.getExpectedTokens()));
  }

  DiagnosticException missingComma() {
    return expected("','");
  }

  DiagnosticException strayComma() {
    return unit.faultAt(lexer.start, FirrtlRule.BAD_CHARACTER, "the comma before " + found());
  }

  private DiagnosticException expected(String wanted) {
    return lexer.type == FirrtlParser.BAD
        ? lexer.fault().orAt(unit.placeOf(lexer.start))
        : unit.faultAt(lexer.start, FirrtlRule.UNEXPECTED_TEXT, wanted, found());
  }

  private String found() {
    if (lexer.type == Token.EOF
        || (lexer.type >= FirrtlParser.OPEN && lexer.type <= FirrtlParser.END)) {
      return describe(lexer.type);
    }
    int end = Math.min(lexer.end(), lexer.start + LONGEST_QUOTE);
    return "'" + unit.circuit.source.text(lexer.start, end) + "'";
  }

  private static String describe(IntervalSet tokens) {
    if (tokens.contains(FirrtlParser.NODE)) {
      return "a statement";
    }
    if (tokens.equals(
        new IntervalSet(FirrtlParser.INT, FirrtlParser.RADIX_INT, FirrtlParser.STRING))) {
      return "an integer";
    }
    Set<String> names = new LinkedHashSet<>();
    if (tokens.contains(FirrtlParser.OPERATION)) {
      return "an expression";
    }
    if (tokens.contains(FirrtlParser.KNOWN_TYPE)) {
      return "a type";
    }
    for (int token : tokens.toList()) {
      if (token != FirrtlParser.BAD) {
        names.add(describe(token));
      }
    }
    return String.join(" or ", names);
  }

  private static String describe(int token) {
    return switch (token) {
      case FirrtlParser.ID -> "a name";
      case FirrtlParser.FIELD -> "a field";
      case FirrtlParser.INT -> "a decimal integer";
      case FirrtlParser.RADIX_INT -> "an integer such as 0h2a";
      case FirrtlParser.REAL -> "a real number";
      case FirrtlParser.STRING, FirrtlParser.RAW_STRING -> "a string";
      case FirrtlParser.ANNOTATIONS -> "annotations";
      case FirrtlParser.OPEN, FirrtlParser.COLON -> "':'";
      case FirrtlParser.CLOSE, Token.EOF -> "the end of the block";
      case FirrtlParser.END -> "the end of the line";
      case FirrtlParser.LPAREN -> "'('";
      case FirrtlParser.RPAREN -> "')'";
      case FirrtlParser.LBRACKET -> "'['";
      case FirrtlParser.RBRACKET -> "']'";
      case FirrtlParser.LBRACE -> "'{'";
      case FirrtlParser.RBRACE -> "'}'";
      case FirrtlParser.RENUM -> "'|}'";
      case FirrtlParser.LANGLE -> "'<'";
      case FirrtlParser.RANGLE -> "'>'";
      case FirrtlParser.EQUALS -> "'='";
      case FirrtlParser.ARROW -> "'=>'";
      case FirrtlParser.LEFT_ARROW -> "'<='";
      case FirrtlParser.PARTIAL_ARROW -> "'<-'";
      default -> firstKeyword(token);
    };
  }

  private static String firstKeyword(int token) {
    for (Keyword keyword : Keyword.ALL) {
      if (keyword.token == token) {
        return "'" + keyword.spelling + "'";
      }
    }
    return FirrtlParser.VOCABULARY.getDisplayName(token);
  }
}
