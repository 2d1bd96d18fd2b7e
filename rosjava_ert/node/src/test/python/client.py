"""What the node's tests share: a rospy client of every endpoint, and builders of messages."""

import threading
import time
import unittest

import actionlib
import rospy
from geometry_msgs.msg import Point, Pose, Quaternion
from moveit_msgs import msg, srv
from rosgraph_msgs.msg import Log
from shape_msgs.msg import SolidPrimitive
from std_msgs.msg import Header
from trajectory_msgs.msg import JointTrajectory, JointTrajectoryPoint

from fake_fetch import ARM, FINGERS, FakeFetch

PATIENCE = 30
Code = msg.MoveItErrorCodes
PAN = "shoulder_pan_joint"
# Every joint is named, so the arm cannot bend out of the way.
AHEAD = dict.fromkeys(ARM, 0)


def until(what, condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.01)
    return value


def pose(x, y, z):
    return Pose(Point(x, y, z), Quaternion(0, 0, 0, 1))


def box(name, at=(0.95, 0, 0.9), size=(0.1, 0.1, 0.1), frame="base_link"):
    """By default in the way of the outstretched arm as the shoulder pans through 0."""
    return msg.CollisionObject(
        header=Header(frame_id=frame),
        id=name,
        primitives=[SolidPrimitive(SolidPrimitive.BOX, size)],
        primitive_poses=[pose(*at)],
    )


def removal(name):
    return msg.CollisionObject(id=name, operation=msg.CollisionObject.REMOVE)


def diff(*objects, held=(), **fields):
    return msg.PlanningScene(
        is_diff=True,
        world=msg.PlanningSceneWorld(collision_objects=objects),
        robot_state=msg.RobotState(is_diff=True, attached_collision_objects=held),
        **fields,
    )


# The shoulder's first link hits it at a pan of 0, so no motion leads from the right to the left.
WALL_AHEAD = diff(box("wall", (1.19, 0, 1), (2, 0.01, 4)))


def request(goal=None, group="arm", **fields):
    joints = [
        msg.JointConstraint(name, value, 0, 0, 1) for name, value in (goal or {PAN: 0.8}).items()
    ]
    return msg.MotionPlanRequest(
        **{
            "group_name": group,
            "allowed_planning_time": PATIENCE,
            "goal_constraints": [msg.Constraints(joint_constraints=joints)],
            **fields,
        }
    )


def sweep(start=-0.8, end=0.8, seconds=60, joint=PAN):
    """One joint, from rest to rest. So slow that a controller that stalls does not overrun."""
    points = [
        JointTrajectoryPoint([position], [0], [0], [], rospy.Duration(time))
        for position, time in [(start, 0), (end, seconds)]
    ]
    return msg.RobotTrajectory(joint_trajectory=JointTrajectory(joint_names=[joint], points=points))


def has_meshes():
    """The official Fetch has, and our own, which stands in for it, is made of primitives."""
    return "<mesh" in rospy.get_param("robot_description")


class ActionClient(actionlib.SimpleActionClient):
    """rospy's own drops an answer that comes before send_goal returns, as on a busy machine."""

    def __init__(self, name, kind):
        self._sending = threading.Lock()
        super().__init__(name, kind)

    def send_goal(self, *args, **kwargs):
        with self._sending:
            super().send_goal(*args, **kwargs)

    def cancel_goal(self):
        # Until the goal is acknowledged, a status that left before it would make it count as lost.
        until("an acknowledgement", lambda: self.get_state() != actionlib.GoalStatus.PENDING)
        super().cancel_goal()

    def _handle_transition(self, handle):
        with self._sending:
            super()._handle_transition(handle)

    def _handle_feedback(self, handle, feedback):
        with self._sending:
            super()._handle_feedback(handle, feedback)


def end_after_the_tests():
    """The modules of a run share one client, whose threads would keep the process alive."""
    threading.main_thread().join()
    rospy.signal_shutdown("the tests have ended")


