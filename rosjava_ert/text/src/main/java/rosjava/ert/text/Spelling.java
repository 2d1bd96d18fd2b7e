package rosjava.ert.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the word that was probably meant. */
public final class Spelling {
  /** A shorter word may have one slip, and one of this length or more two. */
  private static final int LONG_WORD = 7;

  private Spelling() {}

  /** The known word that differs only in letter case and a slip or two, if there is one. */
  public static Optional<String> nearest(String word, Collection<String> known) {
    return known.stream()
        .filter(other -> Math.abs(other.length() - word.length()) <= 2)
        .filter(other -> slips(word, other) <= (other.length() < LONG_WORD ? 1 : 2))
        .min(Comparator.comparingInt((String other) -> slips(word, other)).thenComparing(w -> w));
  }

  /** The way out for a word that is not among the known ones. */
  public static String advice(String word, Collection<String> known) {
    return nearest(word, known)
        .map(meant -> "did you mean '" + meant + "'?")
        .orElse("choose from " + known);
  }

  /** How many letters must be added, dropped, changed or swapped with their neighbour. */
  private static int slips(String first, String second) {
    char[] a = first.toLowerCase(Locale.ROOT).toCharArray();
    char[] b = second.toLowerCase(Locale.ROOT).toCharArray();
    int[][] cost = new int[a.length + 1][b.length + 1];
    Arrays.setAll(cost[0], j -> j);
    for (int i = 1; i <= a.length; i++) {
      cost[i][0] = i;
      for (int j = 1; j <= b.length; j++) {
        int changed = cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
        cost[i][j] = Math.min(changed, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
          cost[i][j] = Math.min(cost[i][j], 1 + cost[i - 2][j - 2]);
        }
      }
    }
    return cost[a.length][b.length];
  }
}
