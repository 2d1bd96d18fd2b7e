"""rospy peers for the integration tests. Usage: peer.py ROLE [LAYOUT]."""
import hashlib
import sys
import threading
import time
import types

import actionlib
import rospy
from actionlib.msg import TestAction, TestFeedback, TestGoal, TestResult
from genpy.dynamic import generate_dynamic

FIELDS = {"noetic": "string unit\nint32 value", "melodic": "int32 value", "alien": "int64 value"}


def message(name, layout):
    return generate_dynamic(name, FIELDS[layout])[name]


def service(layout):
    return types.SimpleNamespace(
        _type="trial/Twice",
        _md5sum=hashlib.md5((FIELDS[layout] + FIELDS["melodic"]).encode()).hexdigest(),
        _request_class=message("trial/TwiceRequest", layout),
        _response_class=message("trial/TwiceResponse", "melodic"))


def wait_until(condition):
    while not condition():
        time.sleep(0.01)


def relay(layout):
    """Answers each reading on ping with the next number on pong."""
    reading = message("trial/Reading", layout)
    pong = rospy.Publisher("pong", reading, queue_size=10)
    # Not latched: rospy can send a latched message twice to a subscriber that is just connecting.
    wait_until(pong.get_num_connections)
    rospy.Subscriber("ping", reading, lambda got: pong.publish(value=got.value + 1))
    rospy.spin()


def burst(layout):
    publisher = rospy.Publisher("burst", message("trial/Reading", layout), queue_size=0)
    wait_until(publisher.get_num_connections)
    for value in range(5000):
        publisher.publish(value=value)
    rospy.spin()


def serve(layout):
    def twice(request):
        if request.value < 0:
            raise rospy.ServiceException("no negatives")
        return [2 * request.value]
    rospy.Service("twice", service(layout), twice)
    print("serving")
    rospy.spin()


def call(layout):
    rospy.wait_for_service("twice")
    for persistent in (False, True):
        proxy = rospy.ServiceProxy("twice", service(layout), persistent=persistent)
        for value in (1, -1, 21):
            try:
                print(persistent, proxy(value=value).value)
            except rospy.ServiceException as error:
                print(persistent, error)


def serve_action():
    """Doubles a positive goal, aborts a negative one, and holds 0 until it is preempted."""
    def execute(goal):
        server.publish_feedback(TestFeedback(goal.goal))
        if goal.goal > 0:
            server.set_succeeded(TestResult(2 * goal.goal), "doubled")
        elif goal.goal < 0:
            server.set_aborted(text="no negatives")
        else:
            wait_until(server.is_preempt_requested)
            server.set_preempted()
    server = actionlib.SimpleActionServer("twice", TestAction, execute, auto_start=False)
    server.start()
    # rospy answers a subscriber's header before it counts it in.
    wait_until(server.action_server.result_pub.get_num_connections)
    wait_until(server.action_server.feedback_pub.get_num_connections)
    print("connected")
    rospy.spin()


def call_action():
    client = actionlib.SimpleActionClient("twice", TestAction)
    client.wait_for_server()
    # The client drops an answer that comes before send_goal returns, so hold answers until then.
    sending, handle_transition = threading.Lock(), client._handle_transition

    def handle_in_turn(handle):
        with sending:
            handle_transition(handle)

    client._handle_transition = handle_in_turn
    for value in (21, -1, 0):
        with sending:
            client.send_goal(TestGoal(value))
        if value == 0:
            wait_until(lambda: client.get_state() == actionlib.GoalStatus.ACTIVE)
            client.cancel_all_goals()
        client.wait_for_result()
        print(client.get_state(), client.get_result().result, client.get_goal_status_text())


def parameters():
    print(rospy.get_param("/arm"), rospy.search_param("speed"), rospy.has_param("/absent"))
    print(rospy.get_param_cached("/arm/joints"))
    rospy.set_param("/back", {"empty": "", "none": [], "text": "<a & é>", "limit": float("inf")})
    wait_until(lambda: rospy.get_param_cached("/arm/joints") == 8)


if __name__ == "__main__":
    role, *arguments = rospy.myargv()[1:]
    rospy.init_node("peer", anonymous=True)
    sys.exit(globals()[role](*arguments))
