"""Runs each of examples/rospy as a user does."""

import os
import subprocess
import sys

from client import PATIENCE, NodeTest
from fake_fetch import ARM

TUCKED = dict(zip(ARM, [1.32, 1.4, -0.2, 1.72, 0, 1.66, 0]))


class ExamplesTest(NodeTest):
    def run_example(self, name):
        example = subprocess.run(
            [sys.executable, os.path.join(os.environ["ERT_ROOT"], "examples/rospy", name)],
            capture_output=True,
            text=True,
            timeout=2 * PATIENCE,
        )
        self.assertEqual(example.returncode, 0, example.stdout + example.stderr)
        return example.stdout

    def test_plan_to_pose_adds_its_table_and_moves_nothing(self):
        self.assertRegex(self.run_example("plan_to_pose.py"), r"Planned a motion of [1-9]")
        self.assertIn("table", self.ros.world())
        self.assertEqual(self.robot.goals, [])

    def test_tuck_arm_tucks_it(self):
        # In real time: rospy's client can lose an answer that comes at once.
        self.robot.behaviour = "track"
        self.ros.place_robot({**TUCKED, "wrist_roll_joint": 1.0})

        self.assertIn("Tucked", self.run_example("tuck_arm.py"))
        for joint, position in TUCKED.items():
            self.assertAlmostEqual(self.robot.positions[joint], position, places=5)
