"""Pose goals, path constraints and the kinematic services. KDL says where the gripper is."""

import math

import PyKDL as kdl
import rospy
from geometry_msgs.msg import Point, Pose, PoseStamped, Quaternion, TransformStamped, Vector3
from moveit_msgs import msg, srv
from sensor_msgs.msg import JointState
from shape_msgs.msg import Mesh, MeshTriangle, SolidPrimitive
from std_msgs.msg import Header
from tf2_msgs.msg import TFMessage

from client import PAN, Code, NodeTest, box, diff, pose, request, until
from fake_fetch import ARM, TORSO
from kdl_chain import Chain, error, frame

LEFT = dict(zip([TORSO, *ARM], [0.2, 0.9, -0.6, 0, 1.5, 0, -0.9, 0]))
RIGHT = {**LEFT, PAN: -0.9}
BASE = Header(frame_id="base_link")
WALL = box("wall", (0.9, 0, 0.8), (0.6, 0.02, 0.7))
GRIPPER = "gripper_link"


def to_pose(place):
    return Pose(Point(*place.p), Quaternion(*place.M.GetQuaternion()))


def to_frame(message):
    p, q = message.position, message.orientation
    return frame(p.x, p.y, p.z, q.x, q.y, q.z, q.w)


def shift(x, y, z):
    return kdl.Frame(kdl.Vector(x, y, z))


def state(positions):
    joints = JointState(name=list(positions), position=list(positions.values()))
    return msg.RobotState(joint_state=joints, is_diff=True)


def within(shape, at, link=GRIPPER, header=BASE, offset=(0, 0, 0)):
    if isinstance(shape, Mesh):
        region = msg.BoundingVolume(meshes=[shape], mesh_poses=[at])
    else:
        region = msg.BoundingVolume(primitives=[shape], primitive_poses=[at])
    return msg.PositionConstraint(header, link, Vector3(*offset), region, 1)


def ball(radius):
    return SolidPrimitive(SolidPrimitive.SPHERE, [radius])


def turned(orientation, x, y, z, link=GRIPPER, header=BASE, **fields):
    about = {f"absolute_{axis}_axis_tolerance": value for axis, value in zip("xyz", (x, y, z))}
    return msg.OrientationConstraint(
        header=header, orientation=orientation, link_name=link, **about, **fields
    )


def at_pose(place, link=GRIPPER, header=BASE):
    wanted = to_pose(place)
    return msg.Constraints(
        position_constraints=[within(ball(1e-4), wanted, link, header)],
        orientation_constraints=[turned(wanted.orientation, 1e-3, 1e-3, 1e-3, link, header)],
    )


def level(tolerance, **fields):
    upright = turned(Quaternion(0, 0, 0, 1), tolerance, tolerance, math.pi, **fields)
    return msg.Constraints(orientation_constraints=[upright])


def towards(*goals, **fields):
    return request(group="arm_with_torso", goal_constraints=goals, **fields)


