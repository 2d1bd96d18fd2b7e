package rosjava.ert.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.planning.Fixtures.ARM;
import static rosjava.ert.planning.Fixtures.FETCH;
import static rosjava.ert.planning.Fixtures.at;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import rosjava.ert.planning.constraint.OrientationRange;
import rosjava.ert.planning.constraint.OrientationRange.Parameterization;
import rosjava.ert.planning.constraint.PositionRegion;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.Goal;
import rosjava.ert.planning.problem.JointGoal;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.problem.PlanResult.Reason;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.settings.EffortLevel;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;
import rosjava.ert.planning.trajectory.Waypoint;

/** Pose goals and path constraints, judged by the robot model's plain forward kinematics. */
class ConstrainedPlanningTest {
  private static final Anchor GRIPPER = Anchor.of("gripper_link");
  private static final Anchor BASE = Anchor.of("base_link");
  private static final double[] LEFT = {0.2, 0.9, -0.6, 0, 1.5, 0, -0.9, 0};
  private static final double[] RIGHT = {0.2, -0.9, -0.6, 0, 1.5, 0, -0.9, 0};
  private static final Scene OPEN = at(Scene.empty(FETCH), ARM, LEFT);

  /** It stands between the two. */
  private static final Scene WALL =
      OPEN.withObject(Fixtures.box("wall", new Vec3(0.6, 0.02, 0.7), new Vec3(0.9, 0, 0.8)));

  private static final Transform TARGET = poseAt(RIGHT);
  private static final Goal POSE =
      ConstraintSet.pose(GRIPPER, Anchor.fixed(FETCH, TARGET), 1e-4, 1e-3);

  private static Transform poseAt(double[] state) {
    return GRIPPER.pose(at(OPEN, ARM, state).state());
  }

  private static ConstraintSet range(String joint, double position, double tolerance) {
    return new ConstraintSet(
        List.of(new JointGoal.Range(joint, position, tolerance, tolerance)), List.of());
  }

  private static ConstraintSet level(double tolerance, Parameterization kind) {
    return ConstraintSet.of(
        new OrientationRange(GRIPPER, BASE, new Vec3(tolerance, tolerance, 3.14), kind));
  }

  private static PlanRequest request(Scene scene, ConstraintSet path, Goal... goals) {
    return Fixtures.request(scene, ARM).withGoals(List.of(goals)).withPath(path);
  }

  private static PlanResult plan(PlanRequest request, PlannerSettings settings) {
    try (ExperienceLibrary library = ExperienceLibrary.inMemory();
        MotionPlanner planner = new MotionPlanner(FETCH, library, settings)) {
      return planner.plan(request, () -> false);
    }
  }

  private static Trajectory solve(PlanRequest request, PlannerSettings settings) {
    PlanResult result = plan(request, settings);
    assertThat(result).isInstanceOf(PlanResult.Solved.class);
    Trajectory trajectory = ((PlanResult.Solved) result).trajectory();
    assertThat(TrajectoryProof.findFault(request.scene(), trajectory)).isEmpty();
    return trajectory;
  }

  private static Trajectory solve(Scene scene, ConstraintSet path, Goal... goals) {
    return solve(request(scene, path, goals), PlannerSettings.DEFAULT);
  }

  /** Its states at the points and between them. */
  private static List<double[]> states(Trajectory trajectory) {
    List<double[]> states = new ArrayList<>();
    for (int i = 1; i < trajectory.points().size(); i++) {
      Waypoint from = trajectory.points().get(i - 1);
      Waypoint to = trajectory.points().get(i);
      double seconds = (to.nanos() - from.nanos()) / 1e9;
      double[] middle = new double[ARM.size()];
      Arrays.setAll(
          middle,
          j ->
              (from.positions()[j] + to.positions()[j]) / 2
                  + seconds * (from.velocities()[j] - to.velocities()[j]) / 8);
      states.addAll(List.of(middle, to.positions()));
    }
    return states;
  }

  private static void assertFails(PlanRequest request, Reason reason, String... words) {
    assertThat(plan(request, PlannerSettings.DEFAULT))
        .isInstanceOfSatisfying(
            PlanResult.Failed.class,
            failed -> {
              assertThat(failed.message()).contains(words);
              assertThat(failed.reason()).isEqualTo(reason);
            });
  }

