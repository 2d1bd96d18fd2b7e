"""A Fetch for tests, in rospy: joint states from two publishers, and its controllers."""

import contextlib
import threading
import time

import actionlib
import rosgraph
import rospy
from control_msgs.msg import GripperCommandAction
from sensor_msgs.msg import JointState

from fake_controller import FakeController

ARM = [
    "shoulder_pan_joint",
    "shoulder_lift_joint",
    "upperarm_roll_joint",
    "elbow_flex_joint",
    "forearm_roll_joint",
    "wrist_flex_joint",
    "wrist_roll_joint",
]
TORSO = "torso_lift_joint"
FINGERS = ["l_gripper_finger_joint", "r_gripper_finger_joint"]
OTHERS = ["l_wheel_joint", "r_wheel_joint", "bellows_joint", "head_pan_joint", "head_tilt_joint"]


class FakeFetch:
    """`behaviour` is what an arm controller does with a goal: "follow" it fast, "abort", "stall"
    until a cancel, or "track" it in real time with all the habits of the Fetch's.
    """

    def __init__(self):
        self.controllers = {}
        self.reset()
        # Without a queue, a report has left when publish returns.
        self._publisher = rospy.Publisher("joint_states", JointState, queue_size=None)
        self._reporting = threading.Lock()
        threading.Thread(target=self._keep_reporting, daemon=True).start()
        self.serve("arm_controller", ARM)
        self.serve("arm_with_torso_controller", [TORSO, *ARM])
        self.serve("torso_controller", [TORSO])
        self._gripper = actionlib.SimpleActionServer(
            "gripper_controller/gripper_action", GripperCommandAction, self._grip, auto_start=False
        )
        self._gripper.start()

    def is_connected(self):
        """Whether each controller that the node knows of is connected to it on all five topics."""
        wanted = {topic for topic, _ in rosgraph.Master("/test").getPublishedTopics("")}
        servers = [each.server for each in self.controllers.values()] + [self._gripper]
        return all(
            link.get_num_connections()
            for s in [each.action_server for each in servers]
            for link in [s.goal_sub, s.cancel_sub, s.status_pub, s.result_pub, s.feedback_pub]
            if s.goal_sub.resolved_name in wanted
        )

    def is_idle(self):
        return not any(each.server.is_active() for each in self.controllers.values())

    def holder(self, joint):
        """The name of the running controller that has a joint, or None."""
        return next((c.name for c in self.running if joint in c.joints), None)

    def reset(self, positions=None):
        self.positions = {
            **dict.fromkeys(ARM + OTHERS, 0.0),
            **dict.fromkeys(FINGERS, 0.05),
            TORSO: 0.1,
            **(positions or {}),
        }
        self.behaviour = "follow"
        self.silent = False
        self.running = []
        self.goal_delay = 0
        self.goals = []
        self.holds = []
        self.start_times = []
        self.setpoints = []
        self.grips = []
        self.held_width = 0
        self.gripper_aborts = False
        self.finger_speed = None
        self._gap_wanted = None
        self.cancelled = threading.Event()
        for controller in self.controllers.values():
            controller.preempted = False

    def _keep_reporting(self):
        while not rospy.is_shutdown():
            self._move_fingers(0.02)
            self.report()
            time.sleep(0.02)

    def report(self):
        with self._reporting:
            positions = dict(self.positions)
            for names in [] if self.silent else [[TORSO, *ARM, *OTHERS], FINGERS]:
                message = JointState(name=names, position=[positions[name] for name in names])
                message.header.stamp = rospy.Time.now()
                with contextlib.suppress(rospy.ROSException):  # The topic closes at shutdown.
                    self._publisher.publish(message)

    def serve(self, name, joints):
        self.controllers[name] = FakeController(self, name, joints)

    def gap(self):
        return sum(self.positions[finger] for finger in FINGERS)

    def _move_fingers(self, seconds):
        """With a `finger_speed`, they go on to the last goal's gap whatever became of the goal."""
        wanted, speed = self._gap_wanted, self.finger_speed
        if wanted is not None and speed:
            gap = min(max(wanted, self.gap() - speed * seconds), self.gap() + speed * seconds)
            self.positions.update(dict.fromkeys(FINGERS, gap / 2))

    def _grip(self, goal):
        self.grips.append(goal.command)
        gap = self._gap_wanted = max(goal.command.position, self.held_width)
        if not self.finger_speed:
            self.positions.update(dict.fromkeys(FINGERS, gap / 2))
        while abs(self.gap() - gap) > 0.002 and self.finger_speed:
            if self._gripper.is_preempt_requested():
                self._gripper.set_preempted()
                return
            time.sleep(0.02)
        self.report()
        if self.gripper_aborts:
            self._gripper.set_aborted(text="the fingers jammed")
        else:
            self._gripper.set_succeeded()
