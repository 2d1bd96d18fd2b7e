"""The steps of demo.launch with a configuration package that roslaunch cannot take itself.

The node reads the package, so what needs the robot's description must start after it.
"""

import os
import re
import subprocess
import sys
import time
from xmlrpc.client import ServerProxy

CALLER = "/ert_demo"
MASTER = ServerProxy(os.environ.get("ROS_MASTER_URI", "http://localhost:11311"))


def is_running(node):
    try:
        found, _, uri = MASTER.lookupNode(CALLER, node)
        return found == 1 and ServerProxy(uri).getPid(CALLER)[0] == 1
    except OSError:
        return False


def parameter(name):
    return MASTER.getParam(CALLER, name)[2]


def await_node():
    while not (
        MASTER.lookupService(CALLER, "/plan_kinematic_path")[0] == 1 and is_running("/move_group")
    ):
        time.sleep(0.1)


def require_vacant():
    if is_running("/move_group"):
        sys.exit("a /move_group is running, which the demo would replace; use another master")


def when_ready(*command):
    await_node()
    os.execv(command[0], command)


def root_link():
    urdf = re.sub(r"(?s)<!--.*?-->", "", parameter("/robot_description"))
    links = re.findall(r"<link\s[^>]*?name\s*=\s*[\"']([^\"']*)", urdf)
    children = re.findall(r"<child\s[^>]*?link\s*=\s*[\"']([^\"']*)", urdf)
    return next(link for link in links if link not in children)


def rviz(program, *arguments):
    """With MoveIt's rviz panel if that is installed, and otherwise with our markers."""
    await_node()
    package = os.path.normpath(os.path.expanduser(parameter("/move_group/moveit_config")))
    view = os.path.join(package, "launch", "moveit.rviz")
    has_panel = "moveit_ros_visualization" in subprocess.getoutput("rospack list-names").split()
    if not (has_panel and os.path.isfile(view)):
        view = os.path.join(os.path.dirname(__file__), "..", "config", "demo.rviz")
    # As the node does, find the meshes of the package and of those beside it.
    os.environ["ROS_PACKAGE_PATH"] = os.pathsep.join(
        [os.environ.get("ROS_PACKAGE_PATH", ""), os.path.dirname(package)]
    )
    os.execv(program, [program, "-d", view, "-f", root_link(), *arguments])


if __name__ == "__main__":
    STEPS = {step.__name__: step for step in (require_vacant, when_ready, rviz)}
    STEPS[sys.argv[1]](*sys.argv[2:])
