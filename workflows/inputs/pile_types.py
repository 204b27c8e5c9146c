"""A case's tables as they are for one type of pile, for other sections, or for loads along y."""

from collections.abc import Callable
from typing import Any

import numpy as np

from workflows.inputs.own_limits import limits_of_type
from workflows.inputs.plan import median_span, model_base
from workflows.inputs.schema.case_tables import CaseTables
from workflows.inputs.schema.sections import AnySection, HPileSection
from workflows.inputs.schema.soil import Soil
from workflows.inputs.small_strain import elastic_layers

#: Tables of a case, by their keys.
Tables = dict[str, Any]


def tables_of_type(case: CaseTables, kind: str | None) -> Tables:
    """Reduce a building to one pile of a type, under an equal share of each load."""
    building, own = case.plan, case.plan.types[kind] if kind else None
    pile = own.applied_to(case.pile) if own else case.pile
    checks, loads = limits_of_type(case, own.checks if own else None)
    names = [each.name for each in building.all_piles]
    shares = tuple(
        load.model_copy(
            update={
                "shear": load.shear / len(names),
                "axial": float(np.mean([load.axial_on(name) for name in names])),
                "at": None,
                "height": None,
                "beam_forces": None,
            }
        )
        for load in loads
    )
    tables: Tables = {"building": None, "pile": pile, "checks": checks, "load": shares}
    if case.analysis.is_strain_compatible:
        # The nonlinearity is then in the 3D ground, so the cell is elastic and the springs linear.
        linear = {"soil": "elastic", "gap": None, "pushover": None, "springs": "linear"}
        tables["analysis"] = case.analysis.model_copy(update=linear)
        tables["soil"] = elastic_layers(case, model_base(case))
    if improvement := case.improvement:
        improvement = tables["improvement"] = improvement.model_copy(update={"overhang": None})
    if improvement and improvement.span is None and (spans := median_span(building)):
        diameter = max(pile.diameters_to(improvement.depth))
        # The cell gives only the springs, so it may be stretched until its parts fit.
        fitted = (
            min(max(span, 1.5 * diameter + 1e-6, improvement.width, 2 * arm), 100 * diameter)
            for span, arm in zip(spans, improvement.arm or (0, 0), strict=True)
        )
        span = tuple(round(each, 6) for each in fitted)
        tables["improvement"] = improvement.model_copy(update={"span": span})
    return tables


def layers_of_short_cell(case: CaseTables) -> list[tuple[float, Soil]]:
    """List the layers of a coupled pile's cell, each with its bottom there.

    That cell gives springs only within the improvement, so it ends a span below that.
    """
    improvement, layers = case.improved, case.model_layers
    end = round(improvement.depth + max(improvement.spacing), 6)
    count = 1 + sum(bottom < end for bottom, _ in layers)
    return [(min(bottom, end), soil) for bottom, soil in layers[:count]]


def with_sections(case: CaseTables, change: Callable[[str, AnySection], Tables]) -> Tables:
    """Change keys of the piles' sections. `change` takes a section's own key and its table."""

    def changed(path: str, pile: Any) -> Any:
        sections = tuple(
            section.model_copy(update=change(f"{path}.section[{number}]", section))
            for number, section in enumerate(pile.section or (), start=1)
        )
        return pile.model_copy(update={"section": sections}) if sections else pile

    tables = {"pile": changed("pile", case.pile)}
    if building := case.building:
        types = {name: changed(f"building.types.{name}", t) for name, t in building.types.items()}
        tables["building"] = building.model_copy(update={"types": types})
    return tables


def turned_tables(case: CaseTables) -> Tables:
    """Exchange x and y in the plan, in the improvement and in any H-section."""

    def other_axis(_: str, section: AnySection) -> Tables:
        if not isinstance(section, HPileSection):
            return {}
        return {"axis": "weak" if section.axis == "strong" else "strong"}

    tables = with_sections(case, other_axis)
    if improvement := case.improvement:
        pairs = {"span": improvement.span, "arm": improvement.arm}
        turned = {key: pair[::-1] for key, pair in pairs.items() if pair}
        tables["improvement"] = improvement.model_copy(update=turned)
    if case.building:
        piles = tuple(p.model_copy(update={"x": p.y, "y": p.x}) for p in case.building.all_piles)
        tables["building"] = tables["building"].model_copy(update={"grid": None, "piles": piles})
    return tables
