"""One of the Fetch's trajectory controllers, in rospy, with the real one's bad habits."""

import bisect
import math
import time
from collections import namedtuple

import actionlib
import rospy
from control_msgs.msg import FollowJointTrajectoryAction, FollowJointTrajectoryFeedback
from control_msgs.msg import FollowJointTrajectoryResult as Result

SPEED_UP = 50
CLOCK_SKEW = 1000
CYCLE = 0.005

Point = namedtuple("Point", "time positions velocities accelerations")


def robot_time():
    """The robot's clock is far ahead of everybody else's."""
    return time.time() + CLOCK_SKEW


def points_of(trajectory, joints, start=0):
    columns = [trajectory.joint_names.index(joint) for joint in joints]
    return [
        Point(
            start + point.time_from_start.to_sec(),
            *[
                [values[column] for column in columns] if values else []
                for values in (point.positions, point.velocities, point.accelerations)
            ],
        )
        for point in trajectory.points
    ]


def interpolate(a, b, seconds):
    """The positions between two points, in the Hermite basis that the first one's rates allow."""
    span = b.time - a.time
    s = min(max((seconds - a.time) / span, 0), 1) if span > 0 else 1

    def part(point, j, u, sign):
        position = point.positions[j]
        if not a.velocities:
            return (1 - u) * position
        slope = sign * point.velocities[j] * span * u
        if not a.accelerations:
            return (1 - u) ** 2 * (position * (1 + 2 * u) + slope)
        bend = point.accelerations[j] * (span * u) ** 2 / 2
        return (1 - u) ** 3 * (position * (1 + 3 * u + 6 * u * u) + slope * (1 + 3 * u) + bend)

    return [part(a, j, s, 1) + part(b, j, 1 - s, -1) for j in range(len(a.positions))]


def segment_at(points, times, seconds):
    i = min(max(bisect.bisect(times, seconds, 1), 1), len(points) - 1)
    return points[i - 1], points[i]


def curve(trajectory):
    """A function from seconds to each joint's position, for a trajectory by itself."""
    points = points_of(trajectory, trajectory.joint_names)
    times = [point.time for point in points]
    return lambda seconds: dict(
        zip(trajectory.joint_names, interpolate(*segment_at(points, times, seconds), seconds))
    )


def stripped(point, *like):
    return point._replace(
        velocities=point.velocities if all(each.velocities for each in like) else [],
        accelerations=point.accelerations if all(each.accelerations for each in like) else [],
    )


