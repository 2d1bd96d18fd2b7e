import math
import os
import unittest
from pathlib import Path

import rospy
import yaml
from geometry_msgs.msg import Point, Pose, Quaternion
from moveit_msgs import msg
from sensor_msgs.msg import JointState
from shape_msgs.msg import SolidPrimitive
from std_msgs.msg import Header

from client import AHEAD, PAN, PATIENCE, WALL_AHEAD, Code, NodeTest, box, diff, request, until
from fake_fetch import ARM


def benchmark_problem(family, number):
    """A MotionBenchMaker scene and request, read without any of our code."""
    folder = Path(os.environ["PROBLEMS"]) / family
    scene, wish = (
        yaml.safe_load((folder / f"{kind}{number:04}.yaml").read_text())
        for kind in ("scene", "request")
    )
    objects = [
        msg.CollisionObject(
            header=Header(**each["header"]),
            id=each["id"],
            primitives=[
                SolidPrimitive(getattr(SolidPrimitive, p["type"].upper()), p["dimensions"])
                for p in each["primitives"]
            ],
            primitive_poses=[
                Pose(Point(*p["position"]), Quaternion(*p["orientation"]))
                for p in each["primitive_poses"]
            ],
        )
        for each in scene["world"]["collision_objects"]
    ]
    matrix = scene["allowed_collision_matrix"]
    start = wish["start_state"]["joint_state"]
    goal = {
        c["joint_name"]: c["position"] for c in wish["goal_constraints"][0]["joint_constraints"]
    }
    return (
        msg.PlanningScene(
            world=msg.PlanningSceneWorld(collision_objects=objects),
            allowed_collision_matrix=msg.AllowedCollisionMatrix(
                matrix["entry_names"],
                [msg.AllowedCollisionEntry(row) for row in matrix["entry_values"]],
                [],
                [],
            ),
        ),
        request(
            goal,
            wish["group_name"],
            planner_id=wish["planner_id"],
            start_state=state(dict(zip(start["name"], start["position"]))),
        ),
        goal,
    )


def state(positions):
    return msg.RobotState(
        joint_state=JointState(name=list(positions), position=list(positions.values()))
    )


