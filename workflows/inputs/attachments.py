"""Tables that a case file names instead of listing."""

import os
import re
import unicodedata
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

from workflows.common.errors import InputError
from workflows.common.units import convert
from workflows.inputs.tables import columns
from workflows.inputs.toml_text import parse_toml

_TABLE_FILE = re.compile(r"\.(csv|tsv|txt|xls[xmb]?|ods)(#.+)?$", re.IGNORECASE)
_WORDS_IN_JAPANESE = {
    "長期": "long",
    "短期": "short",
    "終局": "ultimate",
    **dict.fromkeys(("完新世", "沖積", "沖積層"), "holocene"),
    **dict.fromkeys(("更新世", "洪積", "洪積層"), "pleistocene"),
}


def attach_tables(data: dict[str, Any], folder: Path) -> None:
    """Replace the names of files, relative to `folder`, by their rows."""

    def rows_for(
        table: dict[str, Any], key: str, kind: tuple[columns.Column, ...], beside: Path = folder
    ) -> None:
        if isinstance(table.get(key), str):
            from workflows.inputs.tables.reader import read_rows

            table[key] = read_rows(path_in(beside, table[key]), kind)

    soil_folder = folder
    for site in _tables(data, "site"):
        rows_for(site, "spt", columns.SPT)
    if isinstance(data.get("soil"), str):
        path = path_in(folder, data["soil"])
        if path.suffix.lower() == ".toml":
            soil_folder = path.parent
            _attach_soil_file(data, path)
        elif path.suffix.lower() in (".xml", ".ags"):
            raise InputError(
                f"soil: {path} is a boring log; run headlock import on it with --out soil.toml, "
                "read what was assumed, and name that file"
            )
        else:
            from workflows.inputs.tables.layers import read_layers

            data["soil"] = [_nested(row) for row in read_layers(path)]
    if isinstance(data.get("load"), str):
        rows = _table(folder, data["load"], columns.LOADS)
        data["load"] = [_load_of(row, any("axial_table" in each for each in rows)) for row in rows]
    for load in _tables(data, "load"):
        rows_for(load, "ground", columns.GROUND)
    _attach_building(data, folder)
    for site in _tables(data, "site"):  # where the file of layers names them
        rows_for(site, "spt", columns.SPT, soil_folder)
    for table in (*_tables(data, "embankment"), *_tables(data, "footing", "row")):
        rows_for(table, "measured", columns.GROUND)
    for spring in _tables(data, "soil", "spring"):
        rows_for(spring, "points", columns.PY_CURVES, soil_folder)
    types = [kind for named in _tables(data, "building", "types") for kind in named.values()]
    for section in _tables([data.get("pile"), *types], "section"):
        rows_for(section, "points", columns.MOMENT_CURVATURE)


def _table(folder: Path, name: str, kind: tuple[columns.Column, ...]) -> list[dict[str, Any]]:
    # Each reader is imported on use, since many cases name no file.
    from workflows.inputs.tables.reader import read_table

    return read_table(path_in(folder, name), kind)


def _attach_building(data: dict[str, Any], folder: Path) -> None:
    for building in _tables(data, "building"):
        if isinstance(building.get("piles"), str):
            building["piles"] = _table(folder, building["piles"], columns.PILES)
        beams = list(_tables(building, "beams"))
        for table, key in [(building, "walls"), *((each, "pairs") for each in beams)]:
            if isinstance(table.get(key), str):
                rows = _table(folder, table[key], columns.WALLS)
                table[key] = [(row["from"], row["to"]) for row in rows]
        for table in (each for each in beams if isinstance(each.get("rows"), str)):
            rows = _table(folder, table["rows"], columns.BEAMS)
            table["rows"] = [{"between": (r.pop("from"), r.pop("to")), **r} for r in rows]
    users: dict[tuple[str, str], list[dict[str, Any]]] = {}
    for load, key in product(_tables(data, "load"), ("axial", "beam_forces")):
        if isinstance(load.get(key), str) and _TABLE_FILE.search(load[key]):
            users.setdefault((key, load[key]), []).append(load)
    for (key, name), loads in users.items():
        from workflows.inputs.tables.forces import attach_axial_forces, attach_beam_forces

        attach = attach_axial_forces if key == "axial" else attach_beam_forces
        attach(path_in(folder, name), loads)


def _load_of(row: dict[str, Any], has_axial_tables: bool) -> dict[str, Any]:
    load, name = _nested(row), f"load {row['name']!r}"
    if has_axial_tables and not load.keys() & {"axial", "axial_table"}:
        raise InputError(f"{name}: its axial_table is empty; name one, or add a column axial")
    if "axial_table" in load:
        if load.get("axial"):
            raise InputError(f"{name}: has an axial force and an axial_table; keep one")
        load["axial"] = load.pop("axial_table")
    if "beam_table" in load:
        load["beam_forces"] = load.pop("beam_table")
    if at := [load.pop(key) for key in ("at_x", "at_y") if key in load]:
        if len(at) == 1:
            raise InputError(f"{name}: needs both at_x and at_y, or neither")
        load["at"] = at
    return load


def _attach_soil_file(data: dict[str, Any], path: Path) -> None:
    given = parse_toml(path)
    site, own_site = given.get("site", {}), data.setdefault("site", {})
    is_soil = isinstance(given.get("soil"), list) and isinstance(site, dict)
    if not is_soil or given.keys() - {"soil", "site", "format"} or given.get("format", 1) != 1:
        raise InputError(f"soil: {path} must have [[soil]] tables, and besides them only [site]")
    data["soil"] = given["soil"]
    for key, value in site.items() if isinstance(own_site, dict) else ():
        if _length(own_site.setdefault(key, value)) != _length(value):
            raise InputError(
                f"site.{key}: is {own_site[key]!r} in the case but {value!r} in {path}; remove one"
            )


def _length(given: Any) -> Any:
    try:
        return convert(given, "m")
    except ValueError:
        return given


def path_in(folder: Path, name: str) -> Path:
    """Resolve a file's name, which may have Windows backslashes, or the ¥ that they show as."""
    path = folder / name.replace("\\", "/")
    parted = folder / re.sub(r"[\\¥￥]", "/", name)
    return parted if parted != path and os.path.isfile(parted) else path  # noqa: PTH113


def _tables(data: Any, *path: str) -> Iterator[dict[str, Any]]:
    if isinstance(data, list):
        for entry in data:
            yield from _tables(entry, *path)
    elif isinstance(data, dict):
        yield from _tables(data.get(path[0]), *path[1:]) if path else [data]


def _nested(row: dict[str, Any]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in row.items():
        if key in ("kind", "age", "direction", "term", "spring.model"):
            value = unicodedata.normalize("NFKC", value).lower()
            value = _WORDS_IN_JAPANESE.get(value, value)
        if key == "kind" and not value.isascii():
            from workflows.inputs.logs.kinds import read_name

            value = value if (reading := read_name(value)).doubt else reading.kind
        outer, _, inner = key.partition(".")
        table[outer] = table.get(outer, {}) | {inner: value} if inner else value
    return table
