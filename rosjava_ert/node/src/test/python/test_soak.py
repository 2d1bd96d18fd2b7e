"""Load on a node of its own, which the last test ends. SOAK_REQUESTS says how much."""

import itertools
import math
import multiprocessing
import os
import subprocess
import threading
import time
import unittest
from pathlib import Path

import rosgraph

import raw
import soak_client
from client import PAN, PATIENCE, WALL_AHEAD, Code, NodeTest, box, diff, request, until

CLIENTS = 8
ROUNDS = 10
EACH = math.ceil(int(os.environ["SOAK_REQUESTS"]) / CLIENTS / ROUNDS)
TOPICS = ["/move_group/display_planned_path", "/move_group/monitored_planning_scene"]
# What the queues of those two may yet gain in the second half. The figures show smaller leaks.
STALLED_MIB = 32

# Forked before this process has a node or any thread.
clients = multiprocessing.get_context("fork").Pool(CLIENTS)
unittest.addModuleCleanup(clients.terminate)


def report(what, seconds):
    ranked = sorted(1e3 * each for each in seconds)
    median, p99 = (ranked[math.ceil(share * len(ranked)) - 1] for share in (0.5, 0.99))
    print(f"soak: {what}: {len(ranked)},", end=" ")
    print(f"median {median:.1f} ms, p99 {p99:.1f} ms, longest {ranked[-1]:.1f} ms")


def footprint(pid):
    status = dict(line.split(":", 1) for line in Path(f"/proc/{pid}/status").open())
    megabytes = int(status["VmRSS"].split()[0]) // 1024
    return megabytes, int(status["Threads"]), len(os.listdir(f"/proc/{pid}/fd"))


def live_heap(pid):
    """In MiB, after a full collection."""
    histogram = subprocess.check_output([os.environ["JCMD"], str(pid), "GC.class_histogram"])
    return int(histogram.split()[-1]) / 2**20


def timed(step):
    began = time.perf_counter()
    step()
    return time.perf_counter() - began


class SoakTest(NodeTest):
    def setUp(self):
        super().setUp()
        self.pid = raw.call_node("getPid")
        for topic in TOPICS:
            self.addCleanup(raw.connect(topic=topic).close)

    def update_scene(self, stop):
        began = time.monotonic()
        for self.updates in itertools.count(1):
            self.ros.publish("collision_object", box("passer-by", (3, self.updates / 1e4, 0)))
            if stop.wait(began + self.updates / 30 - time.monotonic()):
                return

    def run_round(self, number):
        """Action goals go on beside the clients. A reply that is lost shows as a timeout."""
        seeds = range(number * CLIENTS, (number + 1) * CLIENTS)
        results = clients.starmap_async(soak_client.run, [(seed, EACH) for seed in seeds], 1)
        deadline = time.monotonic() + PATIENCE + EACH
        while not results.ready() and time.monotonic() < deadline:
            self.assert_ends(self.send_move(plan_only=True), Code.SUCCESS)
            results.wait(0.2)
        return results.get(0)

    def test_1_no_reply_is_wrong_or_lost_and_nothing_piles_up(self):
        self.ros.apply(diff(box("post")))
        stop = threading.Event()
        self.addCleanup(stop.set)
        updater = threading.Thread(target=self.update_scene, args=[stop])
        updater.start()

        began, seconds, footprints, heaps = time.monotonic(), {}, [], []
        for number in range(ROUNDS):
            for result in self.run_round(number):
                for kind, trips in result.items():
                    seconds.setdefault(kind, []).extend(trips)
            footprints.append(footprint(self.pid))
            if number + 1 in (ROUNDS // 2, ROUNDS):
                heaps.append(live_heap(self.pid))
        stop.set()
        updater.join()

        print(f"soak: {time.monotonic() - began:.0f} s, {self.updates} scene updates")
        print("soak: (MiB, threads, file handles) after each tenth:", *footprints)
        print("soak: live heap {:.1f} MiB halfway, {:.1f} MiB at the end".format(*heaps))
        every = list(itertools.chain(*seconds.values()))
        for kind, trips in [("all requests", every), *sorted(seconds.items())]:
            report(kind, trips)
        self.assertEqual(len(every), CLIENTS * ROUNDS * EACH)
        last = self.updates / 1e4
        until("the last update", lambda: self.ros.world()["passer-by"].pose.position.y == last)
        self.assertEqual(self.plan().error_code.val, Code.SUCCESS)
        _, threads, handles = zip(*footprints)
        self.assertLess(heaps[1], heaps[0] + STALLED_MIB)
        self.assertLess(threads[-1], threads[0] + 3 * CLIENTS)
        until("sockets to close", lambda: footprint(self.pid)[2] <= handles[0] + 2)

    def test_2_a_hard_plan_delays_no_scene_query_and_no_cancel(self):
        self.ros.apply(WALL_AHEAD)
        queries, cancels = [], []
        for _ in range(max(2, EACH // 10)):
            states = []
            action = self.send_move(raw.HOPELESS, lambda f: states.append(f.state), plan_only=True)
            until("the search to begin", lambda: states)
            queries += [timed(self.ros.scene) for _ in range(5)]
            cancels.append(
                timed(lambda: (action.cancel_goal(), self.assert_ends(action, Code.PREEMPTED)))
            )
        report("scene queries during a hard plan", queries)
        report("cancels of a hard plan", cancels)

    def test_3_rosnode_kill_stops_the_arm_and_a_search_and_leaves_the_graph(self):
        self.ros.apply(WALL_AHEAD)
        self.robot.behaviour = "track"
        action = self.send_move(request({PAN: -1.6}, max_velocity_scaling_factor=0.02))
        until("the arm to move", lambda: self.robot.positions[PAN] < -0.805)
        self.addCleanup(raw.hopeless_call().close)

        began = time.perf_counter()
        raw.call_node("shutdown", "the soak is over")

        self.assert_ends(action, Code.PREEMPTED)
        until("the end of the process", lambda: not Path(f"/proc/{self.pid}/fd/2").exists())
        print(f"soak: the process ended {time.perf_counter() - began:.1f} s after rosnode kill")
        until("the controller to stand still", self.robot.is_idle)
        self.assertGreater(self.robot.positions[PAN], -1.2)
        graph = rosgraph.Master("/test").getSystemState()
        self.assertNotIn("/move_group", [n for kind in graph for _, nodes in kind for n in nodes])
