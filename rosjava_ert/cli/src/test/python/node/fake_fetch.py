"""A Fetch for tests, in rospy: joint states from two publishers, and both arm controllers."""

import contextlib
import threading
import time

import actionlib
import rospy
from control_msgs.msg import FollowJointTrajectoryAction, FollowJointTrajectoryResult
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


class FakeFetch:
    """`behaviour` is what a controller does with a goal: follow, abort, or stall until a cancel."""

    def __init__(self):
        self.reset()
        self._publisher = rospy.Publisher("joint_states", JointState, queue_size=10)
        threading.Thread(target=self._report, daemon=True).start()
        self._servers = {}
        self._serve("arm_controller", ARM)
        self._serve("arm_with_torso_controller", [TORSO, *ARM])

    def reset(self):
        self.positions = {
            **dict.fromkeys(ARM + OTHERS, 0.0),
            **dict.fromkeys(FINGERS, 0.05),
            TORSO: 0.1,
        }
        self.behaviour = "follow"
        self.silent = False
        self.goals = []
        self.cancelled = threading.Event()

    def _report(self):
        while not rospy.is_shutdown():
            positions = dict(self.positions)
            for names in [] if self.silent else [[TORSO, *ARM, *OTHERS], FINGERS]:
                message = JointState(name=names, position=[positions[name] for name in names])
                message.header.stamp = rospy.Time.now()
                with contextlib.suppress(rospy.ROSException):  # The topic closes at shutdown.
                    self._publisher.publish(message)
            time.sleep(0.02)

    def _serve(self, name, joints):
        self._servers[name] = actionlib.SimpleActionServer(
            name + "/follow_joint_trajectory",
            FollowJointTrajectoryAction,
            lambda goal: self._execute(name, joints, goal.trajectory),
            auto_start=False,
        )
        self._servers[name].start()

    def _execute(self, name, joints, trajectory):
        server, behaviour, cancelled = self._servers[name], self.behaviour, self.cancelled
        self.goals.append((name, trajectory))
        if sorted(trajectory.joint_names) != sorted(joints):
            server.set_aborted(
                FollowJointTrajectoryResult(FollowJointTrajectoryResult.INVALID_JOINTS, "joints")
            )
        elif behaviour == "abort":
            server.set_aborted(FollowJointTrajectoryResult(-4, "the breaker tripped"))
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
            server.set_succeeded()
