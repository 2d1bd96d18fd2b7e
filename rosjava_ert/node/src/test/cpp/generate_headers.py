"""usage: generate_headers.py SHARE OUT

Writes C++ headers into OUT for MoveIt's messages, whose definitions are in SHARE, with gencpp.
"""

import sys
from pathlib import Path

import genmsg.template_tools

SYSTEM = ["geometry_msgs", "shape_msgs", "trajectory_msgs"]


def main(share: Path, out: Path) -> None:
    folders = {
        folder.parent.name: folder
        for folder in [*Path("/usr/share").glob("*_msgs/msg"), *share.glob("*/msg")]
    }
    search = [f"{package}:{folder}" for package, folder in folders.items()]
    for package in ["moveit_msgs", "object_recognition_msgs", "octomap_msgs", *SYSTEM]:
        for definition in folders[package].glob("*.msg"):
            genmsg.template_tools.generate_from_file(
                str(definition),
                package,
                str(out / package),
                "/usr/share/gencpp",
                search,
                {"msg.h.template": "@NAME@.h"},
                {},
            )


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
