package jzfirrtl.tests.fuzz;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Edits a text by bytes, tokens and lines. Most edits put like for like, so that the result gets
 * past the parser. A char of a text stands for one byte.
 */
final class Mutator {
  private static final List<Integer> EDIT_COUNTS = List.of(1, 1, 1, 2, 2, 3, 4, 6);
  private static final Pattern TOKEN = Pattern.compile("[ \\t]*(\\w+|[<=>]{1,3}|(?s:.))");
  private static final Pattern NUMBER = Pattern.compile("(?<![a-zA-Z_])\\d+");
  private static final Pattern NAME = Pattern.compile("[a-zA-Z_]\\w*");
  private static final Pattern OPERAND =
      Pattern.compile("(?<=[(,:=] ?)[a-zA-Z_][\\w.<>]*(\\([^()\\n]*\\)|\\[[^\\[\\]\\n]*])?");
  private static final List<String> NUMBERS =
      List.of(
          ("0 0 0 1 1 2 3 4 7 8 31 32 33 63 64 65 -1 257 2147483647 2147483648 4294967296"
                  + " 9223372036854775807 18446744073709551616")
              .split(" "));
  private static final List<String> STRAYS =
      List.of(
          "[0]",
          "[1]",
          "[2]",
          "<0>",
          " const ",
          " flip ",
          "{}",
          "\"\"",
          "\t",
          "\\",
          "`",
          "-",
          "%",
          "\n",
          "\r",
          "\0",
          "/*",
          "*/",
          "\303\251",
          "\377");

  private final List<String> donors;
  private final Choices choices;
  private String text;

  private Mutator(String text, List<String> donors, Choices choices) {
    this.text = text;
    this.donors = donors;
    this.choices = choices;
  }

  /** Makes a few edits; some take a piece of one of the donors. */
  static String mutate(String text, List<String> donors, Choices choices) {
    Mutator mutator = new Mutator(text, donors, choices);
    for (int left = choices.among(EDIT_COUNTS); left > 0 && !mutator.text.isEmpty(); left--) {
      mutator.edit();
    }
    return mutator.text;
  }

  private void edit() {
    switch (choices.below(16)) {
      case 0 -> editBytes();
      case 1 -> editToken();
      case 2, 3, 4 -> editLines();
      case 5, 6, 7 -> replace(pick(NUMBER, text), choices.among(NUMBERS));
      case 8 -> text = text.replace(pick(NUMBER, text).group(), choices.among(NUMBERS));
      case 9 -> replace(pick(NAME, text), pick(NAME, text).group());
      case 10, 11 -> replace(pick(OPERAND, text), pick(OPERAND, text).group());
      case 12, 13 -> replaceTokenInContext(text);
      default -> replaceTokenInContext(choices.among(donors));
    }
  }

  private void editBytes() {
    int at = choices.below(text.length());
    int end = Math.min(text.length(), at + choices.below(3));
    String rest = choices.below(16) == 0 ? "" : text.substring(end);
    text = text.substring(0, at) + (char) choices.below(256) + rest;
  }

  private void editToken() {
    MatchResult token = pick(TOKEN, text);
    switch (choices.below(3)) {
      case 0 -> replace(token, "");
      case 1 -> replace(token, token.group() + choices.among(STRAYS));
      default -> replace(token, token.group() + pick(TOKEN, choices.among(donors)).group());
    }
  }

  private void editLines() {
    List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
    int at = choices.below(lines.size());
    String line = lines.get(at);
    String indent = line.substring(0, line.length() - line.stripLeading().length());
    switch (choices.below(6)) {
      case 0, 1 -> lines.remove(at);
      case 2 -> lines.add(at, indent + choices.among(lines).strip());
      case 3 -> lines.set(at, indent + choices.among(lines).strip());
      case 4 -> Collections.swap(lines, at, choices.below(lines.size()));
      default -> {
        List<String> foreign = List.of(choices.among(donors).split("\n", -1));
        lines.add(at, indent + choices.among(foreign).strip());
      }
    }
    text = String.join("\n", lines);
  }

  /** Replaces a token with one that stands between the same two tokens in the donor. */
  private void replaceTokenInContext(String donor) {
    List<MatchResult> own = TOKEN.matcher(text).results().toList();
    List<MatchResult> other = TOKEN.matcher(donor).results().toList();
    int start = choices.below(own.size());
    for (int at = Math.max(1, start); at < Math.min(own.size() - 1, start + 8); at++) {
      List<String> fitting = new ArrayList<>();
      for (int i = 1; i + 1 < other.size(); i++) {
        if (same(other.get(i - 1), own.get(at - 1))
            && same(other.get(i + 1), own.get(at + 1))
            && !same(other.get(i), own.get(at))) {
          fitting.add(other.get(i).group());
        }
      }
      if (!fitting.isEmpty()) {
        replace(own.get(at), choices.among(fitting));
        return;
      }
    }
  }

  private static boolean same(MatchResult a, MatchResult b) {
    return a.group(1).equals(b.group(1));
  }

  /** Returns one of the matches, or the empty start of the text if there is none. */
  private MatchResult pick(Pattern pattern, String in) {
    List<MatchResult> all = pattern.matcher(in).results().toList();
    return choices.among(all.isEmpty() ? Pattern.compile("^").matcher(in).results().toList() : all);
  }

  private void replace(MatchResult part, String with) {
    text = text.substring(0, part.start()) + with + text.substring(part.end());
  }
}
