package jzfirrtl.firrtl.internal.parse;

import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.firrtl.internal.Version;

/** The reading of one declaration of a circuit: its tokens, and the statement at hand. */
final class Unit {
  final CircuitScope circuit;
  final Header header;
  final Lexemes lexemes;
  final Lexer lexer;

  private final Text text;
  private int statementStart;

  /** Starts before the token at an offset in a declaration. */
  Unit(CircuitScope circuit, Header header, int offset, Lexemes lexemes) {
    this.circuit = circuit;
    this.header = header;
    this.lexemes = lexemes;
    this.text = new Text(circuit.source.bytes(), header.entry.end());
    this.lexer = new Lexer(text, offset, header.entry.indent(), lexemes);
    this.statementStart = offset;
  }

  int beginStatement() {
    lexer.locatorEnd = lexer.locatorStart;
    statementStart = lexer.start;
    return statementStart;
  }

  /** Returns the place of the statement, whose locator must have been passed. */
  Location location() {
    return circuit.source.at(statementStart, lexer.locatorStart, lexer.locatorEnd);
  }

  /** Returns a place for a message, with the locator at the end of its line. */
  Location placeOf(int offset) {
    for (int i = text.lineEnd(offset) - 1; i > offset; i--) {
      if (text.at(i) == '[' && text.at(i - 1) == '@' && text.closing(i, ']') > 0) {
        return circuit.source.at(offset, i + 1, text.closing(i, ']'));
      }
    }
    return circuit.source.at(offset);
  }

  DiagnosticException faultAt(int offset, FirrtlRule rule, Object... arguments) {
    return new DiagnosticException(rule, placeOf(offset), arguments);
  }

  /** Returns a fault at the token that the parser took last. */
  DiagnosticException faultAtToken(FirrtlRule rule, Object... arguments) {
    return faultAt(lexer.previousStart, rule, arguments);
  }

  void report(DiagnosticException fault) {
    circuit.report(fault.orAt(placeOf(statementStart)).diagnostic());
  }

  /** Refuses a construct that the file's version lacks. */
  void require(Construct construct) {
    if (circuit.reads(construct)) {
      return;
    }
    Version version = circuit.version;
    String name = construct.description();
    String actual = version.isLegacy() ? "without a version line" : version.toString();
    if (!version.isBefore(construct.until())) {
      throw FirrtlRule.REMOVED_IN_VERSION.fault(
          name, construct.until(), actual, construct.advice());
    }
    if (!construct.isWrittenByChisel6() || !actual.equals("3.3.0")) {
      throw FirrtlRule.NEEDS_NEWER_VERSION.fault(name, construct.since(), actual);
    }
    if (header.toleratedConstructs.add(construct)) {
      report(FirrtlRule.AHEAD_OF_VERSION.fault(name, construct.since(), actual));
    }
  }
}
