"""Measures the node from outside: start-up, the cost of a call and of polishing, and memory.

Needs a running master with robot_description set, and the environment of the node's tests:
moveit_msgs on PYTHONPATH, and PROBLEMS naming the folder of the benchmark's families.
"""

import copy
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

ERT = Path(__file__).resolve().parents[5] / "scripts/ert"
PLANS = 300
LESSONS = 42
PROBES = 42


def offered(service):
    return any(name == service for name, _ in rosgraph.Master("/measure").getSystemState()[2])


def from_scratch(request):
    """The same request for a planner that leaves nothing to polish, and uses no experience."""
    request = copy.deepcopy(request)
    request.planner_id = "RRTConnect"
    return request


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
        request = from_scratch(request)
        before = time.perf_counter()
        answer = plan(request).motion_plan_response
        trip = time.perf_counter() - before
        overheads.append(1e3 * (trip - answer.planning_time))
        if count == 0:
            print(f"first request: {1e3 * trip:.1f} ms, code {answer.error_code.val}")
    print(f"round trip over planning_time: median {statistics.median(overheads):.2f} ms")
    status = Path(f"/proc/{node.pid}/status").read_text().splitlines()
    print(f"after {PLANS} plans:", *(line for line in status if line.startswith("VmRSS")))
    return apply, plan


def cpu_seconds(node):
    fields = Path(f"/proc/{node.pid}/stat").read_text().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def load(node, seconds):
    """The share of a core that the node uses."""
    before = cpu_seconds(node)
    time.sleep(seconds)
    return (cpu_seconds(node) - before) / seconds


def probe(node, apply, plan, problems):
    """Requests that leave polishing time to resume, and whose work does not depend on it."""
    trips, loads = [], []
    for scene, request, _ in problems:
        assert apply(scene).success
        request = from_scratch(request)
        loads.append(load(node, 0.3))
        before = time.perf_counter()
        plan(request)
        trips.append(1e3 * (time.perf_counter() - before))
    print(
        f"round trip: median {statistics.median(trips):.1f} ms,",
        f"mean {statistics.mean(trips):.1f}; load before it {statistics.mean(loads):.2f}",
    )


def measure_polishing(node, apply, plan, problems):
    for round_ in range(2):
        while load(node, 1) > 0.1:
            pass
        print(f"all polished: load {load(node, 3):.3f}")
        probe(node, apply, plan, problems[:PROBES])
        for scene, request, _ in problems[-LESSONS * (round_ + 1):][:LESSONS]:
            assert apply(scene).success
            plan(request)
        print("while polishing")
        probe(node, apply, plan, problems[:PROBES])


def main():
    families = sorted(path.name for path in Path(os.environ["PROBLEMS"]).iterdir())
    problems = [benchmark_problem(name, number) for number in range(1, 61) for name in families]
    with tempfile.TemporaryDirectory() as folder:
        started = time.perf_counter()
        command = [ERT, "node", f"_library:={folder}/experience.db"]
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as node:
            try:
                apply, plan = measure(node, started, problems)
                measure_polishing(node, apply, plan, problems)
            finally:
                node.terminate()


if __name__ == "__main__":
    main()
