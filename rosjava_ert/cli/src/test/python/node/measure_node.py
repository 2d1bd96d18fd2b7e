"""Measures the node from outside: start-up, the cost of a service call, and memory.

Needs a running master with robot_description set, and the environment of the node's tests:
moveit_msgs on PYTHONPATH, and PROBLEMS naming the folder of the benchmark's families.
"""

import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import rosgraph
import rospy
from moveit_msgs import srv

from test_planning import benchmark_problem

ERT = Path(__file__).resolve().parents[6] / "scripts/ert"
PLANS = 10_000


def offered(service):
    return any(name == service for name, _ in rosgraph.Master("/measure").getSystemState()[2])


def measure(node, started, problems):
    while not offered("/plan_kinematic_path"):
        assert node.poll() is None, "the node has ended"
        time.sleep(0.1)  # Asking more often would take a core from the node.
    print(f"services offered after {time.perf_counter() - started:.2f} s")
    apply = rospy.ServiceProxy("apply_planning_scene", srv.ApplyPlanningScene, persistent=True)
    plan = rospy.ServiceProxy("plan_kinematic_path", srv.GetMotionPlan, persistent=True)
    overheads = []
    for count in range(PLANS):
        scene, request, _ = problems[count % len(problems)]
        assert apply(scene).success
        before = time.perf_counter()
        answer = plan(request).motion_plan_response
        trip = time.perf_counter() - before
        overheads.append(1e3 * (trip - answer.planning_time))
        if count == 0:
            print(f"first request: {1e3 * trip:.1f} ms, code {answer.error_code.val}")
    print(f"round trip over planning_time: median {statistics.median(overheads):.2f} ms")
    status = Path(f"/proc/{node.pid}/status").read_text().splitlines()
    print(f"after {PLANS} plans:", *(line for line in status if line.startswith("VmRSS")))


def main():
    families = sorted(path.name for path in Path(os.environ["PROBLEMS"]).iterdir())
    problems = [benchmark_problem(name, number) for number in range(1, 61) for name in families]
    with tempfile.TemporaryDirectory() as folder:
        started = time.perf_counter()
        command = [ERT, "node", f"_library:={folder}/experience.db"]
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as node:
            try:
                measure(node, started, problems)
            finally:
                node.terminate()


if __name__ == "__main__":
    main()
