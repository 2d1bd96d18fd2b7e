package rosjava.ert.cli.paper;

import java.util.Locale;
import java.util.Map;
import rosjava.ert.cli.report.Run;
import rosjava.ert.planning.problem.PlannerId;

/**
 * One query of the study, and its row in {@code results.csv}.
 *
 * @param micros the processor time of the side that won, or of the slower if neither did
 * @param tests the same side's collision tests
 * @param trajectory for a query of the sample, its file or {@link #UNPROVEN}; otherwise empty
 */
record QueryResult(
    int repetition,
    TaskSet set,
    int task,
    PlannerId id,
    int experiences,
    Side winner,
    long micros,
    long tests,
    String trajectory)
    implements Run {
  static final String HEADER =
      "repetition,set,task,planner,experiences,winner,cpu_us,tests,trajectory";

  /** The path went through something between two samples, so the proof refused it. */
  static final String UNPROVEN = "unproven";

  /** Throws {@link IllegalArgumentException} if the line is not a {@link #row}. */
  static QueryResult parse(String row) {
    String[] cells = row.split(",", -1);
    if (cells.length != 9) {
      throw new IllegalArgumentException("it has " + cells.length + " cells in place of 9");
    }
    return new QueryResult(
        Integer.parseInt(cells[0]),
        TaskSet.valueOf(cells[1].toUpperCase(Locale.ROOT)),
        Integer.parseInt(cells[2]),
        PlannerId.named(cells[3])
            .orElseThrow(() -> new IllegalArgumentException("no planner is named " + cells[3])),
        Integer.parseInt(cells[4]),
        Side.valueOf(cells[5].toUpperCase(Locale.ROOT)),
        Long.parseLong(cells[6]),
        Long.parseLong(cells[7]),
        cells[8]);
  }

  String row() {
    return String.format(
        Locale.ROOT,
        "%d,%s,%d,%s,%d,%s,%d,%d,%s",
        repetition,
        set.id(),
        task,
        planner(),
        experiences,
        winner.name().toLowerCase(Locale.ROOT),
        micros,
        tests,
        trajectory);
  }

  QueryResult withTrajectory(String value) {
    return new QueryResult(repetition, set, task, id, experiences, winner, micros, tests, value);
  }

  @Override
  public String group() {
    return set.title;
  }

  @Override
  public String planner() {
    return id.label();
  }

  @Override
  public double millis() {
    return micros / 1e3;
  }

  @Override
  public Map<String, Number> details() {
    return Map.of("collision tests", tests, "task", (long) task);
  }
}
