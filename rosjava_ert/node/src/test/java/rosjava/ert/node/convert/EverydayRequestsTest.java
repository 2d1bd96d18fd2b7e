package rosjava.ert.node.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static rosjava.ert.node.Fixtures.message;
import static rosjava.ert.node.Fixtures.object;
import static rosjava.ert.node.convert.TwoFingerArm.EMPTY;
import static rosjava.ert.node.convert.TwoFingerArm.ROBOT;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rosjava.ert.messages.moveit_msgs.GetCartesianPath;
import rosjava.ert.messages.moveit_msgs.GetPositionFK;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.PickupAction;
import rosjava.ert.messages.moveit_msgs.PositionIKRequest;
import rosjava.ert.node.convert.manipulation.Pickups;
import rosjava.ert.node.convert.request.KinematicsRequests;
import rosjava.ert.node.convert.request.PlanRequests;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.SceneEdit;
import rosjava.ert.planning.MotionPlanner;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.manipulation.ManipulationPlanner;
import rosjava.ert.planning.manipulation.ManipulationRequest;
import rosjava.ert.planning.manipulation.ManipulationResult;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.VirtualJoint;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.planning.trajectory.Trajectory;

/** Requests as people type them, which MoveIt serves. */
class EverydayRequestsTest {
  @ParameterizedTest
  @CsvSource({"arm, flange", "manipulator, tcp", "hand, right", "arm_hand, right"})
  void anEmptyLinkNameMeansTheTipOfTheGroup(String group, String tip) {
    var call = message(GetCartesianPath.Request.class, "max_step: 0.01, group_name: " + group);

    assertThat(KinematicsRequests.cartesian(call, EMPTY).tool().link()).isEqualTo(tip);
  }

