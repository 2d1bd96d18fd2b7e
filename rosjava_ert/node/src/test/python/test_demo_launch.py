"""Uses demo.launch as rviz does: over the topics that its configuration names."""

import math
import os
import unittest
from urllib.parse import urlparse

import rosgraph
import rospy
import tf
import yaml
from actionlib_msgs.msg import GoalStatus, GoalStatusArray
from geometry_msgs.msg import Pose
from visualization_msgs import msg
from visualization_msgs.msg import InteractiveMarkerFeedback as Feedback

from client import PATIENCE, pose, until
from viewer import Viewer, xyz


class DemoLaunchTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        rospy.init_node("viewer", anonymous=True, disable_signals=True)
        cls.addClassCleanup(rospy.signal_shutdown, "the tests have ended")
        with open(os.environ["RVIZ_CONFIG"]) as file:
            displays = yaml.safe_load(file)["Visualization Manager"]["Displays"]
        cls.displays = {display["Name"]: display for display in displays}
        topic = cls.displays["Goal"]["Update Topic"]
        cls.updates, cls.states, cls.motions = [], [], {}
        cls.subscribers = [
            rospy.Subscriber(topic, msg.InteractiveMarkerUpdate, cls.updates.append),
            rospy.Subscriber(topic + "_full", msg.InteractiveMarkerInit, cls.states.append),
            rospy.Subscriber("move_group/status", GoalStatusArray, cls.note_motions),
        ]
        cls.feedback = rospy.Publisher(topic.replace("update", "feedback"), Feedback, queue_size=99)
        cls.frames = tf.TransformListener()
        cls.plan = Viewer(cls.displays["Plan"]["Marker Topic"])
        until("the marker", lambda: cls.updates and cls.states)
        until("the server to listen", cls.feedback.get_num_connections)
        until("the status of motions", cls.subscribers[2].get_num_connections)
        until("tf", lambda: cls.frames.canTransform("base_link", "gripper_link", rospy.Time()))

    @classmethod
    def note_motions(cls, message):
        cls.motions = {**cls.motions, **{s.goal_id.id: s.status for s in message.status_list}}

    def gripper(self):
        return self.frames.lookupTransform("base_link", "gripper_link", rospy.Time())[0]

    def send(self, event, **fields):
        marker = self.states[-1].markers[0]
        self.feedback.publish(
            Feedback(header=marker.header, marker_name=marker.name, event_type=event, **fields)
        )

    def drag(self, *position):
        self.send(Feedback.POSE_UPDATE, pose=pose(*position))

    def choose(self, title):
        menu = {entry.title: entry.id for entry in self.states[-1].markers[0].menu_entries}
        self.send(Feedback.MENU_SELECT, menu_entry_id=menu[title], pose=Pose())

    def await_plan_to(self, position):
        def ends_there():
            return any(math.dist(xyz(t.points[-1]), position) < 2e-3 for t in self.plan["hand"])

        until(f"a plan to {position}", ends_there)

    def execute(self, choice="Execute"):
        """Returns a function that gives the motion's status."""
        before = set(self.motions)
        self.choose(choice)
        (goal,) = until("the motion to be asked for", lambda: set(self.motions) - before)
        return lambda: self.motions[goal]

    def test_the_scene_and_the_trees_are_where_rviz_looks(self):
        self.assertEqual(len(Viewer(self.displays["Scene"]["Marker Topic"])["objects"]), 14)
        trees = self.displays["Search trees"]["Marker Topic"]
        rospy.wait_for_message(trees, msg.MarkerArray, PATIENCE)
        self.assertIn("<group", rospy.get_param("/robot_description_semantic"))

    def test_every_node_is_on_loopback(self):
        master = rosgraph.Master(rospy.get_name())
        for node in ["ert_demo", "move_group", "simulated_fetch", "ert_demo_robot_state_publisher"]:
            self.assertEqual(urlparse(master.lookupNode("/" + node)).hostname, "127.0.0.1")

    def test_drag_watch_the_plan_execute_and_stop(self):
        marker = self.states[-1].markers[0]
        self.assertLess(math.dist(xyz(marker.pose.position), self.gripper()), 1e-6)

        self.drag(0.9, 0, 0.94)
        until("the contacts with the middle wall", lambda: self.plan["contacts"])
        self.choose("Execute")

        for step in range(21):
            self.drag(0.9, 0.02 + step / 100, 0.94)
        self.await_plan_to((0.9, 0.22, 0.94))
        self.assertEqual(self.motions, {}, "without a plan, nothing is executed")
        status = self.execute()
        until("a motion", lambda: math.dist(xyz(marker.pose.position), self.gripper()) > 0.01)
        self.drag(0.9, 0.22, 0.97)
        until("the newer goal to take over", lambda: status() == GoalStatus.PREEMPTED)
        until("its end", lambda: GoalStatus.SUCCEEDED in self.motions.values())
        until("tf to show it", lambda: math.dist(self.gripper(), (0.9, 0.22, 0.97)) < 2e-3)

        self.choose("Goal: top right bay")
        self.await_plan_to((0.97, -0.22, 1.22))
        self.choose("Execute")
        self.choose("Stop")
        self.choose("Goal: bottom left bay")
        # Planning waits for the motion to end, so this plan begins where the arm came to rest.
        self.await_plan_to((0.97, 0.22, 0.66))
        rest = xyz(self.plan["hand"][0].points[0])
        self.assertGreater(math.dist(rest, (0.97, -0.22, 1.22)), 0.01)

        status = self.execute("Back and forth")
        until("a motion", lambda: math.dist(rest, self.gripper()) > 0.01)
        self.choose("Goal: tucked")
        until("the newer goal to take over", lambda: status() == GoalStatus.PREEMPTED)
        until("the last move", lambda: self.updates[-1].seq_num == self.states[-1].seq_num == 26)
        moves = [update.seq_num for update in self.updates if update.poses]
        self.assertEqual(moves, list(range(1, 27)), "rviz starts again after a gap")

    def test_where_the_obstacle_is_dragged_it_goes_into_the_scene(self):
        topic = self.displays["Obstacle"]["Update Topic"]
        (marker,) = rospy.wait_for_message(topic + "_full", msg.InteractiveMarkerInit).markers
        feedback = rospy.Publisher(topic.replace("update", "feedback"), Feedback, queue_size=9)
        scene = Viewer(self.displays["Scene"]["Marker Topic"])
        until("the server to listen", feedback.get_num_connections)

        feedback.publish(
            Feedback(header=marker.header, event_type=Feedback.POSE_UPDATE, pose=pose(-1, 0, 2))
        )

        until("the cube", lambda: (-1, 0, 2) in [xyz(m.pose.position) for m in scene["objects"]])
