package rosjava.ert.cli;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import rosjava.ert.cli.report.Quantiles;
import rosjava.ert.planning.problem.PlanResult;

/** The table that ends a benchmark. Times are over all problems, the rest over the solved ones. */
final class BenchSummary {
  private static final String COLUMNS = " %9s %9s %9s %9s %9s %7s %8s %9s  %s";

  private BenchSummary() {}

  static String of(List<Measurement> results) {
    Map<String, List<Measurement>> folders =
        results.stream().collect(groupingBy(m -> m.problem().folder(), TreeMap::new, toList()));
    int width = folders.keySet().stream().mapToInt(String::length).reduce(6, Math::max);
    StringBuilder table = new StringBuilder();
    table.append(
        line(
            width,
            "",
            "",
            "plan_ms",
            "plan_ms",
            "total_ms",
            "total_ms",
            "length",
            "duration",
            "clearance",
            ""));
    table.append(
        line(
            width, "folder", "solved", "median", "p95", "median", "p95", "median", "median",
            "median", "winners"));
    if (folders.size() > 1) {
      folders.forEach((folder, part) -> table.append(row(width, folder, part)));
    }
    return table.append(row(width, "all", results)).toString();
  }

  private static String row(int width, String name, List<Measurement> results) {
    List<PlanResult.Solved> solved = results.stream().flatMap(m -> m.solved().stream()).toList();
    String winners =
        solved.stream()
            .collect(groupingBy(PlanResult.Solved::winner, TreeMap::new, counting()))
            .entrySet()
            .stream()
            .map(wins -> wins.getKey() + " " + wins.getValue())
            .collect(joining(", "));
    return line(
        width,
        name,
        solved.size() + "/" + results.size(),
        quantile(results.stream().mapToDouble(Measurement::planMillis), 0.5),
        quantile(results.stream().mapToDouble(Measurement::planMillis), 0.95),
        quantile(results.stream().mapToDouble(Measurement::totalMillis), 0.5),
        quantile(results.stream().mapToDouble(Measurement::totalMillis), 0.95),
        quantile(solved.stream().mapToDouble(s -> s.trajectory().length()), 0.5),
        quantile(solved.stream().mapToDouble(s -> s.trajectory().duration()), 0.5),
        quantile(
            results.stream()
                .filter(m -> m.solved().isPresent())
                .mapToDouble(Measurement::clearance),
            0.5),
        winners);
  }

  private static String line(int width, Object... cells) {
    return String.format(Locale.ROOT, "%-" + width + "s" + COLUMNS, cells).stripTrailing() + "\n";
  }

  private static String quantile(DoubleStream values, double share) {
    double[] sorted = values.sorted().toArray();
    if (sorted.length == 0) {
      return "-";
    }
    return String.format(Locale.ROOT, "%.3f", Quantiles.of(sorted, share));
  }
}