class GoalTest(NodeTest):
    def setUp(self):
        super().setUp()
        self.urdf = rospy.get_param("robot_description")
        self.chain = Chain(self.urdf)
        self.here, self.there = self.chain.pose(LEFT), self.chain.pose(RIGHT)
        self.ros.place_robot(LEFT)

    def call(self, name, kind, *arguments, **fields):
        return rospy.ServiceProxy(name, kind)(*arguments, **fields)

    def ik(self, place, header=BASE, **fields):
        fields = {"group_name": "arm", "ik_link_name": GRIPPER, **fields}
        wish = msg.PositionIKRequest(pose_stamped=PoseStamped(header, to_pose(place)), **fields)
        return self.call("compute_ik", srv.GetPositionIK, wish)

    def fk(self, *links, **fields):
        return self.call("compute_fk", srv.GetPositionFK, fk_link_names=links, **fields)

    def line(self, *places, **fields):
        defaults = dict(group_name="arm", link_name=GRIPPER, max_step=0.01, avoid_collisions=True)
        fields = {**defaults, "waypoints": [to_pose(place) for place in places], **fields}
        return self.call("compute_cartesian_path", srv.GetCartesianPath, **fields)

    def params(self, config="ERTConnect", group="arm", **fields):
        found = self.call(
            "get_planner_params", srv.GetPlannerParams, planner_config=config, group=group, **fields
        ).params
        return dict(zip(found.keys, map(float, found.values)))

    def set_params(self, values, config="ERTConnect", group="arm", **fields):
        params = msg.PlannerParams(keys=list(values), values=[str(v) for v in values.values()])
        fields = {"planner_config": config, "group": group, "params": params, **fields}
        self.call("set_planner_params", srv.SetPlannerParams, **fields)

    def poses(self, trajectory):
        motion = trajectory.joint_trajectory
        return [
            self.chain.pose({**LEFT, **dict(zip(motion.joint_names, point.positions))})
            for point in motion.points
        ]

    def planned(self, wish):
        response = self.plan(wish)
        self.assertEqual(response.error_code.val, Code.SUCCESS, self.ros.log)
        return self.poses(response.trajectory)

    def solved(self, response):
        self.assertEqual(response.error_code.val, Code.SUCCESS, self.ros.log)
        return dict(zip(response.solution.joint_state.name, response.solution.joint_state.position))

    def assert_at(self, actual, wanted):
        self.assertLess(max(error(actual, wanted)), 1e-5)


class EitherDistributionTest(GoalTest):
    def test_carries_level_around_a_wall_to_a_pose(self):
        self.ros.apply(diff(WALL))
        wish = towards(at_pose(self.there), path_constraints=level(0.05))
        result = self.assert_ends(self.send_move(wish), Code.SUCCESS)
        self.assert_at(self.chain.pose(self.robot.positions), self.there)
        for place in self.poses(result.planned_trajectory):
            self.assertLess(max(abs(place.M[0, 2]), abs(place.M[1, 2])), 0.0501)

    def test_ik_and_fk(self):
        solution = self.solved(self.ik(self.there, avoid_collisions=True))
        self.assert_at(self.chain.pose(solution), self.there)
        self.assertEqual(solution[TORSO], 0.2)
        self.assertIn("head_pan_joint", solution)

        found = self.fk(GRIPPER, robot_state=state(RIGHT))
        self.assertEqual(found.error_code.val, Code.SUCCESS)
        self.assertEqual(found.pose_stamped[0].header.frame_id, "base_link")
        self.assert_at(to_frame(found.pose_stamped[0].pose), self.there)

    def test_a_cartesian_path_is_straight_and_can_be_executed(self):
        end = shift(0, 0, 0.2) * self.here
        path = self.line(end)
        self.assertEqual((path.error_code.val, path.fraction), (Code.SUCCESS, 1))
        for place in self.poses(path.solution):
            self.assertLess(math.dist(list(place.p)[:2], list(end.p)[:2]), 1e-3)
        self.ros.execute.send_goal(msg.ExecuteTrajectoryGoal(path.solution))
        self.assert_ends(self.ros.execute, Code.SUCCESS)
        self.assert_at(self.chain.pose(self.robot.positions), end)

    def test_lists_planners_and_keeps_their_parameters(self):
        [found] = self.call(
            "query_planner_interface", srv.QueryPlannerInterfaces
        ).planner_interfaces
        self.assertLessEqual({"arm", "arm[ERT]", "arm[ERTConnect]"}, set(found.planner_ids))

        before = self.params()
        self.addCleanup(self.set_params, {}, replace=True)
        self.set_params({"max_span": 0.5})
        self.set_params({f"malleability/{PAN}": 0.25}, "RRTConnectkConfigDefault")
        self.assertEqual(self.params(), {**before, "max_span": 0.5, f"malleability/{PAN}": 0.25})
        self.assertEqual(self.params(group="arm_with_torso"), before)
        self.set_params({"malleability": 2}, replace=True)
        self.assertEqual(self.params(), {**before, "malleability": 2})
        self.assertEqual(self.params("unheard of"), {})


