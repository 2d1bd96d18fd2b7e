package rosjava.ert.cli.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import rosjava.ert.cli.report.Run.Side;

/** The runs of one planner with one size of library, in one group or in all. Immutable. */
final class Series {
  final String group;
  final String planner;
  final int experiences;
  final List<Run> runs;
  private final double[] millis;

  private Series(List<Run> runs) {
    this.runs = runs;
    group = runs.get(0).group();
    planner = runs.get(0).planner();
    experiences = runs.get(0).experiences();
    millis = runs.stream().mapToDouble(Run::millis).sorted().toArray();
  }

  /** In the order in which they first appear. */
  static List<Series> of(List<? extends Run> runs) {
    return Series.<Run, List<Object>>split(runs, run -> List.of(run.planner(), run.experiences()))
        .values()
        .stream()
        .map(Series::new)
        .toList();
  }

  /** Groups items by a key, and keeps their order. */
  static <T, K> Map<K, List<T>> split(List<? extends T> items, Function<T, K> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.<T>toList()));
  }

  String name() {
    return experiences == 0 ? planner : planner + " " + experiences;
  }

  double share(Side side) {
    return runs.stream().filter(run -> run.winner() == side).count() / (double) runs.size();
  }

  double quantile(double share) {
    return Quantiles.of(millis, share);
  }

  double mean() {
    return Arrays.stream(millis).average().orElseThrow();
  }
}
