"""A can goes from a table to a shelf. RoundTripTest also runs with Melodic's messages."""

import math
import struct

import rospy
from geometry_msgs.msg import PoseStamped, Vector3, Vector3Stamped
from moveit_msgs import msg, srv
from octomap_msgs.msg import Octomap
from sensor_msgs.msg import JointState
from shape_msgs.msg import SolidPrimitive
from std_msgs.msg import Header, String
from trajectory_msgs.msg import JointTrajectory, JointTrajectoryPoint

from client import PAN, PATIENCE, Code, NodeTest, box, diff, pose, removal, request, until
from fake_fetch import FINGERS

WRIST = "wrist_roll_link"
GRIP_DEPTH = 0.175
ON_TABLE = (0.8, 0.1, 0.76)
ON_SHELF = (0.75, 0.45, 1.07)


def posture(position, effort=()):
    return JointTrajectory(
        joint_names=FINGERS, points=[JointTrajectoryPoint(positions=[position] * 2, effort=effort)]
    )


def move(frame, direction, desired, least=None):
    way = Vector3Stamped(Header(frame_id=frame), Vector3(*direction))
    return msg.GripperTranslation(way, desired, desired if least is None else least)


def stamped(x, y, z):
    return PoseStamped(Header(frame_id="base_link"), pose(x, y, z))


def grasp(at=ON_TABLE, **fields):
    """Opens wider than the fingers can, as the Fetch's grasp planner does."""
    return msg.Grasp(
        **{
            "grasp_pose": stamped(at[0] - GRIP_DEPTH, *at[1:]),
            "pre_grasp_posture": posture(0.055),
            "grasp_posture": posture(0, [50, 50]),
            "pre_grasp_approach": move(WRIST, (1, 0, 0), 0.1),
            "post_grasp_retreat": move("base_link", (0, 0, 1), 0.08),
            **fields,
        }
    )


def location(at=ON_SHELF, **fields):
    return msg.PlaceLocation(
        **{
            "place_pose": stamped(*at),
            "pre_place_approach": move("base_link", (0, 0, -1), 0.04),
            "post_place_retreat": move("gripper_link", (-1, 0, 0), 0.1),
            **fields,
        }
    )


def position(thing):
    """Noetic gives the object a pose, and Melodic its shape."""
    point = getattr(thing, "pose", thing.primitive_poses[0]).position
    return point.x, point.y, point.z


def voxels(points, side=0.02):
    """A scene diff with an octomap in the binary encoding, occupied at these points."""

    def encode(keys, bit):
        children = [
            [key for key in keys if sum((k >> bit & 1) << a for a, k in enumerate(key)) == child]
            for child in range(8)
        ]
        codes = sum((3 if bit else 2) << 2 * i for i, inside in enumerate(children) if inside)
        inner = [encode(inside, bit - 1) for inside in children if inside and bit]
        return codes.to_bytes(2, "little") + b"".join(inner)

    data = encode([[math.floor(x / side) + 2**15 for x in point] for point in points], 15)
    scene = diff()
    signed = struct.unpack(f"{len(data)}b", data)
    scene.world.octomap.octomap = Octomap(binary=True, id="OcTree", resolution=side, data=signed)
    return scene


class CanTest(NodeTest):
    def setUp(self):
        super().setUp()
        can = box("can", ON_TABLE)
        can.primitives = [SolidPrimitive(SolidPrimitive.CYLINDER, [0.12, 0.03])]
        table = box("table", (0.95, 0.1, 0.35), (0.5, 0.4, 0.7))
        shelf = box("shelf", (0.85, 0.55, 1.0), (0.35, 0.4, 0.02))
        self.assertTrue(self.ros.apply(diff(can, table, shelf)).success)
        self.ros.place_robot(dict.fromkeys(FINGERS, 0.01))
        self.robot.held_width = 0.06

    def send(self, action, kind, defaults, fields):
        options = msg.PlanningOptions(**fields.pop("options", {}))
        common = {"group_name": "arm_with_torso", "allowed_planning_time": PATIENCE}
        action.send_goal(kind(planning_options=options, **{**common, **defaults, **fields}))
        return action

    def pick(self, *grasps, **fields):
        defaults = {
            "target_name": "can",
            "end_effector": "gripper",
            "possible_grasps": grasps or [grasp()],
            "support_surface_name": "table",
        }
        return self.send(self.ros.pickup, msg.PickupGoal, defaults, fields)

    def place(self, *locations, **fields):
        defaults = {
            "attached_object_name": "can",
            "place_locations": locations or [location()],
            "support_surface_name": "shelf",
        }
        return self.send(self.ros.place, msg.PlaceGoal, defaults, fields)

    def held(self):
        return self.ros.scene(4).robot_state.attached_collision_objects

    def assert_near(self, actual, expected, delta=1e-3):
        self.assertLess(math.dist(actual, expected), delta, actual)


