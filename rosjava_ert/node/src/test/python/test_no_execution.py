"""Run against a node launched with allow_trajectory_execution:=false."""

import rosgraph
from moveit_msgs import msg

from client import Code, NodeTest, sweep


class NoExecutionTest(NodeTest):
    def test_goals_are_only_planned(self):
        result = self.assert_ends(self.send_move(), Code.SUCCESS)
        self.assertAlmostEqual(
            result.planned_trajectory.joint_trajectory.points[-1].positions[0], 0.8
        )

        self.ros.execute.send_goal(msg.ExecuteTrajectoryGoal(sweep()))
        self.assert_ends(self.ros.execute, Code.CONTROL_FAILED, "allow_trajectory_execution")
        self.assertEqual(self.robot.goals, [])

    def test_the_node_is_no_client_of_any_controller(self):
        published = rosgraph.Master("/test").getSystemState()[0]
        topics = [topic for topic, nodes in published if "/move_group" in nodes]
        self.assertIn("/move_group/result", topics)
        self.assertEqual([topic for topic in topics if "controller/" in topic], [])
