#!/usr/bin/env python3
"""Adds a table to the scene, and plans the gripper to a pose above it. Moves nothing."""

import sys

import rospy
from geometry_msgs.msg import Point, Pose, Quaternion
from moveit_msgs import msg, srv
from shape_msgs.msg import SolidPrimitive
from std_msgs.msg import Header

BASE = Header(frame_id="base_link")
LEVEL = Quaternion(0, 0, 0, 1)

table = msg.CollisionObject(
    header=BASE,
    id="table",
    primitives=[SolidPrimitive(SolidPrimitive.BOX, [0.6, 0.8, 0.04])],
    primitive_poses=[Pose(Point(0.9, 0, 0.7), LEVEL)],
)
scene = msg.PlanningScene(is_diff=True, robot_state=msg.RobotState(is_diff=True))
scene.world.collision_objects = [table]

target = msg.BoundingVolume(
    primitives=[SolidPrimitive(SolidPrimitive.SPHERE, [0.005])],
    primitive_poses=[Pose(Point(0.8, 0, 0.95), LEVEL)],
)
position = msg.PositionConstraint(header=BASE, link_name="gripper_link", constraint_region=target)
orientation = msg.OrientationConstraint(
    header=BASE,
    link_name="gripper_link",
    orientation=LEVEL,
    absolute_x_axis_tolerance=0.01,
    absolute_y_axis_tolerance=0.01,
    absolute_z_axis_tolerance=0.01,
)
goal = msg.Constraints(position_constraints=[position], orientation_constraints=[orientation])
request = msg.MotionPlanRequest(
    group_name="arm_with_torso", goal_constraints=[goal], allowed_planning_time=10
)

rospy.wait_for_service("plan_kinematic_path", timeout=30)
if not rospy.ServiceProxy("apply_planning_scene", srv.ApplyPlanningScene)(scene).success:
    sys.exit("The table was refused; the node's log says why.")
plan = rospy.ServiceProxy("plan_kinematic_path", srv.GetMotionPlan)(request).motion_plan_response
if plan.error_code.val != msg.MoveItErrorCodes.SUCCESS:
    sys.exit(f"No plan: error {plan.error_code.val}; the node's log says why.")
seconds = plan.trajectory.joint_trajectory.points[-1].time_from_start.to_sec()
print(f"Planned a motion of {seconds:.1f} s in {plan.planning_time * 1000:.1f} ms.")
