package rosjava.ert.planning.experience;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Optional;
import rosjava.ert.planning.model.JointPath;

/**
 * An experience with all that the library records about it.
 *
 * @param id unique in the library
 * @param name empty if it has none; a demonstration has the same one in each group that it serves
 * @param taught whether a person supplied it, which keeps it from being displaced
 * @param wins how many requests it has solved
 * @param polish the best motion known along the path, once that has been looked for
 */
public record Entry(
    long id,
    GroupKey key,
    String name,
    boolean taught,
    long wins,
    Instant created,
    JointPath path,
    Optional<Polish> polish) {

  public Entry {
    created = created.truncatedTo(ChronoUnit.MILLIS);
    if (path.point(0).length != key.joints().size()) {
      throw new IllegalArgumentException(
          "%s has %s joints, but the path has %s"
              .formatted(key.group(), key.joints().size(), path.point(0).length));
    }
  }

  /** One that is not polished. */
  public Entry(
      long id,
      GroupKey key,
      String name,
      boolean taught,
      long wins,
      Instant created,
      JointPath path) {
    this(id, key, name, taught, wins, created, path, Optional.empty());
  }

  /** Its id is a hash of the content, so processes that share a file need not agree on ids. */
  public static Entry of(
      GroupKey key, String name, boolean taught, long wins, Instant created, JointPath path) {
    long hash = mix(mix(key.robot().hashCode(), key.group().hashCode()), name.hashCode());
    hash = mix(hash, key.joints().hashCode());
    for (int i = 0; i < path.size(); i++) {
      for (double position : path.point(i)) {
        hash = mix(hash, Double.doubleToLongBits(position + 0.0)); // -0.0 becomes 0.0
      }
    }
    return new Entry(hash >>> 1, key, name, taught, wins, created, path);
  }

  private static long mix(long hash, long value) {
    long mixed = (hash * 31 + value) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 32);
  }

  /** Returns the name if it fits on a line of a table, and else throws. */
  public static String requireName(String name) {
    if (name.isBlank() || name.chars().anyMatch(Character::isISOControl)) {
      throw new IllegalArgumentException(
          "'%s' cannot be a name: it is blank, or holds a tab or a line break"
              .formatted(name.replaceAll("\\p{Cc}", "?")));
    }
    return name;
  }

  /** The id as people see it. */
  public String hexId() {
    return HexFormat.of().toHexDigits(id);
  }

  /** Its name, or else its id. */
  public String label() {
    return experience().label();
  }

  /** Whether this is its name or its id. */
  public boolean isCalled(String word) {
    return word.equals(label()) || word.equalsIgnoreCase(hexId());
  }

  Entry withWins(long value) {
    return new Entry(id, key, name, taught, value, created, path, polish);
  }

  /** It gets another id, as the same path may be polished under other conditions too. */
  Entry polished(Polish value) {
    long hash = mix(mix(id, value.conditions()), Double.doubleToLongBits(value.seconds()));
    return new Entry(hash >>> 1, key, name, taught, wins, created, path, Optional.of(value));
  }

  Experience experience() {
    return new Experience(id, name, path, false);
  }
}
