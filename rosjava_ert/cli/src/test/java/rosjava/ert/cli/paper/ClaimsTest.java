package rosjava.ert.cli.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import rosjava.ert.cli.report.Run.Side;
import rosjava.ert.planning.problem.PlannerId;

class ClaimsTest {
  private final List<QueryResult> results = new ArrayList<>();

  private void addTenRaces(TaskSet set, PlannerId planner, int size, int wins) {
    for (int task = 0; task < 10; task++) {
      Side side = task < wins ? Side.EXPERIENCE : Side.SCRATCH;
      results.add(new QueryResult(1, set, task, planner, size, side, 1, 1, ""));
    }
  }

  @Test
  void countsOnlyWhatExperienceWon() {
    addTenRaces(TaskSet.SET4, PlannerId.ERT_CONNECT, 1, 9);
    addTenRaces(TaskSet.SET4, PlannerId.LIGHTNING, 1, 2);
    addTenRaces(TaskSet.SET4, PlannerId.THUNDER, 1, 0);
    addTenRaces(TaskSet.SET1, PlannerId.ERT_CONNECT, 1, 7);
    addTenRaces(TaskSet.SET1, PlannerId.ERT_CONNECT, 5, 8);
    addTenRaces(TaskSet.SET1, PlannerId.LIGHTNING, 100, 6);
    List<String> here = Claims.of(results).rows().stream().map(row -> row.get(2)).toList();
    assertThat(here.subList(0, 2))
        .containsExactly("4.5 (90.0 % over 20.0 %)", "no ratio (90.0 % over 0.0 %)");
    assertThat(here.subList(4, 6)).containsExactly("5 (80.0 %)", "over 100 (60.0 %)");
  }
}
