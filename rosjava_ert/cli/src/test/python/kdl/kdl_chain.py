"""A chain of a URDF in Orocos KDL, which shares no code with the product."""

import math
from collections.abc import Iterable, Mapping
from xml.etree import ElementTree

import PyKDL as kdl


def numbers(joint: ElementTree.Element, tag: str, attribute: str) -> list[float]:
    element = joint.find(tag)
    text = "0 0 0" if element is None else element.get(attribute, "0 0 0")
    return [float(word) for word in text.split()]


def joint_array(values: Iterable[float]) -> kdl.JntArray:
    values = list(values)
    array = kdl.JntArray(len(values))
    for index, value in enumerate(values):
        array[index] = value
    return array


def frame(x: float, y: float, z: float, *quaternion: float) -> kdl.Frame:
    return kdl.Frame(kdl.Rotation.Quaternion(*quaternion), kdl.Vector(x, y, z))


def error(actual: kdl.Frame, wanted: kdl.Frame) -> tuple[float, float]:
    """In metres and radians."""
    turn = max((actual.M * axis - wanted.M * axis).Norm() for axis in AXES)
    return (actual.p - wanted.p).Norm(), turn


AXES = [kdl.Vector(1, 0, 0), kdl.Vector(0, 1, 0), kdl.Vector(0, 0, 1)]


class Chain:
    """`limits` has an entry for each moving joint, in order; a continuous one's are infinite."""

    def __init__(self, urdf: str, base: str = "base_link", tip: str = "gripper_link") -> None:
        above = {
            joint.find("child").get("link"): joint
            for joint in ElementTree.fromstring(urdf).findall("joint")
        }
        joints = []
        while tip != base:
            joints.insert(0, above[tip])
            tip = above[tip].find("parent").get("link")
        self.chain = kdl.Chain()
        self.limits: dict[str, tuple[float, float]] = {}
        for joint in joints:
            self._add(joint)
        self._forward = kdl.ChainFkSolverPos_recursive(self.chain)

    def _add(self, joint: ElementTree.Element) -> None:
        name, kind = joint.get("name"), joint.get("type")
        origin = kdl.Frame(
            kdl.Rotation.RPY(*numbers(joint, "origin", "rpy")),
            kdl.Vector(*numbers(joint, "origin", "xyz")),
        )
        if kind == "fixed":
            self.chain.addSegment(kdl.Segment(name, kdl.Joint(), origin))
            return
        axis = origin.M * kdl.Vector(*numbers(joint, "axis", "xyz"))
        motion = kdl.Joint.TransAxis if kind == "prismatic" else kdl.Joint.RotAxis
        self.chain.addSegment(kdl.Segment(name, kdl.Joint(name, origin.p, axis, motion), origin))
        self.limits[name] = (
            (-math.inf, math.inf)
            if kind == "continuous"
            else (numbers(joint, "limit", "lower")[0], numbers(joint, "limit", "upper")[0])
        )

    def pose(self, positions: Mapping[str, float]) -> kdl.Frame:
        result = kdl.Frame()
        self._forward.JntToCart(joint_array(positions[name] for name in self.limits), result)
        return result
