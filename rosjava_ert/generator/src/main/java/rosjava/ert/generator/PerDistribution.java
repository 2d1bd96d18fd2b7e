package rosjava.ert.generator;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Declares a layout constant for each distribution. Those with equal checksums share one. */
record PerDistribution(List<Message> parts, Catalogue catalogue) {

  String constants(String type, Function<Distribution, String> initialiser) {
    var text = new StringBuilder();
    for (Distribution distribution : Distribution.values()) {
      Distribution first = firstLike(distribution);
      String value = first == distribution ? initialiser.apply(distribution) : first.name();
      text.append("public static final %s %s = %s;\n\n".formatted(type, distribution, value));
    }
    return text.toString();
  }

  /** An expression for the list of the constants that differ. */
  String distinct() {
    return Arrays.stream(Distribution.values())
        .map(distribution -> firstLike(distribution).name())
        .distinct()
        .collect(joining(", ", "List.of(", ")"));
  }

  private Distribution firstLike(Distribution distribution) {
    String md5 = catalogue.md5(parts, distribution);
    return Arrays.stream(Distribution.values())
        .filter(other -> catalogue.md5(parts, other).equals(md5))
        .findFirst()
        .orElseThrow();
  }
}
