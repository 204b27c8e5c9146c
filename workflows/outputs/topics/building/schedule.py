"""A building's numbers and tables: each pile and wall under one load, and over all loads."""

from collections.abc import Iterator
from dataclasses import asdict

import numpy as np

from workflows.outputs.formats.columns import (
    CHECK_HEADERS,
    Columns,
    by_column,
    check_cells,
    from_records,
)
from workflows.outputs.selection import buildings_of
from workflows.outputs.topic import Summary
from workflows.procedure.load_result import BuildingPile, BuildingResult, pile_severity
from workflows.procedure.result import Design
from workflows.procedure.verdict import NamedChecks, most_severe, most_used, verdict_of


def pile_schedule(result: Design) -> dict[str, Summary]:
    """Give each pile's extremes over all loads, by its name."""
    schedule = {}
    for piles in zip(*(b.piles.values() for b in buildings_of(result).values()), strict=True):
        worst, by_load = max(piles, key=pile_severity), list(map(summarise_pile, piles))
        extremes = [key for key in by_load[0] if key.startswith("envelope_")]
        bending = [pile.checks["bending"].utilisation for pile in piles]
        busiest = max(piles, key=lambda pile: pile.utilisation)
        schedule[worst.name] = {
            "type": worst.type,
            "x_m": worst.position[0],
            "y_m": worst.position[1],
            "least_axial_kN": min(min(pile.axial_forces) for pile in piles),
            "greatest_axial_kN": max(max(pile.axial_forces) for pile in piles),
            **{key: max(values[key] for values in by_load) for key in extremes},
            "bending_utilisation": None
            if None in bending
            else max(filter(None, bending), default=0.0),
            "utilisation": busiest.utilisation,
            "governing_check": most_used(busiest.checks)[0],
            "governing_load": busiest.load.name,
            "verdict": worst.verdict,
        }
    return schedule


def wall_schedule(result: Design) -> list[Summary]:
    """List each wall's shear under the load that governs it, its tension, and its verdict."""
    buildings, schedule = buildings_of(result), []
    for walls in zip(*(each.walls for each in buildings.values()), strict=True):
        checks = {load: w.checks["wall_shear"] for load, w in zip(buildings, walls, strict=True)}
        load = max(checks, key=lambda name: (checks[name].utilisation or 0, checks[name].demand))
        pulled = most_severe([wall.checks["wall_tension"] for wall in walls])
        schedule.append(
            {
                "name": walls[0].name,
                "shear_stress_kPa": checks[load].demand,
                "utilisation": checks[load].utilisation,
                "governing_load": load,
                "verdict": verdict_of(check for wall in walls for check in wall.checks.values()),
                "tension_kPa": pulled.demand,
                "tension_utilisation": pulled.utilisation,
            }
        )
    return schedule


def most_used_in_wall(wall: Summary) -> tuple[float, str]:
    """Give the larger utilisation of a row of `wall_schedule`, and the word for its check."""
    return max((wall["utilisation"] or 0, "shear"), (wall["tension_utilisation"] or 0, "tension"))


def summarise_building(building: BuildingResult) -> Summary:
    """Summarise the floor, the comparison and each pile under one load."""
    values: Summary = {
        "displacement_m": list(building.displacement),
        "rotation_rad": building.rotation,
        "governing_pile": building.governing_pile.name,
    }
    if building.round_trip:
        values["round_trip"] = asdict(building.round_trip)
        values["cracking_factor"] = building.cracking_factor
    if building.convergence:
        values["convergence"] = asdict(building.convergence)
    values["comparison"] = {name: each.with_units for name, each in building.comparisons.items()}
    values["piles"] = {
        name: summarise_pile(pile)
        | {"axial_kN": pile.axial, "utilisation": pile.utilisation}
        | _second_axial(pile)
        for name, pile in building.piles.items()
    }
    if building.beams:
        values["beams"] = [
            dict(zip(("from", "to"), each.ends, strict=True))
            | {"end_moments_kNm": list(each.end_moments), "shear_kN": each.shear}
            for each in building.beams
        ]
    return values


def _second_axial(pile: BuildingPile) -> dict[str, float]:
    is_coupled = pile.beam_model.case.analysis.is_coupled
    return {"second_axial_kN": pile.axial_forces[-1]} if is_coupled else {}


def summarise_pile(pile: BuildingPile) -> dict[str, float]:
    """Summarise a pile under one load, by the resultants of both directions."""
    moved, shear = pile.resultant("deflection"), pile.resultant("shear")
    return {
        "head_displacement_m": float(moved[0]),
        "ground_level_displacement_m": float(np.interp(0, pile.profile.depth, moved)),
        "head_rotation_rad": float(pile.resultant("rotation")[0]),
        "head_shear_kN": float(shear[0]),
        "head_moment_kNm": float(pile.resultant("moment")[0]),
        "max_moment_kNm": pile.max_moment,
        "max_shear_kN": float(shear.max()),
        "envelope_head_displacement_m": pile.displacement_envelope,
        "envelope_max_shear_kN": float(pile.shear_envelope.max()),
        "envelope_max_moment_kNm": float(pile.moment_envelope.max()),
    }


def largest_of_piles(building: BuildingResult) -> dict[str, float]:
    """Give the largest over all piles of each value of `summarise_pile`."""
    by_pile = list(map(summarise_pile, building.piles.values()))
    return {key: max(values[key] for values in by_pile) for key in by_pile[0]}


def building_tables(result: Design) -> dict[str, Columns]:
    """Make the building's tables, by file name without the extension."""
    loads = {name: summarise_building(building) for name, building in buildings_of(result).items()}
    tables = {
        "pile_schedule": from_records([{"pile": n} | r for n, r in pile_schedule(result).items()]),
        "floor": by_column(
            ["load", "displacement_x_m", "displacement_y_m", "rotation_rad", "governing_pile"],
            (
                (name, *load["displacement_m"], load["rotation_rad"], load["governing_pile"])
                for name, load in loads.items()
            ),
        ),
    }
    for table, key, header in (
        ("pile_forces", "piles", "pile"),
        ("comparison", "comparison", "model"),
    ):
        tables[table] = from_records(
            [
                {"load": name, header: label} | values
                for name, load in loads.items()
                for label, values in load[key].items()
            ]
        )
    if walls := wall_schedule(result):
        tables["wall_schedule"] = from_records(walls)
    tables["member_checks"] = by_column(
        ["load", "member", "name", "check", *CHECK_HEADERS],
        (
            (name, kind, member, key, *check_cells(check))
            for name, building in buildings_of(result).items()
            for kind, member, checks in _members_of(building)
            for key, check in checks.items()
        ),
    )
    return tables


def _members_of(building: BuildingResult) -> Iterator[tuple[str, str, NamedChecks]]:
    """List each pile, wall and beam, as the word for what it is, its name and its checks."""
    yield from (("pile", name, pile.checks) for name, pile in building.piles.items())
    yield from (("wall", wall.name, wall.checks) for wall in building.walls)
    yield from (("beam", "–".join(beam.ends), beam.checks) for beam in building.beams)
