package jzfirrtl.firrtl.internal.parse;

import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.firrtl.internal.FirrtlRule;

/**
 * Makes the grammar's tokens from bytes, one at a time and without allocating. ANTLR's own lexer
 * takes longer than a whole compilation may.
 */
final class Lexer {
  /** The deepest nesting of brackets, and so of expressions and types. */
  static final int MAX_DEPTH = 10_000;

  /** Looking up a bundle scans it, so that is done only for so many levels. */
  private static final int REMEMBERED_DEPTH = 8;

  private final Text text;
  private final byte[] bytes;
  private final int limit;
  private final Lexemes lexemes;
  private final Words words;
  private final Layout layout;
  private final Lexeme punctuation;

  /** The current token: its type, its spelling and its offset. */
  int type = FirrtlParser.END;

  Lexeme value;
  int start;

  /** The offset of the token before the current one. */
  int previousStart;

  /** How many commas stand before the current token that the parser has not asked for. */
  int commas;

  /** The text of the last locator. */
  int locatorStart;

  int locatorEnd;

  /** The offset of the first line that is out of line with the others of its module, or -1. */
  int misaligned = -1;

  private int position;
  private int depth;
  private int head;
  private boolean opensBlock;
  private int closedOpener;
  private boolean staysOnLine;
  private boolean closesInline;

  // Worded only on demand: the token after a circuit's first line is BAD, and nobody asks why.
  private FirrtlRule faultRule = FirrtlRule.BAD_INDENTATION;
  private Object[] faultArguments = {};

  /** Starts before the token at an offset, among lines with the given indentation. */
  Lexer(Text text, int offset, int indent, Lexemes lexemes) {
    this.text = text;
    this.bytes = text.bytes;
    this.limit = text.limit;
    this.lexemes = lexemes;
    this.words = new Words(text);
    this.layout = new Layout(text, indent);
    this.punctuation = new Lexeme(bytes, offset, 0, 0);
    this.value = punctuation;
    this.position = offset;
    layout.lineIndent = offset < limit ? text.column(offset) : Layout.NO_LINE;
  }

  Layout layout() {
    return layout;
  }

  /** Returns what is wrong with the current token, which is BAD. */
  DiagnosticException fault() {
    return faultRule.fault(faultArguments);
  }

  /** Returns the offset after the current token. */
  int end() {
    return position;
  }

  /** Gives up a statement, and goes on with the first token after it. */
  void skipStatement(int statementStart, int level) {
    position = layout.skipStatement(statementStart, level);
    staysOnLine = false;
    closesInline = false;
    type = FirrtlParser.END;
    advance();
  }

  /** Moves to the next token. */
  void advance() {
    previousStart = start;
    commas = 0;
    int previous = type;
    boolean startsLine = previous >= FirrtlParser.OPEN && previous <= FirrtlParser.END;
    type = startsLine ? firstToken(previous) : laterToken(previous);
  }

  private int firstToken(int previous) {
    start = position;
    depth = 0;
    if (!staysOnLine && layout.realign(previous == FirrtlParser.CLOSE) && misaligned < 0) {
      misaligned = start;
    }
    if (closesInline || (!staysOnLine && layout.endsBlock())) {
      closesInline = false;
      closedOpener = layout.close();
      return FirrtlParser.CLOSE;
    }
    if (staysOnLine) {
      staysOnLine = false;
    } else if (layout.lineIndent == Layout.NO_LINE) {
      return FirrtlParser.EOF;
    } else if (layout.lineIndent == Layout.TABBED) {
      return bad(FirrtlRule.TAB_INDENTATION);
    } else if (layout.lineIndent != layout.indent()) {
      // A character that cannot be seen, such as a no-break space, is the likelier cause.
      return bytes[start] < ' ' ? stray() : bad(FirrtlRule.BAD_INDENTATION);
    } else {
      layout.statementIndent = layout.lineIndent;
    }
    head = firstWord(previous == FirrtlParser.CLOSE && closedOpener == FirrtlParser.WHEN);
    opensBlock = Words.opensBlock(head) || layout.opener() == FirrtlParser.MATCH;
    return head;
  }

