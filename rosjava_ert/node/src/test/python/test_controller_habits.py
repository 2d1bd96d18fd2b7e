"""The setpoint follows the proven curve, whatever the Fetch's controllers were asked before."""

import time

import rospy
from control_msgs.msg import FollowJointTrajectoryActionGoal, FollowJointTrajectoryGoal
from moveit_msgs import msg
from trajectory_msgs.msg import JointTrajectory, JointTrajectoryPoint

from client import PAN, Code, NodeTest, box, diff, request, sweep, until
from fake_controller import CYCLE, curve, robot_time
from fake_fetch import ARM, FINGERS, TORSO

BLOCKED = Code.MOTION_PLAN_INVALIDATED_BY_ENVIRONMENT_CHANGE
AT_REST = [0], [0]


def panning(*rows):
    """Each row is a time, an angle, and maybe a list of velocities and one of accelerations."""
    points = [
        JointTrajectoryPoint([angle], *[*rates, [], []][:2], [], rospy.Duration(seconds))
        for seconds, angle, *rates in rows
    ]
    return msg.RobotTrajectory(joint_trajectory=JointTrajectory(joint_names=[PAN], points=points))


class ControllerHabitsTest(NodeTest):
    def setUp(self):
        super().setUp()
        self.ros.place_robot({TORSO: 0, PAN: 0})

    def send(self, trajectory):
        self.ros.execute.send_goal(msg.ExecuteTrajectoryGoal(trajectory))
        return self.ros.execute

    def other_client(self, controller, seconds, **targets):
        """Sends positions alone from the robot's own computer. Returns when the goal is active."""
        target = self.robot.controllers[controller]
        positions = [targets.get(joint, self.robot.positions[joint]) for joint in target.joints]
        point = JointTrajectoryPoint(positions, [], [], [], rospy.Duration(seconds))
        goal = FollowJointTrajectoryActionGoal(goal=FollowJointTrajectoryGoal())
        goal.goal.trajectory = JointTrajectory(joint_names=target.joints, points=[point])
        goal.goal_id.id, goal.goal_id.stamp = str(time.time()), rospy.Time.from_sec(robot_time())
        target.server.action_server.internal_goal_callback(goal)
        until("the other client's goal", target.server.is_active)
        return target.server

    def pans(self):
        return [setpoint[PAN] for _, setpoint in self.robot.setpoints]

    def assert_only_advances(self, top_speed):
        setpoints = self.robot.setpoints
        for (earlier, before), (later, after) in zip(setpoints, setpoints[1:]):
            step = after[PAN] - before[PAN]
            self.assertTrue(-1e-4 < step < top_speed * (later - earlier + CYCLE), (before, after))

    def out_and_back(self):
        """It ends at the setpoint that the first feedback has left over from the goal before."""
        self.assert_ends(self.send_move(request({PAN: -0.8})), Code.SUCCESS)
        self.ros.place_robot({PAN: -0.798})
        self.robot.behaviour = "track"
        action = self.send(panning((0, -0.798, *AT_REST), (6, 0.8, *AT_REST), (12, -0.8, *AT_REST)))
        until("the arm to move", lambda: self.robot.positions[PAN] > -0.797)
        return action

    def test_a_left_over_setpoint_does_not_hide_an_obstacle(self):
        action = self.out_and_back()
        self.ros.apply(diff(box("cube", (0.9, 0.3, 0.786))))
        self.assert_ends(action, BLOCKED, "cube")
        self.assertLess(max(self.pans()), 0)

    def test_a_left_over_setpoint_does_not_make_a_stop_jump(self):
        action = self.out_and_back()
        action.cancel_goal()
        self.assert_ends(action, Code.PREEMPTED)
        self.assert_only_advances(0.5)

    def test_every_point_is_sent_with_both_rates(self):
        for rows in [
            [(0, 0, *AT_REST), (2, 0.3, [0.2], [0]), (4, 0.6)],
            [(0, 0.6, *AT_REST), (2, 0.3), (4, 0, [0])],
            [(0, 0, [0]), (2, 0.3, [0.2]), (4, 0.6, [0])],
        ]:
            self.assert_ends(self.send(panning(*rows)), Code.SUCCESS)
            self.assertAlmostEqual(self.robot.positions[PAN], rows[-1][1])
            for point in self.robot.goals[-1][1].points:
                self.assertEqual((len(point.velocities), len(point.accelerations)), (7, 7))

    def test_positions_alone_are_timed_within_the_limits(self):
        self.assert_ends(self.send(panning((0, 0), (0.5, 0.6), (1, 0))), Code.SUCCESS)

        ((_, sent),) = self.robot.goals
        step, at = sent.points[-1].time_from_start.to_sec() / 500, curve(sent)
        pans = [at(i * step)[PAN] for i in range(-2, 503)]
        self.assertAlmostEqual(max(pans), 0.6, delta=1e-4)
        for a, b, c in zip(pans, pans[1:], pans[2:]):
            self.assertLess(abs(b - a) / step, 1.256 * 1.001)
            self.assertLess(abs(a - 2 * b + c) / step**2, 1.5 * 1.001)

    def test_a_pause_between_positions_is_kept(self):
        self.assert_ends(self.send(panning((0, 0), (2, 0.3), (5, 0.3), (7, 0))), Code.SUCCESS)
        at = curve(self.robot.goals[0][1])
        self.assertEqual([round(at(seconds)[PAN], 6) for seconds in [2, 3.5, 5]], [0.3] * 3)

    def error_from(self, asked):
        """Executes a trajectory, and returns how far the setpoint strays from its curve."""
        self.assert_ends(self.send(asked), Code.SUCCESS)
        at, began = curve(asked.joint_trajectory), self.robot.start_times[-1]
        return max(abs(point[PAN] - at(now - began)[PAN]) for now, point in self.robot.setpoints)

    def test_another_clients_cancelled_goal_does_not_strip_our_rates(self):
        self.robot.behaviour = "track"
        server = self.other_client("arm_controller", 100)
        until("a setpoint without rates", self.pans)
        server.preempt_request = True
        until("the cancel", self.robot.is_idle)
        self.assertLess(self.error_from(sweep(0, 1, 4)), 1e-4)
        _, holding = self.robot.goals[-2]
        self.assertLess(holding.points[-1].time_from_start.to_sec(), CYCLE)

    def test_the_setpoint_keeps_the_curve_if_they_are_stripped_all_the_same(self):
        """As after a cancel that came before the node started."""
        self.robot.behaviour = "track"
        self.robot.controllers["arm_controller"].forget_rates()
        self.assertTrue(1e-5 < self.error_from(sweep(0, 0.25, 1)) < 1e-4)

    def test_a_braking_goal_that_is_late_never_pulls_the_setpoint_back(self):
        for delay in [0.25, 0.45]:
            with self.subTest(delay):
                self.robot.reset({TORSO: 0, PAN: -0.8})
                self.ros.place_robot({})
                self.robot.behaviour = "track"
                action = self.send_move(request({PAN: 1.4}))
                until("the arm to swing", lambda: self.robot.positions[PAN] > -0.6)
                self.robot.goal_delay = delay
                late = time.monotonic() + delay + 0.15

                action.cancel_goal()

                self.assert_ends(action, Code.PREEMPTED)
                until("the late goal", lambda: time.monotonic() > late)
                self.assert_only_advances(1.256)
                self.assertEqual(len(self.robot.goals), 1)
                self.assertLess(self.robot.positions[PAN], 0.5)

    def test_the_arm_and_the_torso_each_stay_held(self):
        self.assert_ends(self.send_move(request({TORSO: 0.2}, "arm_with_torso")), Code.SUCCESS)
        self.assert_ends(self.send_move(), Code.SUCCESS)
        self.assertEqual(self.robot.holder(PAN), "arm_controller")
        self.assertEqual(self.robot.holder(TORSO), "torso_controller")
        self.assertAlmostEqual(self.robot.positions[TORSO], 0.2)

        self.other_client("torso_controller", 0.1, **{TORSO: 0.21})

        until("the torso to arrive", self.robot.is_idle)
        self.assertEqual({self.robot.holder(joint) for joint in ARM}, {"arm_controller"})

    def test_a_torso_that_was_moved_a_little_is_held_where_it_is(self):
        self.assert_ends(self.send_move(request({TORSO: 0.2}, "arm_with_torso")), Code.SUCCESS)
        self.ros.place_robot({TORSO: 0.206})
        self.assert_ends(self.send_move(), Code.SUCCESS)
        self.assertEqual(self.robot.holder(TORSO), "torso_controller")
        self.assertAlmostEqual(self.robot.positions[TORSO], 0.206)

    def test_our_last_setpoint_is_jumped_to_only_while_it_is_in_force(self):
        for by_another_client, first_point in [(False, 0), (True, 0.008)]:
            with self.subTest(by_another_client):
                self.ros.place_robot({PAN: 0.5})
                self.assert_ends(self.send(sweep(0.5, 0, 3)), Code.SUCCESS)
                if by_another_client:
                    self.robot.behaviour = "track"
                    self.other_client("arm_controller", 0.1, **{PAN: 0.008})
                    until("its end", self.robot.is_idle)
                    self.robot.behaviour = "follow"
                self.ros.place_robot({PAN: 0.008})

                self.assert_ends(self.send(sweep(0, 0.5, 3)), Code.SUCCESS)

                self.assertAlmostEqual(curve(self.robot.goals[-1][1])(0)[PAN], first_point)

    def test_a_goal_runs_though_our_clock_is_behind_another_clients(self):
        self.robot.behaviour = "track"
        self.other_client("arm_controller", 0.1)
        until("its end", self.robot.is_idle)
        self.robot.behaviour = "follow"
        self.assert_ends(self.send_move(), Code.SUCCESS)

    def test_a_start_that_is_a_little_off_is_reached_without_a_jump(self):
        self.assert_ends(self.send(sweep(0.008, 0.5, 3)), Code.SUCCESS)
        ((_, sent),) = self.robot.goals
        self.assertEqual(curve(sent)(0)[PAN], 0)

    def test_a_cancel_stops_the_fingers_though_their_controller_would_go_on(self):
        self.robot.finger_speed = 0.05
        action = self.send_move(request(dict.fromkeys(FINGERS, 0.0), "gripper"))
        until("the fingers to move", lambda: self.robot.gap() < 0.097)
        action.cancel_goal()
        self.assert_ends(action, Code.PREEMPTED)
        self.assertGreater(self.robot.grips[-1].position, 0.03)

    def test_the_arm_and_the_gripper_run_together(self):
        both = sweep(0, 0.5, 3)
        both.joint_trajectory.joint_names += FINGERS
        for point, finger in zip(both.joint_trajectory.points, [0.05, 0.02]):
            point.positions += [finger] * 2
            point.velocities = point.accelerations = [0] * 3
        self.assert_ends(self.send(both), Code.SUCCESS)
        self.assertAlmostEqual(self.robot.positions[PAN], 0.5)
        self.assertAlmostEqual(self.robot.gap(), 0.04)
