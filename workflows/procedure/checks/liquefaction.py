"""The check that liquefaction was assessed, so that unknown sand never counts as firm."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.inputs.schema.loads import LoadCase
from workflows.inputs.schema.soil import Soil
from workflows.procedure.checks.rule import Rule, Rules
from workflows.procedure.earthquake.event import EarthquakeResult
from workflows.procedure.earthquake.liquefaction import SptResult, Untested
from workflows.procedure.verdict import Check


@dataclass(frozen=True)
class ShakenSite:
    """The user's case, with what each of its earthquakes does to the ground."""

    case: Case
    earthquakes: Mapping[str, EarthquakeResult]


def _assessed(site: ShakenSite) -> Check | None:
    for load in site.case.load:
        if load.earthquake is None:
            continue
        event = site.earthquakes[load.earthquake]
        for gap in event.untested:
            if doubt := _doubt(gap, site.case.soil[gap.layer - 1], load):
                return Check(0.0, None, "", gap.top, doubt)
        if check := _of_unknown_fines(event.tests, load):
            return check
    return None


def _of_unknown_fines(tests: list[SptResult], load: LoadCase) -> Check | None:
    """Doubt the tests that liquefy and have no fines content.

    No value is safe to assume: clean sand moves furthest, but finer sand pushes harder.
    """
    depths = [t.depth for t in tests if t.fines is None and t.liquefies]
    if not depths or (load.liquefaction and load.ground_factor == 0):
        return None
    doubt = Notice(
        "the SPTs at {depths} m liquefy as clean sand, but with fines that ground may load the "
        "pile more: state the fines of those tests or of their layers",
        depths=", ".join(f"{depth:g}" for depth in depths),
    )
    return Check(0.0, None, "", depths[0], doubt)


def _doubt(gap: Untested, soil: Soil, load: LoadCase) -> Notice | None:
    """Say what untested soil lacks. A stated β stands in for a test, but gives no cyclic strain."""
    of_layer = soil.spring.liquefaction if soil.spring else None
    reached, betas = gap.top, [soil.liquefaction]
    for top, bottom, beta in load.liquefaction or ():
        if top < gap.bottom and bottom > gap.top:
            reached, betas = bottom if top <= reached else reached, [*betas, beta]
    if of_layer is None and reached < gap.bottom:
        return Notice(
            "soil[{number}] may liquefy from {top:g} to {bottom:g} m, but has no SPT there: add "
            "one to site.spt, or state its kind, fines or β",
            number=gap.layer,
            top=reached,
            bottom=gap.bottom,
        )
    depths, moved = np.transpose(load.ground or [(0.0, 0.0)])
    in_gap = np.interp([gap.top, (gap.top + gap.bottom) / 2], depths, moved, right=0.0)
    has_its_own = load.ground_factor == 0 and in_gap.all()
    if min(betas) < 1 and not has_its_own:
        return Notice(
            "soil[{number}] has a stated β but no SPT, so its cyclic strain is not known: add a "
            "test, or give load {name} ground_factor = 0 and a ground of its own that moves "
            "that soil",
            number=gap.layer,
            name=load.name,
        )
    return None


RULES: Rules = {
    "liquefaction": Rule(
        "Assessment of liquefaction", ShakenSite, _assessed, None, ("liquefaction",)
    )
}
