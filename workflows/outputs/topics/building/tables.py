"""A building's tables."""

from workflows.outputs.formats.columns import (
    CHECK_HEADERS,
    Columns,
    by_column,
    check_cells,
    from_records,
    profile_columns,
    stacked,
)
from workflows.outputs.topics.building.schedule import (
    buildings_of,
    load_figures,
    members_of,
    pile_schedule,
    wall_schedule,
)
from workflows.procedure.load_result import BuildingPile, BuildingResult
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
            for name, load in result.solved_loads.items()
            for kind, member in members_of(load)
            for key, check in member.checks.items()
        ),
    )
    return tables


def building_profiles(building: BuildingResult) -> Columns:
    return stacked("pile", {name: _profile(pile) for name, pile in building.piles.items()})


def _profile(pile: BuildingPile) -> Columns:
    columns = {"depth_m": pile.profile.depth}
    for axis, profile in pile.profiles.items():
        columns |= profile_columns(profile, f"{axis}_")
        columns[f"{axis}_ground_displacement_m"] = profile.ground_displacement
    return columns | {
        "resultant_moment_kNm": pile.resultant("moment"),
        "envelope_moment_kNm": pile.moment_envelope,
    }
