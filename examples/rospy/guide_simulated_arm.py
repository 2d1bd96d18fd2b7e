#!/usr/bin/env python3
"""Leads the arm of demo.launch as a hand would: past the planner, and unchecked.

usage: guide_simulated_arm.py in|across
"""

import sys

import actionlib
import rosgraph
import rospy
from control_msgs.msg import FollowJointTrajectoryAction, FollowJointTrajectoryGoal
from trajectory_msgs.msg import JointTrajectoryPoint

JOINTS = [
    "shoulder_pan_joint",
    "shoulder_lift_joint",
    "upperarm_roll_joint",
    "elbow_flex_joint",
    "forearm_roll_joint",
    "wrist_flex_joint",
    "wrist_roll_joint",
]
WAYS = {
    "in": [
        [1.0, 0.97, -0.79, 1.99, 0.36, 0.65, -0.25],
        [0.54, 0.32, -1.21, 2.12, 0.66, -0.71, -0.5],
        [0.11, -0.32, -1.0, 1.81, 0.48, -1.32, -0.54],
        [-0.22, -0.63, -0.29, 1.27, 0.05, -0.91, -0.24],
        [-0.22, -0.6, 0, 1.05, 0, -0.45, 0],
    ],
    "across": [
        [-0.03, -0.66, -0.22, 1.69, 0.64, -1.52, 0.72],
        [0.19, -0.65, -0.27, 1.92, 0.87, -1.9, 0.82],
        [0.46, -0.7, -0.22, 1.99, 0.94, -2.03, 0.68],
        [0.61, -0.7, -0.02, 1.69, 0.64, -1.52, 0.2],
        [0.22, -0.6, 0, 1.05, 0, -0.45, 0],
    ],
}
STEP = rospy.Duration(0.2)
ACTION = "/arm_controller/follow_joint_trajectory"

if len(sys.argv) != 2 or sys.argv[1] not in WAYS:
    sys.exit(__doc__)
publishers = dict(rosgraph.Master("/guide").getSystemState()[0])
if publishers.get(ACTION + "/status") != ["/simulated_fetch"]:
    sys.exit("This is only for the simulated Fetch of demo.launch.")

goal = FollowJointTrajectoryGoal()
goal.trajectory.joint_names = JOINTS
goal.trajectory.points = [
    JointTrajectoryPoint(positions=posture, time_from_start=STEP * number)
    for number, posture in enumerate(WAYS[sys.argv[1]], start=1)
]
rospy.init_node("guide_example", anonymous=True)
controller = actionlib.SimpleActionClient(ACTION, FollowJointTrajectoryAction)
controller.wait_for_server()
if controller.send_goal_and_wait(goal) != actionlib.GoalStatus.SUCCEEDED:
    sys.exit(f"The arm did not follow: {controller.get_goal_status_text()}")