  private int firstWord(boolean afterWhen) {
    int opener = layout.opener();
    if (bytes[start] == '`') {
      return quotedName(start);
    }
    if (!Text.isWordStart(bytes[start])) {
      String found = text.describeCharacter(start);
      return bad(FirrtlRule.UNKNOWN_STATEMENT, found, Words.describeLine(opener));
    }
    scanWord(start);
    while (opener == FirrtlParser.MEM && text.at(position) == '-') {
      take(text.afterWord(position + 1));
    }
    int token = words.first(value.keyword, position, opener, afterWhen);
    if (token == FirrtlParser.BAD) {
      String found = "'" + value.spelling() + "'";
      return bad(FirrtlRule.UNKNOWN_STATEMENT, found, Words.describeLine(opener));
    }
    return token;
  }

  private int laterToken(int previous) {
    int offset = position;
    while (true) {
      int next = offset < limit ? bytes[offset] : '\n';
      if (next == ' ') {
        offset++;
      } else if (next == ',') {
        commas++;
        offset++;
      } else if (Text.isWordPart(next)) {
        start = offset;
        return next > '9' ? word(previous) : number(offset);
      } else if (next == '@') {
        start = offset;
        offset = afterLocator(offset);
        if (offset < 0) {
          return FirrtlParser.BAD;
        }
      } else if (next == '\n' || next == ';') {
        start = offset;
        offset = layout.nextLine(next == ';' ? text.lineEnd(offset) : offset);
        if (!continuesStatement(offset, previous)) {
          position = offset;
          return FirrtlParser.END;
        }
      } else if (next == '\r' || next == '\t') {
        offset++;
      } else {
        start = offset;
        position = offset + 1;
        return symbol(next, previous);
      }
    }
  }

  /** Returns whether the line that starts at an offset goes on with the statement before it. */
  private boolean continuesStatement(int offset, int previous) {
    if (layout.lineIndent <= layout.statementIndent) {
      return depth > 0 && offset < limit && !Text.isWordStart(bytes[offset]);
    }
    boolean unfinished =
        depth > 0
            || commas > 0
            || (previous >= FirrtlParser.COLON && previous <= FirrtlParser.PARTIAL_ARROW);
    return head != FirrtlParser.CIRCUIT
        ? unfinished || (!Text.isWordStart(bytes[offset]) && bytes[offset] != '`')
        : bytes[offset] == '%';
  }

  /** Notes the locator at an offset and returns the offset after it, or -1 for a fault. */
  private int afterLocator(int offset) {
    if (text.at(offset + 1) != '[') {
      bad(FirrtlRule.BAD_CHARACTER, "'@'");
      return -1;
    }
    int end = text.closing(offset + 2, ']');
    if (end < 0) {
      bad(FirrtlRule.UNTERMINATED, "locator");
      return -1;
    }
    locatorStart = offset + 2;
    locatorEnd = end;
    return end + 1;
  }

  private void scanWord(int from) {
    byte[] source = bytes;
    int end = from;
    int hash = 0;
    for (int stop = limit; end < stop; end++) {
      int next = source[end];
      if (!Text.isWordPart(next)) {
        break;
      }
      hash = Lexemes.hash(hash, next);
    }
    value = lexemes.intern(source, from, end, hash);
    position = end;
  }

