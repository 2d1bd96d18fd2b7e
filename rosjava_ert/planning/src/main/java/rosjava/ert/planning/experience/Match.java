package rosjava.ert.planning.experience;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An experience, and how badly it fits a problem. */
record Match(double cost, Experience experience) {
  /** The best first; ties in the order of ids, and forwards before backwards. */
  static final Comparator<Match> ORDER =
      Comparator.comparingDouble(Match::cost)
          .thenComparingLong(match -> match.experience.id())
          .thenComparing(match -> match.experience.reversed());

  /** The best few, each in its better direction only. */
  static List<Experience> best(List<Match> forwards, List<Match> backwards, int count) {
    List<Match> all = new ArrayList<>(forwards);
    all.addAll(backwards);
    all.sort(ORDER);
    Set<Long> seen = new HashSet<>();
    List<Experience> best = new ArrayList<>();
    for (Match match : all) {
      if (best.size() < count && seen.add(match.experience.id())) {
        best.add(match.experience);
      }
    }
    return best;
  }
}
