"""The checks of a pile's axial force against what the ground can take."""

from math import inf

from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.inputs.parts import every_load
from workflows.procedure.bearing.capacity import capacity_of
from workflows.procedure.checks.limits import Limit, governing
from workflows.procedure.checks.rule import Omission, Rule, Rules
from workflows.procedure.demands import PileDemands
from workflows.procedure.verdict import Check

_ROUND_OFF = 1e-6  # kN


def _bearing(pile: PileDemands) -> Check | Omission | None:
    return _capacity(pile, "bearing", pile.load.axial_force)


def _uplift(pile: PileDemands) -> Check | Omission | None:
    return _capacity(pile, "uplift", -pile.load.axial_force)


def _capacity(pile: PileDemands, key: str, force: float) -> Check | Omission | None:
    """Check bearing or uplift. A case that states one must state all that its loads call on."""
    if force < _ROUND_OFF:
        return None
    if not (pile.case.pile.installation or _states_capacity(pile.case)):
        return Omission(Notice("give pile.installation, or state checks.{key}", key=key))
    return _limit(pile, key).on(force, "kN", pile.profile.depth[0])


def axial_limits(pile: PileDemands) -> tuple[float, float]:
    """Give the limits in uplift and in bearing. With only the latter, no uplift is counted on."""
    uplift, bearing = (_limit(pile, key).value for key in ("uplift", "bearing"))
    if bearing is None:
        return inf if uplift is None else uplift, inf
    return uplift or 0.0, bearing


def _limit(pile: PileDemands, key: str) -> Limit:
    case, own = pile.case, None
    if case.pile.installation:
        found = capacity_of(case, case.pile, case.liquefiable)
        basis = Notice("from the log, by {formula}", formula=found.under(pile.term).formula.name)
        own = Limit(getattr(found, key)(pile.term), basis)
    return governing(pile, key, own)


def _states_capacity(case: Case) -> bool:
    tables = [
        *case.limit_tables.values(),
        *filter(None, (each.checks for each in every_load(case))),
    ]
    return any(table.bearing is not None or table.uplift is not None for table in tables)


RULES: Rules = {
    "bearing": Rule("Bearing capacity", PileDemands, _bearing, "axial", ("bearing",)),
    "uplift": Rule("Uplift capacity", PileDemands, _uplift, "axial", ("uplift",)),
}
