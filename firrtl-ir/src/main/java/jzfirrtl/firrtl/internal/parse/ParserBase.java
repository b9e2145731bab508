package jzfirrtl.firrtl.internal.parse;

import java.math.BigInteger;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.firrtl.internal.FirrtlRule;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.TokenStream;

/**
 * What the grammar's actions call. It also cuts ANTLR's work for each token and rule to the least:
 * there is no tree and no listener, and a faulty statement is given up as a whole.
 */
abstract class ParserBase extends Parser {
  final Scopes scopes;
  final TypeBuilder types;
  final ExprBuilder exprs;
  final ItemBuilder items;
  final HeaderBuilder headers;
  final ComponentBuilder components;
  final InstanceBuilder instances;
  final MemoryBuilder memories;
  final ConnectBuilder connects;
  final BlockBuilder blocks;
  final CommandBuilder commands;
  final ProbeBuilder probes;
  final PropertyBuilder properties;

  private final Unit unit;
  private final Lexer lexer;
  private final SyntaxErrors errors;
  private final boolean checksCommas;

  ParserBase(TokenStream input) {
    super(input);
    unit = ((TokenFeed) input).unit();
    lexer = unit.lexer;
    checksCommas = !unit.circuit.reads(Construct.OPTIONAL_COMMAS);
    errors = new SyntaxErrors(unit);
    _errHandler = errors;
    scopes = new Scopes(unit);
    Constness constness = new Constness(scopes);
    types = new TypeBuilder(unit);
    properties = new PropertyBuilder(unit, scopes);
    exprs = new ExprBuilder(unit, scopes, properties);
    items = new ItemBuilder(unit);
    headers = new HeaderBuilder(unit, scopes);
    components = new ComponentBuilder(unit, scopes, constness);
    instances = new InstanceBuilder(unit, scopes, properties);
    memories = new MemoryBuilder(unit, scopes, types);
    connects = new ConnectBuilder(unit, scopes, constness);
    blocks = new BlockBuilder(unit, scopes, components);
    commands = new CommandBuilder(unit, scopes);
    probes = new ProbeBuilder(unit, scopes, constness);
  }

  @Override
  public final Lexeme match(int wanted) {
    if (lexer.type != wanted && !isSpelledLike(wanted)) {
      throw errors.unexpected(this);
    }
    return consume();
  }

  @Override
  public final Lexeme consume() {
    Lexer tokens = lexer;
    if (tokens.commas > 0 && checksCommas) {
      throw errors.strayComma();
    }
    Lexeme value = tokens.value;
    tokens.advance();
    return value;
  }

  @Override
  public final void enterRule(ParserRuleContext context, int state, int rule) {
    _ctx = context;
  }

  @Override
  public final void enterOuterAlt(ParserRuleContext context, int alternative) {}

  @Override
  public final void exitRule() {
    _ctx = (ParserRuleContext) _ctx.parent;
  }

  /** Starts a statement at the current token, and returns its offset. */
  final int begin() {
    scopes.announce(null);
    return unit.beginStatement();
  }

  final int offset() {
    return lexer.start;
  }

  final int level() {
    return lexer.layout().level();
  }

  final void comma() {
    if (--lexer.commas < 0 && checksCommas) {
      throw errors.missingComma();
    }
  }

  final void commaUnless(boolean isFirst) {
    if (!isFirst) {
      comma();
    }
  }

  final void optionalComma() {
    lexer.commas--;
  }

  /** Returns the decimal spelling of an integer in quotes or with a radix. */
  final Lexeme decimal(Lexeme encoded) {
    BigInteger value = Literals.value(unit, encoded);
    unit.require(Construct.ENCODED_PARAMETER);
    if (value.bitLength() >= Long.SIZE) {
      throw FirrtlRule.BAD_NUMBER.fault("this number", "small enough to be used here");
    }
    return unit.lexemes.intern(value.toString());
  }

  /** Refuses a line that cannot stand where it does. */
  final void refuse() {
    if (lexer.type == FirrtlParser.PORT) {
      throw FirrtlRule.LATE_PORT.fault();
    }
    throw errors.unexpected(this);
  }

  /** Reports a faulty statement, and goes on after it. */
  final void recover(RuntimeException failure, int from, int level, Scope scope) {
    report(failure);
    scopes.abandonStatement(scope);
    exprs.clear();
    lexer.skipStatement(from, level);
  }

  final void recoverPort(RuntimeException failure, int from) {
    unit.header.isFaulty = true;
    headers.abandonPort();
    recover(failure, from, 1, scopes.current());
  }

  /** Reports a fault in the input, and throws anything else again. */
  final void report(RuntimeException failure) {
    if (failure instanceof RecognitionException) {
      unit.report(errors.unexpected(this));
    } else if (failure instanceof DiagnosticException fault) {
      unit.report(fault);
    } else if (!(failure instanceof AlreadyReported)) {
      throw failure;
    }
  }

  /** Returns whether the current word can be the wanted token, although the lexer guessed not. */
  private boolean isSpelledLike(int wanted) {
    Keyword keyword = lexer.value.keyword;
    if (keyword == null) {
      return false;
    }
    return wanted == FirrtlParser.ID
        ? lexer.type == keyword.token
        : lexer.type == FirrtlParser.ID && keyword.token == wanted;
  }
}
