"""Motions in real time, on a controller that freezes on a cancel and whose clock is not ours."""

import math

from std_msgs.msg import String

from client import PAN, Code, NodeTest, box, diff, request, until
from fake_controller import CYCLE, curve

PAN_SPEED = 1.256 / 2
PAN_ACCELERATION = 1.5
BLOCKED = Code.MOTION_PLAN_INVALIDATED_BY_ENVIRONMENT_CHANGE


def post(angle):
    """Stands where the wrist of the outstretched arm is at this angle of the shoulder."""
    return box("post", (0.03 + 0.9 * math.cos(angle), 0.9 * math.sin(angle), 0.9))


class StoppingTest(NodeTest):
    def swinging(self, past, goal=1.2, **options):
        """Returns when the arm is swinging to the left, and has passed an angle."""
        self.robot.behaviour = "track"
        action = self.send_move(request({PAN: goal}, max_velocity_scaling_factor=0.5), **options)
        until("the arm to swing", lambda: self.robot.positions[PAN] > past)
        return action

    def assert_braked(self):
        """The second goal joins the first without a step, and slows within the limit to a rest."""
        (_, motion), (_, stop) = self.robot.goals[:2]
        shift = self.robot.start_times[1] - self.robot.start_times[0]
        running, braking = curve(motion), curve(stop)
        for seconds in [0, 0.1, 0.2]:
            gap = braking(seconds)[PAN] - running(seconds + shift)[PAN]
            self.assertLess(abs(gap), PAN_SPEED * CYCLE, "feedback tells the time within a cycle")
        step = 0.005
        count = round(stop.points[-1].time_from_start.to_sec() / step) + 10
        angles = [braking(i * step)[PAN] for i in range(count)]
        self.assertGreater(angles[1] - angles[0], 0.3 * step)
        for a, b, c in zip(angles, angles[1:], angles[2:]):
            self.assertLess(abs(a - 2 * b + c) / step**2, PAN_ACCELERATION * 1.001)
        self.assertFalse(self.robot.cancelled.is_set())
        return angles[-1]

    def test_a_cancel_brakes(self):
        action = self.swinging(past=-0.65)
        action.cancel_goal()
        self.assert_ends(action, Code.PREEMPTED)
        self.assertAlmostEqual(self.robot.positions[PAN], self.assert_braked())

    def test_the_stop_event_brakes_and_is_not_replanned(self):
        action = self.swinging(past=-0.65, replan=True)
        self.ros.publish("trajectory_execution_event", String("stop"))
        self.assert_ends(action, Code.CONTROL_FAILED, "stop")
        self.assertLess(self.assert_braked(), 0.8)
        self.assertEqual(len(self.robot.goals), 2)

    def test_an_obstacle_ahead_stops_the_arm_short_of_it(self):
        action = self.swinging(past=-0.65)
        self.ros.apply(diff(post(0.7)))
        self.assert_ends(action, BLOCKED, "post")
        self.assertLess(self.assert_braked(), 0.5)

    def test_an_obstacle_behind_the_arm_is_no_reason_to_stop(self):
        action = self.swinging(past=-0.35, goal=0)
        self.ros.apply(diff(post(-0.8)))
        self.assert_ends(action, Code.SUCCESS)
        self.assertEqual(len(self.robot.goals), 1)

    def test_with_no_room_to_brake_the_arm_is_frozen(self):
        action = self.swinging(past=-0.65)
        self.ros.apply(diff(box("wall", (0.9, 0, 0.9), (0.1, 2, 0.1))))
        self.assert_ends(action, BLOCKED, "wall")
        self.assertTrue(self.robot.cancelled.is_set())
        self.assertEqual(len(self.robot.goals), 1)

    def test_replanning_ends_with_its_attempts(self):
        action = self.swinging(past=-0.75, replan=True, replan_attempts=1)
        self.ros.apply(diff(post(0.7)))
        self.assert_ends(action, BLOCKED, "post")
