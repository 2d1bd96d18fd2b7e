"""Run against a node with our own description and parameters.yaml. The last test ends it."""

import os
import signal
import xmlrpc.client

import rosgraph
from moveit_msgs import msg

from client import PATIENCE, Code, NodeTest, request, sweep, until


class OwnNodeTest(NodeTest):
    def test_an_absent_controller_is_named(self):
        self.ros.execute.send_goal(msg.ExecuteTrajectoryGoal(sweep(0, 1, joint="head_pan_joint")))
        self.assert_ends(self.ros.execute, Code.CONTROL_FAILED, "absent_controller/follow")

    def test_joint_limits_come_from_the_server(self):
        points = self.plan().trajectory.joint_trajectory.points
        self.assertAlmostEqual(max(point.velocities[0] for point in points), 0.2, delta=0.01)

    def test_sigint_stops_the_arm_and_leaves_the_graph(self):
        master = rosgraph.Master("/test")
        with xmlrpc.client.ServerProxy(master.lookupNode("/move_group")) as node:
            pid = node.getPid("/test")[2]
        self.robot.behaviour = "stall"
        action = self.send_move(request(max_velocity_scaling_factor=0.02))
        until("the controller's goal", lambda: self.robot.goals)
        self.assertEqual(self.robot.goals[0][0], "arm_controller")

        os.kill(pid, signal.SIGINT)

        self.assertTrue(self.robot.cancelled.wait(PATIENCE))
        self.assert_ends(action, Code.PREEMPTED)
        until(
            "the node to unregister",
            lambda: (
                not any(
                    "/move_group" in nodes
                    for names in master.getSystemState()
                    for _, nodes in names
                )
            ),
        )
