package rosjava.ert.planning.cartesian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static rosjava.ert.planning.Fixtures.FETCH;
import static rosjava.ert.planning.ToolSamples.offSegment;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.planning.Fixtures;
import rosjava.ert.planning.Oracle;
import rosjava.ert.planning.ToolSamples;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.kinematics.Rotations;
import rosjava.ert.planning.model.CartesianLimits;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.problem.ArcGoal;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.Goal;
import rosjava.ert.planning.problem.JointGoal;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.problem.PlanResult.Reason;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;

class FixedPathPlannerTest {
  private static final Group ARM = FETCH.group("arm").orElseThrow();
  private static final Anchor GRIPPER = Anchor.of("gripper_link");
  private static final double[] BENT = {0, -0.6, 0, 1.5, 0, -0.9, 7};
  private static final Scene READY = Fixtures.at(Scene.empty(FETCH), ARM, BENT);
  private static final Transform HERE = GRIPPER.pose(READY.state());

  private static Transform shifted(double x, double y, double z) {
    return Transform.translation(new Vec3(x, y, z)).compose(HERE);
  }

  private static Goal at(Transform pose) {
    return ConstraintSet.pose(GRIPPER, Anchor.fixed(FETCH, pose), 1e-4, 1e-3);
  }

  private static PlanRequest request(Scene scene, PlannerId id, Goal... goals) {
    return new PlanRequest(scene, ARM, List.of(goals), id, Duration.ofMinutes(1), 1, 1);
  }

  private static Trajectory solve(PlanRequest request) {
    PlanResult result = FixedPathPlanner.plan(request, () -> false);
    assertThat(result).isInstanceOf(PlanResult.Solved.class);
    Trajectory motion = ((PlanResult.Solved) result).trajectory();
    assertThat(TrajectoryProof.findFault(request.scene(), motion)).isEmpty();
    return motion;
  }

  private static ToolSamples tool(PlanRequest request) {
    return ToolSamples.of(solve(request), request.scene(), GRIPPER);
  }

  private static void assertFails(PlanRequest request, Reason reason, String words) {
    var failed = (PlanResult.Failed) FixedPathPlanner.plan(request, () -> false);
    assertThat(failed.message()).contains(words);
    assertThat(failed.reason()).isEqualTo(reason);
  }

  private static Scene limitedTo(CartesianLimits limits) {
    return Fixtures.at(Scene.empty(FETCH.withCartesianLimits(limits)), ARM, BENT);
  }

  @Test
  void ptpMovesAllJointsInStepAtThePaceOfTheSlowest() {
    double[] end = {1.4, -0.2, 0.5, 1.0, 0, -0.9, 6};

    Trajectory motion = solve(request(READY, PlannerId.PTP, JointGoal.at(ARM, end)));

    assertThat(motion.last().positions()).containsExactly(end, within(1e-9));
    for (double[] state : Oracle.states(motion, 3)) {
      for (int j = 0; j < end.length; j++) {
        assertThat(state[j]).isCloseTo(BENT[j] + state[0] / 1.4 * (end[j] - BENT[j]), within(1e-9));
      }
    }
    Joint.Limits pan = ARM.joints().get(0).limits();
    double least = 1.4 / pan.velocity() + pan.velocity() / pan.acceleration();
    assertThat(motion.duration()).isBetween(least, least + 0.15);
  }

  @Test
  void ptpBrakesNoHarderThanTheDecelerationLimit() {
    Joint pan = ARM.joints().get(0);
    var gentle = new Joint.Limits(-2, 2, 1, 1.5, 0.5, Double.POSITIVE_INFINITY, true, true);
    var group =
        new Group(
            "pan",
            List.of(new Joint(pan.name(), pan.type(), pan.origin(), pan.axis(), gentle, null)));
    var request =
        new PlanRequest(
            READY,
            group,
            List.of(Fixtures.goal(group, 1)),
            PlannerId.PTP,
            Duration.ofMinutes(1),
            1,
            1);

    double hardest =
        solve(request).points().stream().mapToDouble(p -> p.accelerations()[0]).min().orElseThrow();

    assertThat(hardest).isBetween(-0.5001, -0.45);
  }

