package rosjava.ert.planning.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.planning.Fixtures.FETCH;
import static rosjava.ert.planning.ToolSamples.offSegment;
import static rosjava.ert.planning.problem.PlannerId.ERT_CONNECT;
import static rosjava.ert.planning.problem.PlannerId.LIN;
import static rosjava.ert.planning.problem.PlannerId.PTP;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.planning.Fixtures;
import rosjava.ert.planning.MotionPlanner;
import rosjava.ert.planning.ToolSamples;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.CartesianLimits;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.Goal;
import rosjava.ert.planning.problem.JointGoal;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;

class SequencePlannerTest {
  private static final Group ARM = FETCH.group("arm").orElseThrow();
  private static final Anchor TIP = Anchor.of("wrist_roll_link");
  private static final double[] BENT = {0, -0.6, 0, 1.5, 0, -0.9, 0};
  private static final Scene READY = Fixtures.at(Scene.empty(FETCH), ARM, BENT);
  private static final MotionPlanner PLANNER =
      new MotionPlanner(
          FETCH, ExperienceLibrary.inMemory(), PlannerSettings.DEFAULT.withLearn(false));

  @AfterAll
  static void close() {
    PLANNER.close();
  }

  private static Vec3 place(double y, double z) {
    return TIP.pose(READY.state()).translation().plus(new Vec3(0, y, z));
  }

  private static Goal at(double y, double z) {
    return ConstraintSet.pose(TIP, Anchor.fixed(FETCH, Transform.translation(place(y, z))));
  }

  private static SequenceItem item(PlannerId id, Goal goal, double radius) {
    return item(ARM, id, goal, radius, 1);
  }

  private static SequenceItem item(
      Group group, PlannerId id, Goal goal, double radius, double scale) {
    return new SequenceItem(
        scene ->
            new PlanRequest(scene, group, List.of(goal), id, Duration.ofMinutes(1), scale, scale),
        request -> PLANNER.plan(request, () -> false),
        radius);
  }

  private static SequenceResult plan(Scene scene, SequenceItem... items) {
    return SequencePlanner.plan(
        scene, List.of(items), OptionalInt.empty(), PLANNER.settings().clearance(), () -> false);
  }

  private static MotionChain chain(Scene scene, SequenceItem... items) {
    SequenceResult result = plan(scene, items);
    assertThat(result).isInstanceOf(SequenceResult.Planned.class);
    var planned = (SequenceResult.Planned) result;
    assertThat(planned.remarks()).isEmpty();
    assertThat(planned.chains()).hasSize(1);
    assertThat(TrajectoryProof.findFault(scene, planned.chains().get(0).trajectory())).isEmpty();
    return planned.chains().get(0);
  }

  private static double oneByOne(MotionChain chain) {
    return chain.items().stream().mapToDouble(Trajectory::duration).sum();
  }

  @Test
  void linesKeepTheirShapeOutsideTheRadiiAndTheirSpeedInside() {
    Scene scene =
        Fixtures.at(
            Scene.empty(FETCH.withCartesianLimits(new CartesianLimits(0.2, 1, 1, 1))), ARM, BENT);
    List<Vec3> corners = List.of(place(0, 0), place(0.3, 0), place(0.3, 0.25), place(0, 0.25));

    MotionChain chain =
        chain(
            scene,
            item(LIN, at(0.3, 0), 0.1),
            item(LIN, at(0.3, 0.25), 0.1),
            item(LIN, at(0, 0.25), 0));

    ToolSamples tip = ToolSamples.of(chain.trajectory(), scene, TIP);
    assertThat(tip.peakSpeed()).isLessThan(0.2005);
    assertThat(Arrays.stream(tip.speeds(), 60, tip.speeds().length - 60).min().orElseThrow())
        .isGreaterThan(0.1);
    assertThat(chain.trajectory().duration()).isLessThan(oneByOne(chain) - 0.5);
    for (Vec3 at : tip.places()) {
      if (at.distanceTo(corners.get(1)) > 0.1 && at.distanceTo(corners.get(2)) > 0.1) {
        assertThat(
                IntStream.range(0, 3)
                    .mapToDouble(i -> offSegment(at, corners.get(i), corners.get(i + 1)))
                    .min()
                    .orElseThrow())
            .isLessThan(1e-3);
      }
    }
    assertThat(tip.places().get(tip.places().size() - 1).distanceTo(corners.get(3)))
        .isLessThan(1e-5);
  }

  @ParameterizedTest
  @CsvSource({"arm, 1, Infinity", "arm_with_torso, 1, Infinity", "arm, 0.2, Infinity", "arm, 1, 5"})
  void randomSequencesNeverStandAndAreQuickerThanTheirItems(
      String name, double scale, double jerk) {
    var group =
        new Group(
            name,
            FETCH.group(name).orElseThrow().joints().stream().map(j -> withJerk(j, jerk)).toList());
    var random = new SplittableRandom(7);
    for (int run = 0; run < 5; run++) {
      SequenceItem[] items = new SequenceItem[3];
      for (int i = 0; i < items.length; i++) {
        double[] state = READY.state().positions(group.jointNames());
        for (int j = 0; j < state.length; j++) {
          state[j] += group.size() - j == 8 ? random.nextDouble(0.3) : random.nextDouble(-0.4, 0.4);
        }
        state[group.size() - 7] = (i % 2 == 0 ? 1 : -1) * random.nextDouble(0.5, 1.2);
        items[i] =
            item(
                group,
                random.nextBoolean() ? PTP : ERT_CONNECT,
                JointGoal.at(group, state),
                i < 2 ? 0.1 : 0,
                scale);
      }

      MotionChain chain = chain(READY, items);

      ToolSamples tip = ToolSamples.of(chain.trajectory(), READY, TIP);
      // The pan turns back at each corner, so for an instant only the lesser joints move.
      assertThat(tip.leastJointSpeed()).isGreaterThan(0.002);
      assertThat(chain.trajectory().duration()).isLessThan(oneByOne(chain));
      for (Trajectory item : chain.items()) {
        Vec3 goal =
            TIP.pose(Fixtures.at(READY, group, item.last().positions()).state()).translation();
        assertThat(tip.places()).anyMatch(at -> at.distanceTo(goal) < 0.1);
      }
    }
  }

