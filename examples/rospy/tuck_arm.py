#!/usr/bin/env python3
"""MOVES THE ARM: tucks it at half speed, around whatever the scene holds."""

import sys

import actionlib
import rospy
from moveit_msgs import msg

TUCKED = {
    "shoulder_pan_joint": 1.32,
    "shoulder_lift_joint": 1.4,
    "upperarm_roll_joint": -0.2,
    "elbow_flex_joint": 1.72,
    "forearm_roll_joint": 0.0,
    "wrist_flex_joint": 1.66,
    "wrist_roll_joint": 0.0,
}

joints = [msg.JointConstraint(joint_name=name, position=at) for name, at in TUCKED.items()]
goal = msg.MoveGroupGoal()
goal.request.group_name = "arm"
goal.request.goal_constraints = [msg.Constraints(joint_constraints=joints)]
goal.request.allowed_planning_time = 10
goal.request.max_velocity_scaling_factor = 0.5
goal.planning_options.planning_scene_diff.is_diff = True
goal.planning_options.planning_scene_diff.robot_state.is_diff = True

rospy.init_node("tuck_arm_example", anonymous=True)
move_group = actionlib.SimpleActionClient("move_group", msg.MoveGroupAction)
if not move_group.wait_for_server(rospy.Duration(30)):
    sys.exit("move_group does not answer.")
# Ctrl-C brakes the arm. Without this it would finish the motion.
rospy.on_shutdown(lambda: move_group.get_result() or move_group.cancel_goal())
if move_group.send_goal_and_wait(goal) != actionlib.GoalStatus.SUCCEEDED:
    sys.exit(f"Not tucked: {move_group.get_goal_status_text()}")
print("Tucked.")
