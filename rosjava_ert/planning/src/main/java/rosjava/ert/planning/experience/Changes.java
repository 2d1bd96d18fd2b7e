package rosjava.ert.planning.experience;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * What a file has yet to be told, by id and in this order: removals, additions, further wins.
 * Changes to one entry merge, so a disk that stays full cannot make this outgrow the library.
 */
final class Changes {
  final Set<Long> removed = new HashSet<>();
  final Map<Long, Entry> added = new LinkedHashMap<>();
  final Map<Long, Long> wins = new HashMap<>();

  void add(Entry entry) {
    added.put(entry.id(), entry);
  }

  void remove(long id) {
    wins.remove(id);
    if (added.remove(id) == null) {
      removed.add(id);
    }
  }

  void addWins(long id, long count) {
    wins.merge(id, count, Long::sum);
  }

  void append(Changes later) {
    later.removed.forEach(this::remove);
    later.added.values().forEach(this::add);
    later.wins.forEach(this::addWins);
  }

  boolean isEmpty() {
    return removed.isEmpty() && added.isEmpty() && wins.isEmpty();
  }
}
