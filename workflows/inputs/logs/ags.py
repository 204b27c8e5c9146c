"""AGS4 files."""

import csv
import io
import logging
import re
from dataclasses import dataclass

from python_ags4 import AGS4

from workflows.common.units import factor
from workflows.inputs.logs.log import Log, Spt, Stratum, number_in

_SEATING, _DRIVE = 0.15, 0.3  # m


@dataclass(frozen=True)
class _Row:
    values: dict[str, str]
    units: dict[str, str]

    def number(self, heading: str, unit: str = "", usual: str = "") -> float | None:
        """In `unit`; `usual` is the dictionary's unit, for a file that states none."""
        try:
            value = number_in(self.values.get(heading))
            if value is None or not unit:
                return value
            written = self.units.get(heading, "").strip() or usual or unit
            return value if written == unit else value * factor(written, unit)
        except ValueError as error:
            raise ValueError(f"{heading}: {error}") from None


def read_ags(text: str, hole: str | None) -> Log:
    groups = _parse(text)
    holes = list(dict.fromkeys(row.values.get("LOCA_ID", "") for row in groups.get("GEOL", [])))
    if not holes:
        raise ValueError("it has no soil layers (no GEOL group with data)")
    if hole not in holes and (hole is not None or len(holes) > 1):
        raise ValueError(f"choose a hole with --hole; those with layers are {', '.join(holes)}")

    def rows(group: str) -> list[_Row]:
        return [r for r in groups.get(group, []) if r.values.get("LOCA_ID") == (hole or holes[0])]

    log = Log()
    _read_strata(rows("GEOL"), log)
    for row in rows("ISPT"):
        try:
            log.tests.append(_test(row))
        except ValueError as error:
            at = row.values.get("ISPT_TOP", "?")
            log.assumptions.append(f"the SPT at {at} m is left out: {error}")
    for row in rows("PMTG"):
        depth, shear_modulus = row.number("PMTG_DPTH", "m"), row.number("PMTG_GI", "kPa", "MPa")
        if depth is not None and shear_modulus is not None:
            log.moduli.append((depth, 2.66 * shear_modulus))
            log.assumptions.append(f"at {depth:g} m the pressuremeter's E is 2.66 G (nu = 0.33)")
    for group, heading in (("WSTG", "WSTG_DPTH"), ("WSTD", "WSTD_POST")):
        levels = (row.number(heading, "m") for row in rows(group))
        log.water_levels += [level for level in levels if level is not None]
    return log


def _parse(text: str) -> dict[str, list[_Row]]:
    text = re.sub(r"(?m)[ \t]+$|^[ \t,]+$", "", text)
    # python-ags4 would pass over a damaged line, and a layer with it.
    if stray := re.search(r'(?m)^(?!"?(GROUP|HEADING|UNIT|TYPE|DATA)"?,).*"DATA".*', text):
        line = text.count("\n", 0, stray.start()) + 1
        raise ValueError(f'it is not valid AGS4: line {line} must start with "DATA"')
    logger = logging.getLogger(AGS4.__name__)  # it would log what it also raises
    was_disabled, logger.disabled = logger.disabled, True
    try:
        tables, _ = AGS4.AGS4_to_dict(io.StringIO(text))
    except (AGS4.AGS4Error, csv.Error, LookupError) as error:
        raise ValueError(f"it is not valid AGS4: {error}") from None
    finally:
        logger.disabled = was_disabled
    groups = {}
    for name, table in tables.items():
        lines = [dict(zip(table, line, strict=True)) for line in zip(*table.values(), strict=True)]
        units = next((line for line in lines if line["HEADING"] == "UNIT"), {})
        groups[name] = [_Row(line, units) for line in lines if line["HEADING"] == "DATA"]
    return groups


def _read_strata(rows: list[_Row], log: Log) -> None:
    reached = 0.0
    for row in sorted(rows, key=lambda row: row.number("GEOL_TOP", "m") or 0.0):
        top, base = row.number("GEOL_TOP", "m"), row.number("GEOL_BASE", "m")
        description = " ".join(row.values.get("GEOL_DESC", "").split())
        if base is None:
            log.assumptions.append(f"the layer from {top or 0:g} m has no base and is left out")
            continue
        if top is not None and abs(top - reached) > 0.005:
            log.assumptions.append(f"the layer logged from {top:g} m is taken from {reached:g} m")
        log.strata.append(Stratum(base, description.split(". ")[0]))
        reached = max(reached, base)


def _test(row: _Row) -> Spt:
    top = row.number("ISPT_TOP", "m")
    value, blows = row.number("ISPT_NVAL"), row.number("ISPT_MAIN")
    if top is None or (value is None and blows is None) or min(value or 0, blows or 0) < 0:
        raise ValueError("it has no depth or no blow count")
    blows = (value or 0.0) if blows is None else blows
    steps = [row.number(f"ISPT_PEN{step}", "m", "mm") for step in (3, 4, 5, 6)]
    total = row.number("ISPT_NPEN", "m", "mm")
    if value is not None and value != blows:
        return Spt(top + _SEATING, value, _DRIVE)  # the log has scaled it already
    if any(step is not None for step in steps):
        penetration = sum(step or 0.0 for step in steps)
    else:
        # The total includes the seating drive.
        penetration = _DRIVE if total is None or blows < 50 else max(total - _SEATING, 0.0)
    return Spt(top + _SEATING, blows, penetration)
