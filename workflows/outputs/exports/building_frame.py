"""A building's piles on their springs and δ_s under the rigid floor, as a model for OpenSeesPy.

opensees_building.txt describes the data. Piles and loads refer to springs and to bending curves by
number, since a real building shares most of them.
"""

from typing import Any

import numpy as np

from beamspring.ground import segment_at
from beamspring.lumping import LumpedSprings
from beamspring.tables import Floats
from workflows.inputs.group import GroupEffect, group_effects
from workflows.inputs.plan import positions
from workflows.outputs.exports.frame_model import (
    bending_points,
    rounded,
    script_with,
    spring_displacements,
)
from workflows.outputs.selection import building_under
from workflows.procedure.building.floor import in_group
from workflows.procedure.load_result import BuildingPile, LoadResult
from workflows.procedure.pile.winkler import WinklerPile
from workflows.procedure.result import Design

_GROUND_DECIMALS = 8  # of a metre
_WEIGHED_AT = 0.01  # m


def building_script(result: Design) -> str:
    """Write the script that builds and solves the building under each load and combination."""
    model = _FrameTables()
    loads = {
        name: model.under(ground, load)
        for _, ground in result.grounds or [("", result)]
        for name, load in ground.loads.items()
    }
    data = {
        "piles": {pile.name: {"x": pile.x, "y": pile.y} for pile in result.case.plan.all_piles},
        "kinds": [kind.describe() for kind in model.kinds.values()],
        "curves": [points for _, points in model.curves.values()],
        "loads": {name: loads[name] for name in result.solved_loads},
    }
    return script_with("opensees_building.txt", data)


class _Kind:
    """One type of pile on one set of springs, lumped at its nodes."""

    def __init__(self, number: int, ways: dict[str, WinklerPile], effect: GroupEffect) -> None:
        self.number, self._winkler = number, ways["x"]
        own = ways["x"], *[ways["y"]] * (ways["y"] is not ways["x"])
        diameter = self._winkler.case.pile.diameter
        self._lumped = [
            LumpedSprings.of(way.pile, in_group(way.layers, effect), diameter) for way in own
        ]
        self._stiffness = [springs.sampled(_WEIGHED_AT) for springs in self._lumped]

    def describe(self) -> dict[str, Any]:
        winkler, depth = self._winkler, self._lumped[0].depth
        moves = spring_displacements(winkler)
        # Only a coupled building's piles have a cell, whose springs take no multiplier.
        base = winkler.case.improved.depth if winkler.cell else -np.inf
        multiplied, spared = [], []
        for springs in self._lumped:
            reactions = np.array([springs.sampled(y) for y in moves])
            multiplied.append(rounded(springs.summed(reactions * (springs.samples > base)).T))
            above = springs.summed(reactions * (springs.samples < base)).T
            spared.append(rounded(above[: _length_to_last(above.any(axis=1))]))
        return {
            "head": winkler.pile.head,
            "tip": winkler.pile.tip,
            "depth": depth.tolist(),
            "section_of_element": segment_at(winkler.pile, (depth[:-1] + depth[1:]) / 2).tolist(),
            "spring_displacements": rounded(moves),
            "spring_forces": multiplied,
            "improved_spring_forces": spared,
        }

    def ground(self, pile: BuildingPile) -> Floats:
        """Give δ_s as (axis, node). Where it jumps, each side counts by its springs' stiffness."""
        moved = []
        for axis, profile in zip((0, -1), pile.profiles.values(), strict=True):
            springs, stiffness = self._lumped[axis], self._stiffness[axis]
            sampled = profile.at("ground_displacement", springs.samples)
            pushed, whole = springs.summed(np.array([stiffness * sampled, stiffness]))
            moved.append(pushed / np.where(whole > 0, whole, 1.0))
        return np.round(moved, _GROUND_DECIMALS) + 0.0


class _FrameTables:
    """The kinds of pile and the bending curves that the loads have called for."""

    def __init__(self) -> None:
        self.kinds: dict[object, _Kind] = {}
        self.curves: dict[object, tuple[int, Any]] = {}

    def under(self, design: Design, found: LoadResult) -> dict[str, Any]:
        """Describe one load. `design` is that of the ground in which it acts."""
        assert design.building is not None
        building, plan = building_under(found), design.case.plan
        load = next(each for each in design.case.load if each.name == found.load.name)
        piles, shared = {}, dict[int, Floats]()
        effects = group_effects(design.case, load)
        for place, pile, effect in zip(
            plan.all_piles, building.piles.values(), effects, strict=True
        ):
            ways = design.building.springs_of(place)
            if (key := (id(ways), effect.spacing, effect.xi)) not in self.kinds:
                self.kinds[key] = _Kind(len(self.kinds), ways, effect)
            kind = self.kinds[key]
            ground = kind.ground(pile)
            differs = (ground != shared.setdefault(kind.number, ground)).any(axis=0)
            curves = [self._curves_of(ways[axis], pile.axial) for axis in "xy"]
            piles[pile.name] = {
                "kind": kind.number,
                "axial": pile.axial,
                "multiplier": effect.multiplier,
                "curves": curves,
                "plane": _plane_of_bending(pile) if curves[0] == curves[1] else [1.0, 0.0],
                "ground": ground[:, : _length_to_last(differs)].tolist(),
            }
        return {
            "force": [load.shear * share for share in load.unit_vector],
            "at": list(load.at or positions(plan).mean(axis=0).tolist()),
            "ground": {number: ground.tolist() for number, ground in shared.items()},
            "piles": piles,
            "headlock": {
                "displacement_m": building.displacement,
                "rotation_rad": building.rotation,
                "max_moment_kNm": {name: pile.max_moment for name, pile in building.piles.items()},
            },
        }

    def _curves_of(self, winkler: WinklerPile, axial: float) -> list[int]:
        numbers = []
        for _, section in winkler.pile.segments:
            key = section, None if winkler.pile.elastic else axial
            if key not in self.curves:
                self.curves[key] = len(self.curves), bending_points(winkler.pile, section, axial)
            numbers.append(self.curves[key][0])
        return numbers


def _plane_of_bending(pile: BuildingPile) -> list[float]:
    """Find the direction in plan in which a pile's moment is largest."""
    row = pile.resultant("moment").argmax()
    angle = np.arctan2(pile.profiles["y"].moment[row], pile.profiles["x"].moment[row])
    return list(np.round([np.cos(angle), np.sin(angle)], 9).tolist())


def _length_to_last(is_needed: Any) -> int:
    return len(np.trim_zeros(is_needed, "b"))
