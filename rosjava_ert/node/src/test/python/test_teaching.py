"""Run against a node that neither learns nor plans from scratch, with its default library."""

import os
import random
import subprocess
import time

import rospy
from diagnostic_msgs.msg import DiagnosticStatus
from moveit_msgs import msg, srv
from sensor_msgs.msg import JointState
from std_srvs.srv import Trigger

from client import AHEAD, PAN, PATIENCE, Code, NodeTest, box, diff, pose, request, until
from fake_fetch import ARM, TORSO

JOINTS = [TORSO, *ARM]
TUCKED = [0.1, 1.32, 1.4, -0.2, 1.72, 0, 1.66, 0]
GROUP = "arm_with_torso"
SHELF = [
    *(box(f"board {z}", (0.95, 0, z), (0.5, 0.9, 0.02)) for z in (0.5, 0.8, 1.1, 1.4)),
    *(box(f"wall {y}", (0.95, y, 0.7), (0.5, 0.02, 1.4)) for y in (-0.45, 0.45)),
    box("back", (1.2, 0, 0.7), (0.02, 0.9, 1.4)),
]
SHOWN = (0.95, 0, 0.95)
OTHERS = [(0.95, 0.25, 0.95), (0.98, -0.25, 0.93), (0.92, 0.1, 1.25), (0.95, -0.2, 1.22)]
STAGES = ["prepare_ms", "search_ms", "shorten_ms", "timing_ms", "proof_ms"]


def call(name):
    return rospy.ServiceProxy(f"/move_group/{name}_teaching", Trigger)()


def library(*arguments):
    command = [os.environ["ERT"], "library", *arguments]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


