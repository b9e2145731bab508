package jzfirrtl.jz.internal.syntax;

import java.util.List;
import java.util.Locale;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.jz.internal.rule.Limits;
import jzfirrtl.jz.internal.rule.Refusal;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.SyntaxRule;
import jzfirrtl.jz.internal.syntax.JzParser.FileContext;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.jspecify.annotations.Nullable;

/** Parses one file. */
public final class Parsing {
  /** A level of nesting in the source is at most this many rules of the grammar. */
  private static final int RULES_PER_LEVEL = 3;

  private Parsing() {}

  /** Returns the tree of a file, or throws a {@link Refusal} after reporting why there is none. */
  public static FileSyntax parse(Source source, Reporter reporter) {
    List<CommonToken> tokens = Repeats.expand(Tokens.read(source, reporter), source, reporter);
    tokens = Placement.check(tokens, source, reporter);
    JzParser parser =
        new BoundedParser(new CommonTokenStream(new ListTokenSource(tokens)), source, reporter);
    parser.removeErrorListeners();
    parser.addErrorListener(new Messages(source, reporter));
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    FileContext tree = parser.file();
    if (parser.getNumberOfSyntaxErrors() > 0) {
      throw new Refusal();
    }
    return new FileBuilder(new ExpressionBuilder(source, reporter), source, reporter).file(tree);
  }

  private static final class BoundedParser extends JzParser {
    private final Source source;
    private final Reporter reporter;
    private int depth;

    BoundedParser(TokenStream input, Source source, Reporter reporter) {
      super(input);
      this.source = source;
      this.reporter = reporter;
    }

    @Override
    public void enterRule(ParserRuleContext context, int state, int rule) {
      if (++depth > Limits.NESTING * RULES_PER_LEVEL) {
        throw reporter.refuse(
            SyntaxRule.LIMIT_EXCEEDED,
            source.at(getCurrentToken().getStartIndex()),
            "this nesting",
            Limits.NESTING);
      }
      super.enterRule(context, state, rule);
    }

    @Override
    public void exitRule() {
      depth--;
      super.exitRule();
    }
  }

  private static final class Messages extends BaseErrorListener {
    private static final int MOST_ALTERNATIVES_SHOWN = 4;

    private final Source source;
    private final Reporter reporter;

    Messages(Source source, Reporter reporter) {
      this.source = source;
      this.reporter = reporter;
    }

    @Override
    public void syntaxError(
        Recognizer<?, ?> recognizer,
        Object offending,
        int line,
        int column,
        String message,
        @Nullable RecognitionException cause) {
      Token token = (Token) offending;
      Location at = source.at(token.getStartIndex());
      org.antlr.v4.runtime.misc.IntervalSet expected = ((Parser) recognizer).getExpectedTokens();
      if (token.getType() == JzLexer.DIGIT_LED_NAME) {
        reporter.report(SyntaxRule.ID_SYNTAX_INVALID, at);
      } else if (Tokens.isKeyword(token.getType()) && expected.contains(JzLexer.ID)) {
        reporter.report(SyntaxRule.KEYWORD_AS_IDENTIFIER, at, token.getText());
      } else {
        String hint =
            expected.size() > MOST_ALTERNATIVES_SHOWN
                ? ""
                : "; expected "
                    + expected.toString(recognizer.getVocabulary()).replace("ID", "a name");
        reporter.report(SyntaxRule.SYNTAX_ERROR, at, "unexpected " + describe(token) + hint);
      }
    }

    private String describe(Token token) {
      if (token.getType() == Token.EOF) {
        return "end of file";
      }
      char first = token.getText().charAt(0);
      if (token.getType() == JzLexer.STRING) {
        return "string";
      }
      if (first >= ' ' && first <= '~') {
        return "'" + token.getText() + "'";
      }
      int start = token.getStartIndex();
      String rest = source.text(start, Math.min(start + 4, source.bytes().length));
      return String.format(Locale.ROOT, "character U+%04X", rest.codePointAt(0));
    }
  }
}
