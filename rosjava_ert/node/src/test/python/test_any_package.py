"""What must work with any configuration package. Run it beside demo.launch moveit_config:=FOLDER.

Each motion is executed with an obstacle in the scene, and judged by the referee in ERT_REFEREE.
"""

import copy
import math
import random
import unittest

from moveit_msgs import msg

from any_arm import AnyArm
from client import box, diff, removal


def xyz(pose):
    return pose.position.x, pose.position.y, pose.position.z


class AnyPackageTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.arm = AnyArm()
        cls.urdf_joints = {joint.get("name"): joint for joint in cls.arm.urdf.findall("joint")}

    def setUp(self):
        self.random = random.Random(1)
        self.obstacles = []

    def tearDown(self):
        self.arm.apply(diff(removal("")))

    def named_targets(self):
        for state in self.arm.srdf.findall("group_state"):
            values = {joint.get("name"): joint.get("value") for joint in state}
            joints = {name: float(values[name]) for name in values if name in self.arm.joints()}
            yield state.get("group"), state.get("name"), joints

    def joints_of(self, group):
        """As the node's own plan for the group names them; none if it has nothing to move."""
        try:
            stay = self.arm.go(group, self.arm.joint_goal(self.arm.joints()), plan_only=True)
        except AssertionError as refusal:
            self.assertIn("no joint", str(refusal))
            return []
        return stay.planned_trajectory.joint_trajectory.joint_names

    def chains(self):
        """Each group that is an arm, with the link that its last joint moves."""
        hands = {each.get("group") for each in self.arm.srdf.findall("end_effector")}
        for group in self.arm.srdf.findall("group"):
            name = group.get("name")
            joints = [] if name in hands or group.findall("group") else self.joints_of(name)
            if len(joints) > 3 and self.is_chain(joints):
                yield name, joints, self.urdf_joints[joints[-1]].find("child").get("link")

    def is_chain(self, joints):
        above = {each.find("child").get("link"): each for each in self.urdf_joints.values()}
        line = [self.urdf_joints[joints[-1]]]
        while line[-1].find("parent").get("link") in above:
            line.append(above[line[-1].find("parent").get("link")])
        return set(joints) <= {joint.get("name") for joint in line}

    def near(self, joints, reach):
        """A free state within the limits, with each of the joints moved by up to the reach."""
        now = self.arm.joints()
        for _ in range(1000):
            state = {}
            for name in joints:
                low, high = now[name] - reach, now[name] + reach
                if self.urdf_joints[name].get("type") != "continuous":
                    limit = self.urdf_joints[name].find("limit")
                    lower, upper = float(limit.get("lower", 0)), float(limit.get("upper", 0))
                    room = (upper - lower) / 20
                    low, high = max(low, lower + room), min(high, upper - room)
                state[name] = self.random.uniform(low, high)
            if self.arm.is_valid(state):
                return state
        self.fail(f"no free state of {joints}")

    def obstruct(self, goal):
        """Puts a cube where a link would be half-way to the goal, or as near as is free."""
        now = self.arm.joints()
        half = {name: (now[name] + value) / 2 for name, value in goal.items()}
        links = [self.urdf_joints[name].find("child").get("link") for name in now if name in goal]
        x, y, z = xyz(self.arm.pose_at(links[-1], half))
        for step in range(40):
            cube = box("cube", (x, y + 0.03 * step, z), (0.04, 0.04, 0.04), self.arm.root)
            self.assertTrue(self.arm.apply(diff(cube)).success)
            if "cube" not in self.arm.touching(now) | self.arm.touching(goal):
                self.obstacles = [cube]
                return
        self.fail("no place for the cube")

    def go(self, group, goal):
        start = self.arm.joints()
        planned = self.arm.go(group, goal).planned_trajectory
        self.arm.judge(group, start, planned, self.obstacles)

    def go_to_joints(self, group, joints):
        self.obstruct(joints)
        self.go(group, self.arm.joint_goal(joints))
        now = self.arm.joints()
        for name, value in joints.items():
            self.assertAlmostEqual(math.remainder(now[name] - value, math.tau), 0, 1, name)

    def assert_at(self, link, pose):
        self.assertLess(math.dist(xyz(self.arm.pose_by_tf(link)), xyz(pose)), 1e-3)

    def test_1_named_targets(self):
        for group, name, joints in self.named_targets():
            with self.subTest(group=group, target=name):
                self.go_to_joints(group, joints)
                print("named target", group, name)

    def test_2_a_pose_goal_and_a_line_for_each_arm(self):
        chains = list(self.chains())
        self.assertTrue(chains)
        for group, joints, link in chains:
            goal = self.near(joints, 0.8)
            pose = self.arm.pose_at(link, goal)
            self.obstruct(goal)
            self.go(group, self.arm.pose_goal(link, pose))
            self.assert_at(link, pose)

            # Up or down, which an arm of four joints can do too.
            ends = [copy.deepcopy(self.arm.pose_by_tf(link)) for _ in range(2)]
            ends[0].position.z += 0.03
            ends[1].position.z -= 0.03
            lines = [(self.arm.line(group, [end], link), end) for end in ends]
            line, end = max(lines, key=lambda each: each[0].fraction)
            self.assertEqual(line.fraction, 1)
            self.arm.judge(group, self.arm.joints(), line.solution, self.obstacles)
            self.arm.finish(self.arm.execute, msg.ExecuteTrajectoryGoal(line.solution))
            self.assert_at(link, end)
            print("pose goal and line", group, len(joints), "joints")

    def test_3_each_gripper(self):
        for group in {each.get("group") for each in self.arm.srdf.findall("end_effector")}:
            joints = self.joints_of(group)
            if joints:
                self.go_to_joints(group, self.near(joints, 0.3))
                print("gripper", group)
