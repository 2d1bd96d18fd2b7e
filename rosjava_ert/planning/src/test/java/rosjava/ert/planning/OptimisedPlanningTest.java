package rosjava.ert.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static rosjava.ert.planning.Fixtures.ARM;
import static rosjava.ert.planning.Fixtures.FETCH;
import static rosjava.ert.planning.Fixtures.at;
import static rosjava.ert.planning.Fixtures.box;
import static rosjava.ert.planning.Sweep.FROZEN;
import static rosjava.ert.planning.Sweep.LEFT;
import static rosjava.ert.planning.Sweep.OPEN;
import static rosjava.ert.planning.Sweep.PLATE;
import static rosjava.ert.planning.Sweep.RIGHT;
import static rosjava.ert.planning.Sweep.keeps;
import static rosjava.ert.planning.Sweep.motion;
import static rosjava.ert.planning.Sweep.through;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import rosjava.ert.planning.constraint.OrientationRange;
import rosjava.ert.planning.geometry.Cube;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.geometry.Voxels;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.settings.EffortLevel;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Timing;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;
import rosjava.ert.planning.trajectory.Waypoint;

class OptimisedPlanningTest {
  private static final PlannerSettings FIRST = FROZEN.withEffort(EffortLevel.FIRST);
  private static final Anchor GRIPPER = Anchor.of("gripper_link");

  /** The shoulder's 2 rad at 1.256 rad/s and 1.5 rad/s², with nothing in the way. */
  private static final double LEAST_SECONDS = 2 / 1.256 + 1.256 / 1.5;

  @Test
  void goesAroundNearlyAsQuicklyAsTheSlowestJointAllows() {
    assertThat(motion(through(PLATE), FROZEN).duration())
        .isBetween(LEAST_SECONDS, 1.1 * LEAST_SECONDS);
    assertThat(motion(through(PLATE), FIRST).duration()).isGreaterThan(1.2 * LEAST_SECONDS);
  }

  @Test
  void theRequestsOwnLimitsDecideWhatIsQuick() {
    double slow = 2 / 0.1256 + 0.1256 / 1.5;
    assertThat(motion(Sweep.scaled(through(PLATE), ARM, 0.1, 1), FROZEN).duration())
        .isBetween(slow, 1.03 * slow);
  }

  @Test
  void ofTwoGoalsItTakesTheOneThatIsReachedSoonerAndNotTheNearer() {
    double[] lifted = {0.38, 1, 0, 0, 0, 0, 0, 0};
    double[] turned = {0.1, 0, 0, 0, 0, 0, 0, 0};
    PlanRequest request =
        Fixtures.request(OPEN, ARM, Fixtures.goal(ARM, lifted), Fixtures.goal(ARM, turned));
    assertThat(motion(request, FIRST).last().positions()).isEqualTo(turned);
  }

  @Test
  void aPoseGoalLeavesTheSlowTorsoAloneWhereTheArmWillDo() {
    double[] posture = {0.38, 0.6, 0.3, 0, 0.9, 0, -1.2, 0};
    Transform pose = at(OPEN, ARM, posture).state().pose("gripper_link");
    PlanRequest request =
        through(OPEN).withGoals(List.of(ConstraintSet.pose(GRIPPER, Anchor.fixed(FETCH, pose))));
    assertThat(motion(request, FROZEN).duration()).isLessThan(0.8 * (0.38 - 0.1) / 0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.015, 0.05})
  void keepsTheClearanceWithALoadAndReportsIt(double clearance) {
    Scene scene =
        PLATE.withAttached(
            List.of(
                new AttachedObject(
                    "gripper_link",
                    box("rod", new Vec3(0.3, 0.02, 0.02), new Vec3(0.2, 0, 0)),
                    Set.of())));
    PlanResult.Solved solved =
        Sweep.solved(Sweep.plan(through(scene), FROZEN.withClearance(clearance)));
    double reported = solved.clearanceIn(through(scene));

    assertThat(reported).isGreaterThan(0.97 * clearance);
    assertThat(keeps(reported - 0.0005, scene, solved.trajectory())).isTrue();
    assertThat(keeps(reported + 0.0005, scene, solved.trajectory())).isFalse();
  }

