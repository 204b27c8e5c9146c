"""A pile's bearing and uplift capacities for each term, with the working layer by layer."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from math import pi

import numpy as np

from beamspring.ground import diameter_at
from beamspring.sections.allowable import Term
from beamspring.tables import Floats
from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.inputs.parts import Spans
from workflows.inputs.schema.installation import Installation
from workflows.inputs.schema.pile import PileTable
from workflows.inputs.schema.soil import numbered
from workflows.procedure.bearing.formulas import Formula, formula_for
from workflows.procedure.bearing.log import BearingLog

_BEARING_SAFETY = {"long": 3.0, "short": 1.5, "ultimate": 1.0}
_UPLIFT_SAFETY = _BEARING_SAFETY | {"ultimate": 1.2}
_SOFT = 50.0  # kPa; the q_u under which Terzaghi and Peck call clay soft
_STIFF = 8  # the N from which they call it stiff
_MOST_BLOWS = 100.0
#: Why soil gives no friction. The first that holds is the one that is shown.
_LEFT_OUT = (
    Notice("it may liquefy"),
    Notice("it lies above soil that may liquefy"),
    Notice("soft clay, whose settlement is not checked"),
    Notice("it lies above clay that is soft or has no c_u, and settlement is not checked"),
    Notice("the method counts no friction so near the tip"),
    Notice("its kind, N or c_u is not known"),
)


@dataclass(frozen=True)
class Friction:
    """The friction along one length of the shaft."""

    layer: int
    top: float
    bottom: float
    diameter: float
    #: The mean N of sand, or the mean q_u of clay in kPa, after their caps.
    blows: float | None
    unconfined: float | None
    #: The ultimate friction, and the part of it that resists uplift, in kN.
    force: float
    uplift: float
    left_out: Notice | None


@dataclass(frozen=True)
class Resistance:
    """A pile's ultimate resistance by one formula, in kN, m and kPa."""

    formula: Formula
    #: The depths between which N̄ is averaged, and N̄ after its cap.
    zone: tuple[float, float]
    tip_blows: float
    tip_area: float
    tip_pressure: float
    shaft: list[Friction]
    #: The pile's weight less buoyancy.
    weight: float

    @property
    def tip(self) -> float:
        return self.tip_pressure * self.tip_area

    @property
    def friction(self) -> float:
        return sum(each.force for each in self.shaft)

    @property
    def pull(self) -> float:
        """The ground's resistance to uplift, without the pile's weight."""
        at_tip = self.formula.uplift[2] * self.tip_blows * self.tip_area * (self.tip > 0)
        return at_tip + sum(each.uplift for each in self.shaft)


@dataclass(frozen=True)
class AxialCapacity:
    """A pile's resistance by the formula for allowable loads, and by that for ultimate ones."""

    allowable: Resistance
    ultimate: Resistance

    def under(self, term: Term) -> Resistance:
        return self.ultimate if term == "ultimate" else self.allowable

    def bearing(self, term: Term) -> float:
        return (self.under(term).tip + self.under(term).friction) / _BEARING_SAFETY[term]

    def uplift(self, term: Term) -> float:
        return max(self.under(term).pull / _UPLIFT_SAFETY[term] + self.under(term).weight, 0.0)


def capacity_of(case: Case, pile: PileTable, liquefiable: Spans) -> AxialCapacity:
    """Find the capacities of a pile that states its `installation`, in a case's ground."""
    log = BearingLog(case.soil, case.site, liquefiable)
    return _capacity(pile, log, "settlement" in (case.checks.elsewhere or ()))


@lru_cache(maxsize=64)
def _capacity(pile: PileTable, log: BearingLog, is_settlement_checked: bool) -> AxialCapacity:
    assert pile.installation is not None
    table = pile.installation
    keeps_soft_clay = is_settlement_checked or table.is_approved

    def by(formula: Formula) -> Resistance:
        shaft = _shaft(pile, table, formula, log, keeps_soft_clay)
        weight = pile.effective_weight(log.site.water_level)
        return Resistance(formula, *_tip(pile, table, formula, log), shaft, weight)

    return AxialCapacity(*(by(formula_for(table, is_ultimate=each)) for each in (False, True)))