class RoundTripTest(CanTest):
    def test_the_can_ends_on_the_shelf(self):
        picked = self.assert_ends(self.pick(), Code.SUCCESS)

        self.assertEqual(
            picked.trajectory_descriptions, ["plan", "pre_grasp", "approach", "grasp", "retreat"]
        )
        (held,) = self.held()
        self.assertEqual((held.link_name, held.object.id), (WRIST, "can"))
        self.assert_near(position(held.object), (GRIP_DEPTH, 0, 0))
        self.assertNotIn("can", self.ros.world())
        self.assert_ends(self.pick(), Code.INVALID_OBJECT_NAME, "already held")

        placed = self.assert_ends(self.place(), Code.SUCCESS)

        self.assertEqual(placed.trajectory_descriptions, ["plan", "approach", "grasp", "retreat"])
        self.assertEqual(self.held(), [])
        self.assert_near(position(self.ros.world()["can"]), ON_SHELF)
        self.assertEqual(
            [(g.position, g.max_effort) for g in self.robot.grips], [(0.1, 0), (0, 50), (0.1, 0)]
        )
        self.assertEqual(len(self.robot.goals), 5, "only the pick halts before its approach")
        self.assert_ends(self.send_move(request({PAN: -1.2})), Code.SUCCESS)


class PickTest(CanTest):
    def test_plan_only_moves_nothing_and_its_stages_join(self):
        result = self.assert_ends(self.pick(options={"plan_only": True}), Code.SUCCESS)

        self.assertEqual((self.robot.goals, self.robot.grips, self.held()), ([], [], []))
        joints = result.trajectory_start.joint_state
        state = dict(zip(joints.name, joints.position))
        for stage in result.trajectory_stages:
            names, points = stage.joint_trajectory.joint_names, stage.joint_trajectory.points
            self.assert_near(points[0].positions, [state[name] for name in names], 1e-9)
            state.update(zip(names, points[-1].positions))

    def test_an_open_hand_does_not_halt_before_its_approach(self):
        self.ros.place_robot(dict.fromkeys(FINGERS, 0.05))

        self.assert_ends(self.pick(), Code.SUCCESS)

        (_, there), _ = self.robot.goals
        self.assertGreater(min(max(map(abs, p.velocities)) for p in there.points[3:-3]), 0.005)
        self.assertEqual([grip.position for grip in self.robot.grips], [0])
        self.assert_near(position(self.held()[0].object), (GRIP_DEPTH, 0, 0))

    def test_a_can_that_is_attached_where_it_stands_can_be_lifted(self):
        self.assert_ends(self.pick(grasp(post_grasp_retreat=None)), Code.SUCCESS)
        up = rospy.ServiceProxy("compute_cartesian_path", srv.GetCartesianPath)(
            header=Header(frame_id=WRIST),
            group_name="arm_with_torso",
            waypoints=[pose(0, 0, 0.1)],
            max_step=0.01,
            avoid_collisions=True,
        )
        self.assertEqual(up.fraction, 1)
        self.assertEqual(self.plan(request({PAN: -1.2})).error_code.val, Code.SUCCESS)

        self.ros.execute.send_goal(msg.ExecuteTrajectoryGoal(up.solution))

        self.assert_ends(self.ros.execute, Code.SUCCESS)

    def test_the_best_grasp_that_works_is_taken(self):
        result = self.assert_ends(
            self.pick(
                grasp(id="poor", grasp_quality=0.1),
                grasp((3, 0, 1), id="far", grasp_quality=0.9),
                grasp(id="good", grasp_quality=0.5),
                options={"plan_only": True},
            ),
            Code.SUCCESS,
        )
        self.assertEqual(result.grasp.id, "good")

    def test_the_gripper_touches_only_what_it_may(self):
        plan_only = {"plan_only": True}
        self.assert_ends(self.pick(support_surface_name="", options=plan_only), Code.SUCCESS)
        down = grasp(post_grasp_retreat=move("base_link", (0, 0, -1), 0.01))
        self.assert_ends(
            self.pick(down, support_surface_name=""), Code.PLANNING_FAILED, "retreat", "deeply"
        )
        low = grasp((0.8, 0.1, 0.73))
        self.assert_ends(self.pick(low), Code.PLANNING_FAILED, "table")
        self.assert_ends(
            self.pick(low, allow_gripper_support_collision=True, options=plan_only), Code.SUCCESS
        )
        self.ros.apply(diff(box("straw", (0.8, 0.155, 0.76), (0.01, 0.01, 0.1))))
        self.assert_ends(self.pick(), Code.PLANNING_FAILED, "possible_grasps[0]", "straw")
        self.assert_ends(
            self.pick(allowed_touch_objects=["straw"], options=plan_only), Code.SUCCESS
        )
        self.assert_ends(
            self.pick(grasp(allowed_touch_objects=["straw"]), options=plan_only), Code.SUCCESS
        )
        self.assertEqual(self.robot.goals, [])

    def test_a_retreat_goes_as_far_as_it_can_but_no_less_than_it_must(self):
        self.ros.apply(diff(box("lid", (0.83, 0.1, 0.875), (0.05, 0.1, 0.01))))
        self.assert_ends(self.pick(), Code.PLANNING_FAILED, "retreat", "0.080 m", "lid")
        modest = grasp(post_grasp_retreat=move("base_link", (0, 0, 1), 0.08, 0.02))
        self.assert_ends(self.pick(modest), Code.SUCCESS)
        self.ros.apply(diff(held=[msg.AttachedCollisionObject(object=removal("can"))]))
        self.assertTrue(0.03 < position(self.ros.world()["can"])[2] - ON_TABLE[2] < 0.05)

    def test_the_cans_own_voxels_do_not_block_it_but_others_do(self):
        can = [(0.775, y, z) for y in (0.085, 0.115) for z in (0.73, 0.75, 0.77, 0.79, 0.81)]
        self.assertTrue(self.ros.apply(voxels([*can, (0.81, 0.11, 0.87)])).success)
        self.assert_ends(self.pick(), Code.PLANNING_FAILED, "retreat", "<octomap>")

        self.ros.apply(voxels([*can, (0.81, -0.31, 0.87)]))
        self.assert_ends(self.pick(), Code.SUCCESS)
        self.assert_ends(self.place(), Code.SUCCESS)

    def test_without_grasps_the_hand_closes_in_from_the_front(self):
        self.assert_ends(self.pick(possible_grasps=[]), Code.SUCCESS)
        self.assert_near(position(self.held()[0].object), (0.17, 0, 0), 0.01)

    def test_bad_goals_get_their_code_and_cause(self):
        lost = grasp()
        lost.grasp_pose.header.frame_id = "nowhere"
        elbow = JointTrajectory(
            joint_names=["elbow_flex_joint"], points=[JointTrajectoryPoint(positions=[0])]
        )
        assumed = {"planning_scene_diff": diff(box("can", ON_TABLE))}
        for grasps, fields, code, *words in [
            ([], {"target_name": "cup"}, Code.INVALID_OBJECT_NAME, "cup"),
            ([], {"group_name": "leg"}, Code.INVALID_GROUP_NAME, "leg"),
            ([], {"end_effector": "claw"}, Code.INVALID_GROUP_NAME, "claw", "gripper"),
            ([], {"options": assumed}, Code.INVALID_OBJECT_NAME, "planning_scene_diff"),
            ([grasp(), lost], {}, Code.FRAME_TRANSFORM_FAILURE, "possible_grasps[1]", "nowhere"),
            ([grasp((math.nan, 0, 0))], {}, Code.FAILURE, "grasp_pose", "NaN"),
            ([grasp((3, 0, 1))], {}, Code.PLANNING_FAILED, "possible_grasps[0]"),
            ([grasp(grasp_posture=None)], {}, Code.FAILURE, "grasp_posture is empty"),
            ([grasp(grasp_posture=elbow)], {}, Code.FAILURE, "elbow_flex_joint"),
            ([grasp(grasp_posture=posture(math.nan))], {}, Code.FAILURE, "NaN"),
            ([grasp(pre_grasp_approach=move("", (0, 0, 0), 0.1))], {}, Code.FAILURE, "direction"),
            ([grasp(post_grasp_retreat=move("", (0, 0, 1), 0.1, 1))], {}, Code.FAILURE, "min_dist"),
        ]:
            with self.subTest(words):
                self.assert_ends(self.pick(*grasps, **fields), code, *words)
        self.assert_ends(self.place(), Code.INVALID_OBJECT_NAME, "can", "holds []")
        self.assertEqual((self.robot.goals, self.robot.grips), ([], []))

    def test_a_failure_on_the_way_leaves_the_can_in_the_world(self):
        self.robot.gripper_aborts = True
        self.assert_ends(self.pick(), Code.CONTROL_FAILED, "pre_grasp", "jammed")

        self.robot.behaviour = "stall"
        self.ros.place_robot({PAN: -0.8})
        for end, code in [
            (self.ros.pickup.cancel_goal, Code.PREEMPTED),
            (
                lambda: self.ros.publish("trajectory_execution_event", String("stop")),
                Code.CONTROL_FAILED,
            ),
        ]:
            self.robot.goals.clear()
            action = self.pick()
            until("the controller's goal", lambda: self.robot.goals)
            end()
            self.assert_ends(action, code, "plan")
        self.assertEqual(self.held(), [])


