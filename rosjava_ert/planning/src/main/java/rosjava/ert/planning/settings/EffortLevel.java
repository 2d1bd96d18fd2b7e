package rosjava.ert.planning.settings;

import java.util.Arrays;
import java.util.Locale;

/** How much work goes into a motion once a path is found. It is counted, so a seed repeats. */
public enum EffortLevel {
  /** The first motion that is proven, however slow and tight. */
  FIRST,
  /** Some milliseconds, to save seconds. */
  BALANCED,
  /** Some tenths of a second, for the last few per cent. */
  BEST;

  /**
   * Looks a level up by its label, in any letter case.
   *
   * @throws IllegalArgumentException listing the labels, if there is no such level
   */
  public static EffortLevel named(String label) {
    return Arrays.stream(values())
        .filter(level -> level.label().equalsIgnoreCase(label))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no effort '%s'; choose from first, balanced and best"
                        .formatted(label)));
  }

  /** The name that users write. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
