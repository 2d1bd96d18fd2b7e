package rosjava.ert.planning.cartesian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rosjava.ert.planning.Fixtures.ARM;
import static rosjava.ert.planning.Fixtures.FETCH;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rosjava.ert.planning.Fixtures;
import rosjava.ert.planning.Oracle;
import rosjava.ert.planning.constraint.PositionRegion;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.SpeedLimit;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;
import rosjava.ert.planning.trajectory.Waypoint;

class CartesianPlannerTest {
  private static final Anchor GRIPPER = Anchor.of("gripper_link");
  private static final Scene READY =
      Fixtures.at(Scene.empty(FETCH), ARM, 0.2, 0, -0.6, 0, 1.5, 0, -0.9, 7);
  private static final Transform HERE = GRIPPER.pose(READY.state());

  private static Transform shifted(double x, double y, double z) {
    return Transform.translation(new Vec3(x, y, z)).compose(HERE);
  }

  private static CartesianPath plan(
      Scene scene, boolean avoid, ConstraintSet path, double speed, Transform... waypoints) {
    return CartesianPlanner.plan(
        new CartesianRequest(
            scene,
            ARM,
            GRIPPER,
            List.of(waypoints),
            0.01,
            avoid,
            path,
            1,
            1,
            Optional.of(new SpeedLimit(GRIPPER, speed)).filter(limit -> speed > 0)),
        () -> false);
  }

  private static CartesianPath plan(Scene scene, Transform... waypoints) {
    return plan(scene, true, ConstraintSet.NONE, 0, waypoints);
  }

  private static Transform poseAt(Waypoint point) {
    return GRIPPER.pose(Fixtures.at(READY, ARM, point.positions()).state());
  }

  private static double offSegment(Vec3 point, Transform from, Transform to) {
    Vec3 along = to.translation().minus(from.translation());
    Vec3 off = point.minus(from.translation());
    return off.distanceTo(along.times(Math.max(0, Math.min(1, off.dot(along) / along.dot(along)))));
  }

  @Test
  void keepsWithinAMillimetreOfLinesAndTheirCorners() {
    Transform corner = shifted(0, 0.3, 0);
    Transform end = shifted(-0.1, 0.3, 0.2).compose(Transform.rotation(Vec3.UNIT_X, 2));
    CartesianPath path = plan(READY, corner, end, corner);
    assertThat(path.obstacle()).isEmpty();
    assertThat(path.fraction()).isEqualTo(1);
    Trajectory trajectory = path.trajectory().orElseThrow();
    assertThat(TrajectoryProof.findFault(READY, trajectory)).isEmpty();
    assertThat(trajectory.first().positions()).isEqualTo(READY.state().positions(ARM.jointNames()));
    assertThat(trajectory.duration()).isLessThan(8);
    Fixtures.assertSamePose(poseAt(trajectory.last()), corner, 1e-6);
    for (Waypoint point : trajectory.points()) {
      Vec3 place = poseAt(point).translation();
      assertThat(Math.min(offSegment(place, HERE, corner), offSegment(place, corner, end)))
          .isLessThan(1e-3);
    }
    assertThat(trajectory.points())
        .anyMatch(p -> poseAt(p).translation().distanceTo(end.translation()) < 2e-3);
  }

  @Test
  void keepsToRandomLinesFromRandomStatesSingularOnesAmongThem() {
    SplittableRandom random = new SplittableRandom(1);
    int whole = 0;
    for (int i = 0; i < 200; i++) {
      double[] start = Fixtures.randomState(ARM, random);
      start[6] *= i % 4 == 0 ? 0 : 1;
      Scene scene = Fixtures.at(READY, ARM, start);
      Transform from = GRIPPER.pose(scene.state());
      Transform to =
          from.compose(
              Transform.ofRpy(Fixtures.vector(random, 0.15), Fixtures.vector(random, 0.5)));
      CartesianPath path = plan(scene, false, ConstraintSet.NONE, 0, to);
      whole += path.fraction() == 1 ? 1 : 0;

      for (Waypoint point : path.trajectory().orElseThrow().points()) {
        assertThat(offSegment(poseAt(point).translation(), from, to)).isLessThan(1e-3);
      }
    }
    assertThat(whole).as("lines that stay in reach").isGreaterThan(150);
  }

