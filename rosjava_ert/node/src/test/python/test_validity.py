"""check_state_validity, and through it all that bears on collisions. Also run as Melodic."""

import struct

import rospy
from geometry_msgs.msg import Quaternion, Transform, TransformStamped, Vector3
from moveit_msgs import msg, srv
from octomap_msgs.msg import Octomap
from sensor_msgs.msg import JointState
from shape_msgs.msg import Plane
from std_msgs.msg import Header, String
from std_srvs.srv import Empty
from tf2_msgs.msg import TFMessage

from client import AHEAD, PAN, Code, NodeTest, box, diff, pose, removal, request, until

# Written by OctoMap: cubes of 0.1 m, one pair of them in the way of the arm at pan 0.
TREE = bytes.fromhex(
    "00cc3000300030003000300030003000300030003000300000c00030030080"
    "0003000300030003000300030003000300030003000300000c03000e002100"
)
Contact = msg.ContactInformation


def octomap(data=TREE):
    scene = diff()
    signed = struct.unpack(f"{len(data)}b", data)
    scene.world.octomap.octomap = Octomap(binary=True, id="OcTree", resolution=0.1, data=signed)
    return scene


class SceneCase(NodeTest):
    def setUp(self):
        super().setUp()
        self.clear_octomap = rospy.ServiceProxy("clear_octomap", Empty)

    def check(self, pan=0, group="arm", joint=PAN, **fields):
        state = msg.RobotState(joint_state=JointState(name=[joint], position=[pan]), is_diff=True)
        service = rospy.ServiceProxy("check_state_validity", srv.GetStateValidity)
        return service(robot_state=state, group_name=group, **fields)

    def pairs(self, *args, **fields):
        reply = self.check(*args, **fields)
        self.assertEqual(reply.valid, not reply.contacts)
        return {(each.contact_body_1, each.contact_body_2) for each in reply.contacts}

    def touched(self, *args, **fields):
        return {second for _, second in self.pairs(*args, **fields)}