  @Test
  void aGoalInTheToolsOwnFrameIsTakenAtTheStart() {
    Transform back = Transform.translation(new Vec3(-0.1, 0, 0.05));
    for (PlannerId id : List.of(PlannerId.PTP, PlannerId.LIN)) {
      double[] end =
          solve(request(READY, id, ConstraintSet.pose(GRIPPER, GRIPPER.compose(back))))
              .last()
              .positions();

      Fixtures.assertSamePose(
          GRIPPER.pose(Fixtures.at(READY, ARM, end).state()), HERE.compose(back), 1e-6);
    }
  }

  @Test
  void linHoldsItsLineAndItsSpeedAndRampsWithinTheLimits() {
    Transform end = shifted(-0.05, 0.35, 0.1);
    double length = end.translation().distanceTo(HERE.translation());

    ToolSamples tool =
        tool(request(limitedTo(new CartesianLimits(0.1, 0.4, 0.2, 1)), PlannerId.LIN, at(end)));

    assertThat(tool.places())
        .allMatch(place -> offSegment(place, HERE.translation(), end.translation()) < 1e-4);
    double[] speeds = tool.speeds();
    assertThat(tool.peakSpeed()).isLessThan(0.1);
    assertThat(Arrays.stream(speeds, 130, speeds.length - 130).min().orElseThrow())
        .isGreaterThan(0.095);
    assertThat(speeds.length * ToolSamples.STEP).isLessThan(1.1 * (length / 0.1 + 0.5));
    for (int i = 1; i < speeds.length; i++) {
      assertThat(Math.abs(speeds[i] - speeds[i - 1]) / ToolSamples.STEP).isLessThan(0.204);
    }
  }

  @Test
  void linTurnsNoFasterThanTheRotationalLimit() {
    Scene scene = limitedTo(new CartesianLimits(1, 2, 2, 0.3));

    List<Transform> poses =
        tool(request(scene, PlannerId.LIN, at(HERE.compose(Transform.rotation(Vec3.UNIT_X, 1)))))
            .poses();

    assertThat(
            IntStream.range(1, poses.size())
                    .mapToDouble(i -> Rotations.angleBetween(poses.get(i - 1), poses.get(i)))
                    .max()
                    .orElseThrow()
                / ToolSamples.STEP)
        .isBetween(0.28, 0.3001);
  }

  @Test
  void linToJointsEndsOnThoseJointsAndEveryLineKeepsWithinAMillimetre() {
    var random = new SplittableRandom(3);
    Anchor tip = Anchor.of("wrist_roll_link");
    int solved = 0;
    for (int i = 0; i < 30; i++) {
      double[] end = Arrays.stream(BENT).map(q -> q + random.nextDouble(-0.5, 0.5)).toArray();
      if (FixedPathPlanner.plan(request(READY, PlannerId.LIN, JointGoal.at(ARM, end)), () -> false)
          instanceof PlanResult.Solved found) {
        solved++;
        Vec3 from = tip.pose(READY.state()).translation();
        Vec3 to = tip.pose(Fixtures.at(READY, ARM, end).state()).translation();
        assertThat(found.trajectory().last().positions()).containsExactly(end, within(1e-6));
        assertThat(ToolSamples.of(found.trajectory(), READY, tip).places())
            .allMatch(place -> offSegment(place, from, to) < 1e-3);
      }
    }
    assertThat(solved).isGreaterThan(27);
  }

