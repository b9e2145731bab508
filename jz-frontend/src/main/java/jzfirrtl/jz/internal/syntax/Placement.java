package jzfirrtl.jz.internal.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.SyntaxRule;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * Reports each directive or block that stands in the wrong place under the language's rule for
 * that, and drops it, so that the rest of the file still parses.
 */
final class Placement {
  private enum Place {
    FILE,
    PROJECT,
    GLOBAL,
    MODULE,
    BLACKBOX,
    DECLARATIONS,
    LOGIC,
    TEMPLATE
  }

  /** An open construct, and the brace depth at which it began. */
  private record Open(Place place, int depth) {}

  private final List<CommonToken> tokens;
  private final Source source;
  private final Reporter reporter;
  private final List<CommonToken> kept = new ArrayList<>();
  private final Deque<Open> open = new ArrayDeque<>();
  private int next;
  private int depth;
  private boolean inFeature;
  private boolean logicFollows;

  private Placement(List<CommonToken> tokens, Source source, Reporter reporter) {
    this.tokens = tokens;
    this.source = source;
    this.reporter = reporter;
    open.push(new Open(Place.FILE, 0));
  }

  static List<CommonToken> check(List<CommonToken> tokens, Source source, Reporter reporter) {
    Placement placement = new Placement(tokens, source, reporter);
    placement.requireProjectEnd();
    while (placement.next < tokens.size()) {
      placement.step();
    }
    return placement.kept;
  }

  private void requireProjectEnd() {
    boolean ended = true;
    int previous = Token.EOF;
    for (Token token : tokens) {
      if (token.getType() == JzLexer.AT_ENDPROJ) {
        ended = true;
      } else if (token.getType() == JzLexer.AT_PROJECT && previous == Token.EOF) {
        ended = false;
      }
      if (token.getType() == JzLexer.AT_MODULE || token.getType() == JzLexer.AT_ENDMOD) {
        previous = token.getType() == JzLexer.AT_MODULE ? JzLexer.AT_MODULE : Token.EOF;
      }
    }
    if (!ended) {
      throw reporter.refuse(SyntaxRule.PROJECT_MISSING_ENDPROJ, source.at(source.bytes().length));
    }
  }

  private void step() {
    CommonToken token = tokens.get(next);
    Place place = open.element().place();
    Rule broken =
        place == Place.TEMPLATE
            ? brokenInTemplate(token.getType())
            : broken(token.getType(), place);
    if (broken == null) {
      kept.add(token);
      track(token.getType(), place);
      next++;
      return;
    }
    Location at = source.at(token.getStartIndex());
    reporter.report(broken, at, token.getText());
    if (token.getType() == JzLexer.AT_IMPORT && type(next + 1) == JzLexer.STRING) {
      reporter.report(SyntaxRule.IMPORT_OUTSIDE_PROJECT, at, token.getText());
    }
    drop(token, place);
  }

  private @Nullable Rule broken(int type, Place place) {
    boolean isAllowed;
    switch (type) {
      case JzLexer.AT_SCRATCH -> {
        return SyntaxRule.TEMPLATE_SCRATCH_OUTSIDE;
      }
      case JzLexer.AT_APPLY -> {
        return place == Place.LOGIC ? null : SyntaxRule.TEMPLATE_APPLY_OUTSIDE_BLOCK;
      }
      case JzLexer.IF, JzLexer.ELIF, JzLexer.ELSE, JzLexer.SELECT -> {
        return place == Place.LOGIC ? null : SyntaxRule.CONTROL_FLOW_OUTSIDE_BLOCK;
      }
      case JzLexer.WIRE,
          JzLexer.REGISTER,
          JzLexer.LATCH,
          JzLexer.MEM,
          JzLexer.MUX,
          JzLexer.CDC,
          JzLexer.ASYNCHRONOUS,
          JzLexer.SYNCHRONOUS -> {
        return place == Place.BLACKBOX ? SyntaxRule.BLACKBOX_BODY_DISALLOWED : null;
      }
      case JzLexer.AT_FEATURE -> {
        if (inFeature) {
          return SyntaxRule.FEATURE_NESTED;
        }
        isAllowed = place != Place.FILE && place != Place.PROJECT && place != Place.GLOBAL;
      }
      case JzLexer.AT_CHECK -> {
        if (inFeature && place == Place.MODULE) {
          return SyntaxRule.CHECK_INVALID_PLACEMENT;
        }
        isAllowed = place == Place.MODULE || (place == Place.PROJECT && depth == 0);
      }
      case JzLexer.AT_MODULE, JzLexer.AT_PROJECT, JzLexer.AT_GLOBAL ->
          isAllowed = place == Place.FILE;
      case JzLexer.AT_IMPORT, JzLexer.AT_BLACKBOX ->
          isAllowed = place == Place.FILE || place == Place.PROJECT;
      case JzLexer.AT_TOP, JzLexer.AT_ENDPROJ -> isAllowed = place == Place.PROJECT;
      case JzLexer.AT_TEMPLATE -> isAllowed = place == Place.FILE || place == Place.MODULE;
      case JzLexer.AT_NEW -> isAllowed = place == Place.MODULE;
      case JzLexer.AT_ENDMOD ->
          isAllowed = place == Place.MODULE || type(next - 1) == JzLexer.CLOSE_BRACE;
      case JzLexer.AT_ENDGLOB -> isAllowed = place == Place.GLOBAL;
      case JzLexer.AT_ELSE, JzLexer.AT_ENDFEAT -> isAllowed = inFeature;
      case JzLexer.AT_ENDTEMPLATE, JzLexer.AT_END -> isAllowed = false;
      default -> isAllowed = true;
    }
    return isAllowed ? null : SyntaxRule.DIRECTIVE_INVALID_CONTEXT;
  }

