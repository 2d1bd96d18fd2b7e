package rosjava.ert.cli.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import rosjava.ert.cli.report.Run.Side;
import rosjava.ert.cli.report.Table;
import rosjava.ert.planning.problem.PlannerId;

/**
 * The claims of the paper's section V-B, beside a study's figures. As there, a planner's success is
 * the share of its races that the side with experience won.
 */
final class Claims {
  private static final double HIGH = 0.8;

  private final Map<List<Object>, Double> successes;
  private final List<List<String>> rows = new ArrayList<>();

  private Claims(List<QueryResult> results) {
    successes =
        results.stream()
            .collect(
                Collectors.groupingBy(
                    result -> List.of(result.set(), result.id(), result.experiences()),
                    Collectors.averagingInt(result -> result.winner() == Side.EXPERIENCE ? 1 : 0)));
  }

  static Table of(List<QueryResult> results) {
    Claims claims = new Claims(results);
    claims.addFactor(PlannerId.LIGHTNING, 1, "3.7");
    claims.addFactor(PlannerId.THUNDER, 1, "37.1");
    claims.addFactor(PlannerId.LIGHTNING, 100, "4.7");
    claims.addFactor(PlannerId.THUNDER, 100, "8.9");
    List<TaskSet> first = List.of(TaskSet.SET1);
    claims.addNeed("Set 1", first, PlannerId.ERT_CONNECT, "1");
    claims.addNeed("Set 1", first, PlannerId.LIGHTNING, "5");
    claims.addNeed("Set 1", first, PlannerId.THUNDER, "50");
    List<TaskSet> others = List.of(TaskSet.SET2, TaskSet.SET3, TaskSet.SET4);
    claims.addNeed("Sets 2 to 4", others, PlannerId.ERT_CONNECT, "5");
    claims.addNeed("Sets 2 to 4", others, PlannerId.LIGHTNING, "over 100");
    claims.addNeed("Sets 2 to 4", others, PlannerId.THUNDER, "over 100");
    return new Table(List.of("Claim", "Paper", "Here"), claims.rows);
  }

  private double success(TaskSet set, PlannerId planner, int size) {
    return successes.getOrDefault(List.of(set, planner, size), 0.0);
  }

  private void addFactor(PlannerId rival, int size, String claimed) {
    double ours = success(TaskSet.SET4, PlannerId.ERT_CONNECT, size);
    double theirs = success(TaskSet.SET4, rival, size);
    String factor = theirs == 0 ? "no ratio" : String.format(Locale.ROOT, "%.1f", ours / theirs);
    rows.add(
        List.of(
            "Set 4, library of %s: ERTConnect's success over %s's".formatted(size, rival.label()),
            claimed,
            "%s (%s over %s)".formatted(factor, Table.percent(ours), Table.percent(theirs))));
  }

  private void addNeed(String where, List<TaskSet> sets, PlannerId planner, String claimed) {
    String here = "";
    for (int size : Protocol.LIBRARY_SIZES) {
      double least =
          sets.stream().mapToDouble(set -> success(set, planner, size)).min().orElseThrow();
      here = (least < HIGH ? "over " : "") + size + " (" + Table.percent(least) + ")";
      if (least >= HIGH) {
        break;
      }
    }
    String claim = where + ": experiences that " + planner.label() + " needs for 80 %";
    rows.add(List.of(claim, claimed, here));
  }
}
