"""The formulas for a pile's axial resistance, all in one general form.

They are those of Notification 1113 of 2001 (recalled), of approved methods, and of the AIJ's
Recommendations for Design of Building Foundations of 2019 (second-hand).
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import inf

import numpy as np

from beamspring.tables import Floats
from workflows.common.notices import Notice
from workflows.inputs.schema.installation import Installation


@dataclass(frozen=True)
class UnitResistance:
    """A resistance in kPa that rises in line with N or q_u, which counts only up to `most`."""

    factor: float
    most: float
    constant: float = 0.0

    def at(self, value: Floats | float) -> Floats:
        """Give the resistance. Soil with no strength gets none of the constant either."""
        return np.where(value > 0, self.factor * np.minimum(value, self.most) + self.constant, 0.0)


@dataclass(frozen=True)
class Formula:
    """The ultimate resistances of one method."""

    name: Notice
    #: Under the tip, by N̄. In clay it is also at most `tip_in_clay` times c_u.
    tip: UnitResistance
    #: Along the shaft, by N and by q_u.
    sand: UnitResistance
    clay: UnitResistance
    #: How far above the tip N̄ is averaged, in tip diameters.
    above: float = 1.0
    tip_in_clay: float = inf
    #: The shares of the friction in sand and in clay that resist uplift, and the tip's factor on N̄.
    uplift: tuple[float, float, float] = (0.8, 0.8, 0.0)


_NOTIFICATION = {
    method: Formula(
        Notice("Notification 1113"),
        UnitResistance(alpha, 60),
        UnitResistance(10 / 3, 30),
        UnitResistance(0.5, 200),
        above,
    )
    for method, alpha, above in (
        ("driven", 300, 4),
        ("cement-milk", 200, 4),
        ("cast-in-place", 150, 1),
    )
}
# The AIJ's limits on friction are all those at N = 50. Its clay takes a share of c_u = q_u/2.
_AIJ = {
    method: Formula(
        Notice("the AIJ's ultimate values"),
        UnitResistance(alpha, 60),
        UnitResistance(beta, 50),
        UnitResistance(share / 2, 2 * most_in_clay / share),
        above,
        tip_in_clay,
        (2 / 3, 0.8, 0.0),
    )
    for method, alpha, tip_in_clay, above, beta, share, most_in_clay in (
        ("cast-in-place", 120, 6, 1, 3.3, 1.0, 100),
        ("cement-milk", 150, inf, 1, 2.5, 1.0, 125),
        ("inner-excavation", 150, 6, 1, 1.5, 0.4, 50),
        ("screwed", 150, inf, 1, 2.0, 0.5, 62.5),
        ("driven", 300, 6, 4, 2.0, 0.8, 100),
    )
}
_APPROVED = Notice("the approved method")


def formula_for(table: Installation, *, is_ultimate: bool) -> Formula:
    """Choose the formula for the allowable or the ultimate capacity, with the table's own keys."""
    if is_ultimate and table.method:
        # A stated cap or share belongs to the other formula, so here it may only lower.
        return _with_keys(_AIJ[table.method], table, min)
    if table.alpha is None or table.beta is None or table.gamma is None:
        usual = _NOTIFICATION[str(table.method)]
    else:
        usual = Formula(
            _APPROVED,
            UnitResistance(table.alpha, 60),
            UnitResistance(table.beta, 30, table.sand_constant or 0.0),
            UnitResistance(table.gamma, 200, table.clay_constant or 0.0),
        )
    return _with_keys(usual, table, lambda usual, own: own)


def _with_keys(
    formula: Formula, table: Installation, choose: Callable[[float, float], float]
) -> Formula:
    def chosen(usual: float, own: float | None) -> float:
        return usual if own is None else choose(usual, own)

    def capped(law: UnitResistance, most: float | None) -> UnitResistance:
        return replace(law, most=chosen(law.most, most))

    shares = table.uplift_sand, table.uplift_clay, table.uplift_alpha
    sand, clay, tip = map(chosen, formula.uplift, shares)
    return replace(
        formula,
        tip=capped(formula.tip, table.max_tip_N),
        sand=capped(formula.sand, table.max_shaft_N),
        clay=capped(formula.clay, table.max_qu),
        uplift=(sand, clay, tip),
    )
