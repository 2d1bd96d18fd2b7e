"""One of the soak's clients. No two requests are alike, so a reply shows whose it is."""

import math
import random
import time

import rospy
from moveit_msgs import srv
from std_msgs.msg import Header

from client import AHEAD, PAN, Code, request
from test_planning import state

# From the Fetch's description: the shoulder's axis is this far ahead of the base's.
SHOULDER_X = 0.03265
SERVICES = {
    "plan_kinematic_path": srv.GetMotionPlan,
    "compute_fk": srv.GetPositionFK,
    "check_state_validity": srv.GetStateValidity,
}


def arm_at(pan):
    return state({**AHEAD, PAN: pan})


class Caller:
    """The arm is stretched out, and a post stands in its way at a pan of 0."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.proxies = {}
        self.seconds = {}

    def call(self, kind, service, *arguments):
        if service not in self.proxies:
            self.proxies[service] = rospy.ServiceProxy(service, SERVICES[service], persistent=True)
        began = time.perf_counter()
        reply = self.proxies[service](*arguments)
        self.seconds.setdefault(kind, []).append(time.perf_counter() - began)
        return reply

    def hang_up(self):
        while self.proxies:
            self.proxies.popitem()[1].close()

    def aside(self):
        return self.random.uniform(0.5, 1.2)

    def plan(self, kind, start, goal):
        wish = request({**AHEAD, PAN: goal}, start_state=arm_at(start))
        return self.call(kind, "plan_kinematic_path", wish).motion_plan_response

    def path(self, kind, start, goal):
        reply = self.plan(kind, start, goal)
        assert reply.error_code.val == Code.SUCCESS, (start, goal, reply.error_code)
        points = [point.positions for point in reply.trajectory.joint_trajectory.points]
        assert points[0][0] == start and abs(points[-1][0] - goal) < 1e-9, (start, goal, points)
        return points

    def straight(self):
        self.path("straight plan", self.aside(), self.aside())

    def detour(self):
        points = self.path("plan around a post", -self.aside(), self.aside())
        assert max(abs(angle) for point in points for angle in point[1:]) > 0.01, points

    def blocked(self):
        reply = self.plan("goal in collision", self.aside(), self.random.uniform(-0.05, 0.05))
        assert reply.error_code.val == Code.GOAL_IN_COLLISION, reply.error_code

    def forward(self):
        pan = self.aside()
        reply = self.call("compute_fk", "compute_fk", Header(), ["gripper_link"], arm_at(pan))
        hand = reply.pose_stamped[0].pose.position
        assert abs(math.atan2(hand.y, hand.x - SHOULDER_X) - pan) < 1e-6, (pan, hand)

    def validity(self):
        pan = self.random.choice([0, self.aside()])
        reply = self.call("check_state_validity", "check_state_validity", arm_at(pan), "arm", None)
        assert reply.valid == (pan != 0), (pan, reply)


def run(seed, count):
    """Checks each reply, and returns the round trips by kind. It connects anew now and then."""
    caller = Caller(seed)
    kinds = [caller.straight, caller.detour, caller.blocked, caller.forward, caller.validity]
    for ask in caller.random.choices(kinds, [4, 3, 1, 1, 1], k=count):
        ask()
        if caller.random.random() < 0.02:
            caller.hang_up()
    caller.hang_up()
    return caller.seconds
