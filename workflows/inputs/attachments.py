"""Tables that a case file names instead of listing."""

import unicodedata
from pathlib import Path
from typing import Any

from workflows.common.errors import InputError
from workflows.common.units import convert
from workflows.inputs.plan_tables import attach_plan
from workflows.inputs.schema.case_tables import MAX_BORINGS, MAX_LOADS
from workflows.inputs.tables import columns
from workflows.inputs.text import path_in
from workflows.inputs.toml_text import parse_toml, tables_at

_WORDS_IN_JAPANESE = {
    "長期": "long",
    "短期": "short",
    "終局": "ultimate",
    **dict.fromkeys(("完新世", "沖積", "沖積層"), "holocene"),
    **dict.fromkeys(("更新世", "洪積", "洪積層"), "pleistocene"),
}


def attach_tables(data: dict[str, Any], folder: Path) -> None:
    """Replace the names of files, relative to `folder`, by their rows."""
    if isinstance(others := data.get("other_borings"), list) and len(others) < MAX_BORINGS:
        others[:] = [{"soil": each} if isinstance(each, str) else each for each in others]
        for boring in tables_at(others):
            _attach_ground(boring, folder)
    _attach_ground(data, folder)
    if isinstance(data.get("load"), str):
        data["load"] = _read_loads(path_in(folder, data["load"]))
    for load in tables_at(data, "load"):
        _attach_rows(load, "ground", columns.GROUND, folder)
    attach_plan(data, folder)
    for table in (*tables_at(data, "embankment"), *tables_at(data, "footing", "row")):
        _attach_rows(table, "measured", columns.GROUND, folder)
    types = [kind for named in tables_at(data, "building", "types") for kind in named.values()]
    for section in tables_at([data.get("pile"), *types], "section"):
        _attach_rows(section, "points", columns.MOMENT_CURVATURE, folder)


def _attach_rows(
    table: dict[str, Any], key: str, kind: tuple[columns.Column, ...], folder: Path
) -> None:
    if isinstance(table.get(key), str):
        from workflows.inputs.tables.reader import read_rows

        table[key] = read_rows(path_in(folder, table[key]), kind)


def _attach_ground(data: dict[str, Any], folder: Path) -> None:
    """Attach the layers and the tests of one boring."""
    for site in tables_at(data, "site"):
        _attach_rows(site, "spt", columns.SPT, folder)
    if isinstance(data.get("soil"), str):
        path = path_in(folder, data["soil"])
        if path.suffix.lower() == ".toml":
            folder = path.parent
            _attach_soil_file(data, path)
        elif path.suffix.lower() in (".xml", ".ags"):
            raise InputError(
                f"soil: {path} is a boring log; run headlock import on it with --out soil.toml, "
                "read what was assumed, and name that file"
            )
        else:
            from workflows.inputs.tables.layers import read_layers

            data["soil"] = [_nested(row) for row in read_layers(path)]
    for site in tables_at(data, "site"):  # where the file of layers names them
        _attach_rows(site, "spt", columns.SPT, folder)
    for spring in tables_at(data, "soil", "spring"):
        _attach_rows(spring, "points", columns.PY_CURVES, folder)


def _read_loads(path: Path) -> list[dict[str, Any]]:
    # Each reader is imported on use, since many cases name no file.
    from workflows.inputs.tables.reader import read_table

    rows = read_table(path, columns.LOADS)
    if len(rows) > MAX_LOADS:
        raise InputError(f"{path} has {len(rows):,} loads, over the limit of {MAX_LOADS}")
    has_axial_tables = any("axial_table" in row for row in rows)
    return [_load_of(row, has_axial_tables) for row in rows]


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
        if key == "assumed" and isinstance(value, list) and isinstance(own_site.get(key), list):
            own_site[key] = [*own_site[key], *value]
        elif _length(own_site.setdefault(key, value)) != _length(value):
            raise InputError(
                f"site.{key}: is {own_site[key]!r} in the case but {value!r} in {path}; remove one"
            )


def _length(given: Any) -> Any:
    try:
        return convert(given, "m")
    except ValueError:
        return given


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
