"""Newer goals and detours, in real time: the arm goes over to a new motion without standing."""

import math
import time

import rospy
from actionlib import GoalStatus
from moveit_msgs import msg, srv
from sensor_msgs.msg import JointState
from std_msgs.msg import Header

from client import AHEAD, PAN, PATIENCE, Code, NodeTest, box, diff, removal, request, until
from fake_fetch import ARM, TORSO

JOINTS = [TORSO, *ARM]
TOP_SPEEDS = [0.1, 1.256, 1.0, 1.57, 1.5, 1.57, 2.26, 2.26]
ACCELERATIONS = [0.5, 1.5, 1.0, 1.5, 1.5, 1.5, 2.5, 2.5]
CUBE = (0.62, 0.68, 0.786)


def to(*positions, **fields):
    return request(dict(zip(JOINTS, positions)), "arm_with_torso", **fields)


def pan_to(angle, **fields):
    return request({**AHEAD, TORSO: 0, PAN: angle}, "arm_with_torso", **fields)


class InFlightTest(NodeTest):
    def swinging(self, start, past, wish, **options):
        self.ros.place_robot({TORSO: 0, PAN: start})
        self.robot.behaviour = "track"
        action = self.send_move(wish, **options)
        until("the arm to swing", lambda: self.robot.positions[PAN] > past)
        return action

    def velocities(self):
        """The setpoint's over each tenth of a second, with the time in its middle."""
        samples = self.robot.setpoints[::20]
        return [
            ((t0 + t1) / 2, [(b[joint] - a[joint]) / (t1 - t0) for joint in JOINTS])
            for (t0, a), (t1, b) in zip(samples, samples[1:])
        ]

    def assert_flows(self, least_pace=0.05):
        """Between its start and its end the arm never stands, and no handover shows as a jolt."""
        velocities = self.velocities()
        paces = [max(abs(v) / top for v, top in zip(each, TOP_SPEEDS)) for _, each in velocities]
        moving = [i for i, pace in enumerate(paces) if pace > 2 * least_pace]
        self.assertGreater(min(paces[moving[0]:moving[-1]]), least_pace, paces)
        for (t0, before), (t1, after) in zip(velocities, velocities[1:]):
            for a, b, limit in zip(before, after, ACCELERATIONS):
                self.assertLess(abs(b - a) / (t1 - t0), limit + 0.3)
        self.assertFalse(self.robot.cancelled.is_set())

    def test_a_newer_goal_takes_over_without_a_halt(self):
        self.swinging(-1.4, -0.9, pan_to(1.4))
        ends = []
        results = rospy.Subscriber("move_group/result", msg.MoveGroupActionResult, ends.append)
        until("the results", results.get_num_connections)

        self.assert_ends(self.send_move(to(0, 1.2, -0.7, 0, 0.6, 0, 0.4, 0)), Code.SUCCESS)

        self.assertEqual(ends[0].status.status, GoalStatus.PREEMPTED)
        self.assertEqual(self.ros.states(), ["PLANNING", "MONITOR", "IDLE"])
        self.assertAlmostEqual(self.robot.positions["elbow_flex_joint"], 0.6)
        self.assert_flows()

    def test_goals_at_10_hz_follow_a_moving_target(self):
        self.ros.place_robot({TORSO: 0, PAN: 0})
        self.robot.behaviour = "track"
        for step in range(1, 16):
            action = self.send_move(pan_to(0.04 * step))
            time.sleep(0.1)
        self.assert_ends(action, Code.SUCCESS)
        self.assertAlmostEqual(self.robot.positions[PAN], 0.6)
        self.assert_flows()

    def test_a_newer_goal_that_fails_or_only_plans_leaves_the_arm_braked(self):
        for wish, options, code in [
            (pan_to(3), {}, Code.GOAL_STATE_INVALID),
            (pan_to(0), {"plan_only": True}, Code.SUCCESS),
        ]:
            self.swinging(-1.4, -1.35, pan_to(1.4))
            self.assert_ends(self.send_move(wish, **options), code)
            self.assertTrue(self.robot.is_idle())
            self.assertLess(self.robot.positions[PAN], 0)
            self.assertFalse(self.robot.cancelled.is_set())

    def test_with_replan_it_goes_round_a_new_obstacle_without_a_halt(self):
        wish = pan_to(1.5, max_velocity_scaling_factor=0.5)
        action = self.swinging(-1.5, -1.2, wish, replan=True, replan_delay=100)

        self.ros.apply(diff(box("cube", CUBE)))

        result = self.assert_ends(action, Code.SUCCESS)
        self.assertEqual(self.ros.states(), ["PLANNING", "MONITOR"] * 2 + ["IDLE"])
        topic = "move_group/display_planned_path"
        shown = rospy.wait_for_message(topic, msg.DisplayTrajectory, PATIENCE)
        self.assertEqual(shown.trajectory, [result.planned_trajectory], "a plan went unused")
        self.assert_flows()
        fk = rospy.ServiceProxy("compute_fk", srv.GetPositionFK)
        for _, setpoint in self.robot.setpoints[::20]:
            joints = JointState(name=list(setpoint), position=list(setpoint.values()))
            poses = fk(Header(), ["wrist_flex_link"], msg.RobotState(joint_state=joints))
            wrist = poses.pose_stamped[0].pose.position
            self.assertGreater(math.dist((wrist.x, wrist.y, wrist.z), CUBE), 0.1)

    def test_with_no_way_round_it_brakes_and_plans_again_after_the_delay(self):
        action = self.swinging(-0.2, -0.15, pan_to(0.85), replan=True, replan_delay=0.3)
        self.ros.apply(diff(box("cube", CUBE)))
        until("the arm to stand", lambda: len(self.robot.goals) == 2 and self.robot.is_idle())
        self.assertLess(self.robot.positions[PAN], 0.6)
        self.robot.behaviour = "follow"
        self.ros.apply(diff(removal("cube")))
        self.assert_ends(action, Code.SUCCESS)

    def test_a_takeover_that_arrives_late_is_never_started(self):
        self.swinging(-1.4, -1.3, pan_to(1.4))
        self.robot.goal_delay = 0.3
        action = self.send_move(pan_to(-1.4))
        until("the freeze", self.robot.cancelled.is_set)
        self.robot.behaviour = "follow"
        self.assert_ends(action, Code.SUCCESS)
        self.assertEqual([sent.header.stamp.is_zero() for _, sent in self.robot.goals], [True] * 2)
