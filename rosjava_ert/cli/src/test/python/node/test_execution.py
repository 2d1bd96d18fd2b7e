import math

import rospy
from moveit_msgs import msg
from std_msgs.msg import String

from client import PAN, PATIENCE, Code, NodeTest, box, diff, request, sweep, until
from fake_fetch import FINGERS, TORSO


class ExecutionTest(NodeTest):
    def send(self, trajectory):
        self.ros.execute.send_goal(msg.ExecuteTrajectoryGoal(trajectory))
        return self.ros.execute

    def stalled(self, use_move_group=False):
        self.robot.behaviour = "stall"
        self.robot.goals.clear()
        self.robot.cancelled.clear()
        action = (
            self.send_move(request(max_velocity_scaling_factor=0.02))
            if use_move_group
            else self.send(sweep())
        )
        until("the controller's goal", lambda: self.robot.goals)
        return action

    def assert_stops(self, action, code, *words):
        self.assert_ends(action, code, *words)
        self.assertTrue(self.robot.cancelled.wait(PATIENCE))

    def test_executes_a_plan_around_an_obstacle(self):
        self.ros.apply(diff(box("post")))
        planned = self.plan().trajectory

        self.assert_ends(self.send(planned), Code.SUCCESS)

        ((_, sent),) = self.robot.goals
        self.assertEqual(sent.joint_names, sorted(sent.joint_names))
        self.assertEqual(len(sent.points), len(planned.joint_trajectory.points))
        self.assertAlmostEqual(
            self.plan(request({PAN: 0.7})).trajectory.joint_trajectory.points[0].positions[0], 0.8
        )

    def test_the_torso_stays_held_after_it_has_been_raised(self):
        self.assert_ends(self.send_move(request({TORSO: 0.2}, "arm_with_torso")), Code.SUCCESS)
        self.assert_ends(self.send_move(), Code.SUCCESS)

        name, sent = self.robot.goals[1]
        self.assertEqual(name, "arm_with_torso_controller")
        self.assertEqual(
            {round(p.positions[sent.joint_names.index(TORSO)], 6) for p in sent.points}, {0.2}
        )

    def test_a_continuous_joint_keeps_its_turns(self):
        self.ros.place_robot({"wrist_roll_joint": 2 * math.tau + 0.1})
        self.assert_ends(self.send(sweep(0.1, 0.6, 3, "wrist_roll_joint")), Code.SUCCESS)
        self.assertAlmostEqual(self.robot.positions["wrist_roll_joint"], 2 * math.tau + 0.6)

    def test_nothing_to_do_is_a_success(self):
        self.assert_ends(self.send(msg.RobotTrajectory()), Code.SUCCESS)
        self.assertEqual(self.robot.goals, [])
        self.assert_ends(self.send_move(request({PAN: -0.8})), Code.SUCCESS)

    def test_a_bad_trajectory_never_reaches_a_controller(self):
        self.ros.apply(diff(box("plate", size=(0.1, 0.002, 0.1))))
        for trajectory, code, *words in [
            (sweep(), Code.INVALID_MOTION_PLAN, "plate"),
            (sweep(end=-1.5, seconds=0.1), Code.INVALID_MOTION_PLAN, PAN, "limit"),
            (sweep(end=math.nan), Code.INVALID_MOTION_PLAN, PAN, "NaN"),
            (sweep(seconds=0), Code.INVALID_MOTION_PLAN, "times must rise"),
            (sweep(joint="knee"), Code.INVALID_MOTION_PLAN, "knee"),
            (sweep(-0.9, -1), Code.CONTROL_FAILED, PAN, "-0.9000", "-0.8000"),
            (sweep(0, 1, joint="head_pan_joint"), Code.CONTROL_FAILED, "no controller"),
            (sweep(0.05, 0, joint=FINGERS[0]), Code.CONTROL_FAILED, "GripperCommand"),
        ]:
            with self.subTest(words):
                self.assert_ends(self.send(trajectory), code, *words)
        self.assert_ends(self.send_move(replan=True), Code.FAILURE, "replan")
        self.assertEqual(self.robot.goals, [])

    def test_a_controllers_abort_is_passed_on(self):
        self.robot.behaviour = "abort"
        self.assert_ends(self.send_move(), Code.CONTROL_FAILED, "the breaker tripped")

    def test_cancel_and_stop(self):
        for use_move_group, code_on_stop in [(True, Code.CONTROL_FAILED), (False, Code.PREEMPTED)]:
            action = self.stalled(use_move_group)
            action.cancel_goal()
            self.assert_stops(action, Code.PREEMPTED)

            action = self.stalled(use_move_group)
            self.ros.publish("trajectory_execution_event", String("stop"))
            self.assert_stops(action, code_on_stop, "stop")

    def test_one_motion_at_a_time(self):
        first = self.stalled()
        self.assert_ends(self.send_move(), Code.CONTROL_FAILED, "another motion")
        first.cancel_goal()
        self.assert_stops(first, Code.PREEMPTED)

    def test_a_motion_that_overruns_is_stopped(self):
        self.robot.behaviour = "stall"
        self.assert_stops(self.send(sweep(end=-0.801, seconds=0.2)), Code.TIMED_OUT, "0.20 s")

    def test_a_sinking_torso_stops_the_arm(self):
        action = self.stalled()
        self.robot.positions[TORSO] = 0.07
        self.assert_stops(action, Code.CONTROL_FAILED, TORSO, "0.0700")

    def test_a_new_obstacle_stops_the_arm_only_if_it_is_in_the_way(self):
        action = self.stalled(use_move_group=True)
        self.ros.apply(diff(box("aside", (3, 0, 0))))
        self.assertFalse(action.wait_for_result(rospy.Duration(0.2)))
        self.ros.apply(diff(box("post")))
        self.assert_stops(action, Code.MOTION_PLAN_INVALIDATED_BY_ENVIRONMENT_CHANGE, "post")

    def test_no_motion_without_joint_states(self):
        action = self.stalled()
        self.robot.silent = True
        self.assert_stops(action, Code.CONTROL_FAILED, "joint_states")
        self.assert_ends(self.send_move(), Code.CONTROL_FAILED, "joint_states", PAN)
        self.assertEqual(len(self.robot.goals), 1)
