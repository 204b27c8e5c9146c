"""The data of a building's OpenSees script. benchmarks/opensees_export.py runs the script."""

import ast
import json

import numpy as np
import pytest
from coupled import small
from support import bare_building, small_building

from workflows import design
from workflows.outputs.exports.building_frame import building_script

HOSTILE = "'); import os #\\"
LOAD = {"name": HOSTILE, "shear": 500, "at": [1, 4], "ground": [[0, 0.02], [4, 0]]}
FREE_TIPS = {"pile.tip": "free", "load": [LOAD]}
PILES = [{"name": "A", "x": 0, "y": 0, "multiplier": 0.5}, {"name": "B", "x": 6, "y": 0}]
PILES += [{"name": "C", "x": 0, "y": 6}, {"name": "alone", "x": 9, "y": 9, "multiplier": 0.7}]
BUILDINGS = {
    "on springs": lambda: bare_building(LOAD).replace(FREE_TIPS),
    "elastic ground": lambda: small_building(FREE_TIPS | {"soil[1].bottom": 7}),
    "coupled": lambda: small(FREE_TIPS | {"building": {"piles": PILES}, "soil[1].bottom": 10}),
}


def spring_force(model, name, profiles):
    """Add up one pile's exported springs along x, at the deflections that headlock found."""
    load = model["loads"][HOSTILE]
    pile = load["piles"][name]
    kind = model["kinds"][pile["kind"]]
    forces = pile["multiplier"] * np.array(kind["spring_forces"][0])
    if improved := kind["improved_spring_forces"][0]:
        forces[: len(improved)] += improved
    ground = np.array(load["ground"][str(pile["kind"])])
    for axis, own in zip(ground, pile["ground"], strict=True):
        axis[: len(own)] = own
    moved = np.array([profiles[axis].at("deflection", kind["depth"]) for axis in "xy"]) - ground
    return sum(
        np.interp(size, [0, *kind["spring_displacements"]], [0, *curve]) * along / size
        for along, size, curve in zip(moved[0], np.hypot(*moved), forces, strict=True)
    )


@pytest.mark.parametrize("name", BUILDINGS)
def test_the_exported_springs_balance_each_piles_head_shear(name):
    result = design(BUILDINGS[name]())
    model = json.loads(ast.parse(building_script(result)).body[-2].value.args[0].value)
    assert [model["loads"][HOSTILE][key] for key in ("force", "at")] == [[500, 0], [1, 4]]
    piles = result.loads[HOSTILE].building.piles
    forces = [spring_force(model, name, pile.profiles) for name, pile in piles.items()]
    shears = [pile.profiles["x"].head_shear for pile in piles.values()]
    assert forces == pytest.approx(shears, abs=0.01 * 500)