class PlanningTest(NodeTest):
    def assert_at(self, positions, goal):
        for name, value in goal.items():
            self.assertAlmostEqual(math.remainder(positions[name] - value, math.tau), 0, 5, name)

    @unittest.skipUnless("PROBLEMS" in os.environ, "needs the problems in ../shared")
    def test_plans_and_executes_a_benchmark_problem(self):
        scene, wish, goal = benchmark_problem("bookshelf_small_fetch", 1)
        self.assertTrue(self.ros.apply(scene).success)

        answer = self.plan(wish)

        self.assertEqual(answer.error_code.val, Code.SUCCESS)
        self.assertEqual(answer.group_name, "arm_with_torso")
        self.assertGreater(answer.planning_time, 0)
        path = answer.trajectory.joint_trajectory
        start = dict(zip(wish.start_state.joint_state.name, wish.start_state.joint_state.position))
        self.assertEqual((path.header.frame_id, path.header.stamp.to_sec()), ("base_link", 0))
        self.assertEqual(list(path.points[0].positions), [start[name] for name in path.joint_names])
        self.assert_at(dict(zip(path.joint_names, path.points[-1].positions)), goal)
        until(
            "the plan to be displayed",
            lambda: (
                [answer.trajectory]
                == rospy.wait_for_message(
                    "move_group/display_planned_path", msg.DisplayTrajectory, PATIENCE
                ).trajectory
            ),
        )

        self.ros.place_robot({name: start[name] for name in path.joint_names})
        self.assert_ends(self.send_move(wish), Code.SUCCESS)
        self.assert_at(self.robot.positions, goal)
        self.assertEqual([name for name, _ in self.robot.goals], ["arm_with_torso_controller"])

    def test_plan_only_starts_at_the_robot_and_leaves_it_there(self):
        result = self.assert_ends(self.send_move(plan_only=True), Code.SUCCESS)

        path = result.planned_trajectory.joint_trajectory
        self.assertEqual(path.joint_names, ARM)
        self.assertEqual(path.points[0].positions[0], -0.8)
        self.assertIn("head_pan_joint", result.trajectory_start.joint_state.name)
        self.assertEqual(self.robot.goals, [])
        self.assertEqual(self.ros.states(), ["PLANNING", "IDLE"])

    def test_a_link_keeps_to_max_cartesian_speed(self):
        # The outstretched arm swings each link on a circle about the shoulder.
        for link, radius in [("", 0.929), ("gripper_link", 1.09545)]:
            wish = request(
                {**AHEAD, PAN: 0.8}, max_cartesian_speed=0.1, cartesian_speed_limited_link=link
            )
            points = self.plan(wish).trajectory.joint_trajectory.points
            fastest = radius * max(point.velocities[0] for point in points)
            self.assertTrue(0.097 < fastest <= 0.1, (link, fastest))
        for fields, code, word in [
            ({"max_cartesian_speed": 1e-9}, Code.FAILURE, "1.0E-9 m/s"),
            ({"max_cartesian_speed": 1, "cartesian_speed_limited_link": "paw"}, -18, "paw"),
        ]:
            self.assert_ends(self.send_move(request(**fields), plan_only=True), code, word)

    def test_a_goals_scene_diff_counts_for_that_goal_alone(self):
        self.assert_ends(
            self.send_move(
                request(AHEAD), plan_only=True, planning_scene_diff=diff(box("post"))
            ),
            Code.GOAL_IN_COLLISION,
            "post",
        )
        self.assertEqual(self.plan(request(AHEAD)).error_code.val, Code.SUCCESS)

    def test_bad_requests_get_their_code_and_cause(self):
        self.ros.apply(diff(box("post")))
        before = self.ros.scene()
        seen = msg.Constraints(visibility_constraints=[msg.VisibilityConstraint()])
        for wish, code, *words in [
            (request(group="leg"), Code.INVALID_GROUP_NAME, "'leg'", "arm_with_torso"),
            (request(goal_constraints=[]), Code.INVALID_GOAL_CONSTRAINTS, "goal_constraints"),
            (request({"knee": 1}), Code.INVALID_GOAL_CONSTRAINTS, "knee"),
            (request({PAN: math.nan}), Code.INVALID_GOAL_CONSTRAINTS, PAN, "NaN"),
            (request({PAN: 3}), Code.GOAL_STATE_INVALID, PAN, "3"),
            (request(AHEAD), Code.GOAL_IN_COLLISION, "post"),
            (request(start_state=state({PAN: 0})), Code.START_STATE_IN_COLLISION, "post"),
            (request(start_state=state({PAN: 3})), Code.START_STATE_INVALID, PAN, "3"),
            (request(start_state=state({"knee": 0})), Code.INVALID_ROBOT_STATE, "knee"),
            (request(start_state=state({PAN: math.nan})), Code.INVALID_ROBOT_STATE, PAN, "NaN"),
            (request(goal_constraints=[seen]), Code.INVALID_GOAL_CONSTRAINTS, "visibility"),
            (request(path_constraints=seen), Code.INVALID_GOAL_CONSTRAINTS, "path_constraints"),
            (request(max_velocity_scaling_factor=1e-300), Code.FAILURE, "least scaling factor"),
            (request(pipeline_id="pilz"), Code.FAILURE, "pilz"),
        ]:
            with self.subTest(words):
                answer = self.plan(wish)
                self.assertEqual(
                    (answer.error_code.val, answer.trajectory.joint_trajectory.points), (code, [])
                )
                self.assert_logged("plan_kinematic_path", *words)
                self.assert_ends(self.send_move(wish, plan_only=True), code, *words)
        self.assertEqual(self.ros.scene(), before)
        self.assertEqual(self.plan().error_code.val, Code.SUCCESS)

    def test_a_hopeless_search_times_out_or_is_cancelled(self):
        self.ros.apply(WALL_AHEAD)
        self.ros.place_robot({PAN: -1.2})
        self.assertEqual(
            self.plan(request({PAN: 1.2}, allowed_planning_time=0.2)).error_code.val, Code.TIMED_OUT
        )

        states = []
        action = self.send_move(
            request({PAN: 1.2}, allowed_planning_time=600), lambda f: states.append(f.state)
        )
        until("the search to begin", lambda: states == ["PLANNING"])
        self.assertIn("wall", self.ros.world())
        action.cancel_goal()
        self.assert_ends(action, Code.PREEMPTED)
        self.assertEqual(self.robot.goals, [])
