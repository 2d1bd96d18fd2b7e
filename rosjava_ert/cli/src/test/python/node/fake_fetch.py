"""A Fetch for tests, in rospy: joint states from two publishers, and its three controllers."""

import bisect
import contextlib
import threading
import time

import actionlib
import rosgraph
import rospy
from control_msgs.msg import (
    FollowJointTrajectoryAction,
    FollowJointTrajectoryFeedback,
    FollowJointTrajectoryResult,
    GripperCommandAction,
)
from sensor_msgs.msg import JointState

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
SPEED_UP = 50
CLOCK_SKEW = 1000


def sample(trajectory, seconds):
    """Each joint's position on the quintic through the points, in the Hermite basis."""
    times = [point.time_from_start.to_sec() for point in trajectory.points]
    i = min(max(bisect.bisect(times, seconds), 1), len(times) - 1)
    a, b = trajectory.points[i - 1], trajectory.points[i]
    span = times[i] - times[i - 1]
    s = min(max((seconds - times[i - 1]) / span, 0), 1)

    def part(point, j, u, sign):
        return (1 - u) ** 3 * (
            point.positions[j] * (1 + 3 * u + 6 * u * u)
            + sign * point.velocities[j] * span * u * (1 + 3 * u)
            + point.accelerations[j] * (span * u) ** 2 / 2
        )

    return {
        name: part(a, j, s, 1) + part(b, j, 1 - s, -1)
        for j, name in enumerate(trajectory.joint_names)
    }


class FakeFetch:
    """`behaviour` is what an arm controller does with a goal: follow it fast, abort, stall until a
    cancel, or "track" it as the Fetch's do: in real time, with feedback, on a clock of their own.
    """

    def __init__(self):
        self.reset()
        # Without a queue, a report has left when publish returns.
        self._publisher = rospy.Publisher("joint_states", JointState, queue_size=None)
        self._reporting = threading.Lock()
        threading.Thread(target=self._keep_reporting, daemon=True).start()
        self._servers = {}
        self.serve("arm_controller", ARM)
        self.serve("arm_with_torso_controller", [TORSO, *ARM])
        self._gripper = actionlib.SimpleActionServer(
            "gripper_controller/gripper_action", GripperCommandAction, self._grip, auto_start=False
        )
        self._gripper.start()

    def is_connected(self):
        """Whether each controller that the node knows of is connected to it on all five topics."""
        wanted = {topic for topic, _ in rosgraph.Master("/test").getPublishedTopics("")}
        return all(
            link.get_num_connections()
            for s in [each.action_server for each in [*self._servers.values(), self._gripper]]
            for link in [s.goal_sub, s.cancel_sub, s.status_pub, s.result_pub, s.feedback_pub]
            if s.goal_sub.resolved_name in wanted
        )

    def is_idle(self):
        return not any(server.is_active() for server in self._servers.values())

    def reset(self, positions=None):
        self.positions = {
            **dict.fromkeys(ARM + OTHERS, 0.0),
            **dict.fromkeys(FINGERS, 0.05),
            TORSO: 0.1,
            **(positions or {}),
        }
        self.behaviour = "follow"
        self.silent = False
        self.goals = []
        self.start_times = []
        self.grips = []
        self.held_width = 0
        self.gripper_aborts = False
        self.cancelled = threading.Event()

    def _keep_reporting(self):
        while not rospy.is_shutdown():
            self._report()
            time.sleep(0.02)

    def _report(self):
        with self._reporting:
            positions = dict(self.positions)
            for names in [] if self.silent else [[TORSO, *ARM, *OTHERS], FINGERS]:
                message = JointState(name=names, position=[positions[name] for name in names])
                message.header.stamp = rospy.Time.now()
                with contextlib.suppress(rospy.ROSException):  # The topic closes at shutdown.
                    self._publisher.publish(message)

    def serve(self, name, joints):
        self._servers[name] = actionlib.SimpleActionServer(
            name + "/follow_joint_trajectory",
            FollowJointTrajectoryAction,
            lambda goal: self._execute(name, joints, goal.trajectory),
            auto_start=False,
        )
        self._servers[name].start()

    def _grip(self, goal):
        self.grips.append(goal.command)
        gap = max(goal.command.position, self.held_width)
        self.positions.update(dict.fromkeys(FINGERS, gap / 2))
        self._report()
        if self.gripper_aborts:
            self._gripper.set_aborted(text="the fingers jammed")
        else:
            self._gripper.set_succeeded()

    def _track(self, server, trajectory):
        began = trajectory.header.stamp.to_sec() or time.time() + CLOCK_SKEW
        self.start_times.append(began)
        while not server.is_preempt_requested():
            now = time.time() + CLOCK_SKEW
            setpoint = sample(trajectory, now - began)
            self.positions.update(setpoint)
            if now - began > trajectory.points[-1].time_from_start.to_sec():
                server.set_succeeded()
                return
            feedback = FollowJointTrajectoryFeedback(joint_names=list(setpoint))
            feedback.header.stamp = rospy.Time.from_sec(now)
            feedback.desired.positions = list(setpoint.values())
            server.publish_feedback(feedback)
            time.sleep(0.02)
        if not server.is_new_goal_available():
            self.cancelled.set()
        server.set_preempted()

    def _execute(self, name, joints, trajectory):
        server, behaviour, cancelled = self._servers[name], self.behaviour, self.cancelled
        self.goals.append((name, trajectory))
        if sorted(trajectory.joint_names) != sorted(joints):
            server.set_aborted(
                FollowJointTrajectoryResult(FollowJointTrajectoryResult.INVALID_JOINTS, "joints")
            )
        elif behaviour == "abort":
            server.set_aborted(FollowJointTrajectoryResult(-4, "the breaker tripped"))
        elif behaviour == "track":
            self._track(server, trajectory)
        elif behaviour == "stall":
            while not server.is_preempt_requested() and not rospy.is_shutdown():
                time.sleep(0.005)
            cancelled.set()
            server.set_preempted()
        else:
            began = time.monotonic()
            for point in trajectory.points:
                time.sleep(
                    max(0, began + point.time_from_start.to_sec() / SPEED_UP - time.monotonic())
                )
                self.positions.update(zip(trajectory.joint_names, point.positions))
            self._report()
            server.set_succeeded()
