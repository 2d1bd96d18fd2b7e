package rosjava.ert.planning.experience;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/** The entries of one group in the order in which they give way. One thread at a time. */
final class EvictionOrder {
  private record Rank(boolean taught, long wins, long arrival, long id) {}

  private final Map<Long, Rank> ranks = new HashMap<>();
  private final NavigableSet<Rank> order =
      new TreeSet<>(
          Comparator.comparing(Rank::taught)
              .thenComparingLong(Rank::wins)
              .thenComparingLong(Rank::arrival));
  private long arrivals;

  /** Adds an entry, or takes note of its wins. */
  void put(Entry entry) {
    Rank old = ranks.get(entry.id());
    remove(entry.id());
    Rank rank =
        new Rank(
            entry.taught(), entry.wins(), old == null ? arrivals++ : old.arrival(), entry.id());
    ranks.put(entry.id(), rank);
    order.add(rank);
  }

  void remove(long id) {
    Rank rank = ranks.remove(id);
    if (rank != null) {
      order.remove(rank);
    }
  }

  int size() {
    return ranks.size();
  }

  /** Whether any entry may be displaced; a taught one may not. */
  boolean hasNext() {
    return !order.isEmpty() && !order.first().taught();
  }

  /** The id of the oldest of those with the fewest wins. */
  long next() {
    return order.first().id();
  }
}
