"""Run against a node with allow_active_sensing."""

import math
import struct

import rospy
from sensor_msgs.msg import PointCloud2, PointField
from std_msgs.msg import Header

from client import AHEAD, Code, box, diff, removal, request, until
from test_pick_and_place import ON_TABLE, CanTest
from test_validity import SceneCase


class CameraCase(SceneCase):
    """With the head level and the torso at 0.1 m, the camera is at about (0.15, 0.045, 1.16)."""

    def see(self, depth, frame="head_camera_depth_optical_frame", stamp=None):
        """Sends a patch of points that, at a depth of 0.8, is on the path of the hand."""
        points = [(x / 80 * depth, y / 80 * depth, depth) for x in range(8) for y in range(18, 26)]
        self.send_cloud(points, frame, stamp)

    def send_cloud(self, points, frame, stamp=None):
        """Without a stamp it goes with the latest joint states, however late those are."""
        cloud = PointCloud2(
            header=Header(frame_id=frame, stamp=stamp),
            height=1,
            width=len(points),
            fields=[PointField("xyz"[i], 4 * i, PointField.FLOAT32, 1) for i in range(3)],
            point_step=16,
            data=b"".join(struct.pack("<3f4x", *point) for point in points),
        )
        self.ros.publish("/head_camera/depth_downsample/points", cloud)

    def refusal(self):
        try:
            self.check()
        except rospy.ServiceException as error:
            return str(error)
        return ""

    def tearDown(self):
        # Clouds are taken in order, so none is under way once this one has been refused.
        self.see(0.8, frame="last")
        until("the last cloud", lambda: "'last'" in self.refusal())
        self.clear_octomap()


class FirstCloudCase(CameraCase):
    """Run alone and first, since no other test can plan before it."""

    def first_cloud(self):
        self.clear_octomap()
        self.assert_ends(
            self.send_move(), Code.COLLISION_CHECKING_UNAVAILABLE, "first cloud", "/head_camera"
        )

        def plans_after_a_cloud():
            self.see(3, stamp=rospy.Time.now())
            return self.plan().error_code.val == Code.SUCCESS

        until("planning to begin", plans_after_a_cloud)


class SensingTest(CameraCase):
    def test_an_obstacle_appears_is_hidden_by_an_object_and_is_seen_to_have_gone(self):
        self.see(0.8)
        until("the obstacle", lambda: self.touched() == {"<octomap>"})
        self.assertEqual(self.plan(request(AHEAD)).error_code.val, Code.GOAL_IN_COLLISION)

        self.ros.apply(diff(box("crate", size=(0.1, 0.2, 0.2))))
        self.assertEqual(self.touched(), {"crate"})
        self.ros.apply(diff(removal("crate")))
        self.assertEqual(self.touched(), {"<octomap>"})

        until("free space", lambda: self.see(3) or not self.touched())

    def test_a_refused_cloud_stops_planning_until_a_good_one(self):
        self.see(0.8, frame="nowhere")
        self.assert_logged("refused a cloud", "'nowhere'")
        self.assert_ends(self.send_move(), Code.COLLISION_CHECKING_UNAVAILABLE, "'nowhere'")
        self.see(3)
        until("planning to resume", lambda: self.plan().error_code.val == Code.SUCCESS)


class SensedCanTest(CameraCase, CanTest):
    def mapped(self):
        return bool(self.ros.scene(32).world.octomap.octomap.data)

    def test_a_can_that_was_seen_before_it_was_known_can_be_picked_up(self):
        can = self.ros.world()["can"]
        self.ros.apply(diff(removal("can")))
        x, y, z = ON_TABLE
        rim = [(x + 0.03 * math.cos(angle), y + 0.03 * math.sin(angle)) for angle in range(44)]
        self.send_cloud([(*at, z + up) for at in rim for up in (0, 0.03, 0.06)], "base_link")
        until("the can's voxels", self.mapped)
        self.ros.apply(diff(can))

        self.assert_ends(self.pick(), Code.SUCCESS)

        self.assertFalse(self.mapped())
