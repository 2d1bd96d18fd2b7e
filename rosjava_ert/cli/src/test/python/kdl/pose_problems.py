"""Turns joint-goal problems into ones about gripper_link, and judges their answers with KDL.

    pose_problems.py pose URDF FOLDER REQUEST...    the goal becomes the gripper's pose there
    pose_problems.py carry URDF FOLDER REQUEST...   from that goal to the robot's side, kept level
    pose_problems.py judge URDF OUT                 OUT is what `ert bench` wrote

The referee reads only joint goals. So `judge` writes each problem again, with the state that was
reached as its goal, and lists them for the referee in OUT/referee/pairs.txt.
"""

import csv
import math
import shutil
import sys
from pathlib import Path
from typing import Any

import PyKDL as kdl
import yaml

from kdl_chain import AXES, Chain

Message = dict[str, Any]
LINK = {"header": {"frame_id": "base_link"}, "link_name": "gripper_link"}

# MoveGroupInterface's default tolerances, in metres and radians.
DISTANCE, ANGLE = 1e-4, 1e-3
TILT = 0.1
SIDE, SIDE_RADIUS = [0.15, -0.55, 0.9], 0.15


def load(file: Path) -> Message:
    return yaml.load(file.read_text(), yaml.CSafeLoader)


def save(request: Message, original: Path, folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    scene = original.name.replace("request", "scene")
    shutil.copyfile(original.with_name(scene), folder / scene)
    (folder / original.name).write_text(yaml.dump(request, Dumper=yaml.CSafeDumper))
    return folder / original.name


def ball(centre: list[float], radius: float) -> Message:
    region = {
        "primitives": [{"type": "sphere", "dimensions": [radius]}],
        "primitive_poses": [{"position": centre, "orientation": [0, 0, 0, 1]}],
    }
    return {"position_constraints": [{**LINK, "constraint_region": region}]}


def turned(pose: kdl.Frame, tolerances: list[float]) -> Message:
    about = {f"absolute_{axis}_axis_tolerance": value for axis, value in zip("xyz", tolerances)}
    wanted = {**LINK, "orientation": list(pose.M.GetQuaternion()), **about}
    return {"orientation_constraints": [wanted]}


def upright_axis(pose: kdl.Frame) -> int:
    """The gripper's x or z, whichever is nearer the vertical."""
    return max((0, 2), key=lambda axis: abs((pose.M * AXES[axis]).z()))


def convert(chain: Chain, kind: str, request: Message) -> None:
    ranges = request["goal_constraints"][0]["joint_constraints"]
    goal = {each["joint_name"]: float(each["position"]) for each in ranges}
    pose = chain.pose(goal)
    if kind == "pose":
        request["goal_constraints"] = [ball(list(pose.p), DISTANCE) | turned(pose, [ANGLE] * 3)]
        return
    start = request["start_state"]["joint_state"]
    start["position"] = [goal.get(*each) for each in zip(start["name"], start["position"])]
    request["goal_constraints"] = [ball(SIDE, SIDE_RADIUS)]
    request["path_constraints"] = turned(
        pose, [math.pi if axis == upright_axis(pose) else TILT for axis in range(3)]
    )


def euler_angles(off: kdl.Rotation) -> list[float]:
    """Of Rx Ry Rz, which MoveIt's tolerances apply to."""
    return [
        math.atan2(-off[1, 2], off[2, 2]),
        math.asin(off[0, 2]),
        math.atan2(-off[0, 1], off[0, 0]),
    ]


def find_fault(request: Message, poses: list[kdl.Frame]) -> str | None:
    goal = request["goal_constraints"][0]
    region = goal["position_constraints"][0]["constraint_region"]
    distance = math.dist(poses[-1].p, region["primitive_poses"][0]["position"])
    if distance > region["primitives"][0]["dimensions"][0]:
        return f"it ends {distance} m from the goal"
    for constraints, where in [(goal, poses[-1:]), (request.get("path_constraints", {}), poses)]:
        for each in constraints.get("orientation_constraints", []):
            wanted = kdl.Rotation.Quaternion(*each["orientation"])
            for pose in where:
                for axis, angle in zip("xyz", euler_angles(wanted.Inverse() * pose.M)):
                    if abs(angle) > each[f"absolute_{axis}_axis_tolerance"]:
                        return f"it is turned {angle} rad about {axis}"
    return None


def judge(chain: Chain, out: Path) -> int:
    with open(out / "results.csv") as table:
        solved = [row for row in csv.DictReader(table) if row["solved"] == "1"]
    pairs, faults = [], 0
    for row in solved:
        original = Path(row["request"])
        request = load(original)
        motion = load(out / row["trajectory"])["joint_trajectory"]
        states = [dict(zip(motion["joint_names"], p["positions"])) for p in motion["points"]]
        if fault := find_fault(request, [chain.pose(state) for state in states]):
            print(f"{original}: {fault}")
            faults += 1
        reached = [{"joint_name": name, "position": value} for name, value in states[-1].items()]
        request["goal_constraints"] = [{"joint_constraints": reached}]
        copy = save(request, original, out / "referee" / original.parent.name)
        pairs.append(f"{copy} {out / row['trajectory']}\n")
    (out / "referee/pairs.txt").write_text("".join(pairs))
    print(f"{len(solved) - faults} kept their constraints, {faults} did not")
    return min(faults, 1)


def main(command: str, urdf: str, folder: str, *requests: str) -> int:
    chain = Chain(Path(urdf).read_text())
    if command == "judge":
        return judge(chain, Path(folder))
    for original in map(Path, requests):
        request = load(original)
        convert(chain, command, request)
        save(request, original, Path(folder) / original.parent.name)
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
