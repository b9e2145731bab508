package jzfirrtl.firrtl.internal.parse;

import java.util.Objects;
import jzfirrtl.diagnostic.internal.TextDecoder;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.jspecify.annotations.Nullable;

/**
 * A spelling, and what is known about it. All tokens of one spelling share a lexeme, so a token
 * costs no memory and a name needs no look-up beyond the lexer's. It has no position: {@link Lexer}
 * knows that of the current token. Each thread has its own lexemes.
 */
final class Lexeme implements Token {
  final byte[] bytes;
  final int start;
  final int length;
  final int hash;

  /** The next lexeme in the same bucket of {@link Lexemes}. */
  @Nullable Lexeme next;

  @Nullable Keyword keyword;

  /** The scope that last declared this name. */
  @Nullable Scope scope;

  /** What the name stands for there; null for a statement's name or a faulty declaration. */
  @Nullable Decl decl;

  /** What this text was last parsed to: a type, a literal, a number, a format or a field. */
  @Nullable Object meaning;

  private @Nullable String spelling;

  Lexeme(byte[] bytes, int start, int length, int hash) {
    this.bytes = bytes;
    this.start = start;
    this.length = length;
    this.hash = hash;
  }

  /** Returns the text; that of a name is without its backquotes. */
  String spelling() {
    String text = spelling;
    if (text == null) {
      text = TextDecoder.string(bytes, start, length);
      spelling = text;
    }
    return text;
  }

  /** Returns the text of a name. */
  String name() {
    return spelling();
  }

  boolean is(String text) {
    return spelling().equals(text);
  }

  byte first() {
    return bytes[start];
  }

  byte last() {
    return bytes[start + length - 1];
  }

  WrittenType knownType() {
    return (WrittenType) Objects.requireNonNull(meaning);
  }

  Expr knownLiteral() {
    return (Expr) Objects.requireNonNull(meaning);
  }

  @Override
  public String getText() {
    return spelling();
  }

  @Override
  public int getType() {
    return INVALID_TYPE;
  }

  @Override
  public int getLine() {
    return 0;
  }

  @Override
  public int getCharPositionInLine() {
    return -1;
  }

  @Override
  public int getChannel() {
    return DEFAULT_CHANNEL;
  }

  @Override
  public int getTokenIndex() {
    return -1;
  }

  @Override
  public int getStartIndex() {
    return -1;
  }

  @Override
  public int getStopIndex() {
    return -1;
  }

  @Override
  public @Nullable TokenSource getTokenSource() {
    return null;
  }

  @Override
  public @Nullable CharStream getInputStream() {
    return null;
  }
}
