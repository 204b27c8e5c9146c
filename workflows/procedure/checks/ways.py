"""The ways in which a foundation can fail, and what to say of each where no check was made.

That depends on the case alone. So if a model forgets a way, it is shown as not checked.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.inputs.plan import piles_of
from workflows.inputs.schema.checks import WayName
from workflows.procedure.checks.liquefaction import ShakenSite
from workflows.procedure.earthquake.event import raised_betas
from workflows.procedure.earthquake.strata import SoilStratum, strata_of

Status = Literal["checked", "not applicable", "not checked"]


@dataclass(frozen=True)
class Coverage:
    """A design's answer for one way to fail.

    Attributes:
        status: "checked", "not applicable" or "not checked".
        basis: The text of `reason`, before it is put into a language.
    """

    status: Status
    basis: Notice

    @property
    def reason(self) -> str:
        """The checks that were made, or why none was."""
        return self.basis.text()


_NO_METHOD = Coverage("not checked", Notice("headlock has no method for it in this kind of design"))
_NO_AXIAL_FORCE = Coverage("not checked", Notice("no load has an axial force"))


@dataclass(frozen=True)
class Way:
    """One way to fail."""

    title: Notice
    #: Answers for a design that has no check of it. None means that there is no method.
    otherwise: Callable[[ShakenSite], Coverage | None] = lambda site: None
    is_of_improved_soil: bool = False

    def ruled_out(self, case: Case) -> Coverage | None:
        """Answer for a case that lacks the part which would fail, whatever its checks are."""
        if self.is_of_improved_soil and not (case.improvement and case.improvement.is_built):
            return Coverage("not applicable", Notice("there is no improved soil round the piles"))
        return None

    def without_checks(self, site: ShakenSite) -> Coverage:
        if not site.case.load:
            return Coverage("not checked", Notice("there is no load"))
        return self.otherwise(site) or _NO_METHOD


def _axial_forces(case: Case) -> list[list[float]]:
    stated = (load.axial for load in case.load)
    return [[*each.values()] if isinstance(each, dict) else [each] for each in stated]


def _axial(site: ShakenSite) -> Coverage | None:
    return None if any(map(any, _axial_forces(site.case))) else _NO_AXIAL_FORCE


def _in_compression(site: ShakenSite) -> Coverage | None:
    loads = _axial_forces(site.case)
    if max(map(max, loads)) > 0:
        return None
    if all(map(any, loads)):
        return Coverage("not applicable", Notice("no pile is in compression"))
    return _NO_AXIAL_FORCE


def _in_tension(site: ShakenSite) -> Coverage:
    return _axial(site) or Coverage("not applicable", Notice("no pile is in tension"))


def _splices(site: ShakenSite) -> Coverage | None:
    if all(pile.is_cast_in_place for pile in piles_of(site.case).values()):
        return Coverage("not applicable", Notice("the piles are cast in place"))
    return None


def _tip(site: ShakenSite) -> Coverage | None:
    if all(pile.tip == "free" for pile in piles_of(site.case).values()):
        return Coverage("not applicable", Notice("every tip is free"))
    return None


def _liquefaction(site: ShakenSite) -> Coverage:
    case = site.case
    for load in case.load:
        if load.earthquake and 1 in raised_betas(
            load.liquefaction, site.earthquakes[load.earthquake]
        ):
            reason = Notice("the β of load {name} leaves out soil that liquefies", name=load.name)
            return Coverage("not checked", reason)
    if any(load.earthquake for load in case.load):
        return Coverage("checked", Notice("assessed at each SPT, and put into the springs"))
    if not all(_has_a_stated_beta(case, each) for each in _liquefiable(case)):
        reason = Notice("some saturated soil has no stated β, and no load names an earthquake")
        return Coverage("not checked", reason)
    if _states_liquefaction(case):
        return Coverage("checked", Notice("the stated β is put into the springs"))
    return Coverage("not applicable", Notice("no saturated layer is of a kind that liquefies"))


def _has_a_stated_beta(case: Case, stratum: SoilStratum) -> bool:
    """Tell whether a stratum has a β of its own, or one load has a β for all its wet depth."""

    def covered(rows: Sequence[tuple[float, float, float]]) -> float:
        return sum(max(min(end, bottom) - max(start, top), 0) for start, end, _ in rows)

    (top, bottom), soil = stratum.wet, stratum.soil
    if soil.liquefaction < 1 or (soil.spring and soil.spring.liquefaction is not None):
        return True
    return any(covered(load.liquefaction or ()) > bottom - top - 1e-6 for load in case.load)


def _spreading(site: ShakenSite) -> Coverage | None:
    case = site.case
    events = [site.earthquakes[load.earthquake] for load in case.load if load.earthquake]
    is_firm = not any(e.untested or any(test.liquefies for test in e.tests) for e in events)
    if not _states_liquefaction(case) and (is_firm if events else not _liquefiable(case)):
        return Coverage("not applicable", Notice("no layer liquefies"))
    return None


def _states_liquefaction(case: Case) -> bool:
    return any(load.liquefaction for load in case.load) or any(
        s.liquefaction < 1 for s in case.soil
    )


def _liquefiable(case: Case) -> list[SoilStratum]:
    return [
        each
        for each in strata_of(case)
        if each.is_wet and any(map(each.may_liquefy, (each.soil.fines, *each.fines_of_tests)))
    ]


def _under_a_shear(site: ShakenSite) -> Coverage | None:
    if any(load.shear or load.displacement for load in site.case.load):
        return None
    return Coverage("not applicable", Notice("no load has a shear"))


def _slip(site: ShakenSite) -> Coverage:
    if site.case.is_flowing:
        return Coverage("not checked", Notice("the flow is measured, and no fill is described"))
    return Coverage("not applicable", Notice("there is no fill"))


def _displacement(site: ShakenSite) -> Coverage:
    return Coverage("not checked", Notice("the case switches its limit off"))


def _beams(site: ShakenSite) -> Coverage | None:
    if site.case.building:
        return Coverage("not checked", Notice("give building.beams"))
    if site.case.improvement or site.case.footing:
        return None
    return Coverage("not applicable", Notice("the design is of one pile"))


WAYS: dict[WayName, Way] = {
    "bending": Way(Notice("Bending of a pile")),
    "shear": Way(Notice("Shear in a pile")),
    "axial": Way(Notice("Axial force in a pile"), _axial),
    "buckling": Way(Notice("Buckling of a pile"), _in_compression),
    "splices": Way(Notice("Splices"), _splices),
    "head_joint": Way(Notice("Head joints")),
    "bearing": Way(Notice("Bearing capacity"), _in_compression),
    "uplift": Way(Notice("Uplift capacity"), _in_tension),
    "lateral_capacity": Way(Notice("Lateral capacity of the ground"), _under_a_shear),
    "tip": Way(Notice("Restraint at the tip"), _tip),
    "liquefaction": Way(Notice("Liquefaction"), _liquefaction),
    "slip": Way(Notice("Slip of the ground under the fill"), _slip),
    "settlement": Way(Notice("Settlement")),
    "downdrag": Way(Notice("Downdrag")),
    "lateral_spreading": Way(Notice("Lateral spreading"), _spreading),
    "body_pressure": Way(Notice("Pressure on the improved body"), is_of_improved_soil=True),
    "body_punching": Way(Notice("Punching of the improved body"), is_of_improved_soil=True),
    "body_shear": Way(Notice("Shear in the improved body"), is_of_improved_soil=True),
    "body_tension": Way(Notice("Tension in the improved body"), is_of_improved_soil=True),
    "body_sliding": Way(
        Notice("Sliding of the improved body"), _under_a_shear, is_of_improved_soil=True
    ),
    "displacement": Way(Notice("Displacement"), _displacement),
    "sway": Way(Notice("Sway"), _in_compression),
    "foundation_beams": Way(Notice("Foundation beams"), _beams),
}
