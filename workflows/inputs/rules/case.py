"""The rules that every case must meet, and those of a single pile."""

from itertools import pairwise

from workflows.common.errors import InputError
from workflows.inputs.overburden import spans_of
from workflows.inputs.pile_types import layers_of_short_cell, tables_of_type
from workflows.inputs.plan import model_base, piles_of, types_in_use
from workflows.inputs.rules.building import (
    check_building,
    check_piles_together,
    check_without_building,
)
from workflows.inputs.rules.coupled import check_coupled
from workflows.inputs.rules.earthquakes import check_earthquakes
from workflows.inputs.schema.case_tables import CaseTables
from workflows.inputs.schema.embankment import Embankment
from workflows.inputs.schema.fields import KeyProblem, blamed_on
from workflows.inputs.schema.footing import Footing
from workflows.inputs.schema.improvement import Improvement
from workflows.inputs.schema.soil import Soil, numbered, row_depths
from workflows.inputs.small_strain import check_column
from workflows.inputs.springs.layering import spring_layers

_MAX_ROWS_UNDER_A_FILL = 200  # the slip search tries circles at each


def check_case(case: CaseTables) -> None:
    """Raise `KeyProblem` or `InputError` unless the case's tables agree with each other."""
    _check_layers(case)
    names = [load.name for load in case.load]
    for number, name in enumerate(names):
        if name in names[:number]:
            raise KeyProblem(f"load[{number + 1}].name", f"{name!r} is taken; use another")
    if case.building and case.analysis.is_coupled:
        check_coupled(case)
    check_earthquakes(case)
    if case.analysis.gap is not None and not case.analysis.is_strain_compatible:
        raise KeyProblem("analysis.gap", 'needs analysis.soil = "strain-compatible"')
    if case.analysis.stiff_soil is not None and not case.analysis.is_coupled:
        raise KeyProblem("analysis.stiff_soil", 'needs analysis.soil = "coupled"')
    if case.building is None:
        _check_single_pile(case)
        return
    check_building(case)
    if case.analysis.is_strain_compatible:
        check_column(case, model_base(case))
    types = {kind: _checked_type(case, kind) for kind in types_in_use(case.building)}
    check_piles_together(case, types)
    for each in types.values() if case.analysis.is_strain_compatible else ():
        _check_pile_in_strain_compatible_ground(each)


def _checked_type(case: CaseTables, kind: str | None) -> CaseTables:
    """Check one type of a building's piles as a single pile, and return its tables."""
    try:
        with blamed_on("pile"):
            piles_of(case)[kind].check_sections()
        own = case.model_copy(update=tables_of_type(case, kind))
        _check_layers(own)
        _check_single_pile(own)
    except (KeyProblem, InputError) as error:
        if kind is None:
            raise
        cause = f"{error.key}: {error}" if isinstance(error, KeyProblem) else error
        raise InputError(f"for the piles of building.types.{kind}: {cause}") from None
    return own


def _check_single_pile(case: CaseTables) -> None:
    check_without_building(case)
    with blamed_on("pile"):
        case.pile.check_details()
    if case.footing and isinstance(case.pile.head, tuple):
        raise KeyProblem("pile.head", "a [footing] takes no curve; give a spring or a fixity")
    if case.improvement:
        _check_improvement(case, case.improvement)
    if not case.load and (case.embankment or not case.improvement):
        raise KeyProblem("load", "is missing; add a [[load]] with a name and a shear")
    if case.embankment:
        _check_embankment(case, case.embankment)
    if case.footing:
        _check_footing(case, case.footing)
    _check_limits(case)
    spring_layers(case, 1.0 if case.improvement else None)
    if case.improvement and case.analysis.is_coupled:  # the unimproved building stands beside it
        spring_layers(case, None)


def _check_limits(case: CaseTables) -> None:
    can_crack = all(
        section.type in ("phc", "prc", "sc", "rc") for section in case.pile.section or ()
    )
    for key, checks in case.limit_tables.items():
        if checks.moment == "cracking" and not can_crack:
            raise KeyProblem(f"{key}.moment", "only concrete sections crack; choose another")
    if case.checks.slip is not None and case.embankment is None:
        raise KeyProblem("checks.slip", "needs an [embankment] to slip; remove it")


