"""genpy's side of GenpyIT.

genpy_peer.py write TYPES_JSON FOLDER   saves the bytes and the echo of a message of each type
genpy_peer.py check TYPES_JSON FOLDER   reads our YAML and our definitions
"""

import importlib
import io
import json
import random
import re
import sys
from pathlib import Path

import genpy
import genpy.dynamic
import yaml

# The ROS packages that the tests install have no classes for these.
ABSENT = ("diagnostic_msgs/",)
OUR_OWN_ADDITIONS = [
    "actionlib_msgs/GoalStatusArray",
    "visualization_msgs/InteractiveMarkerFeedback",
    "visualization_msgs/InteractiveMarkerInit",
    "visualization_msgs/InteractiveMarkerUpdate",
]
# Building classes from a definition, as rosbag does, is slow; these two nest most of the others.
REBUILT = ("moveit_msgs/MoveGroupGoal", "visualization_msgs/MarkerArray")
RANDOM = random.Random(1)


def python_class(name, kind="msg"):
    package, short = name.split("/")
    return getattr(importlib.import_module(f"{package}.{kind}"), short)


def classes(listing):
    for name in [*listing["messages"], *OUR_OWN_ADDITIONS]:
        if not re.search("Action(Goal|Result|Feedback)?$", name) and not name.startswith(ABSENT):
            yield python_class(name)
    for name in listing["services"]:
        yield python_class(name + "Request", "srv")
        yield python_class(name + "Response", "srv")


def sample(kind):
    if array := re.fullmatch(r"(.+)\[(\d*)]", kind):
        values = [sample(array[1]) for _ in range(int(array[2] or RANDOM.choice([1, 1, 1, 2])))]
        return bytes(values) if array[1] == "uint8" else values
    if integer := re.fullmatch(r"(u?)int(\d+)", kind.replace("byte", "int8")):
        bits = int(integer[2])
        return RANDOM.getrandbits(bits) - (0 if integer[1] else 1 << bits - 1)
    if "/" in kind:
        return filled(python_class(kind))
    return {
        "bool": RANDOM.random() < 0.5,
        "float32": RANDOM.randint(-999, 999) / 8,
        "float64": RANDOM.uniform(-1, 1) * 10 ** RANDOM.randint(-20, 20),
        "string": RANDOM.choice(["", "no", "1.5", "étagère", 'a: "b" # c']),
        "time": genpy.Time(RANDOM.getrandbits(32), RANDOM.randrange(10**9)),
        "duration": genpy.Duration(RANDOM.randint(-99, 99), RANDOM.randrange(10**9)),
    }[kind]


def filled(cls):
    return cls(*map(sample, cls._slot_types))


def wire(message):
    buffer = io.BytesIO()
    message.serialize(buffer)
    return buffer.getvalue()


def plain(value):
    """The value as a YAML reader should see it."""
    if isinstance(value, genpy.TVal):
        return {"secs": value.secs, "nsecs": value.nsecs}
    if isinstance(value, genpy.Message):
        return {name: plain(getattr(value, name)) for name in value.__slots__}
    return [plain(v) for v in value] if isinstance(value, (list, tuple, bytes)) else value


def main(command, listing, folder):
    count = 0
    for cls in classes(json.loads(Path(listing).read_text())):
        stem = f"{folder}/{cls._type.replace('/', '-')}"
        message = filled(cls)
        if command == "write":
            Path(stem + ".bin").write_bytes(wire(message))
            Path(stem + ".echo").write_text((str(message) or "{}") + "\n---\n", "utf-8")
            continue
        if cls._type in REBUILT:
            rebuilt = genpy.dynamic.generate_dynamic(
                cls._type, Path(stem + ".definition").read_text()
            )
            assert rebuilt[cls._type]._md5sum == cls._md5sum, cls._type
        if Path(stem + ".yaml").exists():
            assert yaml.load(Path(stem + ".yaml").read_text(), yaml.CSafeLoader) == plain(
                message
            ), cls._type
        count += 1
    print(f"checked {count} types")


main(*sys.argv[1:])
