package rosjava.ert.node;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import rosjava.ert.ros.ParameterTree;

/**
 * Parameters that have a default in our files, and that MoveIt's clients read for themselves.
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

  /** Sets whatever part of a default has not been given. */
  void share(String name, Object fallback) {
    Optional<Object> given = given(name);
    Optional<Object> ours = given.isEmpty() ? Optional.of(fallback) : rest(fallback, given.get());
    if (ours.isPresent()) {
      parameters.set(name, given.map(top -> layOver(fallback, top)).orElse(fallback));
      parameters.set(copies + name, ours.get());
    } else {
      parameters.delete(copies + name);
    }
  }

  /** The values of {@code top}, and those of {@code base} under other names. */
  static Object layOver(Object base, Object top) {
    if (!(base instanceof Map<?, ?> below && top instanceof Map<?, ?> above)) {
      return top;
    }
    Map<Object, Object> merged = new LinkedHashMap<>(below);
    above.forEach((key, value) -> merged.merge(key, value, SharedParameters::layOver));
    return merged;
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
