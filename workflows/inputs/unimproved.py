"""A case without its improvement, as a sizing designs it for comparison.

An elastic cell needs an improvement to mesh, so the same cell and supports get a stand-in of the
top soil itself. Nothing is built there, so the models put no demands on it.
"""

from typing import ClassVar

from workflows.inputs.case import Case
from workflows.inputs.own_limits import Changes
from workflows.inputs.parts import PartOfCase
from workflows.inputs.plan import piles_of
from workflows.inputs.schema.improvement import Improvement

#: Among a variant's changes, this key says that its improvement is a stand-in. No file may have it.
IS_STAND_IN = "is_stand_in"


class StandIn(Improvement):
    """Untreated soil in the place of an improvement."""

    is_built: ClassVar[bool] = False


def without_improvement(case: Case) -> Changes:
    """List the changes that take a case's improvement away."""
    keys = ("body_pressure", "body_shear")
    changes: Changes = {f"{path}.{key}": None for path in case.limit_tables for key in keys}
    if case.building:
        changes["building.walls"] = None
    if case.analysis.soil != "elastic":
        return changes | {"improvement": None}
    top, diameter = case.soil[0], max(pile.diameter for pile in piles_of(case).values())
    stand_in = {
        # A building's piles may stand on no grid.
        "pattern": "cross" if case.building else "grid",
        "arm": [0.7 * diameter] * 2 if case.building else None,
        "width": diameter,
        "depth": min(diameter / 10 + 1e-6, top.bottom),
        "E": max(top.liquefied_modulus, 1.0),
        "nu": top.nu,
        "Fc": None,
    }
    return changes | {f"improvement.{key}": v for key, v in stand_in.items()} | {IS_STAND_IN: True}


def variant_of(case: Case, changes: Changes) -> Case:
    """Apply any changes to a case, those of `without_improvement` among them."""
    changed = case.replace({key: to for key, to in changes.items() if key != IS_STAND_IN})
    return with_stand_in(changed) if IS_STAND_IN in changes else changed


def with_stand_in(case: Case) -> Case:
    """Mark a case's improvement as the stand-in that `without_improvement` put there."""
    return PartOfCase.of(case, improvement=StandIn.model_construct(**dict(case.improved)))
