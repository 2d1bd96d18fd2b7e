"""Run against a node under /use_sim_time. This client keeps wall time, and publishes /clock."""

import rospy
from moveit_msgs import msg
from rosgraph_msgs.msg import Clock

from client import PAN, Code, NodeTest, request, sweep, until


class SimulatedTimeTest(NodeTest):
    def set_clock(self, seconds):
        self.ros.publish("/clock", Clock(rospy.Time.from_sec(seconds)))

    def stays_put(self):
        action = self.send_move(request({PAN: -0.8}))
        return action.wait_for_result() and action.get_result().error_code.val == Code.SUCCESS

    def test_deadlines_and_stamps_follow_the_clock(self):
        self.assert_ends(self.send_move(), Code.CONTROL_FAILED, "/clock")

        self.set_clock(100)
        until("the node to have the time", self.stays_put)
        later = sweep(end=-0.801, seconds=0.2)
        later.joint_trajectory.header.stamp = rospy.Time(200)
        self.robot.behaviour = "stall"
        action = self.ros.execute
        action.send_goal(msg.ExecuteTrajectoryGoal(later))
        self.assertFalse(action.wait_for_result(rospy.Duration(0.3)))
        self.assertEqual(self.robot.goals, [])

        self.set_clock(200)
        until("the controller's goal", lambda: self.robot.goals)
        self.assertFalse(action.wait_for_result(rospy.Duration(1)), "0.72 s are allowed")
        self.set_clock(200.8)
        self.assert_ends(action, Code.TIMED_OUT, "0.72 s")

        self.robot.behaviour = "follow"
        self.assert_ends(self.send_move(), Code.SUCCESS)
        self.assertAlmostEqual(self.robot.positions[PAN], 0.8)
