"""The N–M diagram: each section's limits on axial force and moment, with every load on it."""

from typing import Any

import numpy as np

from beamspring import Section
from beamspring.sections.allowable import Term
from beamspring.tables import Floats
from workflows.outputs.formats.document import Translate
from workflows.outputs.formats.drawing import BLUE, GREEN, RED, Figure, add_legend, new_figure
from workflows.outputs.topics.case.conditions import segment_range
from workflows.procedure.load_result import LoadResult, axial_in
from workflows.procedure.pile.winkler import WinklerPile

_STYLES: dict[Term, tuple[str, str, str]] = {
    "long": (GREEN, "--", "s"),
    "short": (BLUE, "-", "o"),
    "ultimate": (RED, "-.", "^"),
}


def interaction_figure(
    winkler: WinklerPile, piles: list[LoadResult], t: Translate
) -> "Figure | None":
    """Draw the N–M diagram; None if no section has limits that depend on the axial force."""
    segments = winkler.pile.segments
    drawn_segments = [n for n, (_, section) in enumerate(segments) if section.axial_limits()]
    if not drawn_segments or not piles:
        return None
    columns = 2 if len(drawn_segments) == 4 else min(len(drawn_segments), 3)
    rows = -(-len(drawn_segments) // columns)
    drawn = new_figure(0.3 + 2.3 * rows)
    labels = {"long": t("Long-term"), "short": t("Short-term"), "ultimate": t("Ultimate")}
    for place, number in enumerate(drawn_segments, start=1):
        axis, section = drawn.add_subplot(rows, columns, place), segments[number][1]
        for term, (colour, style, _) in _STYLES.items():
            axis.plot(*_boundary(section, term), style, color=colour, label=labels[term])
        _mark_loads(axis, piles, number, t)
        axis.set(xlabel=t("Axial force (kN)"), ylabel=t("Moment (kN·m)"), ylim=0)
        axis.set_title(f"{segment_range(winkler.case.pile, number)} m")
        axis.locator_params(axis="x", nbins=10 // columns + 1)
    add_legend(drawn, 5)
    return drawn


def _boundary(section: Section, term: Term) -> tuple[Floats, Floats]:
    tension, compression = section.axial_limits(term) or (0.0, 0.0)
    # Stay just inside the ends, where the section has no moment left at all.
    axial = np.union1d(np.linspace(-tension, compression, 25 if term == "ultimate" else 61), 0)
    moment = [section.moment_limit(0.9999 * float(force), term) for force in axial]
    return np.r_[axial[0], axial, axial[-1]], np.array([0, *moment, 0])


def _mark_loads(axis: Any, piles: list[LoadResult], number: int, t: Translate) -> None:
    """Mark each pile, with its limit if that is not the section's own, and with a cross over it."""
    by_term: dict[Term, list[tuple[float, float]]] = {}
    other_limits, beyond = [], []
    for pile in piles:
        check, term = pile.checks["bending"].segments[number], pile.load.term
        force = axial_in(pile, check)
        by_term.setdefault(term or "short", []).append((force, check.demand))
        of_section = pile.beam_model.pile.segments[number][1].moment_limit(force, str(term))
        if check.limit is not None and check.limit != of_section:
            other_limits.append((force, check.limit))
        beyond += [(force, check.demand)] * (check.passed is False)
    size = 5 if len(piles) < 50 else 2.5
    for term, points in by_term.items():
        (colour, _, marker), (axial, moments) = _STYLES[term], np.transpose(points)
        axis.plot(
            axial, moments, marker, color=colour, mec="k", mew=size / 12, ms=size, clip_on=False
        )
    if other_limits:
        axis.plot(*np.transpose(other_limits), "k_", ms=12, label=t("Stated or maker's limit"))
    if beyond:
        axis.plot(*np.transpose(beyond), "x", color=RED, ms=8, mew=1.5, label=t("FAIL"))
