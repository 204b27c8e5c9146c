"""Warnings about what a load does to a pile."""

from collections.abc import Iterable, Iterator

import numpy as np

from beamspring.tables import Floats
from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.cell.geometry import has_moving_ground
from workflows.procedure.load_result import LoadResult
from workflows.procedure.pile.superposition import sum_passes_a_limit
from workflows.procedure.pile.winkler import WinklerPile

# The design model's moment matters where it passes the procedure's by this share of the largest.
_MATERIAL_EXCESS = 0.1
_FAINT = 0.01  # of the pile's largest displacement relative to the ground
_BENT = 0.3  # of its largest moment
_OF_OTHERS = Notice("{notice} The same holds for {names}.")
_OF_THE_LARGEST = Notice("{notice} The same holds, with no larger a figure, for {names}.")


def load_warnings(winkler: WinklerPile, load: LoadCase, result: LoadResult) -> Iterator[Notice]:
    """Warn of one load on a single pile, or on the rows under a footing."""
    case, profile = winkler.case, result.profile
    if load.moment and case.pile.head == "fixed" and not case.footing:
        yield Notice(
            "Load {name}: the moment has no effect, because the fixed head passes it to the "
            "foundation beam. Use a free head or a spring to load the pile with it.",
            name=load.name,
        )
    yield from response_warnings(load.name, result)
    yield from _remote_spring_warnings(winkler, result)
    excess = result.moment_envelope - np.abs(profile.moment)
    worst = int(np.argmax(excess))
    if excess[worst] > _MATERIAL_EXCESS * profile.max_moment > 0:
        yield Notice(
            "Load {name}: at {depth:.2f} m the design model's moment, {direct:.1f} kN·m, exceeds "
            "the procedure's, {procedure:.1f} kN·m. Check the section on the envelope of both.",
            name=load.name,
            depth=profile.depth[worst],
            direct=result.moment_envelope[worst],
            procedure=abs(profile.moment[worst]),
        )
    if sum_passes_a_limit(winkler, load, profile):
        yield Notice(
            "Load {name}: the head-load and ground parts were solved apart, but their sum cracks "
            'or yields the pile or passes the soil\'s limit. Use analysis.combine = "together".',
            name=load.name,
        )


def response_warnings(name: str, result: LoadResult) -> Iterator[Notice]:
    """Warn of one load on any foundation."""
    pull = -min(min(pile.axial_forces) for pile in result.piles)
    if pull > 1e-6 and "uplift" not in result.checks:
        yield Notice(
            "Load {name}: a pile is pulled by {pull:.4g} kN. Axial capacity is not checked.",
            name=name,
            pull=pull,
        )
    profiles = [pile.profile for pile in result.piles]
    if (rotation := max(np.abs(profile.rotation).max() for profile in profiles)) > 0.1:
        yield Notice(
            "Load {name}: the pile leans by {rotation:.2f} rad, too much for a theory of small "
            "displacements.",
            name=name,
            rotation=rotation,
        )


def once_for_all_loads(notices: Iterable[Notice]) -> list[Notice]:
    """Keep one of the warnings that many loads share: that with the largest figure, if any."""
    alike: dict[object, list[Notice]] = {}
    for notice in notices:
        others = [value for key, value in notice.values.items() if key != "name"]
        is_of_a_load = notice.wording.startswith("Load {name}") and len(_figures(notice)) < 2
        words = tuple(value for value in others if isinstance(value, str))
        alike.setdefault((notice.wording, words) if is_of_a_load else notice, []).append(notice)

    def once(own: list[Notice]) -> Notice:
        first = max(own, key=_figures)
        names = ", ".join(each.values["name"] for each in own if each is not first)
        frame = _OF_THE_LARGEST if _figures(first) else _OF_OTHERS
        return first.within(Notice(frame.wording, notice=first, names=names))

    return [each for own in alike.values() for each in (own if len(own) < 3 else [once(own)])]


def _figures(notice: Notice) -> list[float]:
    return [value for value in notice.values.values() if isinstance(value, float)]


def _remote_spring_warnings(winkler: WinklerPile, result: LoadResult) -> Iterator[Notice]:
    springs, case = winkler.springs, winkler.case
    if springs is None or not has_moving_ground(case):
        return
    relative = np.abs(springs.stretch)
    reach = float(springs.bottom[relative >= _FAINT * relative.max()].max())
    is_derived = np.array([not soil.spring or soil.spring.model == "derived" for soil in case.soil])
    for profile in (pile.profile for pile in result.piles):
        is_remote = (profile.depth > reach) & is_derived[_layer_at(case, profile.depth)]
        if np.abs(profile.moment[is_remote]).max(initial=0) > _BENT * profile.max_moment:
            yield Notice(
                "The ground bends the pile below {depth:.1f} m, where a head load hardly moves it. "
                "Springs derived there are rough, and moments and shears may be a third off. Try "
                "a spring law for those layers too.",
                depth=reach,
            )
    lengths = (springs.bottom - springs.top) * is_derived[_layer_at(case, springs.depth)]
    if lengths @ springs.repaired > case.pile.length / 2:
        yield Notice(
            "Most of the derived springs had to be repaired. They still suit a head load, but "
            "under moving ground the moments may be a tenth off. Try a spring law too."
        )


def _layer_at(case: Case, depth: Floats) -> Floats:
    return np.searchsorted([soil.bottom for soil in case.soil[:-1]], depth)
