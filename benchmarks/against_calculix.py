"""Runs the files of `headlock mesh` in CalculiX, which is Debian's calculix-ccx.

    python benchmarks/against_calculix.py [PART_OF_A_NAME]

It gives the displacement of the head, or of the floor where the load acts, in both programs.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from timing import CASES

# isort: split
from support import small_building

from workflows import design, load_case
from workflows.outputs.exports.solid_model import solid_model
from workflows.outputs.files.mesh import WRITERS
from workflows.procedure.building.in_3d import at_point
from workflows.procedure.building.setup import BuildingSetup


def cases():
    for name in ("deep_grid", "deep_undrained", "shallow_grid", "shallow_cross"):
        yield (
            name,
            load_case(CASES / f"{name}.toml").replace({"load": [{"name": "a", "shear": 100}]}),
        )
    winkler = {"pile.head": 5e4, "pile.stickup": 1, "pile.tip": "free", "pile.length": 8}
    loads = [{"name": "a", "shear": 100, "moment": 150}]
    yield (
        "cell, winkler head",
        load_case(CASES / "shallow_grid.toml").replace(winkler | {"load": loads}),
    )
    turned = {"analysis.mesh": "normal", "load[1].at": [0, 9]}
    yield "three piles, torsion", small_building(turned)
    yield "three piles, torsion, undrained", small_building(turned | {"soil[1].nu": 0.49})
    h_pile = {"type": "h-pile", "height": 0.6, "width": 0.6, "flange": 0.02, "web": 0.012}
    weak = {"pile.EI": None, "pile.section": h_pile, "pile.head": "free", "load[1].direction": "y"}
    yield "three H-piles, along y", small_building(turned | weak)
    building = load_case(CASES / "building_shallow.toml")
    yield "building_shallow", building.replace({"load": building.load[:1]})


def in_headlock(case):
    result, load = design(case), case.load[0]
    if case.building:
        moved = result.building.in_3d.under(load.model_copy(update={"ground": None})).movement
        centre = BuildingSetup.elastic(case).foundation.centre
        return np.array([*at_point(moved, load, centre), moved[2]])
    moved = result.models.design.head_displacement * load.shear / 100
    if load.moment:
        moved += result.models.design_under_moment.head_displacement * load.moment
    return np.array([moved, 0, 0])


def in_calculix(case):
    with tempfile.TemporaryDirectory() as folder:
        WRITERS[".inp"](Path(folder, "model.inp"), solid_model(case, None))
        run = subprocess.run(["ccx", "model"], cwd=folder, capture_output=True, text=True)
        if "*ERROR" in run.stdout or run.returncode:
            sys.exit(run.stdout[-2000:])
        return np.array(Path(folder, "model.dat").read_text().split()[-3:], dtype=float)


def main(part=""):
    print("case: headlock, CalculiX (mm); their ratio, and that of the floor's rotation")
    for name, case in cases():
        if part in name:
            ours, theirs = in_headlock(case), in_calculix(case)
            one, other = (
                1000 * each["xy".index(case.load[0].direction)] for each in (ours, theirs)
            )
            line = f"{name}: {one:.3f}, {other:.3f}; {other / one:.3f}"
            print(
                line + (f", {theirs[2] / ours[2]:.3f}" if abs(ours[2]) > 1e-6 else ""), flush=True
            )


if __name__ == "__main__":
    main(*sys.argv[1:])
