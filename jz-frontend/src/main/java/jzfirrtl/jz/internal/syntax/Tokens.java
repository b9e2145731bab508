package jzfirrtl.jz.internal.syntax;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.SyntaxRule;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/** Reads the tokens of a file, and settles those whose meaning depends on their neighbours. */
final class Tokens {
  private static final int LONGEST_NAME = 255;

  private final Source source;
  private final Reporter reporter;
  private final List<CommonToken> tokens = new ArrayList<>();

  private Tokens(Source source, Reporter reporter) {
    this.source = source;
    this.reporter = reporter;
  }

  /** Returns the tokens without comments. The last is the end of the file. */
  static List<CommonToken> read(Source source, Reporter reporter) {
    Tokens reader = new Tokens(source, reporter);
    reader.scan();
    reader.settle();
    return reader.tokens;
  }

  static boolean isKeyword(int type) {
    return type >= JzLexer.CLOCKS && type <= JzLexer.CDC;
  }

  private void scan() {
    // One character for each byte, so that a token's index is its offset in the source.
    JzLexer lexer =
        new JzLexer(
            CharStreams.fromString(new String(source.bytes(), StandardCharsets.ISO_8859_1)));
    int wordEnd = -1;
    boolean afterComment = false;
    CommonToken token;
    do {
      token = (CommonToken) lexer.nextToken();
      boolean touchesWord = token.getStartIndex() == wordEnd;
      if (token.getType() == JzLexer.BLOCK_COMMENT) {
        wordEnd = touchesWord ? token.getStopIndex() + 1 : -1;
        afterComment = true;
      } else if (afterComment && touchesWord && isWord(token.getType())) {
        reporter.report(SyntaxRule.COMMENT_IN_TOKEN, at(token));
        CommonToken firstHalf = tokens.get(tokens.size() - 1);
        firstHalf.setText(firstHalf.getText() + token.getText());
        wordEnd = token.getStopIndex() + 1;
      } else if (touchesWord && !afterComment && continuesName(token)) {
        // The name keeps its place, so that the rest of the file is still checked.
        CommonToken name = tokens.get(tokens.size() - 1);
        reporter.report(SyntaxRule.ID_SYNTAX_INVALID, at(name));
        name.setText(name.getText() + (token.getType() == JzLexer.STRAY ? "_" : token.getText()));
        wordEnd = token.getStopIndex() + 1;
      } else if (isAcceptable(token)) {
        tokens.add(token);
        wordEnd = isWord(token.getType()) ? token.getStopIndex() + 1 : -1;
        afterComment = false;
      }
    } while (token.getType() != Token.EOF);
  }

  /**
   * Returns whether a token that touches a word is a character that no name has, or follows one.
   */
  private boolean continuesName(Token token) {
    if (type(tokens.size() - 1) != JzLexer.ID) {
      return false;
    }
    if (token.getType() != JzLexer.STRAY) {
      return isWord(token.getType()) && token.getType() != JzLexer.SIZED;
    }
    byte character = source.bytes()[token.getStartIndex()];
    return character < 0 || character == '$';
  }

  private boolean isAcceptable(Token token) {
    switch (token.getType()) {
      case JzLexer.AT_TESTBENCH -> throw reporter.refuse(SyntaxRule.TB_WRONG_TOOL, at(token));
      case JzLexer.AT_SIMULATION -> throw reporter.refuse(SyntaxRule.SIM_WRONG_TOOL, at(token));
      case JzLexer.COMMENT_START ->
          throw reporter.refuse(SyntaxRule.SYNTAX_ERROR, at(token), "this comment never ends");
      case JzLexer.COMMENT_END -> {
        reporter.report(SyntaxRule.COMMENT_NESTED_BLOCK, at(token));
        return false;
      }
      case JzLexer.ID -> {
        if (token.getStopIndex() - token.getStartIndex() >= LONGEST_NAME) {
          reporter.report(SyntaxRule.ID_SYNTAX_INVALID, at(token));
        }
      }
      default -> {}
    }
    return true;
  }