  private static @Nullable Rule brokenInTemplate(int type) {
    return switch (type) {
      case JzLexer.WIRE,
          JzLexer.REGISTER,
          JzLexer.LATCH,
          JzLexer.PORT,
          JzLexer.CONST,
          JzLexer.MEM,
          JzLexer.MUX,
          JzLexer.CDC ->
          SyntaxRule.TEMPLATE_FORBIDDEN_DECL;
      case JzLexer.ASYNCHRONOUS, JzLexer.SYNCHRONOUS -> SyntaxRule.TEMPLATE_FORBIDDEN_BLOCK_HEADER;
      case JzLexer.AT_TEMPLATE -> SyntaxRule.TEMPLATE_NESTED_DEF;
      case JzLexer.AT_NEW,
          JzLexer.AT_MODULE,
          JzLexer.AT_PROJECT,
          JzLexer.AT_FEATURE,
          JzLexer.AT_IMPORT,
          JzLexer.AT_BLACKBOX,
          JzLexer.AT_TOP,
          JzLexer.AT_GLOBAL,
          JzLexer.AT_CHECK,
          JzLexer.AT_APPLY ->
          SyntaxRule.TEMPLATE_FORBIDDEN_DIRECTIVE;
      default -> null;
    };
  }

  private void track(int type, Place place) {
    switch (type) {
      case JzLexer.AT_PROJECT -> enter(Place.PROJECT);
      case JzLexer.AT_GLOBAL -> enter(Place.GLOBAL);
      case JzLexer.AT_TEMPLATE -> enter(Place.TEMPLATE);
      case JzLexer.AT_MODULE -> enter(Place.MODULE);
      case JzLexer.AT_BLACKBOX -> enter(Place.BLACKBOX);
      case JzLexer.AT_ENDPROJ, JzLexer.AT_ENDGLOB, JzLexer.AT_ENDTEMPLATE, JzLexer.AT_ENDMOD -> {
        if (inFeature && place == Place.MODULE) {
          throw reporter.refuse(
              SyntaxRule.SYNTAX_ERROR,
              source.at(tokens.get(next).getStartIndex()),
              "a @feature has no @endfeat");
        }
        leave();
      }
      case JzLexer.AT_FEATURE, JzLexer.AT_ENDFEAT -> inFeature = type == JzLexer.AT_FEATURE;
      case JzLexer.ASYNCHRONOUS, JzLexer.SYNCHRONOUS -> logicFollows = true;
      case JzLexer.OPEN_BRACE -> {
        if (place == Place.MODULE && type(next - 2) != JzLexer.AT_MODULE) {
          enter(logicFollows ? Place.LOGIC : Place.DECLARATIONS);
        }
        logicFollows = false;
        depth++;
      }
      case JzLexer.CLOSE_BRACE -> {
        depth--;
        if (depth == open.element().depth()
            && place != Place.PROJECT
            && place != Place.TEMPLATE
            && place != Place.GLOBAL) {
          leave();
        }
      }
      default -> {}
    }
  }

  private void enter(Place place) {
    open.push(new Open(place, depth));
  }

  private void leave() {
    if (open.size() > 1) {
      open.pop();
    }
  }

  private void drop(Token first, Place place) {
    int type = first.getType();
    if (type == JzLexer.AT_TEMPLATE) {
      dropThrough(JzLexer.AT_ENDTEMPLATE, 1);
    } else if (place == Place.TEMPLATE && !Tokens.isKeyword(type)) {
      dropThrough(JzLexer.AT_ENDTEMPLATE, 0);
    } else if (type == JzLexer.AT_FEATURE) {
      dropThrough(JzLexer.AT_ENDFEAT, 1);
    } else {
      dropConstruct(first);
    }
  }

  private void dropThrough(int end, int beyond) {
    while (type(next) != end && type(next) != Token.EOF) {
      next++;
    }
    next += type(next) == end ? beyond : 0;
  }

  /** Drops a block with its braces, or a directive up to its semicolon or the end of its line. */
  private void dropConstruct(Token first) {
    boolean isBlock = Tokens.isKeyword(first.getType());
    int braces = 0;
    next++;
    while (type(next) != Token.EOF) {
      int type = type(next);
      if (braces == 0
          && (type == JzLexer.CLOSE_BRACE
              || (!isBlock && tokens.get(next).getLine() != first.getLine()))) {
        return;
      }
      next++;
      braces += type == JzLexer.OPEN_BRACE ? 1 : type == JzLexer.CLOSE_BRACE ? -1 : 0;
      if (braces == 0 && (type == JzLexer.SEMICOLON || (isBlock && type == JzLexer.CLOSE_BRACE))) {
        return;
      }
    }
  }

  private int type(int i) {
    return i >= 0 && i < tokens.size() ? tokens.get(i).getType() : Token.EOF;
  }
}
