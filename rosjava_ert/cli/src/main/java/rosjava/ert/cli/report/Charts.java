package rosjava.ert.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import rosjava.ert.cli.report.Run.Side;

/** The three kinds of chart. Those of one kind share their axes, so that groups can be compared. */
final class Charts {
  /** The widest that a bar gets, as a share of the plot. */
  private static final double WIDEST = 0.12;

  /** In the style sheet. */
  private static final int COLOURS = 5;

  private final List<Series> all;
  private final List<String> planners;
  private final List<Integer> sizes;

  /** Takes the series of every group. */
  Charts(List<Series> all) {
    this.all = all;
    planners = all.stream().map(series -> series.planner).distinct().toList();
    sizes = all.stream().map(s -> s.experiences).filter(n -> n > 0).distinct().sorted().toList();
  }

  static String millis(double value) {
    return String.format(Locale.ROOT, value < 10 ? "%.3f" : "%.1f", value);
  }

  /** A chart against the size of the library needs two sizes. */
  boolean hasSeveralSizes() {
    return sizes.size() > 1;
  }

  String legend() {
    StringBuilder legend = new StringBuilder("<p class='legend'>");
    for (String planner : planners) {
      legend.append("<span class='%s'>%s</span> ".formatted(style(planner), Svg.escape(planner)));
    }
    return legend + "</p>\n";
  }

  Svg success(List<Series> group) {
    Svg svg = columns(group);
    svg.shareAxis();
    for (int i = 0; i < group.size(); i++) {
      Series series = group.get(i);
      double recalled = series.share(Side.EXPERIENCE);
      double solved = recalled + series.share(Side.SCRATCH);
      String tip =
          "%s: %s from experience, %s from scratch"
              .formatted(series.name(), Table.percent(recalled), Table.percent(solved - recalled));
      String style = style(series.planner);
      svg.bar(style + " pale", x(i, group), width(group), recalled, solved, tip);
      svg.bar(style, x(i, group), width(group), 0, recalled, tip);
    }
    return svg;
  }

  Svg times(List<Series> group) {
    Svg svg = columns(group);
    DoubleUnaryOperator y = timeAxis(svg, s -> s.quantile(0.05), s -> s.quantile(0.95));
    for (int i = 0; i < group.size(); i++) {
      Series series = group.get(i);
      DoubleUnaryOperator at = share -> y.applyAsDouble(series.quantile(share));
      String tip = series.name() + ": median " + millis(series.quantile(0.5)) + " ms";
      String style = style(series.planner);
      double x = x(i, group);
      double half = width(group) / 2;
      double median = at.applyAsDouble(0.5);
      svg.bar(style, x, 0.001, at.applyAsDouble(0.05), at.applyAsDouble(0.95), tip);
      svg.bar(style + " pale", x, 2 * half, at.applyAsDouble(0.25), at.applyAsDouble(0.75), tip);
      svg.line(style, List.of(new double[] {x - half, median}, new double[] {x + half, median}));
    }
    return svg;
  }

  Svg timeBySize(List<Series> group) {
    Svg svg = new Svg();
    DoubleUnaryOperator y = timeAxis(svg, Series::mean, Series::mean);
    sizes.forEach(size -> svg.label(xOfSize(size), 1, String.valueOf(size)));
    svg.label(0.5, 2, "experiences in the library");
    for (List<Series> own : Series.<Series, String>split(group, s -> s.planner).values()) {
      String style = style(own.get(0).planner);
      List<double[]> points = new ArrayList<>();
      for (Series series : own) {
        double height = y.applyAsDouble(series.mean());
        if (series.experiences == 0) {
          svg.line(style + " level", List.of(new double[] {0, height}, new double[] {1, height}));
        } else {
          double x = xOfSize(series.experiences);
          svg.dot(style, x, height, series.name() + ": mean " + millis(series.mean()) + " ms");
          points.add(new double[] {x, height});
        }
      }
      svg.line(style, points);
    }
    return svg;
  }

  private DoubleUnaryOperator timeAxis(
      Svg svg, ToDoubleFunction<Series> least, ToDoubleFunction<Series> most) {
    return svg.timeAxis(
        all.stream().mapToDouble(least).min().orElseThrow(),
        all.stream().mapToDouble(most).max().orElseThrow());
  }

  /** A chart with a column for each series, named by its group or by its library and planner. */
  private static Svg columns(List<Series> group) {
    Svg svg = new Svg();
    if (!group.get(0).group.equals(group.get(group.size() - 1).group)) {
      for (int i = 0; i < group.size(); i++) {
        svg.slantedLabel(x(i, group), group.get(i).group);
      }
      return svg;
    }
    for (int i = 0, first = 0; i < group.size(); i++) {
      Series series = group.get(i);
      svg.label(x(i, group), 1, series.experiences == 0 ? "" : "" + series.experiences);
      if (i + 1 == group.size() || !group.get(i + 1).planner.equals(series.planner)) {
        svg.label((x(first, group) + x(i, group)) / 2, 2, series.planner);
        first = i + 1;
      }
    }
    return svg;
  }

  private static double x(int column, List<Series> group) {
    return (column + 0.5) / group.size();
  }

  private static double width(List<Series> group) {
    return Math.min(WIDEST, 0.75 / group.size());
  }

  private double xOfSize(int size) {
    double least = sizes.get(0);
    return 0.05 + 0.9 * Math.log(size / least) / Math.log(sizes.get(sizes.size() - 1) / least);
  }

  /** The first colour is grey, for a planner without a library. */
  private String style(String planner) {
    return "p" + (planners.indexOf(planner) + (all.get(0).experiences == 0 ? 0 : 1)) % COLOURS;
  }
}
