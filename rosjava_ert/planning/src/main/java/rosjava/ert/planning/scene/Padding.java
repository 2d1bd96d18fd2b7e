package rosjava.ert.planning.scene;

import java.util.HashMap;
import java.util.Map;

/**
 * How much larger than life each link, and what it holds, is to the world. Between two parts of the
 * robot neither applies. Immutable.
 *
 * @param distances by link: how far it must stay from the world, in metres; 0 if left out
 * @param scales by link: a factor on each of its shapes, about that shape's centre; 1 if left out
 */
public record Padding(Map<String, Double> distances, Map<String, Double> scales) {
  public static final Padding NONE = new Padding(Map.of(), Map.of());

  /** More, in metres or as a factor, can only be a mistake of units. */
  private static final double MOST = 10;

  public Padding {
    distances.forEach((link, metres) -> require(metres >= 0, "padding", link, metres, "from 0"));
    scales.forEach((link, factor) -> require(factor > 0, "scale", link, factor, "above 0, up"));
    distances = without(distances, 0);
    scales = without(scales, 1);
  }

  public double distance(String link) {
    return distances.getOrDefault(link, 0.0);
  }

  public double scale(String link) {
    return scales.getOrDefault(link, 1.0);
  }

  /** These values in place of the old ones for the links that they name. */
  public Padding with(Map<String, Double> newDistances, Map<String, Double> newScales) {
    return new Padding(merged(distances, newDistances), merged(scales, newScales));
  }

  private static void require(boolean enough, String what, String link, double value, String from) {
    if (!enough || value > MOST) {
      throw new IllegalArgumentException(
          "the %s of %s is %s; it must be %s to %s".formatted(what, link, value, from, MOST));
    }
  }

  private static Map<String, Double> merged(Map<String, Double> old, Map<String, Double> given) {
    Map<String, Double> merged = new HashMap<>(old);
    merged.putAll(given);
    return merged;
  }

  private static Map<String, Double> without(Map<String, Double> values, double neutral) {
    Map<String, Double> kept = new HashMap<>(values);
    kept.values().removeIf(value -> value == neutral);
    return Map.copyOf(kept);
  }
}
