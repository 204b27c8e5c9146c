"""A building's piles on the soil's own springs, for its second solution.

Design springs are secants for a head load, where soft ones are safe. But the stiffer the ground is,
the more it bends a pile when it moves, and the harder the pile presses on any improved soil.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cache

import numpy as np

from beamspring import Layer, NoSolutionError, Pile, Section
from beamspring.bundle import FloorPile, PileKind
from beamspring.sections.base import BendingCurve
from workflows.inputs.case import Case
from workflows.inputs.group import GroupEffect
from workflows.inputs.schema.loads import LoadCase
from workflows.inputs.small_strain import SoilColumn
from workflows.procedure.building.floor import PileTypes, floor_piles
from workflows.procedure.stiff_soil.springs import SoilSprings

_FAR_BEYOND = 1e3  # times the ultimate curvature


def on_soil_springs(
    case: Case, types: PileTypes, load: LoadCase, in_body: Sequence[bool] = ()
) -> list[FloorPile]:
    """Place the piles with no group effect. `in_body` marks those that stand in the walls."""

    @cache  # since piles of one kind are computed together, and so must share it
    def kind_of(name: str | None, is_in_body: bool) -> PileKind:
        x, y = (types[name][axis] for axis in "xy")
        column, body = SoilColumn.of(x.case, x.pile.length), case.improved if is_in_body else None
        piles = [_unbreakable(each.pile) for each in ([x] if x.pile is y.pile else [x, y])]
        laws = [[Layer(p.length, SoilSprings(column, p, field, body))] for p in piles]
        return PileKind((piles[0], piles[-1]), (laws[0], laws[-1]), is_graded=True)

    places, field = case.plan.all_piles, load.ground or ((0.0, 0.0),)
    marks = zip(places, in_body or [False] * len(places), strict=True)
    kinds = [kind_of(place.type, is_in_body) for place, is_in_body in marks]
    return floor_piles(case, kinds, load, [GroupEffect()] * len(places))


@contextmanager
def named_in_errors() -> Iterator[None]:
    try:
        yield
    except NoSolutionError as error:
        raise NoSolutionError(f"on the soil's own springs, {error}", error.load_fraction) from None


class _UnbreakableSection(Section):
    """A section that keeps its last secant beyond its ultimate curvature.

    An overload then shows in the moment, and the check of bending fails by as much.
    """

    def __init__(self, section: Section) -> None:
        super().__init__(section.diameter, section.EI)
        self._section = section

    def bending(self, axial: float = 0.0) -> BendingCurve | None:
        curve = self._section.bending(axial)
        return curve and BendingCurve(
            np.append(curve.curvature, _FAR_BEYOND * curve.curvature[-1]),
            np.append(curve.moment, _FAR_BEYOND * curve.ultimate),
            {},
        )


def _unbreakable(pile: Pile) -> Pile:
    if pile.elastic or pile.section is None:
        return pile
    sections = [(bottom, _UnbreakableSection(section)) for bottom, section in pile.segments]
    return replace(pile, diameter=None, EI=None, section=sections)