  @ParameterizedTest
  @CsvSource({"arm, 0.01, 0", "arm_with_torso, 0.01, 0", "arm, 0.001, 0", "arm, 0.1, 1e-4"})
  void anOutstretchedArmDrawsStraightBack(String name, double step, double noise) {
    Group group = FETCH.group(name).orElseThrow();
    Scene scene = Fixtures.at(READY, ARM, 0, 0, noise, 0, -noise, noise, 0, 0);
    Transform from = GRIPPER.pose(scene.state());
    Transform to = from.compose(Transform.translation(new Vec3(-0.1, 0, 0)));

    CartesianPath path =
        CartesianPlanner.plan(
            new CartesianRequest(
                scene,
                group,
                GRIPPER,
                List.of(to),
                step,
                true,
                ConstraintSet.NONE,
                1,
                1,
                Optional.empty()),
            () -> false);

    assertThat(path.obstacle()).isEmpty();
    assertThat(path.fraction()).isEqualTo(1);
    assertThat(path.trajectory().orElseThrow().duration()).isLessThan(3);
    for (double[] state : Oracle.states(path.trajectory().orElseThrow(), 4)) {
      Vec3 place = GRIPPER.pose(Fixtures.at(scene, group, state).state()).translation();
      assertThat(offSegment(place, from, to)).isLessThan(1e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 1})
  void theElbowBendsTheWayThatIsFree(double side) {
    Scene straight = Fixtures.at(READY, ARM, 0.2, 0, 0, 0, 0, 0, 0, 0);
    Vec3 beside = straight.state().pose("elbow_flex_link").apply(new Vec3(0, 0, 0.13 * side));
    Transform to =
        GRIPPER.pose(straight.state()).compose(Transform.translation(new Vec3(-0.1, 0, 0)));

    assertThat(
            plan(straight.withObject(Fixtures.box("board", new Vec3(0.1, 0.5, 0.01), beside)), to)
                .fraction())
        .isEqualTo(1);
  }

  @Test
  void tellsASingularityFromAJointLimitAndFromTheEdgeOfTheReach() {
    // Without its upper arm's roll the Fetch is a common six-axis arm, whose straight wrist cannot
    // yaw.
    var six =
        new Group(
            "six",
            ARM.joints().stream().filter(j -> !j.name().matches("torso.*|upperarm.*")).toList());
    Transform yaw = Transform.rotation(Vec3.UNIT_Z, 0.5);
    Transform back = Transform.translation(new Vec3(-0.3, 0, 0));

    assertThat(causeOf(six, yaw, 0, -0.6, 1.2, 0, 0, 0)).contains("singularity");
    assertThat(causeOf(six, back, 0, -1, 2, 0, -1, 0))
        .containsPattern("\\w+_joint is at the end of its range")
        .doesNotContain("singularity");
    assertThat(causeOf(six, back.inverse(), 0, -0.3, 0.6, 0, -0.3, 0))
        .isEqualTo("the path leaves the reach of group 'six'");
  }

  @Test
  void anArmWithFewJointsFollowsALineIfOnlyPositionsCount() {
    var three =
        new Group("three", List.of(ARM.joints().get(1), ARM.joints().get(2), ARM.joints().get(4)));
    Transform aside = Transform.translation(new Vec3(0, 0.2, 0));

    assertThat(causeOf(three, aside, 0, -0.6, 1.5)).contains("3 joints cannot hold every pose");
    assertThat(causeOf(three.withPositionOnly(), aside, 0, -0.6, 1.5)).isEmpty();
  }

  @Test
  void aLineMayStartALittlePastALimit() {
    Transform up = Transform.translation(new Vec3(0, 0, 0.1));

    assertThat(causeOf(ARM, up, -0.015, 1.69, -0.6, 0, 1.5, 0, -0.9, 0)).isEmpty();
  }

  private static String causeOf(Group group, Transform move, double... start) {
    Scene scene = Fixtures.at(READY, group, start);
    Transform to = GRIPPER.pose(scene.state()).compose(move);
    return CartesianPlanner.plan(
            CartesianRequest.line(scene, group, GRIPPER, to, ConstraintSet.NONE, 1, 1), () -> false)
        .obstacle()
        .orElse("");
  }

  @Test
  void aLongZigzagKeepsItsCorners() {
    Transform[] corners = new Transform[120];
    Arrays.setAll(corners, i -> shifted(0, 0.1 * ((i + 1) % 2), 0));
    List<Waypoint> points =
        plan(READY, false, ConstraintSet.NONE, 0, corners).trajectory().orElseThrow().points();
    int reached = 0;
    for (Waypoint point : points) {
      reached +=
          reached < corners.length
                  && poseAt(point).translation().distanceTo(corners[reached].translation()) < 1e-3
              ? 1
              : 0;
    }
    assertThat(reached).isEqualTo(corners.length);
  }

  @Test
  void stopsBeforeAThinPlateUnlessToldToIgnoreIt() {
    Scene scene =
        READY.withObject(
            Fixtures.box("plate", new Vec3(0.2, 0.002, 0.2), shifted(0, 0.2, 0).translation()));
    CartesianPath path = plan(scene, shifted(0, 0.4, 0));
    assertThat(path.obstacle().orElseThrow()).contains("touches plate");
    assertThat(path.fraction()).isBetween(0.2, 0.45);
    assertThat(TrajectoryProof.findFault(scene, path.trajectory().orElseThrow())).isEmpty();
    Fixtures.assertSamePose(
        poseAt(path.trajectory().orElseThrow().last()), shifted(0, 0.4 * path.fraction(), 0), 1e-6);
    assertThat(plan(scene, false, ConstraintSet.NONE, 0, shifted(0, 0.4, 0)).fraction())
        .isEqualTo(1);
  }

  @Test
  void everyWaypointCountsTheSameTowardsTheFraction() {
    CartesianPath path = plan(READY, shifted(0.01, 0, 0), shifted(1e6, 0, 0));
    assertThat(path.fraction()).isBetween(0.5, 0.5001);
    assertThat(path.obstacle()).isPresent();
    assertThat(plan(READY).fraction()).isZero();
  }

  @Test
  void stopsAtAPathConstraint() {
    var near =
        new ConstraintSet(
            List.of(), List.of(PositionRegion.around(GRIPPER, Anchor.fixed(FETCH, HERE), 0.1)));
    CartesianPath path = plan(READY, true, near, 0, shifted(0, 0.2, 0));
    assertThat(path.fraction()).isBetween(0.44, 0.5);
    assertThat(path.obstacle().orElseThrow()).contains("position constraint");
  }

  @Test
  void keepsASpeedLimit() {
    Trajectory trajectory =
        plan(READY, true, ConstraintSet.NONE, 0.05, shifted(0, 0.2, 0)).trajectory().orElseThrow();
    assertThat(trajectory.duration()).isBetween(4.0, 4.5);
    for (int i = 1; i < trajectory.points().size(); i++) {
      Waypoint from = trajectory.points().get(i - 1);
      Waypoint to = trajectory.points().get(i);
      assertThat(
              poseAt(from).translation().distanceTo(poseAt(to).translation())
                  * 1e9
                  / (to.nanos() - from.nanos()))
          .isLessThan(0.0505);
    }
    assertThatThrownBy(() -> plan(READY, true, ConstraintSet.NONE, 1e-30, shifted(0, 0.2, 0)))
        .hasMessageContaining("least scaling factor");
  }

  @Test
  void aStartInCollisionGivesNoTrajectory() {
    CartesianPath path =
        plan(
            READY.withObject(Fixtures.box("crate", new Vec3(0.2, 0.2, 0.2), HERE.translation())),
            shifted(0, 0.2, 0));
    assertThat(path.trajectory()).isEmpty();
    assertThat(path.obstacle().orElseThrow()).contains("touches crate");
  }
}