  private static Joint withJerk(Joint joint, double jerk) {
    Joint.Limits old = joint.limits();
    var limits =
        new Joint.Limits(
            old.lower(),
            old.upper(),
            old.velocity(),
            old.acceleration(),
            old.deceleration(),
            jerk,
            true,
            true);
    return new Joint(joint.name(), joint.type(), joint.origin(), joint.axis(), limits, null);
  }

  @Test
  void aFreeItemGoesRoundWhatALineRunsInto() {
    Scene scene =
        READY.withObject(
            Fixtures.box(
                "post", new Vec3(0.05, 0.02, 0.1), place(0.22, 0).plus(new Vec3(0.15, 0, 0))));
    SequenceItem last = item(LIN, at(0.45, 0.25), 0);

    MotionChain chain = chain(scene, item(ERT_CONNECT, at(0.45, 0), 0.1), last);

    ToolSamples tip = ToolSamples.of(chain.trajectory(), scene, TIP);
    assertThat(tip.leastJointSpeed()).isGreaterThan(0.01);
    for (int i = tip.poses().size() - 1;
        tip.poses().get(i).translation().distanceTo(place(0.45, 0)) > 0.1;
        i--) {
      assertThat(offSegment(tip.poses().get(i).translation(), place(0.45, 0), place(0.45, 0.25)))
          .isLessThan(1e-3);
    }
    var failed = (SequenceResult.Failed) plan(scene, item(LIN, at(0.45, 0), 0.1), last);
    assertThat(failed.reason()).isEqualTo(PlanResult.Reason.PATH_BLOCKED);
    assertThat(failed.message()).contains("items[0]", "post");
  }

  @Test
  void aBlendShrinksToMissAnObstacleInsideItsCorner() {
    SequenceItem[] items = {item(LIN, at(0.35, 0), 0.25), item(LIN, at(0.35, 0.3), 0)};
    Scene scene =
        READY.withObject(
            Fixtures.box(
                "pin", new Vec3(0.1, 0.01, 0.01), place(0.265, 0.06).plus(new Vec3(0.12, 0, 0))));
    assertThat(TrajectoryProof.findFault(scene, chain(READY, items).trajectory()).orElseThrow())
        .contains("pin");

    MotionChain chain = chain(scene, items);

    assertThat(ToolSamples.of(chain.trajectory(), scene, TIP).leastJointSpeed())
        .isGreaterThan(0.01);
  }

  @Test
  void eachChangeOfGroupBeginsATrajectoryWhereTheLastOneEnded() {
    Group gripper = FETCH.group("gripper").orElseThrow();

    var planned =
        (SequenceResult.Planned)
            plan(
                READY,
                item(LIN, at(0.2, 0), 0),
                item(LIN, at(0.2, 0.2), 0.05),
                item(gripper, PTP, Fixtures.goal(gripper, 0.05, 0.05), 0, 1),
                item(gripper, PTP, Fixtures.goal(gripper, 0.01, 0.01), 0, 1),
                item(Fixtures.ARM, PTP, Fixtures.goal(Fixtures.ARM, 0.1), 0, 1));

    assertThat(planned.chains())
        .extracting(chain -> chain.group().name())
        .containsExactly("arm", "gripper", "gripper", "arm_with_torso");
    assertThat(planned.remarks()).singleElement().asString().contains("stops after items[1]");
    RobotState state = READY.state();
    for (MotionChain chain : planned.chains()) {
      List<String> joints = chain.trajectory().jointNames();
      assertThat(chain.trajectory().first().positions()).isEqualTo(state.positions(joints));
      state = state.with(joints, chain.trajectory().last().positions());
    }
    assertThat(TIP.pose(state).translation().distanceTo(place(0.2, 0.3))).isLessThan(1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "-0.1, 0, 0, BadRadius",
    "NaN, 0, 0, BadRadius",
    "0, 0, 0.1, BadRadius",
    "0.1, 0.16, 0, BadRadius",
    "0.22, 0, 0, RadiusTooLarge",
    "0.1, 0.149, 0, Planned"
  })
  void radiiFollowMoveItsRules(double first, double second, double last, String outcome) {
    SequenceResult result =
        plan(
            READY,
            item(LIN, at(0.2, 0), first),
            item(LIN, at(0.2, 0.25), second),
            item(LIN, at(0, 0.25), last));

    assertThat(result.getClass().getSimpleName()).isEqualTo(outcome);
  }

  @Test
  void tellsHowFarAStoppedArmCameOnALoopThatItRunsTwice() {
    SequenceItem out = item(PTP, Fixtures.goal(ARM, 1), 0);
    SequenceItem back = item(PTP, Fixtures.goal(ARM, 0), 0);
    MotionChain chain = chain(READY, out, back, out, back);
    RobotState halfway = Fixtures.at(READY, ARM, 0.5, -0.6, 0, 1.5, 0, -0.9, 0).state();

    for (int item = 0; item < 4; item++) {
      assertThat(chain.itemsBehind(halfway, chain.ends().get(item) - 0.3)).isEqualTo(item);
    }
  }
}
