"""A client for whichever robot the node has loaded. It sends what MoveGroupInterface sends."""

import copy
import os
import re
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import rospkg
import rospy
import tf2_ros
import yaml
from geometry_msgs.msg import Point, Pose
from moveit_msgs import msg, srv
from sensor_msgs.msg import JointState
from shape_msgs.msg import SolidPrimitive
from std_msgs.msg import Header

from client import PATIENCE, Client, Code, until


class AnyArm:
    def __init__(self):
        rospy.init_node("client", anonymous=True, disable_signals=True)
        service, action = Client._service, Client._action
        rospy.wait_for_service("plan_kinematic_path", 2 * PATIENCE)
        self.apply = service("apply_planning_scene", srv.ApplyPlanningScene)
        self.get_scene = service("get_planning_scene", srv.GetPlanningScene)
        self.validity = service("check_state_validity", srv.GetStateValidity)
        self.fk = service("compute_fk", srv.GetPositionFK)
        self.cartesian = service("compute_cartesian_path", srv.GetCartesianPath)
        self.move = action("move_group", msg.MoveGroupAction)
        self.execute = action("execute_trajectory", msg.ExecuteTrajectoryAction)
        self.urdf = ElementTree.fromstring(rospy.get_param("robot_description").strip())
        self.srdf = ElementTree.fromstring(rospy.get_param("robot_description_semantic").strip())
        self.frame = self.scene().robot_state.joint_state.header.frame_id
        children = {child.get("link") for child in self.urdf.findall("joint/child")}
        (self.root,) = {link.get("name") for link in self.urdf.findall("link")} - children
        self._tf = tf2_ros.Buffer()
        self._listener = tf2_ros.TransformListener(self._tf)

    def scene(self):
        return self.get_scene(msg.PlanningSceneComponents(0)).scene

    @staticmethod
    def joints():
        state = rospy.wait_for_message("joint_states", JointState, PATIENCE)
        return dict(zip(state.name, state.position))

    def pose_by_tf(self, link):
        """Where robot_state_publisher, which shares no code with the node, puts a link now."""
        now = rospy.Time.now()
        until(f"tf to have {link}", lambda: self._tf.can_transform(self.root, link, now))
        found = self._tf.lookup_transform(self.root, link, now).transform
        at = found.translation
        return Pose(Point(at.x, at.y, at.z), found.rotation)

    @staticmethod
    def state(joints):
        state = JointState(name=list(joints), position=list(joints.values()))
        return msg.RobotState(joint_state=state, is_diff=True)

    def is_valid(self, joints):
        return not self.touching(joints)

    def touching(self, joints):
        """The names of all that touch something."""
        contacts = self.validity(self.state(joints), "", msg.Constraints()).contacts
        return {name for each in contacts for name in (each.contact_body_1, each.contact_body_2)}

    def pose_at(self, link, joints):
        return self.fk(Header(frame_id=self.root), [link], self.state(joints)).pose_stamped[0].pose

    @staticmethod
    def joint_goal(joints):
        each = [msg.JointConstraint(name, value, 1e-4, 1e-4, 1) for name, value in joints.items()]
        return msg.Constraints(joint_constraints=each)

    def pose_goal(self, link, pose):
        header = Header(frame_id=self.frame)
        ball = msg.BoundingVolume([SolidPrimitive(SolidPrimitive.SPHERE, [1e-4])], [pose], [], [])
        turn = msg.OrientationConstraint(header, pose.orientation, link, 1e-3, 1e-3, 1e-3, 0, 1)
        place = msg.PositionConstraint(header=header, link_name=link, constraint_region=ball)
        return msg.Constraints(position_constraints=[place], orientation_constraints=[turn])

    @staticmethod
    def finish(action, goal):
        action.send_goal(goal)
        assert action.wait_for_result(rospy.Duration(4 * PATIENCE)), "the goal did not end"
        result = action.get_result()
        assert result.error_code.val == Code.SUCCESS, action.get_goal_status_text()
        return result

    def go(self, group, goal, **options):
        wish = msg.MotionPlanRequest(
            group_name=group, goal_constraints=[goal], allowed_planning_time=PATIENCE
        )
        wish.start_state.is_diff = True
        return self.finish(self.move, msg.MoveGroupGoal(wish, msg.PlanningOptions(**options)))

    def line(self, group, waypoints, link=""):
        return self.cartesian(
            header=Header(frame_id=self.frame),
            start_state=msg.RobotState(is_diff=True),
            group_name=group,
            link_name=link,
            waypoints=waypoints,
            max_step=0.01,
            avoid_collisions=True,
        )

    def judge(self, group, start, trajectory, obstacles):
        """Asks the referee. The obstacles are in the root link's frame."""
        motion = trajectory.joint_trajectory
        end = dict(zip(motion.joint_names, motion.points[-1].positions))
        wish = msg.MotionPlanRequest(group_name=group, start_state=self.state(start))
        wish.goal_constraints = [self.joint_goal(end)]
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            urdf = ElementTree.tostring(self.urdf, "unicode")
            for package in set(re.findall(r"package://([^/]+)", urdf)):
                (folder / package).symlink_to(self._find(package))
            files = {
                "robot.urdf": urdf,
                "robot.srdf": self._explicit_srdf([each.id for each in obstacles]),
                "limits.yaml": yaml.dump(rospy.get_param("robot_description_planning")),
                "scene1.yaml": msg.PlanningScene(world=msg.PlanningSceneWorld(obstacles, None)),
                "request1.yaml": wish,
                "plan.yaml": trajectory,
            }
            for file, content in files.items():
                (folder / file).write_text(str(content))
            verdict = subprocess.run(
                [os.environ["ERT_REFEREE"], *(folder / file for file in list(files)[:3])],
                input=f"{folder}/request1.yaml {folder}/plan.yaml\n",
                capture_output=True,
                text=True,
            )
        assert verdict.returncode == 0, verdict.stdout + verdict.stderr

    def _explicit_srdf(self, objects):
        """The referee reads no disable_default_collisions, so this writes its pairs out."""
        srdf = copy.deepcopy(self.srdf)
        enabled = [{p.get("link1"), p.get("link2")} for p in srdf.findall("enable_collisions")]
        for default in srdf.findall("disable_default_collisions"):
            first = default.get("link")
            for second in [link.get("name") for link in self.urdf.findall("link")] + objects:
                if first != second and {first, second} not in enabled:
                    ElementTree.SubElement(srdf, "disable_collisions", link1=first, link2=second)
        return ElementTree.tostring(srdf, "unicode")

    @staticmethod
    def _find(package):
        inside = Path(rospy.get_param("move_group/moveit_config")) / package
        return inside if inside.is_dir() else rospkg.RosPack().get_path(package)