class ValidityTest(SceneCase):
    def test_a_contact_says_where_and_how_deep(self):
        load = box("load", (1.5, 0, 1))
        held = msg.AttachedCollisionObject(link_name="base_link", object=load)
        self.ros.apply(diff(box("wall", (1.59, 0, 1)), held=[held]))

        self.assertEqual(self.pairs(), set())
        for group in ["", "no such group"]:
            (contact,) = self.check(group=group).contacts
            self.assertEqual(
                (contact.contact_body_1, contact.body_type_1, contact.body_type_2),
                ("load", Contact.ROBOT_ATTACHED, Contact.WORLD_OBJECT),
            )
            self.assertEqual(contact.header.frame_id, "base_link")
            self.assertAlmostEqual(contact.position.x, 1.545, delta=0.0051)
            self.assertAlmostEqual(contact.normal.x, 1, delta=1e-3)
            self.assertAlmostEqual(contact.depth, 0.01, delta=1e-4)

    def test_the_robot_can_touch_itself_and_limits_have_no_say(self):
        self.assertIn("base_link", self.touched(1.5, joint="shoulder_lift_joint"))
        self.assertTrue(self.check(0.5, joint="torso_lift_joint").valid)

    def test_constraints_are_judged_and_bad_requests_fail(self):
        wish = request({PAN: 0.25, "elbow_flex_joint": 0}).goal_constraints[0]
        reply = self.check(constraints=wish)
        self.assertFalse(reply.valid)
        self.assertEqual(
            [(each.result, each.distance) for each in reply.constraint_result],
            [(False, 0.25), (True, 0)],
        )
        with self.assertRaisesRegex(rospy.ServiceException, "no joint named 'tail'"):
            self.check(joint="tail")

    def test_a_plane_is_a_sheet(self):
        wall = msg.CollisionObject(
            header=Header(frame_id="base_link"),
            id="wall",
            planes=[Plane([0, 2, 0, -0.8])],
            plane_poses=[pose(0, 0, 0)],
        )
        self.assertTrue(self.ros.apply(diff(wall)).success)

        self.assertEqual((self.touched(0.8), self.touched(0)), ({"wall"}, set()))
        across = request({**AHEAD, PAN: 0.8})
        self.assertEqual(self.plan(across).error_code.val, Code.GOAL_IN_COLLISION)
        self.assertEqual(self.plan(request(AHEAD)).error_code.val, Code.SUCCESS)
        self.assertEqual(self.ros.world()["wall"].planes, [Plane((0, 2, 0, -0.8))])

    def test_padding_and_scale_count_against_the_world_only(self):
        def grow(padding=0, scale=1):
            change = diff(
                link_padding=[msg.LinkPadding("gripper_link", padding)],
                link_scale=[msg.LinkScale("gripper_link", scale)],
            )
            self.assertTrue(self.ros.apply(change).success)

        self.addCleanup(grow)
        self.ros.apply(diff(box("lid", (1.05, 0, 1))))
        self.assertEqual(self.pairs(), set())
        for larger in [{"padding": 0.3}, {"scale": 4}]:
            grow(**larger)
            self.assertEqual(self.pairs(), {("gripper_link", "lid")})
            self.assertEqual(self.plan(request(AHEAD)).error_code.val, Code.GOAL_IN_COLLISION)
        self.assertIn(msg.LinkScale("gripper_link", 4), self.ros.scene(256).link_scale)

    def test_a_default_of_the_matrix_allows_contact(self):
        self.ros.apply(diff(box("curtain")))
        self.assertEqual(self.touched(), {"curtain"})
        allowed = msg.AllowedCollisionMatrix(
            default_entry_names=["curtain"], default_entry_values=[True]
        )
        self.ros.apply(diff(allowed_collision_matrix=allowed))
        self.assertEqual(self.touched(), set())

    def test_an_octomap_is_an_obstacle_until_it_is_cleared(self):
        self.assertFalse(self.ros.apply(octomap(TREE[:-1])).success)
        self.assertTrue(self.ros.apply(octomap()).success)
        self.assertEqual(self.touched(), {"<octomap>"})
        self.assertEqual(self.ros.world(), {})
        self.assert_ends(self.send_move(plan_only=True), Code.SUCCESS)

        scene = self.ros.scene()
        self.clear_octomap()
        self.clear_octomap()
        self.assertEqual(self.touched(), set())
        self.ros.apply(scene)
        self.assertEqual(self.touched(), {"<octomap>"})

    def test_the_diff_of_a_goal_holds_for_that_goal_alone(self):
        action = self.send_move(request(AHEAD), plan_only=True, planning_scene_diff=octomap())
        self.assert_ends(action, Code.GOAL_IN_COLLISION, "<octomap>")
        self.assertEqual(self.touched(), set())

    def test_frames_come_from_tf_and_colours_go_with_their_objects(self):
        def edge(parent, child, x):
            moved = Transform(Vector3(x, 0, 0), Quaternion(0, 0, 0, 1))
            return TFMessage([TransformStamped(Header(frame_id=parent), child, moved)])

        post = box("post", (0.95, 0, 0.9), frame="store")
        self.ros.publish("/tf_static", edge("store", "wheels", 3))
        self.ros.publish("/tf", edge("wheels", "base_link", -3))
        until("the frame", lambda: self.ros.apply(diff(post)).success)
        self.assertEqual(self.touched(), {"post"})

        self.ros.apply(diff(object_colors=[msg.ObjectColor(id="post")]))
        self.assertEqual([each.id for each in self.ros.scene(512).object_colors], ["post"])
        self.ros.apply(diff(removal("post")))
        self.assertEqual(self.ros.scene(512).object_colors, [])


class UnreadableTest(SceneCase):
    def test_a_message_that_cannot_be_decoded_stops_planning(self):
        class Truncated(msg.AttachedCollisionObject):
            def serialize(self, buffer):
                buffer.write(b"\x01")

        self.ros.withdraw_publishers()
        self.addCleanup(self.ros.withdraw_publishers)
        for topic, unreadable, cause in [
            ("attached_collision_object", Truncated(), "was lost"),
            ("planning_scene_world", String("another layout"), "md5sum"),
        ]:
            with self.subTest(topic):
                self.ros.publish(topic, unreadable)
                self.assert_logged("a full scene", topic, cause)
                self.assert_ends(self.send_move(), Code.COLLISION_CHECKING_UNAVAILABLE, topic)
                with self.assertRaisesRegex(rospy.ServiceException, "send a full scene"):
                    self.check()
                self.ros.apply(msg.PlanningScene())
                self.assertEqual(self.plan().error_code.val, Code.SUCCESS)
