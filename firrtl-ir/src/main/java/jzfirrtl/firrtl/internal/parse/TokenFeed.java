package jzfirrtl.firrtl.internal.parse;

import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.Interval;

/** Shows ANTLR the lexer's current token. An LL(1) parser needs no other, so none is kept. */
final class TokenFeed implements TokenStream {
  private final Unit unit;
  private final Lexer lexer;

  TokenFeed(Unit unit) {
    this.unit = unit;
    this.lexer = unit.lexer;
  }

  Unit unit() {
    return unit;
  }

  @Override
  public int LA(int distance) {
    return lexer.type;
  }

  @Override
  public Token LT(int distance) {
    return lexer.value;
  }

  @Override
  public void consume() {
    lexer.advance();
  }

  @Override
  public int index() {
    return lexer.start;
  }

  @Override
  public String getSourceName() {
    return unit.circuit.source.name();
  }

  @Override
  public Token get(int index) {
    throw unbuffered();
  }

  @Override
  public TokenSource getTokenSource() {
    throw unbuffered();
  }

  @Override
  public String getText(Interval interval) {
    throw unbuffered();
  }

  @Override
  public String getText() {
    throw unbuffered();
  }

  @Override
  public String getText(RuleContext context) {
    throw unbuffered();
  }

  @Override
  public String getText(Token first, Token last) {
    throw unbuffered();
  }

  @Override
  public int mark() {
    throw unbuffered();
  }

  @Override
  public void release(int marker) {
    throw unbuffered();
  }

  @Override
  public void seek(int index) {
    throw unbuffered();
  }

  @Override
  public int size() {
    throw unbuffered();
  }

  private static UnsupportedOperationException unbuffered() {
    return new UnsupportedOperationException("tokens are not kept: the grammar must be LL(1)");
  }
}
