"""The tables of a building's piles, floor and walls."""

from collections.abc import Iterator

from workflows.outputs.formats.columns import (
    CHECK_HEADERS,
    Columns,
    by_column,
    check_cells,
    from_records,
)
from workflows.outputs.selection import buildings_of
from workflows.outputs.topics.building.schedule import load_figures, pile_schedule, wall_schedule
from workflows.procedure.load_result import BuildingPile, BuildingResult, WallResult
from workflows.procedure.result import Design


def building_tables(result: Design) -> dict[str, Columns]:
    """By file name, without the extension."""
    loads = {name: load_figures(building) for name, building in buildings_of(result).items()}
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
                {"load": name, header: label} | figures
                for name, load in loads.items()
                for label, figures in load[key].items()
            ]
        )
    if walls := wall_schedule(result):
        tables["wall_schedule"] = from_records(walls)
    tables["member_checks"] = by_column(
        ["load", "member", "name", "check", *CHECK_HEADERS],
        (
            (name, kind, member.name, key, *check_cells(check))
            for name, building in buildings_of(result).items()
            for kind, member in _members_of(building)
            for key, check in member.checks.items()
        ),
    )
    return tables


def _members_of(building: BuildingResult) -> Iterator[tuple[str, BuildingPile | WallResult]]:
    """List each pile and wall, with the word for what it is."""
    yield from (("pile", pile) for pile in building.piles.values())
    yield from (("wall", wall) for wall in building.walls)
