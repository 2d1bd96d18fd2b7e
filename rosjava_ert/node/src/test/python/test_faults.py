"""Scene messages that rospy loses, and callers that are too many or hang up."""

import select
import itertools
import struct

import rospy
from moveit_msgs import msg

import raw
from client import PAN, PATIENCE, WALL_AHEAD, Code, NodeTest, box, request, until

MOST_CALLS = 32


class LostMessageTest(NodeTest):
    def advertise(self, topic, kind, queue_size=None):
        self.ros.withdraw_publishers()
        publisher = rospy.Publisher(topic, kind, queue_size=queue_size)
        self.addCleanup(publisher.unregister)
        until("the node to subscribe", publisher.get_num_connections)
        return publisher

    def is_refused(self):
        return self.plan().error_code.val == Code.COLLISION_CHECKING_UNAVAILABLE

    def assert_stops_planning(self, *words):
        until("planning to stop", self.is_refused)
        self.assert_ends(self.send_move(), Code.COLLISION_CHECKING_UNAVAILABLE, *words)
        self.assertEqual(self.robot.goals, [])
        self.ros.apply(msg.PlanningScene())
        self.assertEqual(self.plan().error_code.val, Code.SUCCESS)

    def test_a_scene_that_is_too_large(self):
        (link,) = self.advertise("planning_scene", msg.PlanningScene).impl.connections
        link.socket.sendall(struct.pack("<I", 2**31))
        self.assert_stops_planning("planning_scene", "2147483648 bytes")

    def test_a_held_object_that_is_cut_off(self):
        publisher = self.advertise("attached_collision_object", msg.AttachedCollisionObject)
        publisher.impl.connections[0].socket.sendall(struct.pack("<I", 100) + bytes(10))
        publisher.impl.connections[0].close()
        self.assert_stops_planning("attached_collision_object", "cut off")

    def test_objects_that_overflow_the_publishers_queue(self):
        publisher = self.advertise("collision_object", msg.CollisionObject, queue_size=1)

        numbers = itertools.count()

        def overflows():
            for i in range(50):
                publisher.publish(box(f"crate{next(numbers)}", (3, i, 0)))
            return self.is_refused()

        until("rospy to drop one", overflows)
        publisher.publish(box("last", (3, 0, 0)))
        until("the queue to be empty", lambda: "last" in self.ros.world())
        self.assert_stops_planning("collision_object", "queue_size")


class CrowdTest(NodeTest):
    def test_a_full_queue_refuses_more_but_delays_no_cancel_and_ends_with_its_callers(self):
        self.ros.apply(WALL_AHEAD)
        callers = [raw.hopeless_call() for _ in range(MOST_CALLS + 1)]
        for caller in callers:
            self.addCleanup(caller.close)

        (refused,), _, _ = select.select(callers, [], [], PATIENCE)
        self.assertIn(b"busy with 32 calls", refused.makefile("rb").read())

        behind = self.send_move(request({PAN: -1}), plan_only=True)
        self.assertIn("wall", self.ros.world())
        behind.cancel_goal()
        self.assert_ends(behind, Code.PREEMPTED, "cancelled")

        for caller in callers:
            caller.close()
        self.assert_ends(self.send_move(request({PAN: -1}), plan_only=True), Code.SUCCESS)