  @ParameterizedTest
  @CsvSource({"true, 0.1, 0, 1", "false, 0.1, 0.1, 3", "false, 0.02929, -0.07071, 1"})
  void circGoesTheWayRoundThatItsThirdPointSays(boolean centre, double y, double z, int quarters) {
    var goal =
        new ArcGoal(at(shifted(0, 0.1, -0.1)), GRIPPER, shifted(0, y, z).translation(), centre);

    ToolSamples tool = tool(request(READY, PlannerId.CIRC, goal));

    for (Vec3 place : tool.places()) {
      assertThat(place.distanceTo(shifted(0, 0.1, 0).translation())).isCloseTo(0.1, within(1e-3));
      assertThat(place.x()).isCloseTo(HERE.translation().x(), within(1e-3));
    }
    assertThat(Arrays.stream(tool.speeds()).sum() * ToolSamples.STEP)
        .isCloseTo(quarters * 0.05 * Math.PI, within(3e-3));
  }

  @Test
  void anArcThatWasStoppedPastItsInterimPointGoesOnTheSameWay() {
    var goal =
        new ArcGoal(
            at(shifted(0, 0.2, 0)), GRIPPER, shifted(0, 0.02929, 0.07071).translation(), false);
    Trajectory whole = solve(request(READY, PlannerId.CIRC, goal));
    Scene stopped =
        Fixtures.at(READY, ARM, whole.points().get(whole.points().size() / 2).positions());

    ToolSamples rest =
        tool(FixedPathPlanner.resuming(request(stopped, PlannerId.CIRC, goal), whole));

    for (Vec3 place : rest.places()) {
      assertThat(place.distanceTo(shifted(0, 0.1, 0).translation())).isCloseTo(0.1, within(1e-3));
      assertThat(place.z()).isGreaterThan(HERE.translation().z() - 1e-3);
    }
  }

  @Test
  void noneGoesRoundAnObstacle() {
    Scene plate =
        READY.withObject(
            Fixtures.box("plate", new Vec3(0.2, 0.002, 0.2), shifted(0, 0.2, 0).translation()));
    var arc =
        new ArcGoal(at(shifted(0, 0.4, 0)), GRIPPER, shifted(0, 0.2, 0.05).translation(), false);

    for (PlannerId id : List.of(PlannerId.PTP, PlannerId.LIN, PlannerId.CIRC)) {
      assertFails(request(plate, id, arc), Reason.PATH_BLOCKED, "touches plate");
    }
  }

  @Test
  void failsWithTheCause() {
    Goal near = at(shifted(0, 0.2, 0));
    BiFunction<Transform, Boolean, PlanRequest> arc =
        (third, centre) ->
            request(READY, PlannerId.CIRC, new ArcGoal(near, GRIPPER, third.translation(), centre));

    assertFails(
        request(READY, PlannerId.LIN, at(shifted(1, 0, 0))),
        Reason.GOAL_UNREACHABLE,
        "leaves the reach");
    assertFails(
        request(READY, PlannerId.PTP, at(shifted(1, 0, 0))), Reason.GOAL_UNREACHABLE, "seeds");
    assertFails(request(READY, PlannerId.LIN, near, near), Reason.GOAL_MALFORMED, "exactly one");
    assertFails(
        request(READY, PlannerId.PTP, Fixtures.goal(ARM, 1.9)), Reason.GOAL_MALFORMED, "limit");
    assertFails(
        request(READY, PlannerId.LIN, Fixtures.goal(ARM, 0, -0.6, 0, 1.5, 3.14, 0.9, 3.9)),
        Reason.GOAL_UNREACHABLE,
        "another posture");
    assertFails(arc.apply(shifted(0, 0.1, 0), false), Reason.PATH_BLOCKED, "one line");
    assertFails(arc.apply(shifted(0, 0.1, 0), true), Reason.PATH_BLOCKED, "one line");
    assertFails(
        arc.apply(shifted(0, 0.05, 0.1), true), Reason.PATH_BLOCKED, "0.180 m from the goal");
    assertFails(
        request(READY, PlannerId.LIN, near)
            .withStartVelocities(new double[] {0.3, 0, 0, 0, 0, 0, 0}),
        Reason.START_MOVING,
        "at rest");
  }
}
