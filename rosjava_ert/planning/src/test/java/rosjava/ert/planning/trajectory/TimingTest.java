package rosjava.ert.planning.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.planning.Fixtures.ARM;
import static rosjava.ert.planning.Fixtures.FETCH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import rosjava.ert.planning.Fixtures;
import rosjava.ert.planning.Oracle;
import rosjava.ert.planning.collision.filter.Filters;
import rosjava.ert.planning.collision.filter.MotionChecker;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.model.AllowedCollisions;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.scene.Scene;

class TimingTest {
  @Property(tries = 60, seed = "8", shrinking = ShrinkingMode.OFF)
  void keepsTheScaledLimitsBetweenPointsToo(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double velocityScale = random.nextDouble(0.05, 1);
    double accelerationScale = random.nextDouble(0.05, 1);
    List<double[]> points = awkwardPath(random);
    Trajectory trajectory = time(points, velocityScale, accelerationScale);
    assertThat(trajectory.first().positions()).isEqualTo(points.get(0));
    for (Waypoint end : List.of(trajectory.first(), trajectory.last())) {
      assertThat(end.velocities()).containsOnly(0);
      assertThat(end.accelerations()).containsOnly(0);
    }
    double fullest = 0;
    for (int j = 0; j < ARM.size(); j++) {
      Joint.Limits limits = ARM.joints().get(j).limits();
      for (int i = 0; i < 8 * (trajectory.points().size() - 1); i++) {
        double[] value = Oracle.follow(trajectory, i / 8, j, i % 8 / 8.0);
        fullest = Math.max(fullest, Math.abs(value[1]) / limits.velocity() / velocityScale);
        fullest = Math.max(fullest, Math.abs(value[2]) / limits.acceleration() / accelerationScale);
        assertThat(value[0]).isBetween(limits.lower() - 1e-9, limits.upper() + 1e-9);
      }
    }
    assertThat(fullest).isBetween(0.95, 1 + 1e-6);
  }

  /** Has repeated points, tiny edges and reversals. */
  static List<double[]> awkwardPath(SplittableRandom random) {
    List<double[]> points =
        new ArrayList<>(
            List.of(Fixtures.randomState(ARM, random), Fixtures.randomState(ARM, random)));
    for (int i = random.nextInt(6); i > 0; i--) {
      double[] nudged = points.get(points.size() - 1).clone();
      nudged[7] += Math.pow(10, -random.nextInt(2, 12));
      points.add(
          List.of(
                  Fixtures.randomState(ARM, random),
                  points.get(points.size() - 1),
                  points.get(points.size() - 2),
                  nudged)
              .get(random.nextInt(4)));
    }
    return points;
  }

  @Test
  void aStraightMoveTakesLittleMoreThanItsTrapezoid() {
    double trapezoid = 3 / 1.256 + 1.256 / 1.5;
    assertThat(time(List.of(pose(-1.5, 0), pose(1.5, 0)), 1, 1).duration())
        .isBetween(trapezoid, trapezoid + 0.15);
  }

  @Test
  void doesNotStopAtACorner() {
    Trajectory trajectory = time(List.of(pose(-1, 0), pose(0, 0), pose(0, 1)), 1, 1);
    List<Waypoint> points = trajectory.points();
    for (Waypoint point : points.subList(points.size() / 4, 3 * points.size() / 4)) {
      assertThat(Arrays.stream(point.velocities()).map(Math::abs).sum()).isGreaterThan(0.5);
    }
  }

  @Test
  void aPathThatGoesNowhereIsOnePoint() {
    assertThat(time(List.of(pose(1, 0), pose(1, 0)), 1, 1).points())
        .containsExactly(new Waypoint(0, pose(1, 0), new double[8], new double[8]));
  }

  static double[] pose(double pan, double elbow) {
    return new double[] {0, pan, 0, 0, elbow, 0, 0, 0};
  }

  static Trajectory time(List<double[]> points, double velocityScale, double accelerationScale) {
    AllowedCollisions anything =
        new AllowedCollisions(
            Map.of(), FETCH.links().stream().collect(Collectors.toMap(Link::name, link -> true)));
    Filters filters =
        new Filters(new CollisionModel(Scene.empty(FETCH).withAllowedCollisions(anything), ARM));
    MotionChecker checker =
        new MotionChecker(filters, MotionChecker.tolerancesAdmitting(filters, List.of()));
    return Timing.time(
        JointPath.unwrapped(checker.space(), points),
        checker,
        new RateLimits(ARM, velocityScale, accelerationScale),
        1);
  }
}
