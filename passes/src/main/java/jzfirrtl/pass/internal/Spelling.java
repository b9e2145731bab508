package jzfirrtl.pass.internal;

import java.util.Collection;
import java.util.Locale;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
  private static final int LONGEST = 100;

  private Spelling() {}

  /** Returns the end of a message, {@code ; did you mean 'x'?}, or the fallback if none is near. */
  public static String suggest(String given, Collection<String> known, String fallback) {
    if (given.isEmpty() || given.length() > LONGEST) {
      return fallback;
    }
    String folded = given.toLowerCase(Locale.ROOT).replace('_', '-');
    String best = null;
    int limit = Math.max(1, given.length() / 3);
    int bestDistance = limit + 1;
    for (String candidate : known) {
      int distance = distance(folded, candidate.toLowerCase(Locale.ROOT).replace('_', '-'));
      if (folded.length() > 3 && candidate.contains(folded)) {
        distance = Math.min(distance, limit);
      }
      if (distance < bestDistance) {
        best = candidate;
        bestDistance = distance;
      }
    }
    return best == null ? fallback : "; did you mean '" + best + "'?";
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
