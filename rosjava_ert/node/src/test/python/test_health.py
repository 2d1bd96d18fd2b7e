"""/diagnostics and `ert doctor`, beside a robot that rospy plays."""

import os
import subprocess

import rospy
from diagnostic_msgs.msg import DiagnosticArray, DiagnosticStatus

from client import PAN, PATIENCE, Code, NodeTest, box, has_meshes, request, until


class HealthTest(NodeTest):
    def setUp(self):
        super().setUp()
        self.latest = {}
        subscriber = rospy.Subscriber(
            "/diagnostics",
            DiagnosticArray,
            lambda array: self.latest.update({each.name: each for each in array.status}),
        )
        self.addCleanup(subscriber.unregister)

    def status(self, part, level=DiagnosticStatus.OK, condition=lambda values: True):
        """Waits for a part to have this level, and returns its message and values."""

        def matching():
            status = self.latest.get("move_group: " + part)
            values = {each.key: each.value for each in status.values} if status else {}
            if status and status.level == level and condition(values):
                return status.message, values

        return until(f"{part} at level {level}", matching)

    def test_a_working_robot_is_reported_with_its_figures(self):
        def planner(condition=lambda values: True):
            until("a report", lambda: "move_group: Planner" in self.latest)
            return self.status("Planner", self.latest["move_group: Planner"].level, condition)[1]

        before = {key: int(planner()[key]) for key in ["Plans", "Failures"]}
        self.assertEqual(self.plan().error_code.val, Code.SUCCESS)
        self.assertNotEqual(self.plan(request({PAN: 9})).error_code.val, Code.SUCCESS)

        after = planner(lambda values: int(values["Plans"]) == before["Plans"] + 2)
        self.assertEqual(int(after["Failures"]), before["Failures"] + 1)
        self.assertGreater(float(after["Recent maximum (ms)"]), 0)
        is_ok = self.latest["move_group: Planner"].level == DiagnosticStatus.OK
        self.assertEqual(after["SIMD"], "on" if is_ok else "off")
        self.status("Joint states", condition=lambda values: int(values["Oldest age (ms)"]) < 1000)
        self.assertEqual(list(self.status("Controllers")[1].values()), ["connected"] * 3)
        self.assertTrue(self.status("Library")[1]["Experiences"].isdigit())
        self.status("Scene")
        self.status("Settings")

    def test_silent_joints_and_a_lost_obstacle_are_errors(self):
        self.robot.silent = True
        self.ros.publish("collision_object", box("ghost", frame="nowhere"))

        self.assertIn("ghost", self.status("Scene", DiagnosticStatus.ERROR)[0])
        self.status(
            "Joint states",
            DiagnosticStatus.ERROR,
            lambda values: int(values["Oldest age (ms)"]) >= 1000,
        )
        self.assertIn("_joint", self.latest["move_group: Joint states"].message)
        super().setUp()

    def test_doctor_passes_the_robot_and_leaves_it_alone(self):
        parameters = sorted(rospy.get_param_names())
        doctor = subprocess.run(
            [os.environ["ERT_ROOT"] + "/scripts/ert", "doctor", f"--timeout={PATIENCE}"],
            capture_output=True,
            text=True,
            timeout=4 * PATIENCE,
        )

        self.assertEqual(doctor.returncode, 0, doctor.stdout + doctor.stderr)
        meshes = r"[1-9]\d* read" if has_meshes() else "none needed"
        self.assertRegex(doctor.stdout, "OK +meshes +" + meshes)
        self.assertRegex(doctor.stdout, r"OK +joint states +all \d+ joints")
        self.assertRegex(doctor.stdout, r"OK +controllers +gripper_controller/gripper_action")
        self.assertEqual(sorted(rospy.get_param_names()), parameters)
        self.assertEqual(self.robot.goals + self.robot.grips, [])
        self.assertEqual(self.plan().error_code.val, Code.SUCCESS)
