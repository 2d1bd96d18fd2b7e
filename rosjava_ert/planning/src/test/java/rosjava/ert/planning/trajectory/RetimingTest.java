package rosjava.ert.planning.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static rosjava.ert.planning.Fixtures.ARM;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import rosjava.ert.planning.Oracle;
import rosjava.ert.planning.model.Group;

class RetimingTest {
  /** 1.256 rad/s and 1.5 rad/s^2. */
  private static final Group PAN = new Group("", List.of(ARM.joints().get(1)));

  /** Each row is a time, a position, a velocity and an acceleration. */
  private static Trajectory pan(double[]... rows) {
    List<Waypoint> points = new ArrayList<>();
    for (double[] row : rows) {
      points.add(
          new Waypoint(
              Math.round(row[0] * 1e9),
              new double[] {row[1]},
              new double[] {row[2]},
              new double[] {row[3]}));
    }
    return new Trajectory(PAN.jointNames(), points);
  }

  /** Steps of a second, at the mean speeds 0.6, 1.2, 1.2 and 0.6, with rates by differences. */
  private static Trajectory parabolic() {
    return pan(
        new double[] {0, -1.5, 0, 1.2},
        new double[] {1, -0.9, 0.9, 0.6},
        new double[] {2, 0.3, 1.2, 0},
        new double[] {3, 1.5, 0.9, -0.6},
        new double[] {4, 2.1, 0, -1.2});
  }

  private static double pace(Trajectory motion) {
    double pace = 0;
    for (int i = 0; i < 200 * (motion.points().size() - 1); i++) {
      double[] value = Oracle.follow(motion, i / 200, 0, i % 200 / 199.0);
      pace = Math.max(pace, Math.abs(value[1]) / 1.256);
      pace = Math.max(pace, Math.sqrt(Math.abs(value[2]) / 1.5));
    }
    return pace;
  }

  @Test
  void slowsTheSameCurveUntilItJustKeepsTheLimits() {
    Trajectory given = parabolic();
    assertThat(pace(given)).isGreaterThan(1.02);

    Trajectory mended = Retiming.intoLimits(given, PAN);

    assertThat(pace(mended)).isBetween(0.98, 1.0);
    for (int i = 0; i < 40; i++) {
      assertThat(Oracle.follow(mended, i / 10, 0, i % 10 / 10.0)[0])
          .isCloseTo(Oracle.follow(given, i / 10, 0, i % 10 / 10.0)[0], within(1e-8));
    }
  }

  @Test
  void bringsAnEndToRestOnlyIfItNearlyIs() {
    double[] end = {10, 1, 0, 0};

    assertThat(Retiming.intoLimits(pan(new double[] {0, 0, 0.015, 0}, end), PAN))
        .isEqualTo(pan(new double[4], end));
    Trajectory moving = pan(new double[] {0, 0, 0.1, 0}, end);
    assertThat(Retiming.intoLimits(moving, PAN)).isEqualTo(moving);
  }

  @Test
  void stopsAJointThatGrazesItsLimitButNotOneThatSwingsFarPastIt() {
    double limit = PAN.joints().get(0).limits().upper();
    Trajectory grazing = touching(limit, 0.01);
    assertThat(highest(grazing)).isBetween(limit + 1e-4, limit + 0.002);

    Trajectory mended = Retiming.intoLimits(grazing, PAN);

    assertThat(highest(mended)).isCloseTo(limit, within(1e-9));
    assertThat(mended.length()).isEqualTo(grazing.length());
    assertThat(Retiming.intoLimits(touching(limit, 0.1), PAN)).isEqualTo(touching(limit, 0.1));
  }

  /** Reaches a position with some speed left, and stays there. */
  private static Trajectory touching(double position, double speed) {
    return pan(
        new double[] {0, position - 0.1, 0, 0},
        new double[] {2, position, speed, 0},
        new double[] {2.5, position, 0, 0});
  }

  private static double highest(Trajectory motion) {
    return Oracle.states(motion, 100).stream().mapToDouble(state -> state[0]).max().orElseThrow();
  }

  @Test
  void leavesWhatAsksForTooMuchToBeRefused() {
    double[] start = new double[4];
    List<Trajectory> tooFast =
        List.of(
            parabolic().slowedBy(0.85),
            pan(start, new double[] {1.5, 1, 0, 0}),
            pan(
                new double[] {0, 0, 0, 2.5},
                new double[] {0.2, 0.05, 0.5, 0},
                new double[] {0.4, 0.1, 0, -2.5}),
            pan(start, new double[] {1, 0.5, 1, 3.5}, new double[] {2, 1, 0, 0}),
            pan(start, new double[] {1, 1.5, 0.1, 0}, new double[] {2, 3, 0, 0}));

    assertThat(tooFast)
        .allSatisfy(
            given -> {
              assertThat(pace(given)).isGreaterThan(1.1);
              assertThat(Retiming.intoLimits(given, PAN)).isEqualTo(given);
            });
  }

  @Property(tries = 40, seed = "5", shrinking = ShrinkingMode.OFF)
  void leavesOurOwnTimingAlone(@ForAll long seed) {
    Trajectory own = TimingTest.time(TimingTest.awkwardPath(new SplittableRandom(seed)), 1, 1);

    assertThat(Retiming.intoLimits(own, ARM)).isEqualTo(own);
  }
}
