package rosjava.ert.planning.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/** MoveIt's allowed collision matrix, over the names of links and objects. Immutable. */
public final class AllowedCollisions {
  public static final AllowedCollisions NONE = new AllowedCollisions(Map.of(), Map.of());

  private static final byte UNSAID = 0;
  private static final byte ALLOWED = 1;
  private static final byte FORBIDDEN = 2;

  /** Two names in no particular order; they are kept sorted. */
  public record Pair(String first, String second) {
    public Pair {
      if (first.compareTo(second) > 0) {
        String swapped = first;
        first = second;
        second = swapped;
      }
    }

    /** A record's own hash is alike for names such as box1 and box2, which slows every map. */
    @Override
    public int hashCode() {
      return Long.hashCode(
          ((long) first.hashCode() << 32 ^ second.hashCode()) * 0x9E3779B97F4A7C15L);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Pair pair && first.equals(pair.first) && second.equals(pair.second);
    }
  }

  private final Map<Pair, Boolean> pairs;
  private final Map<String, Boolean> defaults;
  private final Map<String, Integer> indices = new HashMap<>();

  /** By index. Index 0 stands for any name that is not mentioned. */
  private final byte[] byDefault;

  /**
   * The explicit entries, by the higher index and then the lower. A row ends at its last entry and
   * names with many partners come first, so the size follows the pairs, not the names squared.
   */
  private final byte[][] explicit;

  /**
   * An explicit pair wins. Otherwise there must be a default, and every default must allow.
   *
   * @param pairs explicit entries; true means that contact is allowed
   * @param defaults what holds for a name in pairs that have no entry
   */
  public AllowedCollisions(Map<Pair, Boolean> pairs, Map<String, Boolean> defaults) {
    this.pairs = Map.copyOf(pairs);
    this.defaults = Map.copyOf(defaults);
    Map<String, Integer> partners = new HashMap<>();
    for (Pair pair : pairs.keySet()) {
      partners.merge(pair.first(), 1, Integer::sum);
      partners.merge(pair.second(), 1, Integer::sum);
    }
    partners.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .forEach(entry -> register(entry.getKey()));
    defaults.keySet().forEach(this::register);
    byDefault = new byte[indices.size() + 1];
    defaults.forEach((name, allows) -> byDefault[indexOf(name)] = allows ? ALLOWED : FORBIDDEN);
    explicit = new byte[indices.size() + 1][0];
    pairs.forEach((pair, allows) -> set(indexOf(pair.first()), indexOf(pair.second()), allows));
  }

  private void register(String name) {
    indices.putIfAbsent(name, indices.size() + 1);
  }

  private void set(int a, int b, boolean allows) {
    int row = Math.max(a, b);
    int column = Math.min(a, b);
    if (column >= explicit[row].length) {
      explicit[row] = Arrays.copyOf(explicit[row], column + 1);
    }
    explicit[row][column] = allows ? ALLOWED : FORBIDDEN;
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
    byte[] row = explicit[Math.max(a, b)];
    int column = Math.min(a, b);
    byte entry = column < row.length ? row[column] : UNSAID;
    return (entry == UNSAID ? byDefault[a] | byDefault[b] : entry) == ALLOWED;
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