  private static boolean isWord(int type) {
    return (type >= JzLexer.SIZED && type <= JzLexer.DIGIT_LED_NAME) || isKeyword(type);
  }

  private void settle() {
    for (int i = 1; i < tokens.size(); i++) {
      if (isKeyword(type(i)) && standsForName(i)) {
        tokens.get(i).setType(JzLexer.ID);
      } else if (type(i) == JzLexer.ID && isExtension(i)) {
        tokens.get(i).setType(JzParser.EXTENSION);
      } else if (type(i) == JzLexer.DIGIT_LED_NAME && isDeclared(i)) {
        reporter.report(SyntaxRule.ID_SYNTAX_INVALID, at(tokens.get(i)));
        tokens.get(i).setType(JzLexer.ID);
      }
    }
  }

  /** Tells a faulty name from a board pin such as {@code 1A}. */
  private boolean isDeclared(int i) {
    return type(i - 1) == JzLexer.CLOSE_BRACKET
        || type(i + 1) == JzLexer.OPEN_BRACKET
        || type(i + 1) == JzLexer.ALIAS;
  }

  /** A keyword in the place of a name is parsed as one, and refused where it is declared. */
  private boolean standsForName(int i) {
    boolean beforeName =
        switch (type(i - 1)) {
          case JzLexer.AT_MODULE,
              JzLexer.AT_NEW,
              JzLexer.AT_TOP,
              JzLexer.AT_GLOBAL,
              JzLexer.AT_TEMPLATE,
              JzLexer.AT_BLACKBOX,
              JzLexer.AT_SCRATCH,
              JzLexer.AT_PROJECT ->
              tokens.get(i - 1).getLine() == tokens.get(i).getLine();
          case JzLexer.DOT -> true;
          default -> false;
        };
    return beforeName
        || switch (type(i + 1)) {
          case JzLexer.ALIAS,
              JzLexer.RECEIVE,
              JzLexer.DRIVE,
              JzLexer.SEMICOLON,
              JzLexer.COMMA,
              JzLexer.CLOSE_PAREN,
              JzLexer.DOT ->
              true;
          case JzLexer.OPEN_BRACKET -> !takesSize(type(i)) || endsDeclaration(i + 1);
          default -> false;
        };
  }

  private static boolean takesSize(int type) {
    return switch (type) {
      case JzLexer.IN, JzLexer.OUT, JzLexer.INOUT, JzLexer.BUS, JzLexer.SOURCE, JzLexer.TARGET ->
          true;
      default -> false;
    };
  }

  private boolean endsDeclaration(int bracket) {
    int after = type(bracket + 3);
    return type(bracket + 2) == JzLexer.CLOSE_BRACKET
        && (after == JzLexer.SEMICOLON || after == JzLexer.ALIAS);
  }

  /** In {@code a <=s b} the letter extends; in {@code a <=s;} it is a signal. */
  private boolean isExtension(int i) {
    Token letter = tokens.get(i);
    int start = letter.getStartIndex();
    int before = type(i - 1);
    if (letter.getStopIndex() != start
        || (source.bytes()[start] != 'z' && source.bytes()[start] != 's')
        || tokens.get(i - 1).getStopIndex() + 1 != start
        || (before != JzLexer.ALIAS && before != JzLexer.RECEIVE && before != JzLexer.DRIVE)) {
      return false;
    }
    return switch (type(i + 1)) {
      case JzLexer.ID -> type(i + 2) != JzLexer.ALIAS;
      case JzLexer.CONFIG,
          JzLexer.SIZED,
          JzLexer.INTEGER,
          JzLexer.OPEN_PAREN,
          JzLexer.OPEN_BRACE,
          JzLexer.TILDE,
          JzLexer.BANG ->
          true;
      default -> false;
    };
  }

  private int type(int i) {
    return i < tokens.size() ? tokens.get(i).getType() : Token.EOF;
  }

  private Location at(Token token) {
    return source.at(token.getStartIndex());
  }
}
