package rosjava.ert.node.setup;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import rosjava.ert.ros.ParameterTree;

/**
 * Parameters that have a default in our files or in a configuration package. They are put on the
 * server, where MoveIt's clients read them for themselves.
 *
 * <p>A parameter outlives the node that set it. So a copy of each default that we set is kept on
 * the server too, and a value that equals its copy is not the user's: a file that has been edited
 * or upgraded since then counts from the next start.
 */
final class SharedParameters {
  private final ParameterTree parameters;
  private final String copies;

  /** Keeps the copies under the global name {@code copies}. */
  SharedParameters(ParameterTree parameters, String copies) {
    this.copies = copies;
    this.parameters = parameters;
  }

  /** What somebody else has set under a global name. An empty text counts as nothing. */
  Optional<Object> given(String name) {
    Optional<Object> value = parameters.get(name).filter(found -> !found.equals(""));
    Optional<Object> copy = parameters.get(copies + name);
    return copy.isEmpty() ? value : value.flatMap(found -> without(found, copy.get()));
  }

  /**
   * Sets whatever part of a default has not been given, and withdraws earlier defaults.
   *
   * @return the names that have been given other values than the default's
   */
  List<String> share(String name, Object fallback) {
    if (fallback.equals(Map.of()) && !parameters.has(copies + name)) {
      return List.of();
    }
    Optional<Object> given = given(name);
    Optional<Object> ours = given.isEmpty() ? Optional.of(fallback) : rest(fallback, given.get());
    Object value = given.map(top -> ParameterValues.layOver(fallback, top)).orElse(fallback);
    if (!parameters.get(name).equals(Optional.of(value))) {
      parameters.set(name, value);
    }
    ours.filter(any -> !fallback.equals(Map.of()))
        .ifPresentOrElse(
            copy -> parameters.set(copies + name, copy), () -> parameters.delete(copies + name));
    List<String> outranking = new ArrayList<>();
    collectDifferences(name, fallback, value, outranking);
    return outranking;
  }

  private static void collectDifferences(
      String name, Object fallback, Object value, List<String> names) {
    if (fallback instanceof Map<?, ?> branches) {
      branches.forEach(
          (key, branch) ->
              collectDifferences(
                  name + "/" + key,
                  branch,
                  ParameterValues.at(value, key.toString()).orElse(branch),
                  names));
    } else if (!fallback.equals(value)) {
      names.add(name);
    }
  }

  /** The values that are not the same in {@code copy}. */
  private static Optional<Object> without(Object value, Object copy) {
    return prune(value, copy, Object::equals);
  }

  /** The values for which {@code given} has none. */
  private static Optional<Object> rest(Object fallback, Object given) {
    return prune(fallback, given, (ours, theirs) -> true);
  }

  private static Optional<Object> prune(
      Object tree, Object other, BiPredicate<Object, Object> drops) {
    if (!(tree instanceof Map<?, ?> branches && other instanceof Map<?, ?> others)) {
      return drops.test(tree, other) ? Optional.empty() : Optional.of(tree);
    }
    Map<Object, Object> kept = new LinkedHashMap<>();
    branches.forEach(
        (key, branch) -> {
          Object twin = others.get(key);
          (twin == null ? Optional.of(branch) : prune(branch, twin, drops))
              .ifPresent(left -> kept.put(key, left));
        });
    return kept.isEmpty() ? Optional.empty() : Optional.of(kept);
  }
}
