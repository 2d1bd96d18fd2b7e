"""Run against a node of its own, with our own description, which it ends."""

import os
import signal
import xmlrpc.client

import rosgraph

from client import PATIENCE, Code, NodeTest, request, until


class ShutdownTest(NodeTest):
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