  @Test
  void inverseKinematicsPutsTheTipAtThePose() {
    var call =
        message(
            PositionIKRequest.class,
            "group_name: arm, pose_stamped: {pose: {position: [0.607, 0, 0], orientation: [0, 0, 0, 3]}}");

    assertThat(KinematicsRequests.inverse(call, EMPTY).solver().next(10).orElseThrow())
        .containsExactly(new double[] {0, 0.2}, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyAPositionOnlyGroupLeavesTheOrientationOut(boolean positionOnly) {
    Group arm = ROBOT.group("arm").orElseThrow();
    var robot =
        new RobotModel(
            "arm",
            ROBOT.links(),
            List.of(positionOnly ? arm.withPositionOnly() : arm),
            ROBOT.allowedCollisions());
    MoveItScene scene = MoveItScene.empty(robot);
    String pose = "{position: [0.5, 0.3, 0], orientation: [0, 0, 0, 1]}";
    var call =
        message(PositionIKRequest.class, "group_name: arm, pose_stamped: {pose: " + pose + "}");

    assertThat(KinematicsRequests.inverse(call, scene).solver().next(10).isPresent())
        .isEqualTo(positionOnly);
    for (String id : List.of("PTP", "LIN")) {
      String fields =
          "group_name: arm, planner_id: %s, goal_constraints: [{position_constraints: [{link_name: flange, constraint_region: {primitive_poses: [%s]}}], orientation_constraints: [{link_name: flange}]}]";
      try (var planner =
          new MotionPlanner(robot, ExperienceLibrary.inMemory(), PlannerSettings.DEFAULT)) {
        PlanRequest request =
            PlanRequests.fromMessage(
                message(MotionPlanRequest.class, fields.formatted(id, pose)), scene);

        assertThat(Outcome.of(planner.plan(request, () -> false)).code())
            .isEqualTo(positionOnly ? 1 : -31);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "hand, finger1=0.035 finger2=-0.035, 0.035",
    "hand, finger2=-0.0353 finger1=0.035, 0.035",
    "hand, finger2=-0.02, 0.02",
    "hand, finger1=0.045 finger2=-0.045, 0.04",
    "arm, shoulder=1.606, 1.6056",
    "arm, shoulder=-1.62, -1.6056"
  })
  void aJointGoalEndsWhereItMeans(String group, String goal, double first) {
    var solved = (PlanResult.Solved) plan(group, joints(goal));

    assertThat(solved.trajectory().last().positions()[0]).isCloseTo(first, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "hand, finger1=0.035 finger2=-0.01, -16, 'finger2 is to be -0.010000 m, but it mimics finger1'",
    "hand, finger2=0.035 finger1=0.035, -16, puts it at -0.035",
    "hand, finger2=-0.3, -27, above its limit",
    "arm, finger2=-0.03, -16, does not move it",
    "arm, shoulder=1.9, -27, above its limit",
    "arm, slide=0.52, -27, above its limit"
  })
  void aJointGoalThatCannotBeMeantIsRefused(String group, String goal, int code, String cause) {
    Outcome outcome = Outcome.of(plan(group, joints(goal)));

    assertThat(outcome.code()).isEqualTo(code);
    assertThat(outcome.message()).contains(cause);
  }

  @Test
  void aStartMovesIfItsVelocitiesAreMoreThanNoise() {
    Function<String, PlanRequest> from =
        velocities ->
            PlanRequests.fromMessage(
                message(
                    MotionPlanRequest.class,
                    "group_name: arm, goal_constraints: [{%s}], start_state: {joint_state: {name: [finger1, slide, shoulder], position: [0, 0, 0], velocity: %s}}"
                        .formatted(joints("shoulder=1"), velocities)),
                EMPTY);

    assertThat(from.apply("[0.1, 0.001, -0.01]").startsAtRest()).isTrue();
    assertThat(from.apply("[0, 0.1, 0.5]").leadIn().orElseThrow().first().velocities())
        .containsExactly(0.5, 0.1);
    for (String bad : List.of("[0.5]", "[0, 0, 3]", "[0, 0, .nan]")) {
      assertThatThrownBy(() -> from.apply(bad))
          .isInstanceOfSatisfying(
              Refusal.class, refusal -> assertThat(refusal.code()).isEqualTo(-17));
    }
  }

  @Test
  void aBasePoseInAKinematicRequestCounts() {
    MoveItScene live =
        MoveItScene.empty(ROBOT.withVirtualJoint(new VirtualJoint("wheels", "odom", true)));
    String driven =
        "{multi_dof_joint_state: {joint_names: [wheels], transforms: [{translation: [1, 0, 0]}]}}";
    String pose = "{position: [1.607, 0, 0]}";

    var fk =
        message(GetPositionFK.Request.class, "fk_link_names: [flange], robot_state: " + driven);
    var ik =
        message(
            PositionIKRequest.class,
            "group_name: arm, pose_stamped: {pose: %s}, robot_state: %s".formatted(pose, driven));
    var line =
        message(
            GetCartesianPath.Request.class,
            "group_name: arm, max_step: 0.01, waypoints: [%s], start_state: %s"
                .formatted(pose, driven));

    assertThat(KinematicsRequests.forward(fk, live).get(0).getValue().pose().position().x())
        .isCloseTo(1.407, within(1e-9));
    assertThat(KinematicsRequests.inverse(ik, live).solver().next(10).orElseThrow()[1])
        .isCloseTo(0.2, within(1e-6));
    assertThat(KinematicsRequests.cartesian(line, live).waypoints().get(0).translation().x())
        .isCloseTo(0.607, within(1e-9));
  }

  @Test
  void anOrientationIsNormalised() {
    String goal = "orientation_constraints: [{link_name: flange, orientation: [0, 0, 0.71, 0.71]}]";

    assertThat(((PlanResult.Solved) plan("arm", goal)).trajectory().last().positions()[0])
        .isCloseTo(Math.PI / 2, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"arm, '', flange", "manipulator, '', tcp", "arm, hand_tcp, tcp", "'', hand, flange"})
  void aPickTakesTheEndEffectorThatMoveItWould(String group, String effector, String link) {
    assertThat(pick(group, effector, "[finger1], points: [{positions: [0]}]").hand())
        .isEqualTo(link);
  }

  @Test
  void aGraspPoseWithoutAFrameIsInThatOfTheObject() {
    Transform hand = pick("arm", "", "[finger1], points: [{positions: [0]}]").sites().get(0).hand();

    assertThat(hand.translation().distanceTo(new Vec3(0.6, 0, 0))).isLessThan(1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [finger1, finger2], points: [{positions: [0.03, -0.03], time_from_start: {secs: 2}}] | 0.03 | 2 | 2
          [finger2], points: [{positions: [-1], time_from_start: {nsecs: 1}}]                  | 0.04 | 0.4804 | 2
          [finger1], points: [{positions: [0.04], time_from_start: {secs: 1}}, {positions: [0.01], time_from_start: {secs: 3}}] | 0.01 | 3 | 3
          """)
  void aPostureTakesItsTimeOrWhatTheLimitsNeed(
      String posture, double end, double seconds, int points) {
    try (var planner = planner()) {
      var planned =
          (ManipulationResult.Planned)
              ManipulationPlanner.plan(pick("arm", "", posture), planner::plan, () -> false);

      Trajectory grasp = planned.stages().get(1).trajectory();
      assertThat(grasp.last().positions()).containsExactly(end);
      assertThat(grasp.duration()).isCloseTo(seconds, within(0.001));
      assertThat(grasp.points()).hasSize(points);
    }
  }

  @Test
  void aPostureMayNotContradictAMimic() {
    assertThatThrownBy(
            () -> pick("arm", "", "[finger1, finger2], points: [{positions: [0.04, 0]}]"))
        .hasMessageContaining("finger2 is to be 0.0, but it mimics finger1");
  }

  private static ManipulationRequest pick(String group, String effector, String posture) {
    String ball =
        "id: ball, header: {frame_id: base}, primitives: [{type: sphere, dimensions: [0.01]}], primitive_poses: [{position: [0.7, 0, 0]}]";
    String goal =
        "target_name: ball, allowed_planning_time: 60, group_name: '%s', end_effector: '%s', possible_grasps: [{grasp_pose: {pose: {position: [-0.1, 0, 0]}}, grasp_posture: {joint_names: %s}}]";
    return Pickups.fromMessage(
            message(PickupAction.Goal.class, goal.formatted(group, effector, posture)),
            SceneEdit.apply(EMPTY, object(ball)).result())
        .request();
  }

  private static String joints(String values) {
    return Arrays.stream(values.split(" "))
        .map(each -> "{joint_name: " + each.replace("=", ", position: ") + "}")
        .collect(Collectors.joining(", ", "joint_constraints: [", "]"));
  }

  private static PlanResult plan(String group, String goal) {
    String fields = "allowed_planning_time: 60, group_name: %s, goal_constraints: [{%s}]";
    try (var planner = planner()) {
      return planner.plan(
          PlanRequests.fromMessage(
              message(MotionPlanRequest.class, fields.formatted(group, goal)), EMPTY),
          () -> false);
    }
  }

  private static MotionPlanner planner() {
    return new MotionPlanner(ROBOT, ExperienceLibrary.inMemory(), PlannerSettings.DEFAULT);
  }
}
