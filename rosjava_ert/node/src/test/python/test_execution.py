import itertools
import math

import rospy
from geometry_msgs.msg import Point
from moveit_msgs import msg
from shape_msgs.msg import Mesh, MeshTriangle
from std_msgs.msg import String
from trajectory_msgs.msg import JointTrajectoryPoint

from client import PAN, PATIENCE, Code, NodeTest, box, diff, request, sweep, until
from fake_controller import curve
from fake_fetch import ARM, FINGERS, TORSO


def mesh_box(name, at, size):
    corners = [
        Point(*each) for each in itertools.product(*[(-side / 2, side / 2) for side in size])
    ]
    faces = ["013", "032", "475", "467", "045", "051", "237", "276", "026", "064", "157", "173"]
    result = box(name, at)
    result.meshes = [Mesh([MeshTriangle([int(i) for i in face]) for face in faces], corners)]
    result.mesh_poses, result.primitives, result.primitive_poses = result.primitive_poses, [], []
    return result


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
        at = curve(sent)
        for point in planned.joint_trajectory.points:
            self.assertAlmostEqual(at(point.time_from_start.to_sec())[PAN], point.positions[0])
        self.assertAlmostEqual(
            self.plan(request({PAN: 0.7})).trajectory.joint_trajectory.points[0].positions[0], 0.8
        )

    def test_a_torso_just_below_its_limit_comes_back_and_one_far_below_does_not_move(self):
        self.ros.place_robot({TORSO: -0.002})
        self.assert_ends(self.send_move(request(group="arm_with_torso")), Code.SUCCESS)
        ((_, sent),) = self.robot.goals
        heights = [point.positions[sent.joint_names.index(TORSO)] for point in sent.points]
        self.assertEqual((heights[0], heights[-1]), (-0.002, 0))

        self.ros.place_robot({TORSO: -0.05})
        action = self.send_move(request(group="arm_with_torso"))
        self.assert_ends(action, Code.START_STATE_INVALID, TORSO, "-0.05", "limit")
        self.assertEqual(len(self.robot.goals), 1)

    def test_a_start_in_contact_moves_nothing(self):
        self.ros.apply(diff(box("vice", (0, 0, 0), frame="wrist_flex_link")))
        self.assert_ends(self.send_move(), Code.START_STATE_IN_COLLISION, "vice", "_link")
        self.assertEqual(self.robot.goals, [])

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
            (sweep(0.05, 0.2, joint=FINGERS[0]), Code.INVALID_MOTION_PLAN, "limit"),
        ]:
            with self.subTest(words):
                self.assert_ends(self.send(trajectory), code, *words)
        self.assert_ends(
            self.send_move(replan=True, replan_delay=math.nan), Code.FAILURE, "replan_delay"
        )
        self.assertEqual(self.robot.goals, [])

    def test_a_trajectory_that_keeps_the_limits_only_at_its_points_is_slowed(self):
        # As from MoveIt's timing tools: rates by differences, and a start not quite at rest.
        given = sweep()
        given.joint_trajectory.points = [
            JointTrajectoryPoint([position], [velocity], [acceleration], [], rospy.Duration(time))
            for time, position, velocity, acceleration in [
                (0, -0.8, 0.015, 1.4),
                (0.5, -0.625, 0.5, 0.6),
                (1, -0.3, 0.5, -0.6),
                (1.5, -0.125, 0, -1.4),
            ]
        ]
        self.robot.behaviour = "track"

        self.assert_ends(self.send(given), Code.SUCCESS)

        ((_, sent),) = self.robot.goals
        self.assert_logged("slowed from 1.5 s")
        self.assertEqual(max(map(abs, sent.points[0].velocities)), 0)
        step, at = sent.points[-1].time_from_start.to_sec() / 1000, curve(sent)
        pans = [at(i * step)[PAN] for i in range(1001)]
        bends = [abs(a - 2 * b + c) / step**2 for a, b, c in zip(pans, pans[1:], pans[2:])]
        self.assertTrue(1.4 < max(bends) <= 1.5, max(bends))
        self.assertAlmostEqual(pans[-1], -0.125)

    def test_leave_to_look_around_is_not_needed(self):
        self.assert_ends(self.send_move(look_around=True), Code.SUCCESS)

    def test_the_gripper_gets_the_gap_between_its_fingers(self):
        self.assert_ends(
            self.send_move(request(dict.fromkeys(FINGERS, 0.02), "gripper")), Code.SUCCESS
        )
        opening = sweep(0.02, 0.045, 1, FINGERS[0])
        opening.joint_trajectory.joint_names = FINGERS
        opening.joint_trajectory.points = [
            JointTrajectoryPoint([0.04, 0.05], [], [], [20, 25], rospy.Duration(1))
        ]
        self.assert_ends(self.send(opening), Code.SUCCESS)

        self.assertEqual(
            [(round(g.position, 9), g.max_effort) for g in self.robot.grips],
            [(0.04, 0), (0.09, 25)],
        )
        self.robot.gripper_aborts = True
        self.assert_ends(self.send(opening), Code.CONTROL_FAILED, "the fingers jammed")

    def test_the_gripper_does_not_close_on_what_it_may_not_touch(self):
        self.ros.apply(diff(box("egg", (0, 0, 0), (0.02, 0.04, 0.02), "gripper_link")))
        closing = sweep(0.05, 0, 1, FINGERS[0])
        self.assert_ends(self.send(closing), Code.INVALID_MOTION_PLAN, "egg")
        self.assertEqual(self.robot.grips, [])

    def test_a_newer_goal_takes_over(self):
        self.stalled(use_move_group=True)
        self.robot.behaviour = "follow"
        action = self.send_move(request({PAN: -1}))
        self.assert_stops(action, Code.SUCCESS)
        self.assertAlmostEqual(self.robot.positions[PAN], -1)
        self.assertEqual(self.ros.states(), ["PLANNING", "MONITOR", "IDLE"])

    def test_the_next_plan_starts_where_a_motion_ended(self):
        for target in [0.3, -0.3, 0.3]:
            self.assert_ends(self.send_move(request({PAN: target})), Code.SUCCESS)
            first = self.plan().trajectory.joint_trajectory.points[0]
            self.assertAlmostEqual(first.positions[0], target)

    def test_tucks_as_the_fetchs_script_asks(self):
        """It guards the base and the ground with meshes, and leaves no tolerance."""
        guards = [
            mesh_box("keepout", (0.14, 0, 0.375), (0.32, 0.5, 0.05)),
            mesh_box("ground", (0, 0, -0.03), (2, 2, 0.05)),
        ]
        self.assertTrue(self.ros.apply(diff(*guards)).success)
        tucked = dict(zip([TORSO, *ARM], [0.05, 1.32, 1.40, -0.2, 1.72, 0.0, 1.66, 0.0]))
        wish = request(tucked, "arm_with_torso", max_velocity_scaling_factor=0.5)

        points = self.assert_ends(
            self.send_move(wish), Code.SUCCESS
        ).planned_trajectory.joint_trajectory.points

        for joint, position in tucked.items():
            self.assertAlmostEqual(self.robot.positions[joint], position, places=12)
        self.assertLessEqual(max(abs(point.velocities[1]) for point in points), 1.256 / 2 + 1e-6)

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

    def test_fingers_that_open_into_an_obstacle_stop_the_arm(self):
        self.ros.place_robot(dict.fromkeys(FINGERS, 0.0))
        self.ros.apply(diff(box("pin", (0, -0.055, 0), (0.01, 0.01, 0.01), "gripper_link")))
        self.robot.behaviour = "stall"
        action = self.send(sweep())
        until("the controller's goal", lambda: self.robot.goals)
        self.robot.positions.update(dict.fromkeys(FINGERS, 0.05))
        self.assert_stops(action, Code.MOTION_PLAN_INVALIDATED_BY_ENVIRONMENT_CHANGE, "pin")

    def test_no_motion_without_joint_states(self):
        action = self.stalled()
        self.robot.silent = True
        self.assert_stops(action, Code.CONTROL_FAILED, "joint_states")
        self.assert_ends(self.send_move(), Code.CONTROL_FAILED, "joint_states", PAN)
        self.assertEqual(len(self.robot.goals), 1)