class PlaceTest(CanTest):
    def test_a_pose_can_be_the_hands_and_the_object_need_not_be_named(self):
        self.assert_ends(self.pick(), Code.SUCCESS)
        by_hand = location(
            (ON_SHELF[0] - GRIP_DEPTH, *ON_SHELF[1:]), post_place_posture=posture(0.04)
        )

        self.assert_ends(self.place(by_hand, place_eef=True, attached_object_name=""), Code.SUCCESS)

        self.assert_near(position(self.ros.world()["can"]), ON_SHELF)
        self.assertEqual(self.robot.grips[-1].position, 0.08)

    def test_the_can_is_carried_upright_if_the_goal_says_so(self):
        self.assert_ends(self.pick(), Code.SUCCESS)
        level = msg.OrientationConstraint(
            header=Header(frame_id="base_link"),
            link_name="can",
            orientation=pose(0, 0, 0).orientation,
            absolute_x_axis_tolerance=0.05,
            absolute_y_axis_tolerance=0.05,
            absolute_z_axis_tolerance=math.pi,
        )
        path = msg.Constraints(orientation_constraints=[level])

        result = self.assert_ends(self.place(path_constraints=path), Code.SUCCESS)

        fk = rospy.ServiceProxy("compute_fk", srv.GetPositionFK)
        way = result.trajectory_stages[0].joint_trajectory
        for point in way.points[::3]:
            joints = JointState(name=way.joint_names, position=point.positions)
            q = fk(Header(), [WRIST], msg.RobotState(joint_state=joints)).pose_stamped[0]
            tilt = 2 * math.asin(math.hypot(q.pose.orientation.x, q.pose.orientation.y))
            self.assertLess(tilt, 0.05 * math.sqrt(2) + 1e-3)

    def test_the_can_stays_held_unless_it_is_really_placed(self):
        self.assert_ends(self.pick(), Code.SUCCESS)
        self.assert_ends(self.place(options={"plan_only": True}), Code.SUCCESS)
        self.assert_ends(self.place(place_locations=[]), Code.INVALID_GOAL_CONSTRAINTS, "empty")
        self.assert_ends(self.place(support_surface_name=""), Code.PLANNING_FAILED, "shelf")
        (held,) = self.held()
        held.detach_posture = JointTrajectory()
        self.ros.apply(diff(held=[held]))
        self.assert_ends(self.place(), Code.FAILURE, "post_place_posture", "detach_posture")
        self.assertEqual(len(self.held()), 1)
