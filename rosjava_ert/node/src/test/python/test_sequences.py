"""PTP, LIN, CIRC and sequences. KDL says where the gripper is, on the curve that is followed."""

import math

import actionlib
import rospy
from moveit_msgs import msg, srv

from client import PAN, PATIENCE, ActionClient, Code, box, diff, request, until
from fake_controller import curve
from fake_fetch import FINGERS
from test_goals import LEFT, RIGHT, WALL, GoalTest, at_pose, ball, shift, state, to_pose, within

PILZ = "pilz_industrial_motion_planner"
STEP = 0.01


def item(wish, radius=0):
    return msg.MotionSequenceItem(wish, radius)


def seconds(trajectory):
    return trajectory.points[-1].time_from_start.to_sec()


def off_line(point, start, end):
    along = end - start
    return ((point - start) * along).Norm() / along.Norm()


class SequenceCase(GoalTest):
    action = None

    def to(self, x, y, z, planner="LIN", **fields):
        goal = at_pose(shift(x, y, z) * self.here)
        return request(goal_constraints=[goal], planner_id=planner, **fields)

    def square(self, radius=0.1):
        return [
            item(self.to(0, -0.3, 0), radius),
            item(self.to(0, -0.3, 0.25, planner=""), radius),
            item(self.to(0, 0, 0.25, planner="PTP")),
        ]

    def places(self, trajectory):
        times = [i * STEP for i in range(int(seconds(trajectory) / STEP) + 2)]
        return [self.chain.pose({**LEFT, **joints}).p for joints in map(curve(trajectory), times)]

    def speeds(self, trajectory):
        places = self.places(trajectory)
        return [(b - a).Norm() / STEP for a, b in zip(places, places[1:])]

    def plan_sequence(self, *items):
        wish = msg.MotionSequenceRequest(items)
        return self.call("plan_sequence_path", srv.GetMotionSequence, wish).response

    def send(self, *items, **options):
        if not SequenceCase.action:
            SequenceCase.action = ActionClient("sequence_move_group", msg.MoveGroupSequenceAction)
            self.assertTrue(self.action.wait_for_server(rospy.Duration(PATIENCE)))
        wish = msg.MotionSequenceRequest(items)
        self.action.send_goal(msg.MoveGroupSequenceGoal(wish, msg.PlanningOptions(**options)))

    def assert_sequence_ends(self, code, *words):
        self.assertTrue(self.action.wait_for_result(rospy.Duration(PATIENCE)))
        text, response = self.action.get_goal_status_text(), self.action.get_result().response
        self.assertEqual(response.error_code.val, code, text)
        status = actionlib.GoalStatus
        self.assertEqual(
            self.action.get_state(), status.SUCCEEDED if code == Code.SUCCESS else status.ABORTED
        )
        for word in words:
            self.assertIn(word, text)
        return response


class BlendTest(SequenceCase):
    """Also runs with Melodic's messages."""

    def test_three_blended_items_never_stand_and_beat_the_same_run_one_by_one(self):
        (apart,) = self.plan_sequence(*self.square(0)).planned_trajectories

        self.send(*self.square())

        (planned,) = self.assert_sequence_ends(Code.SUCCESS).planned_trajectories
        ((_, sent),) = self.robot.goals
        self.assertAlmostEqual(seconds(sent), seconds(planned.joint_trajectory), delta=0.05)
        self.assertLess(seconds(sent), seconds(apart.joint_trajectory) - 0.3)
        self.assertGreater(min(self.speeds(sent)[30:-30]), 0.05)
        self.assertLess(min(self.speeds(apart.joint_trajectory)[30:-30]), 0.001)
        end = shift(0, 0, 0.25) * self.here
        self.assertLess((self.chain.pose(self.robot.positions).p - end.p).Norm(), 1e-4)


