#!/usr/bin/env python3
"""MOVES THE ARM: turns one joint of any robot, at a tenth of its speed.

usage: turn_joint.py GROUP JOINT RADIANS
"""

import sys

import actionlib
import rospy
from moveit_msgs import msg, srv


def position_of(joint):
    wanted = msg.PlanningSceneComponents(msg.PlanningSceneComponents.ROBOT_STATE)
    scene = rospy.ServiceProxy("get_planning_scene", srv.GetPlanningScene)(wanted).scene
    state = scene.robot_state.joint_state
    if joint not in state.name:
        sys.exit(f"There is no joint {joint}; choose from {', '.join(state.name)}.")
    return state.position[state.name.index(joint)]


if len(sys.argv) != 4:
    sys.exit(__doc__)
group, joint, angle = sys.argv[1], sys.argv[2], float(sys.argv[3])

rospy.init_node("turn_joint_example", anonymous=True)
move_group = actionlib.SimpleActionClient("move_group", msg.MoveGroupAction)
if not move_group.wait_for_server(rospy.Duration(30)):
    sys.exit("move_group does not answer.")

before = position_of(joint)
goal = msg.MoveGroupGoal()
goal.request.group_name = group
target = msg.JointConstraint(joint_name=joint, position=before + angle)
goal.request.goal_constraints = [msg.Constraints(joint_constraints=[target])]
goal.request.allowed_planning_time = 10
goal.request.max_velocity_scaling_factor = 0.1

# Ctrl-C brakes the arm. Without this it would finish the motion.
rospy.on_shutdown(lambda: move_group.get_result() or move_group.cancel_goal())
if move_group.send_goal_and_wait(goal) != actionlib.GoalStatus.SUCCEEDED:
    sys.exit(f"Not turned: {move_group.get_goal_status_text()}")
print(f"Turned {joint} by {position_of(joint) - before:.3f}")
