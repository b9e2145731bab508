package jzfirrtl.firrtl.internal.parse;

import jzfirrtl.firrtl.internal.parse.Keyword.Place;
import org.jspecify.annotations.Nullable;

/**
 * Tells keywords from names, by where they stand. A keyword that only one token can be, such as
 * {@code of}, stays a name here: the parser takes it by its spelling.
 */
final class Words {
  private final Text text;

  Words(Text text) {
    this.text = text;
  }

  /** Returns whether a line that starts with this token ends in a colon and a block. */
  static boolean opensBlock(int head) {
    return switch (head) {
      case FirrtlParser.WHEN,
          FirrtlParser.ELSE,
          FirrtlParser.LAYERBLOCK,
          FirrtlParser.MATCH,
          FirrtlParser.CONTRACT,
          FirrtlParser.MEM,
          FirrtlParser.INSTCHOICE,
          FirrtlParser.PUBLIC,
          FirrtlParser.MODULE,
          FirrtlParser.EXTMODULE,
          FirrtlParser.LAYER,
          FirrtlParser.OPTION,
          FirrtlParser.UNIT_TEST ->
          true;
      default -> false;
    };
  }

  /** Returns whether the lines of a block start with names that the user chose. */
  static boolean listsNames(int opener) {
    return opener == FirrtlParser.MATCH
        || opener == FirrtlParser.INSTCHOICE
        || opener == FirrtlParser.OPTION
        || opener == FirrtlParser.UNIT_TEST;
  }

  /** Returns where the keywords belong that start the lines of a block. */
  static Place placeIn(int opener) {
    return switch (opener) {
      case FirrtlParser.CIRCUIT, FirrtlParser.LAYER -> Place.CIRCUIT;
      case FirrtlParser.EXTMODULE -> Place.EXTERNAL;
      case FirrtlParser.MEM -> Place.MEMORY;
      default -> Place.BODY;
    };
  }

  /** Returns what a message calls a line of a block. */
  static String describeLine(int opener) {
    if (listsNames(opener)) {
      return "a line of this block, which starts with a name";
    }
    return switch (placeIn(opener)) {
      case CIRCUIT -> "a declaration such as 'module'";
      case EXTERNAL -> "a port, 'defname' or 'parameter'";
      case MEMORY -> "a line of a memory";
      default -> "a statement";
    };
  }

  /**
   * Returns the token for the first word of a line, or BAD.
   *
   * @param end the offset after the word
   * @param afterWhen whether the block of a {@code when} has just ended
   */
  int first(@Nullable Keyword keyword, int end, int opener, boolean afterWhen) {
    if (listsNames(opener)) {
      return FirrtlParser.ID;
    }
    Place place = placeIn(opener);
    int next = text.afterBlanks(end);
    if (place == Place.BODY && continuesReference(next)) {
      return FirrtlParser.ID;
    }
    if (keyword == null) {
      return FirrtlParser.BAD;
    }
    boolean hasPorts = place == Place.BODY || place == Place.EXTERNAL;
    boolean fits =
        switch (keyword.token) {
          case FirrtlParser.PORT, FirrtlParser.INTRINSIC -> hasPorts;
          case FirrtlParser.ELSE -> afterWhen;
          case FirrtlParser.READ -> place == Place.BODY && text.hasWord(next, "mport");
          default -> keyword.place == place;
        };
    if (!fits) {
      return FirrtlParser.BAD;
    }
    return keyword.token == FirrtlParser.READ ? FirrtlParser.DIRECTION : keyword.token;
  }

  /**
   * Returns the token for a later word of a line.
   *
   * @param head the token that starts the line
   * @param previous the token before the word
   * @param typeIsDue whether a type comes next
   */
  int later(Keyword keyword, int end, int head, int previous, boolean typeIsDue) {
    int next = text.afterBlanks(end);
    int following = text.at(next);
    boolean fits;
    if (keyword.place == Place.CALL) {
      fits = following == '(' && !typeIsDue;
    } else if (keyword.place == Place.TYPE) {
      fits = typeIsDue || following == '(' || following == '<';
    } else {
      fits = isInnerKeyword(keyword.token, next, head, previous);
    }
    return fits ? keyword.token : FirrtlParser.ID;
  }

  /** Returns whether a colon or {@code when} follows, as after the keyword {@code else}. */
  boolean continuesElse(int end) {
    int next = text.afterBlanks(end);
    return text.at(next) == ':' || text.hasWord(next, "when");
  }

  private boolean isInnerKeyword(int token, int next, int head, int previous) {
    int following = text.at(next);
    return switch (token) {
      case FirrtlParser.FLIP -> Text.isWordPart(following) || following == '`';
      case FirrtlParser.WITH -> head == FirrtlParser.REG && previous != head && following == ':';
      case FirrtlParser.RESET -> head == FirrtlParser.REG && following == '=';
      case FirrtlParser.IS ->
          (head == FirrtlParser.ID && text.hasWord(next, "invalid"))
              || (head == FirrtlParser.REF && following == '"');
      case FirrtlParser.WHEN -> previous == FirrtlParser.ELSE;
      case FirrtlParser.MODULE -> previous == FirrtlParser.PUBLIC;
      case FirrtlParser.ENABLELAYER, FirrtlParser.KNOWNLAYER ->
          (head == FirrtlParser.MODULE || head == FirrtlParser.EXTMODULE)
              && (previous == FirrtlParser.ID || previous == FirrtlParser.FIELD);
      default -> false;
    };
  }

  /** Returns whether what follows a word makes it the sink of an old-style statement. */
  private boolean continuesReference(int next) {
    int following = text.at(next);
    return following == '<'
        || following == '.'
        || following == '['
        || (following == 'i'
            && text.hasWord(next, "is")
            && text.hasWord(text.afterBlanks(next + 2), "invalid"));
  }
}
