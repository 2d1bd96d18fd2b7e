"""Run against a node with our own description and parameters.yaml. The last test ends it."""

import os
import signal
import xmlrpc.client

import rosgraph
import rospy
from moveit_msgs import msg

from client import PAN, Code, NodeTest, sweep, until
from fake_fetch import ARM, FINGERS


class OwnNodeTest(NodeTest):
    def test_an_absent_controller_is_named_and_used_once_it_appears(self):
        self.ros.execute.send_goal(msg.ExecuteTrajectoryGoal(sweep(0, 1, joint="head_pan_joint")))
        self.assert_ends(self.ros.execute, Code.CONTROL_FAILED, "absent_controller/follow")

        self.robot.serve("absent_controller", ["head_pan_joint"])

        def succeeds():
            goal = msg.ExecuteTrajectoryGoal(sweep(0, 0.1, 1, "head_pan_joint"))
            self.ros.execute.send_goal_and_wait(goal)
            return self.ros.execute.get_result().error_code.val == Code.SUCCESS

        until("the late controller to be used", succeeds)
        self.assertEqual(self.robot.positions["head_pan_joint"], 0.1)

    def test_a_gripper_gets_its_command_joint_and_effort_and_may_fail(self):
        self.robot.gripper_aborts = True
        self.ros.execute.send_goal(msg.ExecuteTrajectoryGoal(sweep(0.05, 0.02, 1, FINGERS[1])))
        self.assert_ends(self.ros.execute, Code.SUCCESS)
        self.assertEqual([(g.position, g.max_effort) for g in self.robot.grips], [(0.02, 30)])

    def test_a_joint_can_have_a_start_tolerance_of_its_own(self):
        self.ros.execute.send_goal(msg.ExecuteTrajectoryGoal(sweep(0.04, 0.1, 1, ARM[-1])))
        self.assert_ends(self.ros.execute, Code.SUCCESS)
        self.ros.execute.send_goal(msg.ExecuteTrajectoryGoal(sweep(0.04, 0.1, 1, ARM[-2])))
        self.assert_ends(self.ros.execute, Code.CONTROL_FAILED, ARM[-2], "0.01")

    def test_joint_limits_come_from_the_server(self):
        points = self.plan().trajectory.joint_trajectory.points
        self.assertAlmostEqual(max(point.velocities[0] for point in points), 0.2, delta=0.01)

    def test_padding_and_scale_come_from_the_server(self):
        scene = self.ros.scene(256)
        self.assertEqual({each.padding for each in scene.link_padding}, {0.01})
        self.assertIn(msg.LinkScale("gripper_link", 1.1), scene.link_scale)

    def test_our_description_is_on_the_server_for_other_clients(self):
        self.assertIn('<link name="gripper_link">', rospy.get_param("robot_description"))
        self.assertIn('<group name="arm">', rospy.get_param("robot_description_semantic"))

    def test_sigint_brakes_the_arm_and_leaves_the_graph(self):
        master = rosgraph.Master("/test")
        with xmlrpc.client.ServerProxy(master.lookupNode("/move_group")) as node:
            pid = node.getPid("/test")[2]
        self.robot.behaviour = "track"
        action = self.send_move()
        until("the arm to swing", lambda: self.robot.positions[PAN] > -0.75)
        self.assertEqual(self.robot.goals[0][0], "arm_controller")

        os.kill(pid, signal.SIGINT)

        self.assert_ends(action, Code.PREEMPTED)
        _, (_, stop) = self.robot.goals
        self.assertFalse(self.robot.cancelled.is_set())
        self.assertEqual(max(stop.points[-1].velocities), 0)
        self.assertLess(self.robot.positions[PAN], 0.5)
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
