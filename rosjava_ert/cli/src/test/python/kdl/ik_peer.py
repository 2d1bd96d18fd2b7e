"""Makes reachable poses of gripper_link, judges our solutions, and times KDL's own solver.

    ik_peer.py poses URDF BASE COUNT > POSES      a line is x y z qx qy qz qw
    ik_peer.py judge URDF BASE POSES SOLUTIONS    a line is nanoseconds, then any joint values

KDL gets the same terms as we do: the joint limits, a first seed of zeros, random restarts and 5 ms.
"""

import math
import random
import statistics
import sys
import time
from pathlib import Path

import PyKDL as kdl

from kdl_chain import Chain, error, frame, joint_array

BUDGET_NANOS = 5_000_000
TOLERANCE = 1e-5
Answer = tuple[float, list[float]]


def random_state(chain: Chain) -> list[float]:
    return [
        random.uniform(max(low, -math.pi), min(high, math.pi))
        for low, high in chain.limits.values()
    ]


def solve_with_kdl(chain: Chain, poses: list[kdl.Frame]) -> list[Answer]:
    forward = kdl.ChainFkSolverPos_recursive(chain.chain)
    velocity = kdl.ChainIkSolverVel_pinv(chain.chain)
    lows, highs = (joint_array(side) for side in zip(*chain.limits.values()))
    solver = kdl.ChainIkSolverPos_NR_JL(chain.chain, lows, highs, forward, velocity, 30, 1e-6)
    seeds = [joint_array(random_state(chain)) for _ in range(1000)]
    zeros, found = kdl.JntArray(len(chain.limits)), kdl.JntArray(len(chain.limits))
    answers = []
    for pose in poses:
        start = time.perf_counter_ns()
        solved = solver.CartToJnt(zeros, pose, found) >= 0
        while not solved and time.perf_counter_ns() - start < BUDGET_NANOS:
            solved = solver.CartToJnt(random.choice(seeds), pose, found) >= 0
        answers.append((time.perf_counter_ns() - start, list(found) if solved else []))
    return answers


def is_right(chain: Chain, pose: kdl.Frame, values: list[float]) -> bool:
    within = all(low <= v <= high for v, (low, high) in zip(values, chain.limits.values()))
    return within and max(error(chain.pose(dict(zip(chain.limits, values))), pose)) < TOLERANCE


def report(name: str, chain: Chain, poses: list[kdl.Frame], answers: list[Answer]) -> None:
    right = [
        nanos
        for pose, (nanos, values) in zip(poses, answers, strict=True)
        if values and is_right(chain, pose, values)
    ]
    wrong = sum(bool(values) for _, values in answers) - len(right)
    print(
        f"{name}: {len(right)} right and {wrong} wrong of {len(poses)};"
        f" {sum(nanos <= BUDGET_NANOS for nanos in right)} within 5 ms;"
        f" median {statistics.median(nanos for nanos, _ in answers) / 1e3:.1f} us"
    )


def rows(file: str) -> list[list[float]]:
    return [[float(word) for word in line.split()] for line in Path(file).read_text().splitlines()]


def main(command: str, urdf: str, base: str, *arguments: str) -> None:
    random.seed(1)
    chain = Chain(Path(urdf).read_text(), base)
    if command == "poses":
        for _ in range(int(arguments[0])):
            pose = chain.pose(dict(zip(chain.limits, random_state(chain))))
            print(*pose.p, *pose.M.GetQuaternion())
        return
    poses = [frame(*row) for row in rows(arguments[0])]
    report("ours", chain, poses, [(row[0], row[1:]) for row in rows(arguments[1])])
    report("KDL", chain, poses, solve_with_kdl(chain, poses))


if __name__ == "__main__":
    main(*sys.argv[1:])
