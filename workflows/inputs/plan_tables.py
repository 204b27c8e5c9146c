"""The files that a building names: its piles, walls and beams, and its loads' forces."""

import re
from collections.abc import Callable
from contextlib import suppress
from itertools import product
from pathlib import Path
from typing import Any

from workflows.common.notices import Notice
from workflows.common.units import convert
from workflows.inputs.file_notices import notify
from workflows.inputs.tables import columns
from workflows.inputs.tables.names import plain_name, speller
from workflows.inputs.text import path_in
from workflows.inputs.toml_text import tables_at

_TABLE_FILE = re.compile(r"\.(csv|tsv|txt|xls[xmb]?|ods)(#.+)?$", re.IGNORECASE)
_LATERAL = "shear", "ground", "earthquake"


def attach_plan(data: dict[str, Any], folder: Path) -> None:
    """Replace the names of those files, relative to `folder`, by their rows."""
    for building in tables_at(data, "building"):
        if isinstance(building.get("piles"), str):
            _attach_piles(data, building, path_in(folder, building["piles"]))
        _attach_members(building, folder)
    users: dict[tuple[str, str], list[dict[str, Any]]] = {}
    for load, key in product(tables_at(data, "load"), ("axial", "beam_forces")):
        if isinstance(load.get(key), str) and _TABLE_FILE.search(load[key]):
            users.setdefault((key, load[key]), []).append(load)
    from_ss7: dict[Path, list[tuple[dict[str, Any], str]]] = {}
    for (key, name), loads in users.items():
        # Each reader is imported on use, since many cases name no file.
        from workflows.inputs.tables.forces import attach_axial_forces, attach_beam_forces
        from workflows.inputs.tables.ss7 import is_ss7

        file, _, column = name.rpartition("#") if re.search(r"(?i)\.csv#", name) else (name, "", "")
        if key == "axial" and is_ss7(path := path_in(folder, file)):
            from_ss7.setdefault(path, []).extend((e, column or str(e.get("name"))) for e in loads)
        else:
            attach = attach_axial_forces if key == "axial" else attach_beam_forces
            attach(path_in(folder, name), loads)
    if from_ss7:
        _attach_from_ss7(data, from_ss7)
    for building in tables_at(data, "building"):
        _respell(building, list(tables_at(data, "load")))


def _attach_from_ss7(
    data: dict[str, Any], users: dict[Path, list[tuple[dict[str, Any], str]]]
) -> None:
    from workflows.inputs.tables.ss7 import attach_ss7_forces

    building, caps = next(tables_at(data, "building"), {}), dict[str, list[str]]()
    for name in _grid_names(building):
        caps[name] = [name]
    for pile in tables_at(building, "piles"):
        caps.pop(str(pile.get("name")), None)
        caps.setdefault(str(pile.get("footing") or pile.get("name")), []).append(
            str(pile.get("name"))
        )
    for path, loads in users.items():
        attach_ss7_forces(path, loads, caps)
    # Only the columns of an earthquake or of wind along a load hold its head moments' reactions.
    served = [
        id(load)
        for loads in users.values()
        for load, column in loads
        if plain_name(column).lower()[-2:] in (kind + _axis_of(load) for kind in "ew")
        or not any(map(load.get, _LATERAL))
    ]
    if all(id(load) in served for load in tables_at(data, "load")):
        if "head_moments_in_axial" not in building:
            building["head_moments_in_axial"] = True
            notice = Notice(
                "its forces hold SS7's reactions to the head moments, so ours are not added"
            )
            notify(next(iter(users)), notice)
    elif not building.get("head_moments_in_axial"):
        notice = Notice(
            "its forces hold SS7's reactions to the head moments, and ours are added too, since "
            "some loads take other forces"
        )
        notify(next(iter(users)), notice)


def _axis_of(load: dict[str, Any]) -> str:
    """Name the axis along which a load acts, if its direction is an angle that lies along one."""
    direction = load.get("direction", "x")
    with suppress(ValueError, TypeError):
        return {0.0: "x", 90.0: "y"}.get(float(direction) % 180, "")
    return str(direction)


def _attach_piles(data: dict[str, Any], building: dict[str, Any], path: Path) -> None:
    from workflows.inputs.tables.piles import drop_sizes, move_to_origin, read_piles

    if path.suffix.lower() == ".stb":
        from workflows.inputs.st_bridge.attachment import attach_st_bridge

        attach_st_bridge(data, building, path)
    else:
        building["piles"] = read_piles(path)
    piles = building["piles"]
    _respell(building, [])
    drop_sizes(path, piles, data.get("pile"), building.get("types"))
    if "grid" not in building and any(origin := move_to_origin(path, piles)):
        for load in (each for each in tables_at(data, "load") if "at" in each):
            with suppress(ValueError, TypeError):  # the case says why
                pairs = zip(load["at"], origin, strict=True)
                load["at"] = [convert(given, "m") - moved for given, moved in pairs]


def _attach_members(building: dict[str, Any], folder: Path) -> None:
    def rows_of(name: str, kind: tuple[columns.Column, ...]) -> list[dict[str, Any]]:
        from workflows.inputs.tables.reader import read_table

        return read_table(path_in(folder, name), kind)

    beams = list(tables_at(building, "beams"))
    for table, key in [(building, "walls"), *((each, "pairs") for each in beams)]:
        if isinstance(table.get(key), str):
            table[key] = [(row["from"], row["to"]) for row in rows_of(table[key], columns.WALLS)]
    for table in (each for each in beams if isinstance(each.get("rows"), str)):
        rows = rows_of(table["rows"], columns.BEAMS)
        table["rows"] = [{"between": (row.pop("from"), row.pop("to")), **row} for row in rows]


def _respell(building: dict[str, Any], loads: list[dict[str, Any]]) -> None:
    """Spell each name of a pile, a cap or a type as the plan does, in full or half width."""
    piles, types = list(tables_at(building, "piles")), building.get("types")
    type_named = speller(types if isinstance(types, dict) else ())
    for pile in (each for each in piles if isinstance(each.get("type"), str)):
        pile["type"] = type_named(pile["type"])
    names = [pile.get(key) for pile, key in product(piles, ("name", "footing"))]
    named = speller([name for name in (*names, *_grid_names(building)) if isinstance(name, str)])
    for table, key in [(building, "walls"), *((b, "pairs") for b in tables_at(building, "beams"))]:
        if isinstance(table.get(key), list):
            table[key] = [_pair(each, named) for each in table[key]]
    for row in (*tables_at(building, "beams", "rows"), *tables_at(loads, "beam_forces")):
        row |= {"between": _pair(row["between"], named)} if "between" in row else {}
    for load in (each for each in loads if isinstance(each.get("axial"), dict)):
        axial = {named(name): force for name, force in load["axial"].items()}
        # Two spellings of one pile stay as they are, to be refused.
        load["axial"] = axial if len(axial) == len(load["axial"]) else load["axial"]


def _grid_names(building: dict[str, Any]) -> list[str]:
    grid = next(tables_at(building, "grid"), {})
    lines = [range(len(v)) if isinstance(v := grid.get(axis), list) else () for axis in "xy"]
    return [f"X{i + 1}Y{j + 1}" for i, j in product(*(each[:800] for each in lines))]


def _pair(given: Any, named: Callable[[str], str]) -> Any:
    if not isinstance(given, list | tuple):
        return given
    return [named(name) if isinstance(name, str) else name for name in given]
