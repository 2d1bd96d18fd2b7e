package rosjava.ert.node.monitor;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The REMOVE entries that followers need beyond the one in a diff.
 *
 * <p>moveit_python appends an id to a list for each ADD that it hears, drops one copy for a REMOVE,
 * and keeps the list across a full scene. Its {@code waitForSync} repeats an ADD whose echo is
 * still on the way, so even an object that its user added once may be listed twice. MoveIt's own
 * followers only log a REMOVE too many. A REMOVE before each repeated ADD would need no counting,
 * but would make them drop the object's colour.
 */
final class OwedRemovals {
  /** As often as one {@code waitForSync} can repeat itself. More would flood followers' logs. */
  static final int MOST_PER_OBJECT = 20;

  private final Map<String, Integer> counts = new LinkedHashMap<>();

  /** Notes objects that followers knew, and now hear of again. */
  void listedAgain(Collection<String> ids) {
    ids.forEach(id -> counts.merge(id, 1, (old, one) -> Math.min(old + one, MOST_PER_OBJECT)));
  }

  /** Notes objects that a client believes in: it may have subscribed after their removal. */
  void askedFor(Collection<String> ids) {
    ids.forEach(id -> counts.putIfAbsent(id, 1));
  }

  /** Takes what is owed for the objects that are gone: an id for each REMOVE. */
  List<String> settle(Set<String> present) {
    List<String> removals = new ArrayList<>();
    counts.forEach(
        (id, count) -> {
          if (!present.contains(id)) {
            removals.addAll(Collections.nCopies(count, id));
          }
        });
    keepOnly(present);
    return removals;
  }

  void keepOnly(Set<String> ids) {
    counts.keySet().retainAll(ids);
  }
}