class PoseGoalTest(GoalTest):
    def test_frames_of_tf_objects_and_subframes(self):
        mark = TransformStamped(header=BASE, child_frame_id="goal_mark")
        mark.transform.translation = Vector3(1, 2, 3)
        mark.transform.rotation = Quaternion(0, 0, 1, 0)
        self.ros.publish("tf_static", TFMessage([mark]))
        in_mark = Header(frame_id="goal_mark")
        until("the frame", lambda: self.fk(GRIPPER, header=in_mark).error_code.val == Code.SUCCESS)
        relative = frame(1, 2, 3, 0, 0, 1, 0).Inverse() * self.there
        self.assert_at(self.planned(towards(at_pose(relative, header=in_mark)))[-1], self.there)
        self.assert_at(self.chain.pose(self.solved(self.ik(relative, in_mark))), self.there)

        pen = box("pen", (0, 0, 0), (0.01, 0.01, 0.01), GRIPPER)
        pen.pose = pose(0.1, 0, 0)
        pen.subframe_names, pen.subframe_poses = ["tip"], [pose(0.05, 0, 0.02)]
        held = msg.AttachedCollisionObject(link_name=GRIPPER, object=pen)
        self.assertTrue(self.ros.apply(diff(box("far", (3, 0, 0)), held=[held])).success)
        tip = shift(-3, 0, 0) * self.there * shift(0.15, 0, 0.02)
        wish = towards(at_pose(tip, "pen/tip", Header(frame_id="far")))
        self.assert_at(self.planned(wish)[-1], self.there)

    def test_every_region_with_an_offset_a_joint_constraint_and_an_alternative(self):
        corners = [Point(0.02, 0, -0.01), Point(-0.01, 0.02, -0.01), Point(-0.01, -0.02, -0.01)]
        faces = [MeshTriangle([0, 1, 2]), MeshTriangle([0, 1, 3])]
        mesh = Mesh(faces, [*corners, Point(0, 0, 0.03)])
        for shape in [
            ball(0.02),
            SolidPrimitive(SolidPrimitive.BOX, [0.02, 0.02, 0.02]),
            SolidPrimitive(SolidPrimitive.CYLINDER, [0.02, 0.01]),
            mesh,
        ]:
            goal = msg.Constraints(
                joint_constraints=[msg.JointConstraint(TORSO, 0.35, 0, 0, 1)],
                position_constraints=[within(shape, pose(0.7, -0.3, 1), offset=(0.1, 0.05, 0))],
            )
            motion = self.plan(towards(at_pose(shift(4, 0, 0)), goal)).trajectory
            point = self.poses(motion)[-1] * kdl.Vector(0.1, 0.05, 0)
            self.assertLess(math.dist(point, (0.7, -0.3, 1)), 0.01)
            self.assertAlmostEqual(motion.joint_trajectory.points[-1].positions[0], 0.35)

    def test_a_rotation_vector_on_the_path(self):
        self.ros.apply(diff(WALL))
        wish = towards(at_pose(self.there), path_constraints=level(0.05, parameterization=1))
        for place in self.planned(wish):
            self.assertLess(max(map(abs, list(place.M.GetRot())[:2])), 0.0501)

    def test_refusals(self):
        def placed(*arguments, **fields):
            return towards(msg.Constraints(position_constraints=[within(*arguments, **fields)]))

        def oriented(*arguments, **fields):
            return towards(msg.Constraints(orientation_constraints=[turned(*arguments, **fields)]))

        self.ros.apply(diff(WALL))
        spot, bad, one = pose(0.7, 0.3, 1), Code.INVALID_GOAL_CONSTRAINTS, Quaternion(0, 0, 0, 1)
        unplaced = placed(ball(1), spot)
        unplaced.goal_constraints[0].position_constraints[0].constraint_region.primitive_poses = []
        tilted = self.there * kdl.Frame(kdl.Rotation.RotY(0.5))
        for wish, code, *words in [
            (placed(ball(0.1), spot, "claw"), Code.INVALID_LINK_NAME, "'claw'"),
            (placed(ball(1), spot, header=Header(frame_id="moon")), -21, "'moon'"),
            (placed(ball(1), spot, header=Header()), Code.FRAME_TRANSFORM_FAILURE, "frame ''"),
            (placed(ball(-1), spot), bad, "position_constraints[0]", "radius"),
            (placed(ball(1), spot, offset=(math.nan, 0, 0)), bad, "not finite"),
            (placed(SolidPrimitive(SolidPrimitive.CONE, [1, 1]), spot), bad, "Cone"),
            (unplaced, bad, "without a pose"),
            (oriented(Quaternion(0, math.inf, 0, 1), 1, 1, 1), bad, "not finite"),
            (oriented(one, 1, math.nan, 1), bad, "about y is NaN"),
            (oriented(one, 1, 1, 1, parameterization=2), bad, "parameterization is 2"),
            (towards(at_pose(shift(3, 0, 1))), Code.NO_IK_SOLUTION, GRIPPER),
            (towards(at_pose(shift(0.8, 0, 0.8))), Code.GOAL_IN_COLLISION, "wall"),
            (towards(at_pose(tilted), path_constraints=level(0.1)), -13, "allows 0.1"),
            (
                towards(
                    at_pose(self.there),
                    path_constraints=level(0.1),
                    start_state=state({"wrist_flex_joint": 0}),
                ),
                Code.START_STATE_VIOLATES_PATH_CONSTRAINTS,
                "start state",
            ),
        ]:
            with self.subTest(words):
                self.assert_ends(self.send_move(wish, plan_only=True), code, *words)


