package rosjava.ert.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rosjava.ert.cli.report.Experiment;
import rosjava.ert.cli.report.HtmlReport;
import rosjava.ert.cli.report.MotionFigures;
import rosjava.ert.cli.report.OmplLog;
import rosjava.ert.cli.report.Run;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.problem.PlannerId;

/** A benchmark's results for people and for OMPL's tools. */
final class BenchReport {
  private static final String NOTE =
      "%s problems, each planned once with the library frozen. Times are plan_ms, by the clock:"
          + " preparation and all search. A straight motion counts as solved from scratch.";

  private record Row(String group, String planner, int experiences, Measurement measurement)
      implements Run {
    @Override
    public Side winner() {
      return measurement.solved().map(Row::side).orElse(Side.NEITHER);
    }

    private static Side side(PlanResult.Solved solved) {
      boolean recalled =
          PlannerId.named(solved.winner()).filter(id -> id != PlannerId.RRT_CONNECT).isPresent();
      return recalled ? Side.EXPERIENCE : Side.SCRATCH;
    }

    @Override
    public double millis() {
      return measurement.planMillis();
    }

    @Override
    public Map<String, Number> details() {
      Map<String, Number> details = new HashMap<>();
      details.put("total time", measurement.totalMillis() / 1e3);
      measurement
          .solved()
          .ifPresent(
              solved -> {
                details.put("solution length", solved.trajectory().length());
                details.put("trajectory duration", solved.trajectory().duration());
                details.put("solution clearance", measurement.clearance());
              });
      return details;
    }
  }

  private BenchReport() {}

  /**
   * Writes {@code report.html}, whose path it returns, and {@code ompl.log}.
   *
   * @param planners the one that each result's request named
   * @param curve the mean duration by the size of the library
   */
  static Path write(
      Path folder,
      List<Measurement> results,
      List<PlannerId> planners,
      int librarySize,
      Map<Integer, Double> curve,
      long seed)
      throws IOException {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < results.size(); i++) {
      PlannerId planner = planners.get(i);
      int experiences = planner == PlannerId.RRT_CONNECT ? 0 : librarySize;
      Measurement result = results.get(i);
      rows.add(new Row(result.problem().folder(), planner.label(), experiences, result));
    }
    Experiment experiment =
        new Experiment("Benchmark", List.of(NOTE.formatted(rows.size())), seed, rows);
    OmplLog.write(folder.resolve("ompl.log"), experiment);
    Path page = folder.resolve("report.html");
    List<MotionFigures.Solution> solutions = new ArrayList<>();
    for (Measurement result : results) {
      result
          .solved()
          .ifPresent(
              solved ->
                  solutions.add(
                      new MotionFigures.Solution(
                          result.problem().folder(),
                          result.problem().name(),
                          result.totalMillis(),
                          solved.trajectory().duration(),
                          result.clearance())));
    }
    HtmlReport.write(page, experiment, new MotionFigures(solutions, curve));
    return page;
  }
}