class Client:
    def __init__(self):
        rospy.init_node("client", anonymous=True, disable_signals=True)
        threading.Thread(target=end_after_the_tests).start()
        self.log = []
        self._loggers = set()
        self._rosout = rospy.Subscriber("/rosout", Log, self._note)
        self._feedback = []
        self._states = rospy.Subscriber(
            "move_group/feedback", msg.MoveGroupActionFeedback, self._feedback.append
        )
        self.robot = FakeFetch()
        self.plan = self._service("plan_kinematic_path", srv.GetMotionPlan)
        self.get_scene = self._service("get_planning_scene", srv.GetPlanningScene)
        self.apply = self._service("apply_planning_scene", srv.ApplyPlanningScene)
        self.move = self._action("move_group", msg.MoveGroupAction)
        self.execute = self._action("execute_trajectory", msg.ExecuteTrajectoryAction)
        self.pickup = self._action("pickup", msg.PickupAction)
        self.place = self._action("place", msg.PlaceAction)
        self._publishers = {}
        until("the node's log", lambda: "/move_group" in self._loggers)
        until("the node to find the controllers", self.robot.is_connected)

    def _note(self, entry):
        self.log.append(entry.msg)
        self._loggers.add(entry.name)

    def states(self):
        """All feedback on the latest goal of move_group, even if its result overtook some."""
        goal = self.move.gh.comm_state_machine.action_goal.goal_id.id

        def so_far():
            return [m.feedback.state for m in self._feedback if m.status.goal_id.id == goal]

        until("the last feedback", lambda: "IDLE" in so_far())
        return so_far()

    @staticmethod
    def _service(name, kind):
        rospy.wait_for_service(name, PATIENCE)
        return rospy.ServiceProxy(name, kind)

    @staticmethod
    def _action(name, kind):
        action = ActionClient(name, kind)
        assert action.wait_for_server(rospy.Duration(PATIENCE)), name
        return action

    def publish(self, topic, message):
        if topic not in self._publishers:
            self._publishers[topic] = rospy.Publisher(topic, type(message), queue_size=1000)
            until(f"the node to subscribe to {topic}", self._publishers[topic].get_num_connections)
        self._publishers[topic].publish(message)

    def withdraw_publishers(self):
        """rospy keeps one type and one queue for each topic in a process."""
        while self._publishers:
            self._publishers.popitem()[1].unregister()

    def scene(self, components=0):
        return self.get_scene(msg.PlanningSceneComponents(components)).scene

    def world(self):
        return {each.id: each for each in self.scene(16).world.collision_objects}

    def place_robot(self, positions):
        """Puts joints somewhere at once, and waits until the node knows."""
        self.robot.positions.update(positions)

        def known():
            joints = self.scene(2).robot_state.joint_state
            seen = dict(zip(joints.name, joints.position))
            return all(
                seen[name] == self.robot.positions[name]
                for name in [*positions, *ARM, *FINGERS, "torso_lift_joint"]
            )

        until("the node to see the robot", known)


class NodeTest(unittest.TestCase):
    """Each test starts in an empty scene, with the arm stretched out to the right."""

    ros = None

    def setUp(self):
        NodeTest.ros = NodeTest.ros or Client()
        self.robot = self.ros.robot
        # In one step: a report of the arm ahead would hide what a camera sees there.
        self.robot.reset({PAN: -0.8})
        empty = msg.PlanningScene()
        empty.robot_state.joint_state.name, empty.robot_state.joint_state.position = [PAN], [0]
        self.assertTrue(self.ros.apply(empty).success)
        self.ros.place_robot({PAN: -0.8})
        self.ros.log.clear()

    def plan(self, wish=None):
        return self.ros.plan(wish or request()).motion_plan_response

    def send_move(self, wish=None, feedback=None, **options):
        self.ros.move.send_goal(
            msg.MoveGroupGoal(wish or request(), msg.PlanningOptions(**options)),
            feedback_cb=feedback,
        )
        return self.ros.move

    def assert_ends(self, action, code, *words):
        """Checks the code, the status that goes with it, and the words of the cause."""
        self.assertTrue(action.wait_for_result(rospy.Duration(PATIENCE)))
        text = action.get_goal_status_text()
        self.assertEqual(action.get_result().error_code.val, code, text)
        status = actionlib.GoalStatus
        self.assertEqual(
            action.get_state(),
            {Code.SUCCESS: status.SUCCEEDED, Code.PREEMPTED: status.PREEMPTED}.get(
                code, status.ABORTED
            ),
        )
        for word in words:
            self.assertIn(word, text)
        return action.get_result()

    def assert_logged(self, *words):
        until(
            f"{words} on /rosout",
            lambda: any(all(word in line for word in words) for line in self.ros.log),
        )
