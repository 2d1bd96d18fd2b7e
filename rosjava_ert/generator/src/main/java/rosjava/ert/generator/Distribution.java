package rosjava.ert.generator;

import java.util.Arrays;
import java.util.Locale;

/** The ROS releases whose wire layouts are generated, the preferred one first. */
enum Distribution {
  NOETIC,
  MELODIC;

  static final Distribution PREFERRED = NOETIC;

  static Distribution named(String name) {
    return Arrays.stream(values())
        .filter(distribution -> distribution.name().toLowerCase(Locale.ROOT).equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("unknown distribution '" + name + "'"));
  }
}
