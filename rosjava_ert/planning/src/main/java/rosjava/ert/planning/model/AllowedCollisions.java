package rosjava.ert.planning.model;

import java.util.Map;

/**
 * MoveIt's allowed collision matrix, over the names of links and objects.
 *
 * @param pairs explicit entries; true means that contact is allowed
 * @param defaults what holds for a name in pairs that have no entry
 */
public record AllowedCollisions(Map<Pair, Boolean> pairs, Map<String, Boolean> defaults) {
  public static final AllowedCollisions NONE = new AllowedCollisions(Map.of(), Map.of());

  /** Two names in no particular order; they are kept sorted. */
  public record Pair(String first, String second) {
    public Pair {
      if (first.compareTo(second) > 0) {
        String swapped = first;
        first = second;
        second = swapped;
      }
    }
  }

  public AllowedCollisions {
    pairs = Map.copyOf(pairs);
    defaults = Map.copyOf(defaults);
  }

  /** An explicit pair wins. Otherwise there must be a default, and every default must allow. */
  public boolean allows(String a, String b) {
    Boolean explicit = pairs.get(new Pair(a, b));
    if (explicit != null) {
      return explicit;
    }
    return (defaults.containsKey(a) || defaults.containsKey(b))
        && defaults.getOrDefault(a, true)
        && defaults.getOrDefault(b, true);
  }
}
