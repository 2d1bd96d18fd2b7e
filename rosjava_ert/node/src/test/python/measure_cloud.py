"""Times a 320 x 240 cloud from rospy's publish until get_planning_scene shows its map.

Needs what measure_node.py needs. The first clouds come right after the node's start.
"""

import math
import random
import statistics
import struct
import subprocess
import tempfile
import time

import rospy
from moveit_msgs import msg, srv
from sensor_msgs.msg import PointCloud2, PointField
from std_msgs.msg import Header
from std_srvs.srv import Empty

from client import PAN, PATIENCE, Client, box, diff
from measure_node import ERT

TOPIC = "/head_camera/depth_downsample/points"
WIDTH, HEIGHT, FOCAL_LENGTH = 320, 240, 287
TILT = 0.5
CLOUDS = 400


def point(column, row):
    """What the camera sees there: the top of the outstretched arm, a table or a wall."""
    x, y = (column - WIDTH / 2) / FOCAL_LENGTH, (row - HEIGHT / 2) / FOCAL_LENGTH
    down, ahead = math.sin(TILT) + y * math.cos(TILT), math.cos(TILT) - y * math.sin(TILT)
    to_arm = 0.19 / down
    on_arm = abs(0.045 - x * to_arm) < 0.05 and to_arm * ahead < 0.95
    depth = (to_arm if on_arm else min(0.53 / down, 1.15 / ahead)) + random.gauss(0, 0.004)
    return struct.pack("<3f4x", x * depth, y * depth, depth)


def measure(ros, cloud):
    ros.place_robot({PAN: 0, "head_tilt_joint": TILT})
    ros.apply(diff(box("half of the table", (1, 0.5, 0.58), (1.2, 1, 0.04))))
    read = rospy.ServiceProxy("get_planning_scene", srv.GetPlanningScene, persistent=True)
    only_map = msg.PlanningSceneComponents(msg.PlanningSceneComponents.OCTOMAP)
    clear = rospy.ServiceProxy("clear_octomap", Empty)
    ros.publish(TOPIC, PointCloud2(header=cloud.header))  # Connects, and maps nothing.
    times = []
    for _ in range(CLOUDS):
        time.sleep(1 / 15)  # The camera's period.
        clear()
        cloud.header.stamp = rospy.Time.now()
        sent = time.perf_counter()
        ros.publish(TOPIC, cloud)
        while not read(only_map).scene.world.octomap.octomap.data:
            assert time.perf_counter() - sent < PATIENCE, "the cloud made no map"
            time.sleep(0.001)
        times.append(1e3 * (time.perf_counter() - sent))
    print("the first five:", *(f"{each:.0f}" for each in times[:5]), "ms")
    for name, part in [("first", times[: CLOUDS // 2]), ("second", times[CLOUDS // 2:])]:
        print(
            f"the {name} half: median {statistics.median(part):.1f} ms,",
            f"p95 {statistics.quantiles(part, n=20)[-1]:.1f} ms,",
            f"{sum(each > 50 for each in part)} of {len(part)} over 50 ms",
        )


def main():
    random.seed(0)
    cloud = PointCloud2(
        header=Header(frame_id="head_camera_depth_optical_frame"),
        height=HEIGHT,
        width=WIDTH,
        fields=[PointField("xyz"[i], 4 * i, PointField.FLOAT32, 1) for i in range(3)],
        point_step=16,
        row_step=16 * WIDTH,
        data=b"".join(point(column, row) for row in range(HEIGHT) for column in range(WIDTH)),
    )
    with tempfile.TemporaryDirectory() as folder:
        command = [ERT, "node", f"_library:={folder}/experience.db", "_allow_active_sensing:=true"]
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as node:
            try:
                measure(Client(), cloud)
            finally:
                rospy.signal_shutdown("the measurement has ended")
                node.terminate()


if __name__ == "__main__":
    main()