  @Test
  void widensAStraightMotionThatIsFreeButGrazes() {
    double[] level = {0.1, -1, 0, 0, 0, 0, 0, 0};
    Scene scene = OPEN;
    PlanRequest request = Fixtures.request(scene, ARM, Fixtures.goal(ARM, level));
    Trajectory straight = motion(request, FIRST);
    for (double x = 1.35; keeps(0.008, scene, straight); x -= 0.002) {
      scene = OPEN.withObject(box("post", new Vec3(0.1, 0.1, 2), new Vec3(x, 0, 1)));
    }
    assertThat(keeps(0.014, scene, motion(request.withScene(scene), FROZEN))).isTrue();
  }

  @Test
  void anEndThatIsCloseGivesUpRoomOnlyForItsOwnObstacle() {
    Vec3 tip = at(OPEN, ARM, RIGHT).state().pose("gripper_link").translation();
    Scene scene = PLATE;
    for (double z = tip.z() - 0.2;
        keeps(0.004, at(scene, ARM, RIGHT), stayingAt(RIGHT));
        z += 0.001) {
      scene =
          PLATE.withObject(box("ledge", new Vec3(0.1, 0.1, 0.1), new Vec3(tip.x(), tip.y(), z)));
    }
    Trajectory motion = motion(through(scene), FROZEN);

    assertThat(keeps(0.0145, PLATE, motion)).isTrue();
    assertThat(keeps(0.002, scene, motion)).isTrue();
  }

  private static Trajectory stayingAt(double[] state) {
    double[] rest = new double[state.length];
    var point = new Waypoint(0, state, rest, rest);
    return new Trajectory(ARM.jointNames(), List.of(point, point.at(1_000_000)));
  }

  @Test
  void keepsItsRoomFromVoxels() {
    Voxels.Builder wall = new Voxels.Builder(0.02);
    for (int x = 35; x < 65; x++) {
      for (int z = 25; z < 65; z++) {
        wall.add(new Cube(x, (x - 50) / 3, z, 0));
      }
    }
    Scene scene = OPEN.withObject(Fixtures.object("map", wall.build(), Transform.IDENTITY));
    Trajectory motion = motion(through(scene), FROZEN);

    assertThat(keeps(0.0145, scene, motion)).isTrue();
    assertThat(motion.duration()).isLessThan(1.15 * LEAST_SECONDS);
  }

  @Test
  void gainsUnderAPathConstraintToo() {
    var level =
        new OrientationRange(
            GRIPPER,
            Anchor.fixed(FETCH, Transform.IDENTITY),
            new Vec3(0.1, 0.1, Math.PI),
            OrientationRange.Parameterization.XYZ_EULER_ANGLES);
    PlanRequest request = through(PLATE).withPath(ConstraintSet.of(level));
    Trajectory motion = motion(request, FROZEN);

    assertThat(Oracle.states(motion, 4))
        .allMatch(state -> level.holds(at(OPEN, ARM, state).state()));
    assertThat(motion.duration()).isLessThan(0.85 * motion(request, FIRST).duration());
    assertThat(keeps(0.0145, PLATE, motion)).isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"FIRST", "BALANCED"})
  void keepsJerkLimitsAtLittleCost(EffortLevel effort) {
    Trajectory free = motion(through(PLATE), FROZEN.withEffort(effort));
    Trajectory limited =
        motion(Sweep.scaled(through(PLATE), Sweep.withJerk(10), 1, 1), FROZEN.withEffort(effort));

    assertThat(Sweep.peakJerk(free)).isGreaterThan(11);
    assertThat(Sweep.peakJerk(limited)).isLessThan(10.01);
    assertThat(limited.duration())
        .isLessThan((effort == EffortLevel.FIRST ? 1.3 : 1.08) * free.duration());
  }

  @Test
  void theProofRefusesAJerkPastTheLimitAndTheTimingOfLinesKeepsIt() {
    Group gentle = Sweep.withJerk(10);
    var limits = new RateLimits(gentle, 1, 1);
    var proof = new TrajectoryProof(gentle, null, limits, null);
    List<double[]> line = List.of(LEFT, RIGHT);
    Trajectory abrupt = Timing.timeClosely(new JointSpace(ARM), line, new RateLimits(ARM, 1, 1), 1);
    Trajectory smooth = Timing.timeClosely(new JointSpace(ARM), line, limits, 1);

    assertThat(proof.findFault(abrupt).orElseThrow()).contains("/s^3", "past its limit");
    assertThat(proof.findFault(smooth)).isEmpty();
    assertThat(smooth.duration()).isCloseTo(abrupt.duration() + 0.15, within(0.1));
  }
}
