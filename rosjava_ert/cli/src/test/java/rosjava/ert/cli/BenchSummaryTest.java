package rosjava.ert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

class BenchSummaryTest {
  /** A failure if there is no winner. Its total time is twice its search time. */
  private static Measurement measured(String folder, int millis, String winner, double length) {
    Duration half = Duration.ofMillis(millis);
    var effort = new PlanResult.Effort(Duration.ZERO, half, Duration.ZERO, Duration.ZERO, half);
    double[] none = {};
    List<Waypoint> points =
        List.of(
            new Waypoint(0, new double[] {0}, none, none),
            new Waypoint(5_000_000_000L, new double[] {length}, none, none));
    Path file = Path.of(folder, "request.yaml");
    return new Measurement(
        new ProblemFiles("", file, file),
        winner.isEmpty()
            ? new PlanResult.Failed(PlanResult.Reason.TIMED_OUT, "", effort)
            : new PlanResult.Solved(
                new Trajectory(List.of("j"), points), winner, Optional.empty(), effort),
        length / 200);
  }

  @Test
  void failuresCountInTheTimesButNotInTheLengths() {
    String table =
        BenchSummary.of(
            List.of(
                measured("shelf", 3, "ERT", 4),
                measured("shelf", 1, "Direct", 2),
                measured("cage", 103, "", 0)));
    assertThat(table.lines().skip(2).map(line -> line.replaceAll(" +", " ")))
        .containsExactly(
            "cage 0/1 103.000 103.000 206.000 206.000 - - -",
            "shelf 2/2 2.000 2.900 4.000 5.800 3.000 5.000 0.015 Direct 1, ERT 1",
            "all 2/3 3.000 93.000 6.000 186.000 3.000 5.000 0.015 Direct 1, ERT 1");
  }
}
