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
from workflows.inputs.tables.names import crossing, plain_name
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
_KEYS = {"層", "X軸", "Y軸", "符号", "杭符号", "本数", "<unit>", "<RE>"}
_OF_FORCES = re.compile(
    r"(?i)(杭|支点|基礎|設計用?|支持力検討用)*軸力|単位|\bunits?\b|^(?-i:N)(?=$|[ (\[])"
)
_NO_UNIT = re.compile(rf"{_OF_FORCES.pattern}|[長短]期|[()\[\]:=]")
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
        title, table = _fullest_table(decode(read_bytes(path, MAX_MEGABYTES), path))
        by_case = _read(path, title, table)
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


def _fullest_table(text: str) -> tuple[str, str]:
    """Find the table that holds the most of the forces, and give its title and its text."""
    tables: dict[str, list[str]] = {}
    for table in re.split(r'(?m)^"?name=', text)[1:]:
        tables.setdefault(re.split(r'[",\n]', table, maxsplit=1)[0].strip(), []).append(table)
    for title in (_WITH_FOOTING, _WITHOUT_FOOTING, _BY_PILE):
        if len(tables.get(title, ())) > 1:
            raise ValueError(f"it has {title} more than once; keep one")
        if title in tables:
            return title, re.sub(r"^[^,\n]*", "", tables[title][0])
    raise ValueError(f"it has none of {_WITH_FOOTING}, {_WITHOUT_FOOTING} and {_BY_PILE}")


def _read(path: Path, title: str, table: str) -> dict[str, dict[str, float]]:
    """Read the force on each whole support, by load case."""
    rows = [[plain_name(cell) for cell in row] for row in csv.reader(io.StringIO(table))]
    start = next((n for n, row in enumerate(rows) if row[:1] == ["<data>"]), 0)
    heads = {cell: i for row in rows[:start] for i, cell in enumerate(row)}
    cases = {cell: i for cell, i in heads.items() if _CASE.fullmatch(cell)}
    if not (cases and {"X軸", "Y軸"} <= heads.keys()):
        raise ValueError(f"{title} has no headings X軸, Y軸 and L+Ex above <data>")
    if title == _BY_PILE and "本数" not in heads:
        raise ValueError(f"{title} has no heading 本数")
    named = Counter(cell for row in rows[:start] for cell in row if cell in cases)
    for case in (case for case, count in named.items() if count > 1):
        raise ValueError(f"{title} has two columns {case}")
    unit = _unit(path, title, rows[:start], set(cases.values()))
    found: dict[str, dict[str, float]] = {case: {} for case in cases}
    headed = {0} | {i for row in rows[1:start] for i, cell in enumerate(row) if cell}
    numbers, axes = Numbers((), ",", is_japanese=True), ["", ""]
    for row in (row for row in rows[start + 1 :] if any(cell not in ("", "<RE>") for cell in row)):
        row += [""] * (max(heads.values()) + 1 - len(row))
        for cell in (c for i, c in enumerate(row) if i not in headed and c not in ("", "<RE>")):
            raise ValueError(f"{title} has {cell!r:.40} under no heading")
        if not (row[heads["X軸"]] or row[heads["Y軸"]]):
            raise ValueError(f"{title} has a row with neither X軸 nor Y軸; remove any total")
        axes = [row[heads[key]] or above for key, above in zip(("X軸", "Y軸"), axes, strict=True)]
        support = crossing(*axes)
        for case, i in cases.items():
            if support in found[case]:
                raise ValueError(f"{title} has two rows for the support {support}")
            try:
                force = value_of(row[i], _FORCE, unit, numbers)
                if title == _BY_PILE and (count := numbers.read(row[heads["本数"]])[0]) != 1:
                    if count < 1:
                        raise ValueError("its 本数 must be at least 1")
                    force *= count
            except ValueError as error:
                raise ValueError(f"{title}, {support}, {case}: {error}") from None
            found[case][support] = force
    return found


def _unit(path: Path, title: str, headings: list[list[str]], loads: set[int]) -> str:
    """Find the one unit of the forces. Every other heading is named in a notice, or refused."""
    units, unread = [], []
    for i, cell in (each for row in headings for each in enumerate(row)):
        if not cell or cell in _KEYS or _CASE.fullmatch(cell):
            continue
        if i not in loads and not _OF_FORCES.search(cell):
            unread.append(cell)
        elif fits(unit := _NO_UNIT.sub(" ", cell).strip(), _FORCE):
            units.append(unit)
        elif unit:
            raise ValueError(
                f"{title}: the heading {cell!r:.40} gives no unit of force that we know"
            )
    others = ", ".join(f"{cell!r:.40}" for cell in list(dict.fromkeys(unread))[:20])
    if not units:
        beside = f", and {others} may be of other columns" if unread else ""
        raise ValueError(f"{title} states no unit{beside}; write N [kN] over the first load")
    for other in (each for each in units if not fits(each, _FORCE, like=units[0])):
        raise ValueError(f"{title} is in {units[0]} and in {other}; keep one unit")
    for other in (each for each in units if title != _BY_PILE and re.search("本|pile", each)):
        raise ValueError(f"{title} has the force on a whole support, and cannot be in {other}")
    if unread:
        wording = Notice(
            "the headings {cells} are not read, and the forces are read in {unit}",
            cells=others,
            unit=units[0],
        )
        notify(path, wording)
    return units[0]
