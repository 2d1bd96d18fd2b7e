package rosjava.ert.node.convert.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rosjava.ert.node.Fixtures.BALL;
import static rosjava.ert.node.Fixtures.FETCH;
import static rosjava.ert.node.Fixtures.attached;
import static rosjava.ert.node.Fixtures.message;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.SceneEdit;
import rosjava.ert.planning.problem.JointGoal;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlannerId;

class PlanRequestsTest {
  private static final MoveItScene HOLDING =
      SceneEdit.apply(MoveItScene.empty(FETCH), attached("gripper_link", "id: can, " + BALL))
          .result();

  @Test
  void fillsInMoveItsDefaults() {
    PlanRequest request = convert("max_acceleration_scaling_factor: 7");

    assertThat(request.goals())
        .containsExactly(
            new JointGoal(List.of(new JointGoal.Range("head_pan_joint", 1, 0.2, 0.1))));
    assertThat(request.timeout()).isEqualTo(Duration.ofSeconds(1));
    assertThat(List.of(request.velocityScale(), request.accelerationScale())).containsOnly(1.0);
    assertThat(request.scene().attached()).hasSize(1);
  }

  @Test
  void aStartStateDropsHeldObjectsOnlyIfItIsNoDiff() {
    String joints = "joint_state: {name: [torso_lift_joint], position: [0.2]}";

    assertThat(convert("start_state: {is_diff: true, " + joints + "}").scene().attached())
        .hasSize(1);
    assertThat(convert("start_state: {" + joints + "}").scene().attached()).isEmpty();
    assertThat(
            convert("start_state: {" + joints + "}").scene().state().position("torso_lift_joint"))
        .isEqualTo(0.2);
  }

  @ParameterizedTest
  @CsvSource({
    "'', ERT_CONNECT",
    "BKPIECEGood, ERT_CONNECT",
    "RRTConnect, RRT_CONNECT",
    "arm[ERT], ERT"
  })
  void choosesThePlanner(String id, PlannerId expected) {
    assertThat(convert("planner_id: '" + id + "'").planner()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          allowed_planning_time: .nan                                        | allowed_planning_time is NaN
          max_velocity_scaling_factor: .nan                                  | max_velocity_scaling_factor is NaN
          max_cartesian_speed: .nan                                          | max_cartesian_speed is NaN
          path_constraints: {joint_constraints: [{}]}                        | path_constraints: joint_constraints[0]: fetch has no joint
          trajectory_constraints: [{visibility_constraints: [{}]}]           | trajectory_constraints are not supported
          start_state: {joint_state: {name: [torso_lift_joint]}}             | start_state: 1 joint names come with 0
          """)
  void refusesByName(String fields, String cause) {
    assertThatThrownBy(() -> convert(fields))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(cause);
  }

  private static PlanRequest convert(String fields) {
    String goals =
        "goal_constraints: [{}, {joint_constraints: [{joint_name: head_pan_joint, position: 1, tolerance_above: 0.1, tolerance_below: 0.2}]}]";
    return PlanRequests.fromMessage(
        message(MotionPlanRequest.class, "group_name: arm, " + goals + ", " + fields), HOLDING);
  }
}