  @ParameterizedTest
  @EnumSource(
      names = {"ERT_CONNECT", "ERT", "RRT_CONNECT", "LIGHTNING"}) // Thunder recalls nothing.
  void everyPlannerCarriesLevelToAPoseTheSameWayEachTime(PlannerId id) {
    for (ConstraintSet path :
        List.of(ConstraintSet.NONE, level(0.2, Parameterization.XYZ_EULER_ANGLES))) {
      var request =
          new PlanRequest(WALL, ARM, List.of(POSE), path, id, Duration.ofMinutes(1), 1, 1);
      PlannerSettings settings = PlannerSettings.DEFAULT.withScratch(false);
      Trajectory trajectory = solve(request, settings);
      Fixtures.assertSamePose(poseAt(trajectory.last().positions()), TARGET, 1e-6);
      assertThat(states(trajectory))
          .allMatch(state -> path.isEmpty() || poseAt(state).axisZ().z() > Math.cos(0.29));
      assertThat(solve(request, settings)).isEqualTo(trajectory);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LIGHTNING", "THUNDER"})
  void aRivalRepairsAnExperienceThatWouldSpill(PlannerId id) {
    double[] tipped = {0.2, 0, -1.1, 0, 0.3, 0, -0.6, 0};
    ConstraintSet path = level(0.2, Parameterization.XYZ_EULER_ANGLES);
    var request =
        new PlanRequest(
            WALL, ARM, List.of(JointGoal.at(ARM, RIGHT)), path, id, Duration.ofMinutes(1), 1, 1);
    try (ExperienceLibrary library = ExperienceLibrary.inMemory();
        var planner =
            new MotionPlanner(FETCH, library, PlannerSettings.DEFAULT.withScratch(false))) {
      library.learn(
          FETCH, ARM, JointPath.unwrapped(new JointSpace(ARM), List.of(LEFT, tipped, RIGHT)));
      var solved = (PlanResult.Solved) planner.plan(request, () -> false);
      assertThat(solved.winner()).isEqualTo(id.label());
      assertThat(states(solved.trajectory()))
          .allMatch(state -> poseAt(state).axisZ().z() > Math.cos(0.29));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.1, XYZ_EULER_ANGLES", "0.01, XYZ_EULER_ANGLES", "0.05, ROTATION_VECTOR"})
  void carriesACupLevelAroundAWall(double tolerance, Parameterization kind) {
    for (int seed = 0; seed < 4; seed++) {
      Goal goal = seed % 2 == 0 ? POSE : JointGoal.at(ARM, RIGHT);
      Trajectory trajectory =
          solve(
              request(WALL, level(tolerance, kind), goal), PlannerSettings.DEFAULT.withSeed(seed));

      assertThat(states(trajectory))
          .allMatch(state -> poseAt(state).axisZ().distanceTo(Vec3.UNIT_Z) < 1.42 * tolerance);
      assertThat(trajectory.duration()).isLessThan(25);
    }
  }

  @Test
  void keepsToASlabAndToJointRanges() {
    double height = TARGET.translation().z();
    var slab =
        new PlacedShape(new Shape.Box(4, 4, 0.04), Transform.translation(new Vec3(0, 0, height)));
    ConstraintSet path =
        ConstraintSet.of(PositionRegion.of(GRIPPER, BASE, List.of(slab)))
            .and(range("torso_lift_joint", 0.2, 0))
            .and(range("wrist_roll_joint", 2 * Math.PI, 0.3));
    for (double[] state : states(solve(WALL, path, POSE))) {
      assertThat(poseAt(state).translation().z()).isBetween(height - 0.02, height + 0.02);
      assertThat(state[0]).isBetween(0.2 - 1e-9, 0.2 + 1e-9);
      assertThat(state[7]).isBetween(-0.30001, 0.30001);
    }
  }

  @Test
  void aContinuousJointTakesTheLongWayIfTheShortOneIsForbidden() {
    Scene scene =
        OPEN.withState(OPEN.state().with(List.of("wrist_roll_joint"), new double[] {2.5}));
    Trajectory trajectory =
        solve(scene, range("wrist_roll_joint", 0, 2.6), range("wrist_roll_joint", -2.5, 0));
    assertThat(trajectory.last().positions()[7]).isBetween(-2.5001, -2.4999);
  }

  @Test
  void joinsEndsOnTheBoundary() {
    double[] start = {0.2, 0, -0.6, 0, 1.5, 0, -0.8, 0};
    Transform goal = Transform.translation(new Vec3(-0.1, 0.4, 0.1)).compose(poseAt(start));
    Trajectory trajectory =
        solve(
            at(OPEN, ARM, start),
            level(0.1, Parameterization.XYZ_EULER_ANGLES),
            ConstraintSet.pose(GRIPPER, Anchor.fixed(FETCH, goal)));
    assertThat(states(trajectory))
        .allMatch(state -> Math.abs(poseAt(state).axisZ().x()) < Math.sin(0.10002));
  }

  @Test
  void reachesEveryKindOfRegionWhoseMiddleIsBlocked() {
    Vec3 middle = new Vec3(0.6, -0.3, 0.9);
    Scene scene = OPEN.withObject(Fixtures.box("stone", new Vec3(0.1, 0.1, 0.1), middle));
    for (Shape shape :
        List.of(
            new Shape.Box(0.4, 0.4, 0),
            new Shape.Sphere(0.2),
            new Shape.Cylinder(0.02, 0.2),
            Fixtures.bowl(0.2))) {
      var region =
          PositionRegion.of(
              GRIPPER, BASE, List.of(new PlacedShape(shape, Transform.translation(middle))));
      double[] end = solve(scene, ConstraintSet.NONE, ConstraintSet.of(region)).last().positions();
      assertThat(region.holds(at(scene, ARM, end).state())).isTrue();
      assertThat(poseAt(end).translation().distanceTo(middle)).isBetween(0.03, 0.35);
    }
  }

  @Test
  void usesAFartherRegionOrAlternativeAndHonoursJointConstraints() {
    Scene scene =
        OPEN.withObject(Fixtures.box("stone", new Vec3(0.3, 0.3, 0.3), new Vec3(0.8, 0.1, 0.9)));
    var blocked =
        new PlacedShape(new Shape.Sphere(0.01), Transform.translation(new Vec3(0.8, 0.1, 0.9)));
    var open = new PlacedShape(new Shape.Sphere(0.01), TARGET);
    Goal either =
        ConstraintSet.of(PositionRegion.of(GRIPPER, BASE, List.of(blocked, open)))
            .and(range("torso_lift_joint", 0.3, 0));
    Goal far =
        ConstraintSet.pose(GRIPPER, Anchor.fixed(FETCH, Transform.translation(new Vec3(5, 0, 0))));
    double[] end = solve(scene, ConstraintSet.NONE, far, either).last().positions();
    assertThat(poseAt(end).translation().distanceTo(TARGET.translation()))
        .isLessThanOrEqualTo(0.01);
    assertThat(end[0]).isEqualTo(0.3);
  }

  @Test
  void addsGoalStatesWhenThoseNearTheStartAreWalledOff() {
    // The shoulder alone can move, and a post keeps it from the nearer of two regions.
    Group pan = new Group("pan", ARM.joints().subList(1, 2));
    Scene scene = at(Scene.empty(FETCH), ARM, new double[8]);
    Function<Double, Transform> panned = angle -> poseAt(new double[] {0, angle, 0, 0, 0, 0, 0, 0});
    scene =
        scene.withObject(
            Fixtures.box("post", new Vec3(0.01, 0.01, 1), panned.apply(0.15).translation()));
    List<PlacedShape> regions =
        Stream.of(0.3, -1.6)
            .map(angle -> new PlacedShape(new Shape.Sphere(1e-3), panned.apply(angle)))
            .toList();
    PlanRequest request =
        Fixtures.request(scene, pan)
            .withGoals(List.of(ConstraintSet.of(PositionRegion.of(GRIPPER, BASE, regions))));
    assertThat(solve(request, PlannerSettings.DEFAULT).last().positions()[0])
        .isBetween(-1.601, -1.599);
  }

  @Test
  void aPoseGoalTakesThePostureOfAnExperienceThatEndsThere() {
    double[] posture = {0.25, -0.8, -0.5, 0.6, 1.4, -0.5, -0.9, 0.3};
    Goal pose = ConstraintSet.pose(GRIPPER, Anchor.fixed(FETCH, poseAt(posture)));
    assertThat(
            new JointSpace(ARM)
                .distance(solve(WALL, ConstraintSet.NONE, pose).last().positions(), posture))
        .isGreaterThan(0.01);
    try (ExperienceLibrary library = ExperienceLibrary.inMemory();
        MotionPlanner planner =
            new MotionPlanner(
                FETCH, library, PlannerSettings.DEFAULT.withEffort(EffortLevel.FIRST))) {
      planner.plan(request(WALL, ConstraintSet.NONE, JointGoal.at(ARM, posture)), () -> false);
      var solved =
          (PlanResult.Solved) planner.plan(request(WALL, ConstraintSet.NONE, pose), () -> false);
      assertThat(solved.winner()).isEqualTo("ERTConnect");
      assertThat(new JointSpace(ARM).distance(solved.trajectory().last().positions(), posture))
          .isLessThan(1e-9);
    }
  }

  @Test
  void aFrameOnTheArmMovesWithIt() {
    Transform wanted =
        at(OPEN, ARM, 0, 0, 0, 0, 0.5, 1, 1, 0)
            .state()
            .pose("gripper_link")
            .inverse()
            .compose(at(OPEN, ARM, new double[8]).state().pose("upperarm_roll_link"));
    Goal goal = ConstraintSet.pose(Anchor.of("upperarm_roll_link"), GRIPPER.compose(wanted));
    double[] end = solve(OPEN, ConstraintSet.NONE, goal).last().positions();
    Fixtures.assertSamePose(
        poseAt(end).compose(wanted), at(OPEN, ARM, end).state().pose("upperarm_roll_link"), 1e-6);
    assertThat(end).startsWith(0.2, 0.9, -0.6, 0);
  }

  @Test
  void aSmallMoveStaysSmallAndAGoalThatIsMetNeedsNone() {
    Transform near = Transform.translation(new Vec3(0, 0.03, 0.02)).compose(poseAt(LEFT));
    assertThat(
            solve(WALL, ConstraintSet.NONE, ConstraintSet.pose(GRIPPER, Anchor.fixed(FETCH, near)))
                .length())
        .isLessThan(0.3);
    assertThat(
            solve(
                    WALL,
                    ConstraintSet.NONE,
                    ConstraintSet.pose(GRIPPER, Anchor.fixed(FETCH, near), 0.05, 0.1))
                .points())
        .hasSize(1);
  }

  @Test
  void refusesWithTheCause() {
    ConstraintSet level = level(0.1, Parameterization.XYZ_EULER_ANGLES);
    Function<Transform, Goal> at = pose -> ConstraintSet.pose(GRIPPER, Anchor.fixed(FETCH, pose));
    assertFails(
        request(OPEN, ConstraintSet.NONE, at.apply(Transform.translation(new Vec3(2, 0, 1)))),
        Reason.GOAL_UNREACHABLE,
        "gripper_link",
        "m outside");
    assertFails(
        request(WALL, ConstraintSet.NONE, at.apply(Transform.translation(new Vec3(0.8, 0, 0.8)))),
        Reason.GOAL_IN_COLLISION,
        "touches wall");
    assertFails(
        request(OPEN, level, at.apply(TARGET.compose(Transform.rotation(Vec3.UNIT_X, 0.5)))),
        Reason.GOAL_VIOLATES_PATH_CONSTRAINTS,
        "allows 0.1");
    assertFails(
        request(OPEN, level, JointGoal.at(ARM, new double[] {0.2, 0, 0, 0, 0, 0, 1, 0})),
        Reason.GOAL_VIOLATES_PATH_CONSTRAINTS,
        "about y");
    assertFails(
        request(OPEN, range("shoulder_pan_joint", 1, 0.5), JointGoal.at(ARM, RIGHT)),
        Reason.GOAL_VIOLATES_PATH_CONSTRAINTS,
        "shoulder_pan_joint");
    assertFails(
        request(at(OPEN, ARM, 0.2, 0, 0, 0, 0, 0, 1, 0), level, POSE),
        Reason.START_VIOLATES_PATH_CONSTRAINTS,
        "about y",
        "allows 0.1");
    assertFails(
        request(OPEN, range("torso_lift_joint", 0, 0.1), POSE),
        Reason.START_VIOLATES_PATH_CONSTRAINTS,
        "torso_lift_joint is at 0.2");
    assertFails(
        request(OPEN, level(0, Parameterization.ROTATION_VECTOR), POSE),
        Reason.GOAL_MALFORMED,
        "at least");
    assertFails(
        request(OPEN, ConstraintSet.NONE, POSE, ConstraintSet.pose(Anchor.of("claw"), BASE)),
        Reason.GOAL_MALFORMED,
        "'claw'");
  }
}
