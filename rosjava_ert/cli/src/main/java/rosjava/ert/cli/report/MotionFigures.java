package rosjava.ert.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * The part of a report that is about the motions: how long they take, and how much room they keep.
 *
 * @param byLibrary the mean duration by the number of experiences; may be empty
 */
public record MotionFigures(List<Solution> solutions, Map<Integer, Double> byLibrary) {
  /**
   * One solved problem.
   *
   * @param millis the time to the proven trajectory
   * @param clearance the least, in metres
   */
  public record Solution(
      String group, String name, double millis, double seconds, double clearance) {}

  String html() {
    if (solutions.isEmpty()) {
      return "";
    }
    return "<h2>Motions</h2>\n"
        + table().html()
        + "<p>Each dot on the left is a problem, at its total_ms. On the right, some of the problems"
        + " are planned again with parts of the library, if there is one.</p>\n<div class='charts'>\n"
        + byPlanningTime().figure("Duration against planning time")
        + (byLibrary.size() < 2
            ? ""
            : bySize().figure("Mean duration against the number of experiences"))
        + "</div>\n";
  }

  private Table table() {
    List<List<String>> rows = new ArrayList<>();
    Map<String, List<Solution>> groups = Series.split(solutions, Solution::group);
    if (groups.size() > 1) {
      groups.forEach((group, own) -> rows.add(row(group, own)));
    }
    rows.add(row("all", solutions));
    return new Table(
        List.of(
            "Problems",
            "Solved",
            "Median total ms",
            "Median duration, s",
            "Median clearance, mm",
            "Least clearance, mm"),
        rows);
  }

  private static List<String> row(String name, List<Solution> own) {
    return List.of(
        name,
        String.valueOf(own.size()),
        Charts.millis(quantile(own, Solution::millis, 0.5)),
        String.format(Locale.ROOT, "%.2f", quantile(own, Solution::seconds, 0.5)),
        String.format(Locale.ROOT, "%.1f", 1e3 * quantile(own, Solution::clearance, 0.5)),
        String.format(Locale.ROOT, "%.1f", 1e3 * quantile(own, Solution::clearance, 0)));
  }

  private static double quantile(
      List<Solution> own, ToDoubleFunction<Solution> value, double share) {
    return Quantiles.of(own.stream().mapToDouble(value).sorted().toArray(), share);
  }

  private Svg byPlanningTime() {
    Svg svg = new Svg();
    DoubleUnaryOperator y = svg.secondsAxis(quantile(solutions, Solution::seconds, 1));
    DoubleUnaryOperator x =
        svg.timeAxisBelow(
            quantile(solutions, Solution::millis, 0), quantile(solutions, Solution::millis, 1));
    svg.label(0.5, 2, "time to the proven trajectory");
    for (Solution each : solutions) {
      String tip =
          String.format(
              Locale.ROOT,
              "%s: %.2f s after %s ms",
              each.name,
              each.seconds,
              Charts.millis(each.millis));
      svg.dot("p1 pale", x.applyAsDouble(each.millis), y.applyAsDouble(each.seconds), tip);
    }
    return svg;
  }

  private Svg bySize() {
    Svg svg = new Svg();
    DoubleUnaryOperator y = svg.secondsAxis(byLibrary.values().stream().reduce(0.0, Math::max));
    svg.label(0.5, 2, "experiences in the library");
    List<double[]> points = new ArrayList<>();
    new TreeMap<>(byLibrary)
        .forEach(
            (size, mean) -> {
              double x = (points.size() + 0.5) / byLibrary.size();
              svg.label(x, 1, String.valueOf(size));
              svg.dot(
                  "p1",
                  x,
                  y.applyAsDouble(mean),
                  String.format(Locale.ROOT, "%d: %.3f s", size, mean));
              points.add(new double[] {x, y.applyAsDouble(mean)});
            });
    svg.line("p1", points);
    return svg;
  }
}
