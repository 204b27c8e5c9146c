"""Runs the exported OpenSeesPy models beside our results. See beam.py for the rivals' Python."""

import json
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from timing import CASES, rival_environment, run_process

from workflows import design, load_case
from workflows.outputs.exports.building_frame import building_script
from workflows.outputs.exports.frame_model import opensees_script

YIELDING = {
    "pile.EI": None,
    "pile.section": {"type": "sc", "thickness": 0.009},
    "pile.head": 2e5,
    "pile.stickup": 1.5,
    "load": [
        {"name": "yielding", "shear": 330, "moment": -100, "axial": 1500},
        {"name": "moved", "displacement": -0.05, "ground": [[0, 0.02], [4.1, 0.01]]},
    ],
}
MODELS = [
    *((name, {}) for name in ("api_sand", "phri_model_1", "phri_model_2", "ground_movement")),
    ("shallow_cross", {"analysis.springs": "aij"}),
    ("deep_undrained", {"analysis.springs": "softening", "load[1].shear": 900}),
    ("ground_movement", YIELDING),
]

MOVING = [[0, 0.06], [5, 0.035], [10, 0.01]]
# Eight piles of three types in an L. The loads are off centre, and crack the concrete.
BUILDING = {
    "pile.EI": None,
    "pile.section": [
        {"type": "sc", "thickness": 0.012, "bottom": 7},
        {"type": "sc", "thickness": 0.006},
    ],
    "soil": [
        {"bottom": bottom, "kind": "clay", "N": blows, "E": 700 * blows, "nu": 0.45}
        | {"cu": 12 * blows, "unit_weight": 16, "spring": {"model": "aij"}}
        for bottom, blows in ((5, 2), (10, 4), (15, 12))
    ],
    "site.water_level": 0,
    "building.types": {
        "D800": {"diameter": 0.8},
        "pinned": {"head": 5e4, "length": 12, "tip": "free"},
    },
    "building.piles[C1].type": "pinned",
    "building.piles[A1].multiplier": 0.6,
    "building.piles[B3].multiplier": 0.8,
    "analysis.springs": None,
    "load": [
        {"name": "along x", "shear": 2400, "axial": 900},
        {"name": "twisting", "shear": 2000, "at": [5, 11], "axial": 900},
        {"name": "moving", "shear": 1000, "at": [9, 5], "direction": "y", "ground": MOVING},
        {"name": "at 30°", "shear": -1500, "at": [9, 5], "direction": 30, "ground": MOVING},
    ],
}
UNIMPROVED = BUILDING | {"improvement": None}
H_PILE = {"type": "h-pile", "height": 0.4, "width": 0.4, "web": 0.03, "flange": 0.04}
COUPLED = BUILDING | {"analysis.soil": "coupled", "improvement.depth": 4}
# The two things that OpenSees does otherwise, each in a severe case.
CAST = {"type": "rc", "bars": 16, "bar_diameter": 0.025, "cover": 0.08}
TWISTED = [{"name": "twisting and moving", "shear": 700, "at": [5, 16], "ground": MOVING}]
UNEQUAL = {"analysis.springs": "aij", "improvement.span": [9, 4], "improvement.E": 30000}
DIAGONAL = [{"name": "at 45°", "shear": 2000, "at": [12, 0], "direction": 45, "axial": 500}]
BUILDINGS = {
    "unimproved": UNIMPROVED,
    "unimproved, elastic piles": UNIMPROVED | {"analysis.bending": "elastic"},
    "unimproved, with an H-pile": UNIMPROVED
    | {"building.types.pinned": {"section": H_PILE, "diameter": 0.4, "stickup": 0.5}},
    "coupled": COUPLED,
    "coupled, with a pile outside the walls": COUPLED
    | {"building.walls": [["A1", "A2"], ["A2", "A3"], ["A1", "B1"], ["B2", "C2"], ["B2", "B3"]]},
    "elastic ground": {},
    "cracked both ways": UNIMPROVED | {"pile.section": CAST, "pile.diameter": 0.7, "load": TWISTED},
    "unequal springs": COUPLED | UNEQUAL | {"load": DIAGONAL},
}


def run_script(python: str, script: str) -> list[dict[str, Any]]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.py")
        path.write_text(script, encoding="utf-8")
        output = run_process([python, path], env=rival_environment(python))[2]
    return list(map(json.loads, output.splitlines()))


def buildings(python: str) -> None:
    """Give the largest error in any head's displacement or pile's moment, over the largest."""
    for name, changes in BUILDINGS.items():
        case = load_case(CASES / "building_l_deep.toml").replace(changes)
        for found in run_script(python, building_script(design(case))):
            ours = found["headlock"]
            at = next(load.at for load in case.load if load.name == found["load"])
            places = np.array([complex(pile.x, pile.y) for pile in case.plan.all_piles])
            arms = places - (complex(*at) if at else places.mean())
            heads = [
                complex(*each["displacement_m"]) + 1j * each["rotation_rad"] * arms
                for each in (found, ours)
            ]
            moments = [np.array(list(each["max_moment_kNm"].values())) for each in (found, ours)]
            moved, bent = (np.abs(a - b).max() / np.abs(b).max() for a, b in (heads, moments))
            print(f"{name}, {found['load']}: displacement {moved:.2%}, moment {bent:.2%}")


def piles(python: str) -> None:
    for name, changes in MODELS:
        result = design(load_case(CASES / f"{name}.toml").replace(changes))
        for found in run_script(python, opensees_script(result, result.directions["x"])):
            moved, moment = found["headlock"]
            print(
                f"{name}, {found['load']}: "
                f"displacement {found['head_displacement_m'] / moved - 1:+.2%}, "
                f"moment {found['max_moment_kNm'] / moment - 1:+.2%}"
            )


if __name__ == "__main__":
    piles(sys.argv[1])
    buildings(sys.argv[1])
