"""The calls of MoveIt's Python and pick-and-place tutorials, on a Panda with fake controllers."""

import copy
import math
import tempfile
import unittest

import rosgraph
import rospy
from geometry_msgs.msg import PoseStamped, Quaternion, Vector3, Vector3Stamped
from moveit_msgs import msg, srv
from sensor_msgs.msg import JointState
from std_msgs.msg import Header
from std_srvs.srv import Empty
from tf.transformations import quaternion_from_euler
from trajectory_msgs.msg import JointTrajectory, JointTrajectoryPoint

from any_arm import AnyArm
from client import Client, box, diff, pose, removal, until

GROUP, TIP, BASE = "panda_arm", "panda_link8", "panda_link0"
ARM = [f"panda_joint{i}" for i in range(1, 8)]
FINGERS = ["panda_finger_joint1", "panda_finger_joint2"]


def xyz(place):
    return place.position.x, place.position.y, place.position.z


def posture(width):
    point = JointTrajectoryPoint(positions=[width, width], time_from_start=rospy.Duration(0.5))
    return JointTrajectory(joint_names=FINGERS, points=[point])


def turned(at, *angles):
    result = PoseStamped(Header(frame_id=BASE), pose(*at))
    result.pose.orientation = Quaternion(*quaternion_from_euler(*angles))
    return result


def along(direction, least, wanted):
    vector = Vector3Stamped(Header(frame_id=BASE), Vector3(*direction))
    return msg.GripperTranslation(vector, wanted, least)


class TutorialsTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.arm = AnyArm()

    def tearDown(self):
        self.arm.apply(diff(removal("")))

    def assert_near(self, place, expected):
        self.assertLess(math.dist(xyz(place), expected), 1e-3)

    def follow_three_legs(self, scale):
        waypoints = [self.arm.pose_by_tf(TIP)]
        for x, y, z in [(0, 0.2, -0.1), (0.1, 0, 0), (0, -0.1, 0)]:
            waypoints.append(copy.deepcopy(waypoints[-1]))
            at = waypoints[-1].position
            at.x, at.y, at.z = at.x + scale * x, at.y + scale * y, at.z + scale * z
        path = self.arm.line(GROUP, waypoints[1:])
        self.assertEqual(path.fraction, 1)
        self.arm.finish(self.arm.execute, msg.ExecuteTrajectoryGoal(path.solution))
        self.assert_near(self.arm.pose_by_tf(TIP), xyz(waypoints[-1]))

    def test_python_tutorial(self):
        turns = [0, -1 / 8, 0, -1 / 4, 0, 1 / 6, 0]
        self.arm.go(GROUP, self.arm.joint_goal({j: t * math.tau for j, t in zip(ARM, turns)}))
        self.arm.go(GROUP, self.arm.pose_goal(TIP, pose(0.4, 0.1, 0.4)))
        self.assert_near(self.arm.pose_by_tf(TIP), (0.4, 0.1, 0.4))
        self.follow_three_legs(1)

        objects = rospy.Publisher("collision_object", msg.CollisionObject, queue_size=100)
        held = rospy.Publisher(
            "attached_collision_object", msg.AttachedCollisionObject, queue_size=100
        )
        until("the node", lambda: objects.get_num_connections() and held.get_num_connections())
        hand = ["panda_hand", "panda_leftfinger", "panda_rightfinger"]
        # In the order in which the two topics sometimes deliver them.
        held.publish(link_name=TIP, object=msg.CollisionObject(id="box"), touch_links=hand)
        objects.publish(box("box", (0, 0, 0.11), [0.075] * 3, "panda_hand"))
        until("the box to be held", lambda: self.arm.scene().robot_state.attached_collision_objects)
        self.follow_three_legs(-1)
        held.publish(link_name=TIP, object=removal("box"))
        until("the box to be let go", lambda: self.arm.scene().world.collision_objects)
        objects.publish(removal("box"))
        until("the box to go", lambda: not self.arm.scene().world.collision_objects)

    def test_fake_controllers_tell_of_their_joints_and_reach_no_real_one(self):
        topic = "move_group/fake_controller_joint_states"
        self.assertLessEqual(set(ARM), set(rospy.wait_for_message(topic, JointState, 30).name))
        published = [name for name, _ in rosgraph.Master("client").getSystemState()[0]]
        goals = [name for name in published if name.endswith("/goal") and "controller" in name]
        self.assertTrue(goals)
        self.assertTrue(all(name.startswith("/move_group/fake_") for name in goals), goals)

    def test_a_map_is_saved_and_loaded(self):
        save = Client._service("move_group/save_map", srv.SaveMap)
        load = Client._service("move_group/load_map", srv.LoadMap)
        # One voxel, at the bottom of the tree and far from the robot.
        tree = b"id OcTree\nsize 17\nres 0.1\ndata\n" + b"\3\0" * 15 + b"\2\0"
        content = b"# Octomap OcTree binary file\n" + tree
        with tempfile.NamedTemporaryFile() as given, tempfile.NamedTemporaryFile() as saved:
            self.assertFalse(load(given.name).success)
            given.write(content)
            given.flush()
            self.assertTrue(load(given.name).success)
            self.assertTrue(self.arm.scene().world.octomap.octomap.data)
            self.assertTrue(save(saved.name).success)
            self.assertEqual(saved.read(), content)
        self.assertFalse(save("/no/such/folder/map.bt").success)
        Client._service("clear_octomap", Empty)()

    def test_pick_and_place_tutorial(self):
        self.arm.apply(
            diff(
                box("table1", (0.5, 0, 0.2), (0.2, 0.4, 0.4), BASE),
                box("table2", (0, 0.5, 0.2), (0.4, 0.2, 0.4), BASE),
                box("object", (0.5, 0, 0.5), (0.02, 0.02, 0.2), BASE),
            )
        )
        common = dict(
            group_name=GROUP, allowed_planning_time=45, allow_gripper_support_collision=True
        )
        grasp = msg.Grasp(
            grasp_pose=turned((0.415, 0, 0.5), -math.tau / 4, -math.tau / 8, -math.tau / 4),
            pre_grasp_approach=along((1, 0, 0), 0.095, 0.115),
            post_grasp_retreat=along((0, 0, 1), 0.1, 0.25),
            pre_grasp_posture=posture(0.04),
            grasp_posture=posture(0),
        )
        self.arm.finish(
            Client._action("pickup", msg.PickupAction),
            msg.PickupGoal(
                target_name="object",
                possible_grasps=[grasp],
                support_surface_name="table1",
                **common,
            ),
        )
        location = msg.PlaceLocation(
            place_pose=turned((0, 0.5, 0.5), 0, 0, math.tau / 4),
            pre_place_approach=along((0, 0, -1), 0.095, 0.115),
            post_place_retreat=along((0, -1, 0), 0.1, 0.25),
            post_place_posture=posture(0.04),
        )
        self.arm.finish(
            Client._action("place", msg.PlaceAction),
            msg.PlaceGoal(
                attached_object_name="object",
                place_locations=[location],
                support_surface_name="table2",
                **common,
            ),
        )
        world = {each.id: each for each in self.arm.scene().world.collision_objects}
        self.assert_near(world["object"].pose, (0, 0.5, 0.5))
