package rosjava.ert.node.convert.scene;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import rosjava.ert.messages.moveit_msgs.AllowedCollisionEntry;
import rosjava.ert.messages.moveit_msgs.AllowedCollisionMatrix;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.model.AllowedCollisions;
import rosjava.ert.planning.model.AllowedCollisions.Pair;

/** The allowed collision matrix, in both directions. */
final class Matrices {
  private Matrices() {}

  /** A matrix with entries replaces the old one; defaults alone replace only the old defaults. */
  static AllowedCollisions fromMessage(AllowedCollisionMatrix matrix, AllowedCollisions old) {
    if (matrix.equals(AllowedCollisionMatrix.DEFAULT)) {
      return old;
    }
    Capacity.require(
        matrix.entryNames().size(), Capacity.MATRIX_NAMES, "names in the allowed collision matrix");
    Map<Pair, Boolean> pairs = pairs(matrix.entryNames(), matrix.entryValues());
    return new AllowedCollisions(
        matrix.entryNames().isEmpty() ? old.pairs() : pairs, defaults(matrix));
  }

  static AllowedCollisionMatrix toMessage(AllowedCollisions allowed) {
    List<String> names =
        allowed.pairs().keySet().stream()
            .flatMap(pair -> Stream.of(pair.first(), pair.second()))
            .distinct()
            .sorted()
            .toList();
    List<String> defaults = allowed.defaults().keySet().stream().sorted().toList();
    return new AllowedCollisionMatrix(
        names,
        names.stream()
            .map(
                a ->
                    new AllowedCollisionEntry(
                        names.stream().map(b -> allowed.allows(a, b)).toList()))
            .toList(),
        defaults,
        defaults.stream().map(name -> allowed.defaults().getOrDefault(name, false)).toList());
  }

  /** As in MoveIt, only the part above the diagonal is read. */
  private static Map<Pair, Boolean> pairs(List<String> names, List<AllowedCollisionEntry> rows) {
    requireOneEach(names, rows, "entry_values");
    Map<Pair, Boolean> pairs = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      List<Boolean> row = rows.get(i).enabled();
      requireOneEach(names, row, "the row of '" + names.get(i) + "'");
      for (int j = i + 1; j < names.size(); j++) {
        pairs.put(new Pair(names.get(i), names.get(j)), row.get(j));
      }
    }
    return pairs;
  }

  private static Map<String, Boolean> defaults(AllowedCollisionMatrix matrix) {
    List<String> names = matrix.defaultEntryNames();
    requireOneEach(names, matrix.defaultEntryValues(), "default_entry_values");
    Map<String, Boolean> defaults = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      defaults.put(names.get(i), matrix.defaultEntryValues().get(i));
    }
    return defaults;
  }

  private static void requireOneEach(List<String> names, List<?> values, String what) {
    if (values.size() != names.size()) {
      throw new Refusal(
          "allowed_collision_matrix: "
              + what
              + " has "
              + values.size()
              + " entries for "
              + names.size()
              + " names");
    }
  }
}