class ShapeTest(SequenceCase):
    def test_lin_keeps_to_its_line_and_under_its_speed(self):
        end = shift(0, -0.28, 0.07) * self.here
        for fields, most in [
            ({"pipeline_id": PILZ, "max_velocity_scaling_factor": 0.2}, 0.2),
            ({"max_cartesian_speed": 0.1}, 0.1),
        ]:
            way = self.plan(self.to(0, -0.28, 0.07, **fields)).trajectory.joint_trajectory

            self.assertLess(max(off_line(p, self.here.p, end.p) for p in self.places(way)), 1e-3)
            self.assertTrue(0.5 * most < max(self.speeds(way)) < most)

    def test_circ_takes_its_third_point_from_the_path_constraints(self):
        centre = shift(0, -0.1, 0) * self.here
        third = within(ball(0), to_pose(centre))
        third.constraint_region.primitives = []
        path = msg.Constraints(name="center", position_constraints=[third])

        way = self.plan(self.to(0, -0.1, 0.1, "CIRC", path_constraints=path)).trajectory

        for place in self.places(way.joint_trajectory):
            self.assertAlmostEqual((place - centre.p).Norm(), 0.1, delta=1e-3)

    def test_a_shape_that_cannot_be_kept_fails_with_its_cause(self):
        self.ros.apply(diff(WALL))
        for wish, code, *words in [
            (request(RIGHT, "arm_with_torso", pipeline_id=PILZ), -2, "PTP", "touches wall"),
            (self.to(0, -0.8, 0), Code.INVALID_MOTION_PLAN, "LIN", "% of the way", "wall"),
            (self.to(0, 1, 0), Code.NO_IK_SOLUTION, "reach"),
            (self.to(0, 0.1, 0, "CIRC"), Code.INVALID_MOTION_PLAN, "'center' or 'interim'"),
            (self.to(0, 0.1, 0, "SPLINE", pipeline_id=PILZ), Code.FAILURE, "PTP, LIN or CIRC"),
        ]:
            with self.subTest(words):
                self.assert_ends(self.send_move(wish, plan_only=True), code, *words)


class SequenceTest(SequenceCase):
    def test_groups_take_turns_and_a_free_item_goes_round_an_obstacle(self):
        self.ros.apply(diff(WALL))
        close = request(dict.fromkeys(FINGERS, 0.02), "gripper")
        across = request(RIGHT, "arm_with_torso")

        self.send(item(across, 0.1), item(close), item(request({PAN: -1})))

        response = self.assert_sequence_ends(Code.SUCCESS, "stops after items[0]")
        self.assertEqual(len(response.planned_trajectories), 3)
        self.assertEqual(len(self.robot.goals), 2)
        self.assertAlmostEqual(self.robot.grips[0].position, 0.04)
        self.assertAlmostEqual(self.robot.positions[PAN], -1)

    def test_a_start_state_counts_in_a_plan_but_not_for_what_has_moved(self):
        response = self.plan_sequence(
            item(request({PAN: 0.5}, start_state=state({PAN: 0.1}))),
            item(request({PAN: 0}, "arm_with_torso", start_state=state(LEFT))),
        )

        first, second = (each.joint_trajectory for each in response.planned_trajectories)
        start = response.sequence_start.joint_state
        self.assertEqual(start.position[start.name.index(PAN)], 0.1)
        self.assertEqual(curve(first)(0)[PAN], 0.1)
        self.assertAlmostEqual(curve(second)(0)[PAN], 0.5)

    def test_bad_sequences_get_moveits_codes_and_nothing_moves(self):
        a, b, c = (each.req for each in self.square())
        restarted = self.to(0, 0, 0.25, start_state=state(LEFT))
        for items, code, *words in [
            ([], Code.SUCCESS),
            ([item(a, -0.1), item(b)], Code.INVALID_MOTION_PLAN, "items[0]", "-0.1"),
            ([item(a), item(b, 0.1)], Code.INVALID_MOTION_PLAN, "the last must be 0"),
            ([item(a, 0.15), item(b, 0.15), item(c)], Code.INVALID_MOTION_PLAN, "overlap"),
            ([item(a, 0.5), item(b)], Code.FAILURE, "never gets that far"),
            ([item(a), item(restarted)], Code.INVALID_ROBOT_STATE, "items[1]"),
            ([item(a), item(request(group="leg"))], Code.INVALID_GROUP_NAME, "items[1]", "'leg'"),
            ([item(a), item(self.to(0, 2, 0))], Code.NO_IK_SOLUTION, "items[1]"),
        ]:
            with self.subTest(words):
                self.assertEqual(self.plan_sequence(*items).error_code.val, code)
                self.send(*items)
                self.assertFalse(self.assert_sequence_ends(code, *words).planned_trajectories)
        self.assertEqual(self.robot.goals, [])

    def test_with_replan_it_goes_on_from_the_item_that_was_blocked(self):
        self.robot.behaviour = "track"
        self.send(item(request({PAN: 1})), item(request({PAN: -1})), replan=True)
        until("the first goal", lambda: self.robot.positions[PAN] > 0.98)
        until("the second item", lambda: self.robot.positions[PAN] < 0.95)

        reach = math.hypot(self.here.p.x(), self.here.p.y())
        ahead = (reach * math.cos(0.5), -reach * math.sin(0.5), self.here.p.z())
        self.ros.apply(diff(box("post", ahead)))
        until("the arm to brake", lambda: len(self.robot.goals) > 1)
        self.robot.behaviour = "follow"

        (rest,) = self.assert_sequence_ends(Code.SUCCESS).planned_trajectories
        self.assertLess(max(p.positions[0] for p in rest.joint_trajectory.points), 0.99)
        self.assertAlmostEqual(self.robot.positions[PAN], -1)
