"""What the engineer must know before trusting a result."""

from collections.abc import Iterator
from math import pi, sqrt

import numpy as np

from beamspring.tables import Floats
from workflows.common.notices import Notice, RangeNotice
from workflows.inputs.case import Case
from workflows.inputs.overburden import spans_of
from workflows.inputs.schema.loads import LoadCase
from workflows.inputs.schema.soil import MIN_LIQUEFIED_SHARE, numbered
from workflows.procedure.cell.geometry import has_moving_ground, tip_in_3d
from workflows.procedure.cell.models import Models
from workflows.procedure.cell.round_trip import RoundTrip
from workflows.procedure.load_result import LoadResult
from workflows.procedure.pile.superposition import sum_passes_a_limit
from workflows.procedure.pile.winkler import WinklerPile

# The design model's moment matters where it passes the procedure's by this share of the largest.
_MATERIAL_EXCESS = 0.1
_FAINT = 0.01  # of the pile's largest displacement relative to the ground
_BENT = 0.3  # of its largest moment
_SLACK = 1 + 1e-6
_SHALLOW_CELL = Notice(
    "The shallow type's cell bears on a rigid wall half a span ahead, and flatters the design: a "
    "whole foundation can move eight times as far, with three times the moment. Design the "
    "whole with [building], or check it with headlock verify --foundation."
)


def pile_warnings(directions: dict[str, WinklerPile], *, is_alone: bool = True) -> Iterator[Notice]:
    """`is_alone` is false where the cell gives only the springs of a building."""
    case = directions["x"].case
    yield from (*_stiffness_warnings(case), *_layer_warnings(case))
    if case.improvement and case.improvement.type == "shallow" and is_alone:
        yield _SHALLOW_CELL
    if case.improvement:
        yield from _range_warnings(case)
    for winkler in directions.values():
        if winkler.models:
            yield from _model_warnings(
                case, winkler.models, winkler.round_trip if is_alone else None
            )


def mesh_warnings(case: Case) -> Iterator[Notice]:
    if case.analysis.is_strain_compatible and case.analysis.mesh == "coarse":
        yield Notice("The coarse mesh is for drafts: it can make this ground a fifth too strong.")
    elif case.is_in_3d and case.analysis.mesh == "coarse":
        yield Notice("The coarse mesh is for drafts: its results may be off by several per cent.")
    elif case.improvement and not case.building and case.analysis.mesh == "normal":
        yield from _hard_to_mesh_warnings(case)


def _hard_to_mesh_warnings(case: Case) -> Iterator[Notice]:
    improvement = case.improved
    is_incompressible = any((soil.nu or 0) > 0.49 for _, soil in case.model_layers)
    if is_incompressible and (improvement.type, improvement.pattern) == ("shallow", "cross"):
        yield Notice(
            "With nu above 0.49, the normal mesh can make a shallow cross 2 % too stiff. Check it "
            "on a finer mesh."
        )
    if improvement.width < case.pile.diameter / np.sqrt(2):
        yield Notice(
            "Where the walls are this narrow, the normal mesh can understate the pressure and the "
            "shear in them by 5 %. Check it on a finer mesh."
        )


def load_warnings(
    case: Case, directions: dict[str, WinklerPile], loads: dict[str, LoadResult]
) -> Iterator[Notice]:
    for load in case.load:
        yield from _load_warnings(directions[load.direction], load, loads[load.name])


def _range_warnings(case: Case) -> Iterator[Notice]:
    """The range that Kaneko et al. studied."""
    improvement, diameter = case.improved, case.pile.diameter
    if improvement.type == "shallow" and improvement.width * _SLACK < 2 * diameter:
        yield RangeNotice(
            "improvement.width is {width:g} m, outside the method's range: the shallow type needs "
            "at least twice the pile's diameter, {least:g} m.",
            width=improvement.width,
            least=2 * diameter,
        )
    if (
        improvement.type == "shallow"
        and not 1 / _SLACK <= improvement.depth / diameter <= 2 * _SLACK
    ):
        yield RangeNotice(
            "improvement.depth is {depth:g} m, outside the method's range: the shallow type needs "
            "one to two pile diameters, {least:g} to {most:g} m.",
            depth=improvement.depth,
            least=diameter,
            most=2 * diameter,
        )
    if improvement.type == "deep" and improvement.depth < 3:
        yield RangeNotice(
            "improvement.depth is {depth:g} m, outside the method's range: the deep type needs at "
            "least 3 m.",
            depth=improvement.depth,
        )
    if not all(6 <= span <= 10 for span in improvement.spacing):
        yield RangeNotice(
            "improvement.span is {x:g} by {y:g} m, outside the method's range of 6 to 10 m.",
            x=improvement.spacing[0],
            y=improvement.spacing[1],
        )


