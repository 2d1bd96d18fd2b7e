package rosjava.ert.planning.model;

import java.util.HashMap;
import java.util.Map;

/** MoveIt's allowed collision matrix, over the names of links and objects. Immutable. */
public final class AllowedCollisions {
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

  private final Map<Pair, Boolean> pairs;
  private final Map<String, Boolean> defaults;
  private final Map<String, Integer> indices = new HashMap<>();

  /** The answer for every two indices. Index 0 stands for any name that is not mentioned. */
  private final boolean[][] allowed;

  /**
   * An explicit pair wins. Otherwise there must be a default, and every default must allow.
   *
   * @param pairs explicit entries; true means that contact is allowed
   * @param defaults what holds for a name in pairs that have no entry
   */
  public AllowedCollisions(Map<Pair, Boolean> pairs, Map<String, Boolean> defaults) {
    this.pairs = Map.copyOf(pairs);
    this.defaults = Map.copyOf(defaults);
    defaults.keySet().forEach(this::register);
    for (Pair pair : pairs.keySet()) {
      register(pair.first());
      register(pair.second());
    }
    allowed = new boolean[indices.size() + 1][indices.size() + 1];
    for (boolean value : new boolean[] {true, false}) {
      defaults.forEach(
          (name, allows) -> {
            int index = indexOf(name);
            for (int other = 0; allows == value && other < allowed.length; other++) {
              set(index, other, value);
            }
          });
    }
    pairs.forEach((pair, allows) -> set(indexOf(pair.first()), indexOf(pair.second()), allows));
  }

  private void register(String name) {
    indices.putIfAbsent(name, indices.size() + 1);
  }

  private void set(int a, int b, boolean value) {
    allowed[a][b] = value;
    allowed[b][a] = value;
  }

  public Map<Pair, Boolean> pairs() {
    return pairs;
  }

  public Map<String, Boolean> defaults() {
    return defaults;
  }

  public boolean allows(String a, String b) {
    return allows(indexOf(a), indexOf(b));
  }

  /** The same, for callers that ask about the same names many times. */
  public boolean allows(int a, int b) {
    return allowed[a][b];
  }

  /** A name's number for {@link #allows(int, int)}. */
  public int indexOf(String name) {
    return indices.getOrDefault(name, 0);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof AllowedCollisions matrix
        && pairs.equals(matrix.pairs)
        && defaults.equals(matrix.defaults);
  }

  @Override
  public int hashCode() {
    return 31 * pairs.hashCode() + defaults.hashCode();
  }

  @Override
  public String toString() {
    return "AllowedCollisions[" + pairs + ", defaults " + defaults + "]";
  }
}
