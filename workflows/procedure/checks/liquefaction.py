"""Saturated sand with no test would otherwise count as ground that does not liquefy."""

from workflows.common.notices import Notice
from workflows.procedure.checks.check import Check
from workflows.procedure.checks.subjects import Rule, ShakenSite


def _assessed(site: ShakenSite) -> Check | None:
    """A β that the user states, for the layer or for the load, takes the place of a test."""
    for load in site.case.load:
        for gap in site.untested.get(load.earthquake or "", ()):
            spring, reached = site.case.soil[gap.layer - 1].spring, gap.top
            for top, bottom, _ in load.liquefaction or ():
                reached = max(reached, bottom) if top <= reached else reached
            if reached < gap.bottom and not (spring and spring.liquefaction is not None):
                basis = Notice(
                    "soil[{number}] may liquefy from {top:g} to {bottom:g} m, but has no SPT "
                    "there: add one to site.spt, or state its kind, fines or β",
                    number=gap.layer,
                    top=reached,
                    bottom=gap.bottom,
                )
                return Check(0.0, None, "", reached, basis)
    return None


RULES = {"liquefaction": Rule("Assessment of liquefaction", _assessed)}