class TeachingTest(NodeTest):
    def setUp(self):
        super().setUp()
        self.reports = []
        topic = rospy.Subscriber("/move_group/plan_report", DiagnosticStatus, self.reports.append)
        self.addCleanup(topic.unregister)
        self.addCleanup(call, "cancel")

    def reaching(self, target):
        wish = msg.PositionIKRequest(group_name=GROUP, ik_link_name="gripper_link")
        wish.robot_state.is_diff = wish.avoid_collisions = True
        wish.timeout = rospy.Duration(PATIENCE)
        wish.pose_stamped.header.frame_id, wish.pose_stamped.pose = "base_link", pose(*target)
        answer = rospy.ServiceProxy("compute_ik", srv.GetPositionIK)(wish)
        self.assertEqual(answer.error_code.val, Code.SUCCESS, target)
        state = dict(zip(answer.solution.joint_state.name, answer.solution.joint_state.position))
        return [state[name] for name in JOINTS]

    def solve(self, start, goal, **fields):
        """The points of a plan, and the node's report on it."""
        wish = request(dict(zip(JOINTS, goal)), GROUP, **fields)
        wish.start_state.joint_state = JointState(name=JOINTS, position=start)
        answer = self.plan(wish)
        self.assertEqual(answer.error_code.val, Code.SUCCESS)

        def report():
            for status in reversed(self.reports):
                values = {each.key: each.value for each in status.values}
                if 0 <= answer.planning_time * 1e3 - float(values["total_ms"]) + 1e-6 < 0.00101:
                    return values

        points = [point.positions for point in answer.trajectory.joint_trajectory.points]
        return points, until("the plan's report", report)

    def guide(self, points):
        """As a hand does it: trembling, and with a wait before, halfway and after."""
        middle = len(points) // 2
        rests = [0] * 30 + [middle] * 30 + [len(points) - 1] * 30
        tremor = random.Random(1)
        for index in sorted([*range(len(points)), *rests]):
            shaken = [value + tremor.gauss(0, 0.005) for value in points[index]]
            self.ros.place_robot(dict(zip(JOINTS, shaken)))

    def record(self, path):
        """Has rostopic write the joint states to a file, and returns once it does."""
        with open(path, "w") as out:
            command = ["rostopic", "echo", "-p", "/joint_states"]
            echo = subprocess.Popen(command, stdout=out)
        self.addCleanup(echo.wait)
        self.addCleanup(echo.kill)
        until("rostopic to write", lambda: os.path.getsize(path))
        return echo

    def test_one_demonstration_serves_other_targets_and_the_way_out(self):
        self.assertTrue(self.ros.apply(diff(*SHELF)).success)
        self.ros.place_robot(dict(zip(JOINTS, TUCKED)))
        echo = self.record("recorded.csv")
        way_in, report = self.solve(TUCKED, self.reaching(SHOWN), planner_id="RRTConnect")
        self.assertEqual((report["winner"], report["experience"]), ("RRTConnect", ""))
        goals = [self.reaching(target) for target in OTHERS]
        goals = [goal for goal in goals if self.solve(TUCKED, goal)[1]["winner"] != "Direct"]
        self.assertGreaterEqual(len(goals), 3, "the shelf must be in the way")

        rospy.set_param("/move_group/teaching_name", "middle shelf")
        self.assertTrue(call("start").success)
        self.guide(way_in)
        taught = call("stop")
        size = os.path.getsize("recorded.csv")
        until("rostopic to catch up", lambda: os.path.getsize("recorded.csv") > size + 10000)
        echo.kill()

        self.assertTrue(taught.success, taught.message)
        for goal in goals:
            for ends, direction in [((TUCKED, goal), "forwards"), ((goal, TUCKED), "backwards")]:
                _, report = self.solve(*ends)
                self.assertEqual(
                    [report["winner"], report["experience"], report["direction"]],
                    ["ERTConnect", "middle shelf", direction],
                )
                times = [float(report[stage]) for stage in STAGES]
                self.assertGreater(min(times), 0)
                self.assertAlmostEqual(sum(times), float(report["total_ms"]), delta=0.01)
                self.assertGreater(float(report["duration"]), 1)
                self.assertGreater(float(report["clearance"]), 0.005)
        self.assert_logged("ERTConnect", "from 'middle shelf' backwards", "proof")

        # The same motion as rostopic saw it takes the demonstration's place under the running node.
        with open("recorded.csv") as recorded, open("again.csv", "w") as whole_lines:
            whole_lines.writelines(recorded.readlines()[:-1])
        library("import", "again.csv", "--group", GROUP)
        library("remove", "middle shelf")
        until(
            "the node to see both changes",
            lambda: time.sleep(0.1) or self.solve(TUCKED, goals[0])[1]["experience"] == "again",
        )
        _, (*_, origin, wins, points, _, name) = map(str.split, library("list").splitlines())
        self.assertEqual((origin, wins, name), ("taught", "0", "again"))
        self.assertLess(int(points), len(way_in) / 2)

    def test_calls_out_of_turn_and_a_motionless_arm_are_refused(self):
        self.assertIn("nothing is being recorded", call("stop").message)
        self.assertTrue(call("start").success)
        self.assertIn("under way", call("start").message)
        for _ in range(3):
            self.ros.place_robot({"head_pan_joint": random.random()})
        refusal = call("stop")
        self.assertFalse(refusal.success)
        self.assertIn("hardly moves", refusal.message)

    def test_an_interrupted_motion_is_the_experience_for_the_next_try(self):
        self.robot.behaviour = "track"
        slow = request({**AHEAD, PAN: 1.2}, max_velocity_scaling_factor=0.02)
        action = self.send_move(slow, replan=True, replan_delay=0)
        self.addCleanup(action.wait_for_result, rospy.Duration(PATIENCE))
        self.addCleanup(action.cancel_goal)
        until("the arm to move", lambda: self.robot.positions[PAN] > -0.799)

        self.ros.apply(diff(box("post", (0.72, 0.58, 0.9))))

        self.assert_logged("ERTConnect", "from '(interrupted motion)' forwards")

    def test_a_failure_is_reported_with_its_cause(self):
        self.plan(request({PAN: 3}))
        until(
            "the report",
            lambda: any(
                each.level == DiagnosticStatus.WARN and PAN in each.message
                for each in self.reports
            ),
        )
