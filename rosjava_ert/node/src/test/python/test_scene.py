import math
import queue

import rospy
from moveit_msgs import msg
from shape_msgs.msg import Plane

from client import AHEAD, PAN, PATIENCE, Code, NodeTest, box, diff, removal, request, until

ADD, REMOVE = msg.CollisionObject.ADD, msg.CollisionObject.REMOVE


def in_hand(thing):
    return msg.AttachedCollisionObject(link_name="gripper_link", object=thing)


class SceneTest(NodeTest):
    def held(self):
        return [each.object.id for each in self.ros.scene(4).robot_state.attached_collision_objects]

    def test_an_update_takes_effect_whole_or_not_at_all(self):
        self.assertFalse(
            self.ros.apply(diff(box("good"), box("bad", size=(1, math.nan, 1)))).success
        )
        self.assertEqual(self.ros.world(), {})
        self.assert_logged("object 'bad'", "box y is NaN")

        self.assertTrue(self.ros.apply(diff(box("good"))).success)
        self.assertEqual(self.ros.world()["good"].pose.position.x, 0.95)
        self.assertEqual(self.plan(request(AHEAD)).error_code.val, Code.GOAL_IN_COLLISION)

    def test_removing_what_is_not_there_loses_no_obstacle(self):
        self.assertFalse(self.ros.apply(diff(removal("ghost"), box("post"))).success)
        self.assertEqual(list(self.ros.world()), ["post"])

    def test_a_scene_that_was_read_can_be_sent_back(self):
        self.ros.apply(
            diff(box("post"), held=[in_hand(box("can", (0.2, 0, 0), frame="gripper_link"))])
        )
        scene = self.ros.scene()

        self.assertTrue(self.ros.apply(scene).success)
        self.assertEqual(self.ros.scene().allowed_collision_matrix, scene.allowed_collision_matrix)
        self.assertEqual((list(self.ros.world()), self.held()), (["post"], ["can"]))

    def test_topics_lose_nothing_in_a_burst(self):
        for i in range(300):
            self.ros.publish("collision_object", box(f"box{i}", (3, i, 0)))
        until("300 boxes", lambda: len(self.ros.scene(8).world.collision_objects) == 300)

        self.ros.publish(
            "planning_scene_world", msg.PlanningSceneWorld(collision_objects=[box("only")])
        )
        until("a new world", lambda: list(self.ros.world()) == ["only"])

        self.ros.publish("planning_scene", diff(removal("only")))
        until("an empty world", lambda: not self.ros.world())

    def test_a_held_object_counts_from_the_next_plan(self):
        self.ros.apply(
            diff(
                box("far", (1.4, 0, 0.89)),
                box("rod", (0.25, 0, 0), (0.3, 0.02, 0.02), "gripper_link"),
            )
        )
        self.ros.publish("attached_collision_object", in_hand(msg.CollisionObject(id="rod")))
        until("the rod to be held", lambda: self.held() == ["rod"])
        self.assert_ends(
            self.send_move(request(AHEAD), plan_only=True), Code.GOAL_IN_COLLISION, "rod", "far"
        )

        self.ros.publish("attached_collision_object", in_hand(removal("rod")))
        until("the rod to be put down", lambda: "rod" in self.ros.world())
        self.assertEqual(self.plan(request(AHEAD)).error_code.val, Code.SUCCESS)

    def test_nothing_is_planned_without_an_obstacle_that_was_refused(self):
        floor = msg.CollisionObject(id="floor", planes=[Plane([0, 0, 0, 0])])
        floor.header.frame_id = "base_link"
        octomap = diff()
        octomap.world.octomap.octomap.id, octomap.world.octomap.octomap.data = "OcTree", [2, 0]
        for topic, refused, mend, word in [
            ("collision_object", floor, removal("floor"), "planes"),
            ("collision_object", box("post", frame="map"), box("post", (3, 0, 0)), "'map'"),
            ("planning_scene", octomap, msg.PlanningScene(), "octomap"),
            (
                "planning_scene",
                diff(link_padding=[msg.LinkPadding("gripper_link", -0.02)]),
                diff(link_padding=[msg.LinkPadding("gripper_link", 0)]),
                "padding",
            ),
        ]:
            with self.subTest(word):
                self.ros.publish(topic, refused)
                self.assert_logged("refused", topic, word)
                self.assert_ends(self.send_move(), Code.COLLISION_CHECKING_UNAVAILABLE, word)
                self.ros.publish(topic, mend)
                until("planning to resume", lambda: self.plan().error_code.val == Code.SUCCESS)
        self.assertEqual(self.robot.goals, [])

    def test_the_monitored_scene_echoes_each_change(self):
        seen = queue.Queue()
        subscriber = rospy.Subscriber(
            "move_group/monitored_planning_scene", msg.PlanningScene, seen.put
        )
        self.addCleanup(subscriber.unregister)
        until("the connection", lambda: self.ros.apply(diff()) and not seen.empty())

        def echo_of(change):
            self.ros.apply(change)
            while not (scene := seen.get(timeout=PATIENCE)).world.collision_objects:
                pass
            self.assertTrue(scene.is_diff and scene.robot_state.is_diff)
            return [(each.id, each.operation) for each in scene.world.collision_objects]

        self.assertEqual(echo_of(diff(box("post"))), [("post", ADD)])
        self.assertEqual(echo_of(diff(box("post"))), [("post", ADD)])
        # moveit_python lists an object once for each ADD, and may have missed its removal.
        self.assertEqual(echo_of(diff(removal("post"))), [("post", REMOVE)] * 2)
        self.assertEqual(echo_of(diff(removal("post"))), [("post", REMOVE)])
        self.robot.positions[PAN] = 0.123
        until(
            "the motion to show",
            lambda: 0.123 in seen.get(timeout=PATIENCE).robot_state.joint_state.position,
        )
