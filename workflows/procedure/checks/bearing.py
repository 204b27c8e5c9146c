"""The checks of a pile's axial force against what the ground can take."""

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
    case, own = pile.case, None
    if force < _ROUND_OFF:
        return None
    if case.pile.installation:
        found = capacity_of(case, case.pile, case.liquefiable)
        basis = Notice("from the log, by {formula}", formula=found.under(pile.term).formula.name)
        own = Limit(getattr(found, key)(pile.term), basis)
    elif not _states_capacity(case):
        return Omission(Notice("give pile.installation, or state checks.{key}", key=key))
    return governing(pile, key, own).on(force, "kN", pile.profile.depth[0])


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