def _model_warnings(case: Case, models: Models, round_trip: RoundTrip | None) -> Iterator[Notice]:
    improvement = case.improved
    for number, soil in numbered(soil for _, soil in case.model_layers):
        if soil.liquefaction < MIN_LIQUEFIED_SHARE:
            yield Notice(
                "soil[{number}] has next to no stiffness left, but the 3D models keep {share:g} of "
                "its modulus.",
                number=number,
                share=MIN_LIQUEFIED_SHARE,
            )
    if case.soil[0].modulus > improvement.E:
        yield Notice(
            "improvement.E, {modulus:g} kPa, is less than that of the soil it replaces. Check its "
            "unit: a bare number is in kPa.",
            modulus=improvement.E,
        )
    if abs(improvement.width * sqrt(2) / case.pile.diameter - 1) < 0.03:
        yield Notice(
            "The inner corners of the walls all but touch the pile, so the walls meet in a sliver. "
            "The result is sensitive to improvement.width and to the mesh; widen the walls."
        )
    if tip_in_3d(case) != case.pile.tip:
        yield Notice(
            "The layers end at the free tip, where the 3D model's fixed base holds it, so the tip "
            "is analysed as pinned. Carry the last layer deeper to free it."
        )
    if round_trip and round_trip.share_of_limits > 1:
        yield Notice(
            "The round trip is off by {displacement:.1%} in displacement and {moment:.1%} in "
            "moment (limits 2% and 3%): springs describe this ground only roughly.",
            displacement=round_trip.displacement_error,
            moment=round_trip.moment_error,
        )
    if models.statistics["solver"] == "SuperLU":
        yield Notice(
            "The slow fallback solver SuperLU was used, because rslab is missing or failed. For "
            "the fast one run: pip install --upgrade rslab"
        )


def _layer_warnings(case: Case) -> Iterator[Notice]:
    for (number, soil), (top, _) in zip(numbered(case.soil), spans_of(case.soil), strict=True):
        spring = soil.spring
        if spring is None or top >= case.pile.length:
            continue
        if case.improvement and soil.bottom <= case.improvement.depth:
            if (
                spring.model_dump(exclude_none=True).keys() - {"liquefaction"} != {"model"}
                or not spring.is_derived
            ):
                yield Notice(
                    "soil[{number}].spring gives only its liquefaction: inside the improvement the "
                    "springs come from the 3D model.",
                    number=number,
                )
        elif case.improvement and not spring.is_derived:
            yield Notice(
                "soil[{number}].spring replaces the springs from the 3D model below the "
                "improvement, so the round trip does not cover that layer.",
                number=number,
            )
        if spring.model == "sawaguchi-sand" and case.pile.diameter < 0.3:
            yield Notice("Sawaguchi's k_s for sand holds for piles at least 30 cm wide.")
        if spring.model == "terzaghi-clay" and (soil.uniform_strength or 0) < 49:
            yield Notice(
                "soil[{number}]: Terzaghi's table is for stiff clay, with c_u of 49 kPa or more.",
                number=number,
            )


def _stiffness_warnings(case: Case) -> Iterator[Notice]:
    for _, section in case.pile.build().segments:
        implied = section.EI / (pi * section.diameter**4 / 64)
        if not 1e5 <= implied <= 4e8:
            yield Notice(
                "pile.EI is that of a solid pile of modulus {modulus:.2g} kPa, which no usual "
                "material has. Check the units of EI and the diameter.",
                modulus=implied,
            )


def _load_warnings(winkler: WinklerPile, load: LoadCase, result: LoadResult) -> Iterator[Notice]:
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


def _remote_spring_warnings(winkler: WinklerPile, result: LoadResult) -> Iterator[Notice]:
    springs, case = winkler.springs, winkler.case
    if springs is None or not has_moving_ground(case):
        return
    stretch = np.abs(springs.stretch)
    reach = float(springs.bottom[stretch >= _FAINT * stretch.max()].max())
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


def response_warnings(name: str, result: LoadResult) -> Iterator[Notice]:
    if (pull := -min(pile.axial for pile in result.piles)) > 1e-6 and "uplift" not in result.checks:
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
