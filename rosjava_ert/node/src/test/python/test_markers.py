"""The markers, as a subscriber sees them that keeps them the way rviz does."""

import math

import rospy
from moveit_msgs import msg, srv
from std_msgs.msg import ColorRGBA, Header
from visualization_msgs.msg import Marker

from client import AHEAD, PAN, Code, NodeTest, box, diff, has_meshes, removal, request, until
from viewer import Viewer, xyz


class MarkersTest(NodeTest):
    def watch(self, topic):
        viewer = Viewer("/move_group/" + topic)
        self.addCleanup(viewer.close)
        return viewer

    def gripper_at(self, positions):
        state = msg.RobotState(is_diff=True)
        state.joint_state.name, state.joint_state.position = zip(*positions.items())
        fk = rospy.ServiceProxy("compute_fk", srv.GetPositionFK)
        answer = fk(Header(frame_id="base_link"), ["gripper_link"], state)
        return xyz(answer.pose_stamped[0].pose.position)

    def test_a_late_subscriber_gets_the_present_scene_and_then_its_changes(self):
        red = ColorRGBA(1, 0, 0, 0.5)
        load = msg.AttachedCollisionObject(
            link_name="gripper_link", object=box("load", (0.1, 0, 0), frame="gripper_link")
        )
        colours = [msg.ObjectColor("crate", red)]
        self.ros.apply(diff(box("crate"), held=[load], object_colors=colours))
        scene = self.watch("scene_markers")
        (crate,), (held,) = scene["objects"], scene["held"]
        self.assertEqual((crate.type, crate.color), (Marker.CUBE, red))
        self.assertEqual(xyz(crate.pose.position), (0.95, 0, 0.9))
        self.assertEqual((held.header.frame_id, held.frame_locked), ("gripper_link", True))

        self.ros.apply(diff(removal("crate")))
        until("the crate to go", lambda: not scene["objects"])
        self.assertEqual(len(scene["held"]), 1)

    def test_a_plan_is_drawn_and_a_failure_takes_its_place(self):
        self.assertEqual(self.plan().error_code.val, Code.SUCCESS)
        path = self.watch("path_markers")
        trace = path["hand"][0].points
        self.assertLess(math.dist(xyz(trace[0]), self.gripper_at({PAN: -0.8})), 1e-6)
        self.assertLess(math.dist(xyz(trace[-1]), self.gripper_at({PAN: 0.8})), 1e-3)
        self.assertTrue(path["ghosts"])
        if has_meshes():
            elbow = "package://fetch_description/meshes/elbow_flex_link_collision.STL"
            self.assertIn(elbow, [part.mesh_resource for part in path["goal"]])
        hand = self.gripper_at({PAN: 0.8})
        self.assertLess(min(math.dist(xyz(part.pose.position), hand) for part in path["goal"]), 0.1)
        self.ros.place_robot({PAN: 0.8})
        until("the ghosts to go", lambda: path.namespaces() == {"hand", "caption"})

        self.ros.apply(diff(box("crate")))
        self.assertEqual(self.plan(request(AHEAD)).error_code.val, Code.GOAL_IN_COLLISION)
        until("the contacts", lambda: path["contacts"])
        for contact in path["contacts"]:
            self.assertLess(math.dist(xyz(contact.pose.position), (0.95, 0, 0.9)), 0.1)
        self.assertEqual(path.namespaces(), {"contacts", "blocked", "caption"})
        self.assertIn("crate", path["caption"][0].text)

        self.plan(request(group="leg"))
        until("the contacts to go", lambda: path.namespaces() == {"caption"})
        self.assertIn("leg", path["caption"][0].text)

    def test_trees_are_kept_only_for_a_subscriber(self):
        self.ros.apply(diff(box("crate")))
        around = request({**AHEAD, PAN: 0.8}, planner_id="RRTConnect")
        self.assertEqual(self.plan(around).error_code.val, Code.SUCCESS)
        trees = self.watch("tree_markers")
        self.assertEqual(trees.namespaces(), set())

        self.assertEqual(self.plan(around).error_code.val, Code.SUCCESS)
        until("the trees", lambda: trees["RRTConnect"])
        ends = [xyz(point) for tree in trees["RRTConnect"] for point in tree.points]
        for root in [self.gripper_at({PAN: -0.8}), self.gripper_at({PAN: 0.8})]:
            self.assertLess(min(math.dist(root, end) for end in ends), 1e-3)
