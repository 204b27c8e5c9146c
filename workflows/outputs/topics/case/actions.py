"""The book's chapter on the loads, with each pile's axial force."""

from typing import Any

import numpy as np

from beamspring.sections.working import added, figure
from workflows.inputs.case import Case
from workflows.inputs.plan import positions
from workflows.inputs.schema.loads import LoadCase
from workflows.outputs.formats.document import Document, Numeral
from workflows.outputs.formats.text import number
from workflows.outputs.levels import levels_of, loaded_piles
from workflows.outputs.selection import MAX_PILES_LISTED, building_under
from workflows.outputs.topic import Topic
from workflows.outputs.vocabulary.chapters import Chapter
from workflows.outputs.vocabulary.keys import as_numbers
from workflows.outputs.vocabulary.wording import TERMS, Wording
from workflows.procedure.result import Design

_LOADS_IN_A_TABLE, _MOST_TABLES = 10, 3


def _write(page: Document, result: Design) -> None:
    t, case = page.t, result.case
    page.section(t("Load cases"))
    shear = t("Shear on the building (kN)" if case.building else "Head shear (kN)")
    shear = t("Shear on the footing (kN)") if case.footing else shear
    page.records(
        {
            t("Load"): load.name,
            t("Term"): t(TERMS[str(load.term)]),
            t("Direction"): _direction(load),
            shear: load.shear if load.displacement is None else None,
            t("Acting at (m)"): load.at and as_numbers(load.at),
            t("Height of the shear (m)"): load.height,
            t("Moment (kN·m)"): None if case.building else load.moment,
            t("Axial force (kN)"): None if isinstance(load.axial, dict) else load.axial,
            t("Prescribed displacement (mm)"): load.displacement and 1000 * load.displacement,
            t("Ground displacement [depth, m]"): load.ground and as_numbers(load.ground),
            t("Earthquake"): load.earthquake,
            t("Factor on the shear"): load.inertia_factor,
            t("Factor on the ground displacement"): load.ground_factor,
            t("Own β [top, bottom, β]"): load.liquefaction and as_numbers(load.liquefaction),
            t("Seismic springs"): {True: t("With"), False: t("Without"), None: None}[load.seismic],
        }
        for load in case.timed_loads
    )
    if any(load.earthquake for load in case.load):
        page.say(
            'A load takes the displacement "with" its shear and "against" it, relative to any tips '
            'that are held. Where the ground liquefies, it is also designed "unliquefied", without '
            "β and D_cy."
        )
    if result.building:
        _write_stated_forces(page, case)
        _write_design_forces(page, result)


def _direction(load: LoadCase) -> str:
    return load.direction if isinstance(load.direction, str) else f"{load.direction:g}°"


def _write_stated_forces(page: Document, case: Case) -> None:
    t, piles = page.t, case.plan.all_piles
    loads = [load for load in case.load if isinstance(load.axial, dict)]
    if not loads or len(piles) > MAX_PILES_LISTED:
        return
    page.section(t("Axial forces from the superstructure, N₀ (kN)"))
    for first in range(0, len(loads), _LOADS_IN_A_TABLE)[:_MOST_TABLES]:
        shown = loads[first : first + _LOADS_IN_A_TABLE]
        rows = ([pile.name, *(load.axial_on(pile.name) for load in shown)] for pile in piles)
        page.table([t("Pile"), *(load.name for load in shown)], rows, is_plain=True)
    if len(loads) > _LOADS_IN_A_TABLE * _MOST_TABLES:
        page.in_workbook("summary")


def _write_design_forces(page: Document, result: Design) -> None:
    t, plan = page.t, result.case.plan
    page.section(t("Design axial forces, N (kN)"))
    if plan.head_moments_in_axial:
        page.say("The stated forces hold the overturning by the head moments already.")
    _write_overturning(page, result)
    rows: dict[str, dict[str, Any]] = {
        pile.name: {t("Pile"): pile.name, t("Type"): pile.type, "x (m)": pile.x, "y (m)": pile.y}
        for pile in plan.all_piles[:MAX_PILES_LISTED]
    }
    for level in levels_of(result):
        buildings = list(map(building_under, level.situations.values()))
        for name, row in rows.items():
            forces = [round(n) for each in buildings for n in each.piles[name].axial_forces]
            ends = dict.fromkeys((min(forces), max(forces)))
            row[level.title(t)] = Numeral(" / ".join(f"{end:,}" for end in ends))
    page.say("The table has the least and the greatest force at each level.")
    page.table(
        [*next(iter(rows.values()))], ([*row.values()] for row in rows.values()), is_plain=True
    )
    page.in_workbook("pile_forces")


def _write_overturning(page: Document, result: Design) -> None:
    """Work out the axial force that the overturning raises most."""
    stated = {
        each.load.name: load
        for load in result.case.load
        if (found := result.loads.get(load.name))
        for each in found.combinations.values() or [found]
    }
    piles = loaded_piles(result.solved_loads)
    gains = [p.result.axial - stated[p.situation].axial_on(str(p.name)) for p in piles]
    if max(gains, default=0.0) < 0.5:
        return
    most = piles[int(np.argmax(gains))]
    load, places = result.solved_loads[most.situation], positions(result.case.plan)
    own = [
        gain for pile, gain in zip(piles, gains, strict=True) if pile.situation == most.situation
    ]
    whole = own @ (places - places.mean(axis=0)) @ load.load.unit_vector
    plan, shear = result.case.plan, sum(pile.profile.head_shear for pile in load.piles)
    terms = {"Q·h": shear * (stated[most.situation].height or 0.0)}
    if not plan.head_moments_in_axial:
        terms["Σ M₀"] = -sum(pile.profile.head_moment for pile in load.piles)
    if not plan.head_moments_in_axial and (beams := plan.beams):
        terms["Q·h_b"] = shear * (beams.depth / 2 if beams.lever is None else beams.lever)
    page.say(
        "The piles' axial forces hold the overturning by the shear Q at its height h, by the "
        "moments M₀ at the heads, and by the lever h_b up to any foundation beams. Each pile is s "
        "from the centroid, along the load. The example is pile {pile} under {load}.",
        pile=most.name,
        load=Wording(result, page.t).situation(most.situation),
    )
    # Sunken heads, beams of several depths and a 3D model's own moments have no such short sum.
    adds_up = abs(sum(terms.values()) - whole) < 0.002 * abs(whole)
    steps = [" + ".join(terms), added(terms.values())] if adds_up else []
    force, gain = most.result.axial, max(gains)
    page.formula(
        " = ".join(dict.fromkeys(["Σ ΔN·s", *steps, figure(whole)])) + " kN·m",
        f"N = N₀ + ΔN = {number(force - gain)} + {number(gain)} = {number(force)} kN",
    )


ACTIONS = Topic(applies=lambda result: result.loads, chapters={Chapter.LOADS: _write})
