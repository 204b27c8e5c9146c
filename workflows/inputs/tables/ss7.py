"""The table of axial forces in a result file of Super Build/SS7's foundation module."""

import csv
import io
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from workflows.common.errors import InputError
from workflows.common.notices import Notice, Remark
from workflows.inputs.file_notices import notify
from workflows.inputs.tables.columns import Column
from workflows.inputs.tables.names import bracketed_unit, crossing, plain_name, unit_in
from workflows.inputs.tables.numbers import Numbers
from workflows.inputs.tables.values import fits, value_of
from workflows.inputs.text import decode, read_bytes

MAX_MEGABYTES = 100
_WITH_FOOTING, _WITHOUT_FOOTING, _BY_PILE = (
    "支持力検討用軸力表",
    "基礎設計用軸力表",
    "杭設計用軸力表",
)
_FORCE = Column("axial", "kN", quantity="axial")
_LENGTH = Column("length", "m")
_LIKE_A_FORCE = re.compile(
    r"(?i)(?<![a-z])([km]n|kgf?|gf|mp|tf?|ton(f|s|nes?)?|kips?|lb[fs]?)(?![a-z])|トン"
)
_CASE = re.compile(r"L([+-](S|[WE][xy]))?")


def is_ss7(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return bool(re.search(rb'^\W{0,4}ApName"?,', file.read(40).replace(b"\0", b"")))
    except (OSError, ValueError):
        return False  # the table reader says why


def attach_ss7_forces(
    path: Path, loads: Sequence[tuple[dict[str, Any], str]], caps: Mapping[str, list[str]]
) -> None:
    """Give each load the forces of its column. A cap's force is shared equally by its piles."""
    try:
        title, by_case = _forces(decode(read_bytes(path, MAX_MEGABYTES), path))
    except InputError:
        raise
    except (ValueError, csv.Error) as error:
        raise InputError(f"{path}: {error}") from None
    known = {name.casefold(): name for name in by_case}
    dashless = Counter(plain_name(cap).replace("-", "") for cap in caps)
    spelled = {key: cap for cap in caps if dashless[key := plain_name(cap).replace("-", "")] == 1}
    spelled |= {plain_name(cap): cap for cap in caps}
    for load, column in loads:
        if (case := known.get(plain_name(column).casefold())) is None:
            raise InputError(
                f"{path}: {title} has no column {column!r}, but {', '.join(by_case)}; name the "
                f"load so, or choose a column as in {path.name}#L+Ex"
            )
        load["axial"] = {}
        for support, force in by_case[case].items():
            if (cap := spelled.get(support) or spelled.get(support.replace("-", ""))) is None:
                raise InputError(f"{path}: the plan has no pile or cap at the support {support}")
            load["axial"] |= dict.fromkeys(caps[cap], force / len(caps[cap]))
    if title == _WITHOUT_FOOTING:
        notify(path, Notice("the forces of {table} leave out the footings' weight", table=title))
    else:
        notify(path, Remark("only the table {table} is read", table=title))


def _forces(text: str) -> tuple[str, dict[str, dict[str, float]]]:
    """Find the most complete table, and read the force on each whole support, by load case."""
    tables: dict[str, list[str]] = {}
    for table in re.split(r'(?m)^"?name=', text)[1:]:
        tables.setdefault(re.split(r'[",\n]', table, maxsplit=1)[0].strip(), []).append(table)
    for title in (_WITH_FOOTING, _WITHOUT_FOOTING, _BY_PILE):
        if len(tables.get(title, ())) > 1:
            raise ValueError(f"it has {title} more than once; keep one")
        if title in tables:
            return title, _read(title, tables[title][0].partition("\n")[2])
    raise ValueError(f"it has none of {_WITH_FOOTING}, {_WITHOUT_FOOTING} and {_BY_PILE}")


def _read(title: str, table: str) -> dict[str, dict[str, float]]:
    rows = [[plain_name(cell) for cell in row] for row in csv.reader(io.StringIO(table))]
    start = next((n for n, row in enumerate(rows) if row[:1] == ["<data>"]), 0)
    heads = {cell: i for row in rows[:start] for i, cell in enumerate(row)}
    cases = {cell: i for cell, i in heads.items() if _CASE.fullmatch(cell)}
    if not (cases and {"X軸", "Y軸"} <= heads.keys()):
        raise ValueError(f"{title} has no headings X軸, Y軸 and L+Ex above <data>")
    if title == _BY_PILE and "本数" not in heads:
        raise ValueError(f"{title} has no heading 本数")
    units = _units(rows[:start], max(cases.values()))
    found: dict[str, dict[str, float]] = {case: {} for case in cases}
    numbers, axes = Numbers((), ",", is_japanese=True), ["", ""]
    for row in (row for row in rows[start + 1 :] if any(cell not in ("", "<RE>") for cell in row)):
        row += [""] * (max(heads.values()) + 1 - len(row))
        axes = [row[heads[key]] or above for key, above in zip(("X軸", "Y軸"), axes, strict=True)]
        support = crossing(*axes)
        for case, i in cases.items():
            if support in found[case]:
                raise ValueError(f"{title} has two rows for the support {support}")
            try:
                force = value_of(row[i], _FORCE, units[i], numbers)
                if title == _BY_PILE and (count := numbers.read(row[heads["本数"]])[0]) != 1:
                    if count < 1:
                        raise ValueError("its 本数 must be at least 1")
                    force *= count
            except ValueError as error:
                raise ValueError(f"{title}, {support}, {case}: {error}") from None
            found[case][support] = force
    return found


def _units(headings: list[list[str]], last: int) -> dict[int, str]:
    """Find each column's unit: its own, or else the last one on its left that is not a length.

    A unit that we do not know is handed on too, so that the forces under it are refused.
    """
    found, handed_on = {}, ""
    for i in range(last + 1):
        found[i] = handed_on
        for row in (row for row in headings if i < len(row) and row[i] != "<unit>"):
            spelled = bracketed_unit(row[i]) or unit_in(row[i])
            is_force = fits(spelled, _FORCE) or _LIKE_A_FORCE.search(row[i])
            is_symbol = row[i] == "N" or (len(row[i]) == 1 and any(map(_CASE.fullmatch, row)))
            if spelled and (row[0] == "<unit>" or (is_force and not is_symbol)):
                found[i] = spelled
                handed_on = handed_on if fits(spelled, _LENGTH) else spelled
    return found
