"""Run with Melodic's messages on the path."""

from moveit_msgs import msg

from client import AHEAD, PAN, Code, NodeTest, box, diff, request, sweep, until


class MelodicTest(NodeTest):
    def test_executes_a_trajectory_or_says_why_not(self):
        for code in [Code.SUCCESS, Code.CONTROL_FAILED]:
            self.ros.execute.send_goal(msg.ExecuteTrajectoryGoal(sweep(seconds=5)))
            self.assert_ends(self.ros.execute, code)
            self.assertAlmostEqual(self.robot.positions[PAN], 0.8)

    def test_scene_plan_and_motion(self):
        self.assertNotIn("pose", msg.CollisionObject.__slots__)
        self.assertTrue(self.ros.apply(diff(box("post"))).success)
        self.ros.publish("collision_object", box("crate", (3, 2, 1)))

        crate = until("the crate", lambda: self.ros.world().get("crate"))

        self.assertEqual(crate.primitive_poses[0].position.y, 2)
        self.assertEqual(self.plan(request(AHEAD)).error_code.val, Code.GOAL_IN_COLLISION)
        self.assert_ends(self.send_move(), Code.SUCCESS)
        self.assertAlmostEqual(self.robot.positions[PAN], 0.8)