class FakeController:
    """Notes its goals in the robot's `goals`, or in `holds` if they are the torso's alone."""

    def __init__(self, robot, name, joints):
        self.robot, self.name, self.joints = robot, name, joints
        self.preempted = False
        self._setpoint = Point(0, [0] * len(joints), [], [])
        self.server = actionlib.SimpleActionServer(
            name + "/follow_joint_trajectory",
            FollowJointTrajectoryAction,
            self._serve,
            auto_start=False,
        )
        self._receive = self.server.action_server.internal_goal_callback
        self.server.action_server.internal_goal_callback = self._deliver
        self.server.start()

    def forget_rates(self):
        """Leaves it as a cancelled goal of positions alone does."""
        here = [self.robot.positions[joint] for joint in self.joints]
        self.preempted, self._setpoint = True, Point(robot_time(), here, [], [])

    def _deliver(self, goal):
        time.sleep(self.robot.goal_delay)
        if goal.goal_id.stamp.is_zero():
            goal.goal_id.stamp = rospy.Time.from_sec(robot_time())
        self._receive(goal)

    def _serve(self, goal):
        """rospy would pause for 0.1 s between two goals, and roscpp does not."""
        self._execute(goal)
        while self.server.is_new_goal_available():
            self._execute(self.server.accept_new_goal())

    def _execute(self, goal):
        robot, trajectory = self.robot, goal.trajectory
        behaviour, cancelled = robot.behaviour, robot.cancelled
        is_torso = self.name == "torso_controller"
        (robot.holds if is_torso else robot.goals).append((self.name, trajectory))
        rivals = [c for c in robot.running if c is not self and set(c.joints) & set(self.joints)]
        if not trajectory.points:
            robot.running = [c for c in robot.running if c is not self]
            return self.server.set_aborted()
        if sorted(trajectory.joint_names) != sorted(self.joints):
            return self.server.set_aborted(Result(Result.INVALID_JOINTS, "joints"))
        start = trajectory.header.stamp.to_sec() or robot_time()
        points = self._joined(points_of(trajectory, self.joints, start))
        if any(stripped(a, b) != a for a, b in zip(points, points[1:])):
            robot.silent, robot.running = True, []
            return self.server.set_aborted(text="the driver has crashed")
        if any(rival.server.is_active() for rival in rivals):
            return self.server.set_aborted(Result(Result.GOAL_TOLERANCE_VIOLATED, "in use"))
        for rival in rivals:
            robot.running.remove(rival)
        if self not in robot.running:
            robot.running.append(self)
        self.preempted = False
        if is_torso or behaviour == "track":
            robot.start_times += [] if is_torso else [start]
            self._track(points, goal, cancelled)
        elif behaviour == "abort":
            self.server.set_aborted(Result(-4, "the breaker tripped"))
        elif behaviour == "stall":
            while not self.server.is_preempt_requested() and not rospy.is_shutdown():
                time.sleep(0.005)
            cancelled.set()
            self.server.set_preempted()
        else:
            self._hurry(trajectory)

    def _joined(self, points):
        """After a cancel, to the last setpoint, losing the rates that it lacks. Otherwise to the
        measured position if the goal begins later; if not, the setpoint jumps."""
        if self.preempted:
            points = [stripped(p, self._setpoint, points[0]) for p in [self._setpoint, *points]]
        elif len(points) == 1 or points[0].time > robot_time():
            rest = [0] * len(self.joints)
            here = Point(robot_time(), [self.robot.positions[j] for j in self.joints], rest, rest)
            points = [stripped(here, points[0]), *points]
        for j, joint in enumerate(self.joints):
            previous = self.robot.positions[joint]
            for point in points if "roll" in joint else []:
                step = math.remainder(point.positions[j] - previous, math.tau)
                previous = point.positions[j] = previous + step
        return points

    def _hurry(self, trajectory):
        began = time.monotonic()
        for point in trajectory.points:
            wait = began + point.time_from_start.to_sec() / SPEED_UP - time.monotonic()
            if wait > 0.001:
                time.sleep(wait)
            self.robot.positions.update(zip(trajectory.joint_names, point.positions))
        self._setpoint = points_of(trajectory, self.joints, robot_time())[-1]
        self.robot.report()
        self.server.set_succeeded()

    def _track(self, points, goal, cancelled):
        """Feedback comes before the first cycle, so the first has the setpoint of the last goal."""
        times = [point.time for point in points]
        cycle = math.ceil(robot_time() / CYCLE)
        tolerances = {each.name: each.position for each in goal.goal_tolerance}
        if len(tolerances) != len(self.joints):
            tolerances = dict.fromkeys(self.joints, 0.02)
        while not self.server.is_preempt_requested() and not rospy.is_shutdown():
            feedback = FollowJointTrajectoryFeedback(joint_names=self.joints)
            feedback.header.stamp = rospy.Time.from_sec(robot_time())
            feedback.desired.positions = self._setpoint.positions
            self.server.publish_feedback(feedback)
            time.sleep(0.02)
            while cycle * CYCLE <= robot_time():
                self._run_cycle(*segment_at(points, times, cycle * CYCLE), cycle * CYCLE)
                cycle += 1
            past_end = (cycle - 1) * CYCLE - times[-1]
            arrived = all(
                abs(self.robot.positions[joint] - end) <= (tolerances[joint] or math.inf)
                for joint, end in zip(self.joints, points[-1].positions)
            )
            if past_end >= 0 and arrived:
                return self.server.set_succeeded()
            if past_end > goal.goal_time_tolerance.to_sec() + 0.6:
                return self.server.set_aborted(Result(Result.GOAL_TOLERANCE_VIOLATED, "too late"))
        self.preempted = True
        if not self.server.is_new_goal_available():
            cancelled.set()
        self.server.set_preempted()

    def _run_cycle(self, a, b, now):
        step = 1e-3
        before, here, after = [interpolate(a, b, now + k * step) for k in (-1, 0, 1)]
        velocities = [(z - x) / (2 * step) for x, z in zip(before, after)]
        self._setpoint = stripped(Point(now, here, velocities, [0] * len(here)), a)
        if self.name != "torso_controller":
            self.robot.setpoints.append((now, dict(zip(self.joints, here))))
        elif a.positions == b.positions:
            return  # Holding still must not undo what a test does to the torso meanwhile.
        self.robot.positions.update(zip(self.joints, here))