class ServiceTest(GoalTest):
    def test_ik_uses_the_seed_the_default_link_the_vector_and_constraints(self):
        wrist = Chain(self.urdf, tip="wrist_roll_link").pose(RIGHT)
        seeded = self.ik(wrist, Header(), ik_link_name="", robot_state=state(RIGHT))
        for name, value in RIGHT.items():
            self.assertAlmostEqual(self.solved(seeded)[name], value)

        vector = [PoseStamped(BASE, to_pose(self.there))]
        low = msg.Constraints(joint_constraints=[msg.JointConstraint(TORSO, 0.05, 0.01, 0.01, 1)])
        solution = self.solved(
            self.ik(
                shift(9, 9, 9),
                group_name="arm_with_torso",
                pose_stamped_vector=vector,
                ik_link_names=[GRIPPER],
                constraints=low,
            )
        )
        self.assert_at(self.chain.pose(solution), self.there)
        self.assertAlmostEqual(solution[TORSO], 0.05, delta=0.0100001)

    def test_ik_failures(self):
        self.ros.apply(diff(box("crate", list(self.there.p))))
        two = [PoseStamped(BASE, to_pose(self.there))] * 2
        for response, code in [
            (self.ik(self.there), Code.SUCCESS),
            (self.ik(self.there, avoid_collisions=True), Code.NO_IK_SOLUTION),
            (self.ik(shift(3, 0, 0)), Code.NO_IK_SOLUTION),
            (self.ik(self.there, ik_link_name="claw"), Code.NO_IK_SOLUTION),
            (self.ik(self.there, group_name="gripper"), Code.NO_IK_SOLUTION),
            (self.ik(self.there, group_name="leg"), Code.INVALID_GROUP_NAME),
            (self.ik(self.there, Header(frame_id="moon")), Code.FRAME_TRANSFORM_FAILURE),
            (self.ik(self.there, pose_stamped_vector=two), Code.INVALID_LINK_NAME),
            (self.ik(self.there, robot_state=state({"knee": 1})), Code.INVALID_ROBOT_STATE),
            (self.ik(shift(math.nan, 0, 0)), Code.FAILURE),
        ]:
            self.assertEqual(response.error_code.val, code)
        self.assert_logged("compute_ik", "touches crate")

    def test_fk_frames_are_live_and_unknown_links_are_left_out(self):
        found = self.fk("claw", GRIPPER, header=Header(frame_id=GRIPPER), robot_state=state(RIGHT))
        self.assertEqual(found.error_code.val, Code.INVALID_LINK_NAME)
        self.assertEqual(found.fk_link_names, [GRIPPER])
        self.assert_at(to_frame(found.pose_stamped[0].pose), self.here.Inverse() * self.there)
        self.assertEqual(self.fk().error_code.val, Code.INVALID_LINK_NAME)
        self.assertEqual(self.fk(GRIPPER, header=Header(frame_id="moon")).error_code.val, -21)
        self.assertEqual(self.fk(GRIPPER, robot_state=state({"knee": 1})).error_code.val, -17)

    def test_relative_waypoints_a_speed_limit_and_the_display(self):
        step = shift(-0.05, 0, 0.02)
        path = self.line(step, step, header=Header(frame_id=GRIPPER), max_cartesian_speed=0.02)
        self.assert_at(self.poses(path.solution)[-1], self.here * step * step)
        self.assertGreater(path.solution.joint_trajectory.points[-1].time_from_start.to_sec(), 5.3)
        topic = "move_group/display_planned_path"
        until(
            "the path to be shown",
            lambda: rospy.wait_for_message(topic, msg.DisplayTrajectory).trajectory
            == [path.solution],
        )

    def test_cartesian_fractions_and_failures(self):
        end = shift(0, 0, 0.3) * self.here
        self.ros.apply(diff(box("lid", list((shift(0, 0, 0.2) * self.here).p), (0.1, 0.1, 0.002))))
        still = msg.Constraints(position_constraints=[within(ball(0.06), to_pose(self.here))])
        for path, code, least, most in [
            (self.line(end), Code.SUCCESS, 0.4, 0.6),
            (self.line(end, avoid_collisions=False), Code.SUCCESS, 1, 1),
            (self.line(end, path_constraints=still), Code.SUCCESS, 0.15, 0.2),
            (self.line(), Code.SUCCESS, 0, 0),
            (self.line(end, max_step=0), Code.FAILURE, 0, 0),
            (self.line(shift(math.inf, 0, 0)), Code.FAILURE, 0, 0),
            (self.line(end, group_name="leg"), Code.INVALID_GROUP_NAME, 0, 0),
            (self.line(end, link_name="claw"), Code.INVALID_LINK_NAME, 0, 0),
            (self.line(end, header=Header(frame_id="moon")), Code.FRAME_TRANSFORM_FAILURE, 0, 0),
        ]:
            self.assertEqual(path.error_code.val, code)
            self.assertTrue(least <= path.fraction <= most, (least, path.fraction, most))
        self.assert_logged("compute_cartesian_path", "touches lid")

    def test_bad_parameters_fail_the_call_and_change_nothing(self):
        before = self.params()
        for values, fields, cause in [
            ({"malleability": 2, "range": 1}, {}, "no parameter 'range'"),
            ({"max_span": "wide"}, {}, "must be a number"),
            ({"max_span": 0.001}, {}, "span bounds"),
            ({"malleability/knee": 1}, {}, "knee"),
            ({}, {"params": msg.PlannerParams(keys=["max_span"])}, "1 keys come with 0"),
            ({}, {"pipeline_id": "pilz"}, "pilz"),
            ({}, {"group": "leg"}, "'leg'"),
        ]:
            with self.subTest(cause), self.assertRaisesRegex(rospy.ServiceException, cause):
                self.set_params(values, **fields)
        with self.assertRaisesRegex(rospy.ServiceException, "pilz"):
            self.params(pipeline_id="pilz")
        self.assertEqual(self.params(), before)
