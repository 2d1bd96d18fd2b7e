package rosjava.ert.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rosjava.ert.cli.report.Run.Side;

/** A page of charts and tables that needs no other file, no network and no script. */
public final class HtmlReport {
  private final Map<String, List<Series>> groups = new LinkedHashMap<>();
  private final Charts charts;
  private final StringBuilder page = new StringBuilder();

  private HtmlReport(Experiment experiment) {
    Series.<Run, String>split(experiment.runs(), Run::group)
        .forEach((group, runs) -> groups.put(group, Series.of(runs)));
    List<Series> all = groups.values().stream().flatMap(List::stream).toList();
    charts = new Charts(all);
    if (groups.size() > 1 && Series.of(experiment.runs()).size() == 1) {
      // With nothing to compare within a group, the groups share one chart.
      groups.clear();
      groups.put("Library of " + all.get(0).experiences, all);
    }
  }

  /** The findings, if there are any, come before the charts. */
  public static void write(Path file, Experiment experiment, @Nullable Table findings)
      throws IOException {
    writePage(file, experiment, findings == null ? "" : findings.html());
  }

  /** The motions come first, since they are what a user waits for. */
  public static void write(Path file, Experiment experiment, MotionFigures motions)
      throws IOException {
    writePage(file, experiment, motions.html());
  }

  private static void writePage(Path file, Experiment experiment, String opening)
      throws IOException {
    HtmlReport report = new HtmlReport(experiment);
    report.begin(experiment);
    report.page.append(opening);
    report.addCharts();
    report.page.append("<h2>Figures</h2>\n").append(report.figures().html());
    report.paragraph("Seed " + experiment.seed() + ". " + Experiment.machine() + ".");
    Files.writeString(file, report.page.append("</body>\n</html>\n"));
  }

  private void begin(Experiment experiment) throws IOException {
    String title = Svg.escape(experiment.name());
    try (InputStream style = HtmlReport.class.getResourceAsStream("report.css")) {
      page.append("<!DOCTYPE html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'>\n")
          .append("<meta name='viewport' content='width=device-width, initial-scale=1'>\n")
          .append("<title>" + title + "</title>\n<style>\n")
          .append(new String(Objects.requireNonNull(style).readAllBytes(), UTF_8))
          .append("</style>\n</head>\n<body>\n<h1>" + title + "</h1>\n");
    }
    experiment.notes().forEach(this::paragraph);
  }

  private void addCharts() {
    section(
        "Success by module",
        "Solid: solved from experience. Pale: solved from scratch. A number under a bar is the"
            + " size of the library.",
        charts::success);
    section(
        "Planning time",
        "The median, the middle half, and the 5th to the 95th percentile. A failure counts with the"
            + " time that it used.",
        charts::times);
    if (charts.hasSeveralSizes()) {
      section(
          "Planning time against library size",
          "The mean. The dashed line is a planner without a library.",
          charts::timeBySize);
    }
  }

  private void section(String title, String key, Function<List<Series>, Svg> chart) {
    page.append("<h2>").append(title).append("</h2>\n");
    paragraph(key);
    page.append(charts.legend()).append("<div class='charts'>\n");
    groups.forEach((name, group) -> page.append(chart.apply(group).figure(name)));
    page.append("</div>\n");
  }

  private void paragraph(String text) {
    page.append("<p>").append(Svg.escape(text)).append("</p>\n");
  }

  private Table figures() {
    List<List<String>> rows = new ArrayList<>();
    groups.values().forEach(group -> group.forEach(series -> rows.add(row(series))));
    return new Table(
        List.of(
            "Problems",
            "Planner",
            "Library",
            "Queries",
            "From experience",
            "From scratch",
            "Failed",
            "Median ms",
            "Mean ms",
            "p95 ms"),
        rows);
  }

  private static List<String> row(Series series) {
    return List.of(
        series.group,
        series.planner,
        String.valueOf(series.experiences),
        String.valueOf(series.runs.size()),
        Table.percent(series.share(Side.EXPERIENCE)),
        Table.percent(series.share(Side.SCRATCH)),
        Table.percent(series.share(Side.NEITHER)),
        Charts.millis(series.quantile(0.5)),
        Charts.millis(series.mean()),
        Charts.millis(series.quantile(0.95)));
  }
}