def _tip(
    pile: PileTable, table: Installation, formula: Formula, log: BearingLog
) -> tuple[tuple[float, float], float, float, float]:
    """Find the zone of N̄, N̄ itself, the area that bears, and the pressure under it."""
    tip, diameter = pile.length, table.tip_diameter or pile.build().segments[-1][1].diameter
    top = max(tip - (formula.above * diameter if table.above is None else table.above), 0.0)
    bottom = tip + (diameter if table.below is None else table.below)
    caps = table.min_N or 0.0, _MOST_BLOWS if table.max_N is None else table.max_N
    lower = log.mean_blows(tip, bottom, *caps)
    if weight := table.below_weight:
        blows = (log.mean_blows(top, tip, *caps) + weight * lower) / (1 + weight)
    else:
        blows = log.mean_blows(top, bottom, *caps)
    # Firm ground that the pile has passed through does not hold up its tip.
    blows = min(blows, lower) if pile.tip_N is None else pile.tip_N
    pressure = float(formula.tip.at(blows))
    under, _ = log.slices(tip, max(bottom, tip + 1e-3))
    if (in_clay := under[log.behaves_as("clay", under)]).size and np.isfinite(formula.tip_in_clay):
        pressure = min(
            pressure, formula.tip_in_clay * np.nan_to_num(log.unconfined(in_clay)).min() / 2
        )
    if blows < (table.min_tip_N or 0.0) or any(end > tip for _, end in log.liquefiable):
        pressure = 0.0
    area = (1.0 if table.plugging is None else table.plugging) * pi * diameter**2 / 4
    return (top, bottom), min(blows, formula.tip.most), area, pressure


def _is_soft(log: BearingLog, depth: Floats) -> Floats:
    return log.behaves_as("clay", depth) & ~(log.unconfined(depth) >= _SOFT)


def _shaft(
    pile: PileTable, table: Installation, formula: Formula, log: BearingLog, keeps_soft_clay: bool
) -> list[Friction]:
    """Sum the friction over each length that has one layer, one diameter and one reason."""
    beam, live_to = pile.build(), pile.length - (table.dead_length or 0.0)
    depth, step = log.slices(max(-beam.stickup, 0.0), pile.length, live_to, *dict(beam.segments))
    diameter = np.full(len(depth), table.shaft_diameter or diameter_at(beam, depth))
    is_sand, is_clay = log.behaves_as("sand", depth), log.behaves_as("clay", depth)
    blows, unconfined = log.blows(depth), log.unconfined(depth)
    is_soft = _is_soft(log, depth) & (not keeps_soft_clay)
    every, _ = log.slices(0.0, log.soil[-1].bottom)
    is_stiff = (
        (every > pile.length) & np.isnan(log.unconfined(every)) & (log.blows(every) >= _STIFF)
    )
    soft_to = every[_is_soft(log, every) & ~is_stiff & (not keeps_soft_clay)].max(initial=0.0)
    unconfined = np.minimum(unconfined, formula.clay.most) * (unconfined >= (table.min_qu or 0.0))
    share = np.select([is_sand, is_clay], formula.uplift[:2], min(formula.uplift[:2]))
    reasons = [
        log.may_liquefy(depth),
        (depth < max((end for _, end in log.liquefiable), default=0.0)) & table.is_approved,
        is_soft & ~np.isnan(unconfined),
        ~is_clay & (depth < soft_to),
        depth > live_to,
        (np.isnan(blows) & ~is_clay) | (np.isnan(unconfined) & ~is_sand),
    ]
    reason = np.select(reasons, range(len(reasons)), -1)
    numbers = np.array([number for number, _ in numbered(log.soil)])[log.layer_at(depth)]

    def capped(values: Floats) -> Floats:
        return np.minimum(values, formula.sand.most) * (values >= (table.min_N or 0.0))

    blows = capped(blows)
    for _, run in groupby(range(len(depth)), lambda n: (numbers[n], reason[n])):
        own = np.array(list(run))
        # A layer's N may be the mean of firmer tests, in a part that gives this pile no friction.
        tested = log.tested_blows((depth - step / 2)[own[0]], (depth + step / 2)[own[-1]])
        if len(tested) and log.soil[log.layer_at(depth[own])[0]].N is not None:
            blows[own] = np.minimum(blows[own], capped(tested).mean())
    in_sand, in_clay = formula.sand.at(blows), formula.clay.at(unconfined)
    # Soil that may be either takes the weaker.
    stress = np.select([is_sand, is_clay], [in_sand, in_clay], np.minimum(in_sand, in_clay))
    force = np.where(reason < 0, stress * pi * diameter * step, 0.0)

    def over(own: Floats) -> Friction:
        def mean(values: Floats, is_other: Floats) -> float | None:
            found = float(np.average(values[own], weights=step[own]))
            return None if is_other[first] or np.isnan(found) else found

        first, last = own[0], own[-1]
        return Friction(
            int(numbers[first]),
            round(float(depth[first] - step[first] / 2), 6),
            round(float(depth[last] + step[last] / 2), 6),
            float(diameter[first]),
            mean(blows, is_clay),
            mean(unconfined, is_sand),
            float(force[own].sum()),
            float(force[own] @ share[own]),
            _LEFT_OUT[reason[first]] if reason[first] >= 0 else None,
        )

    runs = groupby(range(len(depth)), lambda n: (numbers[n], diameter[n], reason[n]))
    return [over(np.array(list(run))) for _, run in runs]