  private int word(int previous) {
    scanWord(start);
    Keyword keyword = value.keyword;
    if (keyword == null) {
      return FirrtlParser.ID;
    }
    if (keyword.token == FirrtlParser.ELSE && layout.isInline() && words.continuesElse(position)) {
      position = start;
      closesInline = true;
      staysOnLine = true;
      return FirrtlParser.END;
    }
    boolean typeIsDue = typeIsDue(previous);
    int token = words.later(keyword, position, head, previous, typeIsDue);
    if (token == FirrtlParser.INTEGER_TYPE) {
      return integerPhrase(typeIsDue);
    }
    if (token == FirrtlParser.WHEN || token == FirrtlParser.MODULE) {
      head = token;
    }
    return token;
  }

  private boolean typeIsDue(int previous) {
    return switch (previous) {
      case FirrtlParser.COLON, FirrtlParser.CONST -> true;
      case FirrtlParser.LANGLE -> text.at(text.afterBlanks(position)) != '=';
      case FirrtlParser.EQUALS -> head == FirrtlParser.TYPE;
      case FirrtlParser.ARROW -> head == FirrtlParser.DATA_TYPE;
      default -> false;
    };
  }

  /**
   * Looks up the whole of {@code UInt<8>} or {@code UInt<8>(0h2a)}, whose first word is scanned.
   */
  private int integerPhrase(boolean isType) {
    if (text.at(position) != '<') {
      return FirrtlParser.INTEGER_TYPE;
    }
    int end = text.afterWord(position + 1);
    if (text.at(end++) != '>') {
      return FirrtlParser.INTEGER_TYPE;
    }
    if (!isType) {
      if (text.at(end) != '(') {
        return FirrtlParser.INTEGER_TYPE;
      }
      end = text.at(end + 1) == '"' ? text.afterWord(end + 2) + 1 : text.afterWord(end + 1);
      if (text.at(end++) != ')') {
        return FirrtlParser.INTEGER_TYPE;
      }
    }
    int known = isType ? FirrtlParser.KNOWN_TYPE : FirrtlParser.KNOWN_LITERAL;
    return isKnown(end) ? known : FirrtlParser.INTEGER_TYPE;
  }

  /**
   * Makes the text up to an offset the token's value. If it has a meaning, the token covers all of
   * it; otherwise the parser reads it token by token, and gives it one.
   */
  private boolean isKnown(int end) {
    value = lexemes.intern(bytes, start, end);
    if (value.meaning != null) {
      position = end;
    }
    return value.meaning != null;
  }

  private int number(int firstDigit) {
    if (bytes[firstDigit] == '$') {
      return bad(FirrtlRule.BAD_CHARACTER, "'$'");
    }
    int end = firstDigit;
    while (Text.isDigit(text.at(end))) {
      end++;
    }
    int token = FirrtlParser.INT;
    if (text.at(end) == '.' && Text.isDigit(text.at(end + 1))) {
      token = FirrtlParser.REAL;
      end = text.afterWord(end + 1);
      if (text.at(end) == '+' || text.at(end) == '-') {
        end = text.afterWord(end + 1);
      }
    } else if (Text.isWordPart(text.at(end))) {
      token = FirrtlParser.RADIX_INT;
      end = text.afterWord(end);
    }
    take(end);
    return token;
  }

  private int symbol(int first, int previous) {
    int second = text.at(position);
    return switch (first) {
      case '(' -> opening(FirrtlParser.LPAREN);
      case ')' -> closing(FirrtlParser.RPAREN);
      case '[' -> opening(FirrtlParser.LBRACKET);
      case ']' -> closing(FirrtlParser.RBRACKET);
      case '}' -> closing(FirrtlParser.RBRACE);
      case '>' -> closing(FirrtlParser.RANGLE);
      case '.' -> field(second);
      case '=' -> second == '>' ? pair(FirrtlParser.ARROW) : FirrtlParser.EQUALS;
      case '<' -> lessThan(second);
      case ':' -> depth == 0 && opensBlock ? block() : FirrtlParser.COLON;
      case '{' -> second == '|' ? opening(pair(FirrtlParser.LENUM)) : bundle(previous);
      case '|' -> second == '}' ? closing(pair(FirrtlParser.RENUM)) : stray();
      case '"' -> string('"', FirrtlParser.STRING);
      case '\'' -> string('\'', FirrtlParser.RAW_STRING);
      case '`' -> quotedName(start);
      case '-', '+' -> Text.isDigit(second) ? number(position) : stray();
      case '%' -> second == '[' ? annotations() : stray();
      default -> stray();
    };
  }

