#!/usr/bin/env python3
"""Plans from the bottom right bay of demo.launch's shelf to the top left one. Moves nothing."""

import sys

import rospy
from diagnostic_msgs.msg import DiagnosticStatus
from moveit_msgs import msg, srv

START_AND_GOAL = {
    "torso_lift_joint": (0.05, 0.35),
    "shoulder_pan_joint": (-0.22, 0.22),
    "shoulder_lift_joint": (-0.16, -0.66),
    "upperarm_roll_joint": (0, 0),
    "elbow_flex_joint": (0.97, 1.09),
    "forearm_roll_joint": (0, 0),
    "wrist_flex_joint": (-0.81, -0.43),
    "wrist_roll_joint": (0, 0),
}

request = msg.MotionPlanRequest(group_name="arm_with_torso", allowed_planning_time=10)
request.start_state.joint_state.name = list(START_AND_GOAL)
request.start_state.joint_state.position = [start for start, _ in START_AND_GOAL.values()]
joints = [
    msg.JointConstraint(joint_name=name, position=goal)
    for name, (_, goal) in START_AND_GOAL.items()
]
request.goal_constraints = [msg.Constraints(joint_constraints=joints)]

rospy.init_node("plan_between_bays_example", anonymous=True)
rospy.wait_for_service("plan_kinematic_path", timeout=30)
plan = rospy.ServiceProxy("plan_kinematic_path", srv.GetMotionPlan)(request).motion_plan_response
if plan.error_code.val != msg.MoveItErrorCodes.SUCCESS:
    sys.exit(f"No plan: error {plan.error_code.val}; the node's log says why.")

# The report follows the reply, and until then the topic holds the one before.
rospy.sleep(0.2)
report = rospy.wait_for_message("move_group/plan_report", DiagnosticStatus, timeout=30)
print(f"{report.message}, in {plan.planning_time * 1000:.0f} ms")