def _check_layers(case: CaseTables) -> None:
    for number, (upper, layer) in enumerate(pairwise(case.soil), start=2):
        if layer.bottom <= upper.bottom:
            raise KeyProblem(
                f"soil[{number}].bottom",
                f"{layer.bottom:g} m is not below the layer above, {upper.bottom:g} m; "
                "list the layers from the top, with depths and not thicknesses",
            )
    for (number, layer), (top, _) in zip(numbered(case.soil), spans_of(case.soil), strict=True):
        tables = {key: getattr(layer, key) for key in ("cu", "Vs", "G0")}
        tables["spring.k"] = getattr(layer.spring, "k", None) if layer.states_spring else None
        for key, rows in tables.items():
            if isinstance(rows, tuple) and (rows[-1][0] <= top or rows[0][0] >= layer.bottom):
                raise KeyProblem(
                    f"soil[{number}].{key}",
                    f"has no rows within the layer, {top:g} to {layer.bottom:g} m; measure "
                    "their depths from ground level",
                )
    if case.soil[-1].bottom < case.pile.length:
        raise KeyProblem(
            f"soil[{len(case.soil)}].bottom",
            f"the layers end at {case.soil[-1].bottom:g} m, above the pile's tip; "
            f"carry them down to pile.length, {case.pile.length:g} m",
        )


def _check_improvement(case: CaseTables, improvement: Improvement) -> None:
    if case.analysis.is_coupled:
        improvement.check_against(max(case.pile.diameters_to(improvement.depth)), case.pile.length)
        _check_elastic([layer for _, layer in layers_of_short_cell(case)], "the cell")
        return
    improvement.check_against(case.pile.diameter, case.pile.length)
    _check_one_diameter(case)
    _check_elastic([layer for _, layer in case.model_layers], "the 3D model")


def _check_one_diameter(case: CaseTables) -> None:
    if any(section.diameter != case.pile.diameter for _, section in case.pile.build().segments):
        raise KeyProblem(
            "pile.section",
            "in the 3D models every section must be pile.diameter wide, except in a [building] "
            'with analysis.soil = "coupled"',
        )


def _check_pile_in_strain_compatible_ground(case: CaseTables) -> None:
    _check_one_diameter(case)
    least = case.pile.length + case.pile.diameter
    if case.pile.tip == "free" and case.soil[-1].bottom < least - 1e-9:
        raise KeyProblem(
            f"soil[{len(case.soil)}].bottom",
            "the 3D model's fixed base would hold the free tips; carry the layers down to at "
            f"least {least:g} m",
        )


def _check_embankment(case: CaseTables, embankment: Embankment) -> None:
    _check_along_x(case, "the fill's flow acts along x; a case with [embankment]")
    rows = len({depth for layer in case.soil for depth in row_depths(layer.cu)})
    if rows > _MAX_ROWS_UNDER_A_FILL:
        raise KeyProblem(
            "soil",
            f"cu has rows at {rows:,} depths, and may have {_MAX_ROWS_UNDER_A_FILL} under an "
            "[embankment]; keep those at which its trend changes",
        )
    for number, zone in enumerate(embankment.zone, start=1):
        if zone.depth > case.soil[-1].bottom:
            raise KeyProblem(
                f"embankment.zone[{number}].depth",
                f"is below the ground, whose last layer ends at {case.soil[-1].bottom:g} m",
            )
    if not all(case.measured_flow):
        _check_elastic(list(case.soil), "the ground under the fill")


def _check_footing(case: CaseTables, footing: Footing) -> None:
    footing.check_against(max(section.diameter for _, section in case.pile.build().segments))
    _check_along_x(case, "the rows stand along x; a case with [footing]")
    if case.improvement:
        raise KeyProblem(
            "footing",
            "cannot go with [improvement], whose springs are for heads that do not turn "
            "together; use headlock verify --foundation",
        )
    if case.analysis.pushover:
        raise KeyProblem("analysis.pushover", "is for a single pile, not for a [footing]")
    for number, load in enumerate(case.load, start=1):
        if load.displacement is not None:
            raise KeyProblem(f"load[{number}].displacement", "give a [footing] a shear instead")


def _check_along_x(case: CaseTables, subject: str) -> None:
    for number, load in enumerate(case.load, start=1):
        if load.direction != "x":
            raise KeyProblem(f"load[{number}].direction", f"{subject} takes no load along y")


def _check_elastic(layers: list[Soil], model: str) -> None:
    for number, layer in numbered(layers):
        if not layer.modulus:
            cause = "N = 0 gives no modulus" if layer.N == 0 else "is missing"
            raise KeyProblem(f"soil[{number}].E", f"{cause}; give E, or an N above zero")
        if layer.nu is None:
            raise KeyProblem(
                f"soil[{number}].nu",
                f"is missing; {model} needs Poisson's ratio (0.3 drained, 0.49 undrained)",
            )