  private int opening(int token) {
    return ++depth > MAX_DEPTH ? bad(FirrtlRule.NESTED_TOO_DEEPLY, MAX_DEPTH) : token;
  }

  private int closing(int token) {
    depth--;
    return token;
  }

  private int pair(int token) {
    position++;
    return token;
  }

  private int lessThan(int second) {
    if (second == '=') {
      return pair(FirrtlParser.LEFT_ARROW);
    }
    if (second == '-' && !Text.isDigit(text.at(position + 1))) {
      return pair(FirrtlParser.PARTIAL_ARROW);
    }
    return opening(FirrtlParser.LANGLE);
  }

  private int field(int first) {
    if (first == '`') {
      return quotedName(position) == FirrtlParser.ID ? FirrtlParser.FIELD : FirrtlParser.BAD;
    }
    if (!Text.isWordPart(first)) {
      return bad(FirrtlRule.UNEXPECTED_TEXT, "a name after '.'", "none");
    }
    scanWord(position);
    return FirrtlParser.FIELD;
  }

  private int quotedName(int quote) {
    scanWord(quote + 1);
    if (value.length == 0 || text.at(position) != '`') {
      return bad(FirrtlRule.UNTERMINATED, "name, of letters, digits and '_' in backquotes,");
    }
    position++;
    return FirrtlParser.ID;
  }

  private int bundle(int previous) {
    value = punctuation;
    int end = depth < REMEMBERED_DEPTH && typeIsDue(previous) ? text.afterBraces(start) : -1;
    return end >= 0 && isKnown(end) ? FirrtlParser.KNOWN_TYPE : opening(FirrtlParser.LBRACE);
  }

  private int block() {
    int next = text.afterBlanks(position);
    if (text.at(next) == '@') {
      next = afterLocator(next);
      if (next < 0) {
        return FirrtlParser.BAD;
      }
      next = text.afterBlanks(next);
    }
    // The lines of a match's branch are statements, like those under 'else'.
    int opener = head == FirrtlParser.ID ? FirrtlParser.ELSE : head;
    if (text.endsLine(next)) {
      position = layout.nextLine(text.lineEnd(next));
      layout.open(opener);
    } else if (opener == FirrtlParser.WHEN || opener == FirrtlParser.ELSE) {
      position = next;
      staysOnLine = true;
      layout.openInline(opener);
    } else {
      start = next;
      return bad(FirrtlRule.UNEXPECTED_TEXT, "a new line", text.describeCharacter(next));
    }
    return FirrtlParser.OPEN;
  }

  private int string(int quote, int token) {
    int end = text.closing(position, quote);
    if (end < 0) {
      return bad(FirrtlRule.UNTERMINATED, "string");
    }
    take(end + 1);
    return token;
  }

  private int annotations() {
    int end = text.closingJson(position);
    if (end < 0) {
      return bad(FirrtlRule.UNTERMINATED, "list of annotations, or a string in it,");
    }
    value = new Lexeme(bytes, position + 1, end - position - 1, 0);
    position = end + 1;
    return FirrtlParser.ANNOTATIONS;
  }

  /** Ends the current token at an offset. */
  private void take(int end) {
    value = lexemes.intern(bytes, start, end);
    position = end;
  }

  private int stray() {
    return bad(FirrtlRule.BAD_CHARACTER, text.describeCharacter(start));
  }

  private int bad(FirrtlRule rule, Object... arguments) {
    faultRule = rule;
    faultArguments = arguments;
    return FirrtlParser.BAD;
  }
}
