"""One hole of an AGS3 or AGS4 file."""

import re

from workflows.common.units import factor
from workflows.inputs.logs.ags_groups import Row, read_groups
from workflows.inputs.logs.english_names import main_sentence
from workflows.inputs.logs.log import (
    DRIVE,
    REFUSAL_BLOWS,
    Log,
    Spt,
    Stratum,
    WaterReading,
    number_in,
)

_SEATING, _SEATING_BLOWS = 0.15, 25
# By group, in version 4 and then in version 3.
_PRESSUREMETER = {"PMTG": "PMTG_DPTH", "PRTG": "PRTD_DPTH"}
_WATER = {"WSTG": ["WSTG_DPTH"], "WSTD": ["WSTD_POST"], "WSTK": ["WSTK_DEP", "WSTK_POST"]}
# A count as reports give it: "50/75mm", "N=50 (25 for 5mm/50 for 0mm)", "4,6/50 for 210mm".
_STOPPED_SHORT = re.compile(r"(\d+)\s*(?:/|for)\s*(\d+)\s*(?:mm)?\s*\)?\s*$", re.IGNORECASE)


def read_ags(text: str, hole: str | None) -> Log:
    groups = read_groups(text, {"GEOL", "ISPT", *_PRESSUREMETER, *_WATER})
    holes = list(dict.fromkeys(row.hole for row in groups["GEOL"] if not row.fault))
    chosen = holes[0] if hole is None and len(holes) == 1 else hole
    faults = [
        (row.line, name, row.fault)
        for name, rows in groups.items()
        for row in rows
        if row.fault and (row.hole == chosen or row.hole not in holes)
    ]
    if faults:
        raise ValueError("line {}, in {}, is not valid AGS: {}".format(*min(faults)))
    if not holes:
        raise ValueError("it has no soil layers (no GEOL group with data)")
    if chosen not in holes:
        raise ValueError(f"choose a hole with --hole; those with layers are {', '.join(holes)}")

    log = Log()
    own = {name: [row for row in rows if row.hole == chosen] for name, rows in groups.items()}
    if strays := sorted({row.hole for row in groups["ISPT"]} - set(holes)):
        log.assumptions.append(f"the SPTs of {', '.join(strays):.200} are of no hole with layers")
    _read_strata(own["GEOL"], log)
    for row in own["ISPT"]:
        try:
            log.tests.append(_test(row, log))
        except ValueError as error:
            log.assumptions.append(f"the SPT on line {row.line} is left out: {error}")
    for name, heading in _PRESSUREMETER.items():
        for row in own[name]:
            shear_modulus = _optional(row, f"{name}_GI", log, "kPa", "MPa")
            log.add_modulus(_optional(row, heading, log), shear_modulus and 2.66 * shear_modulus)
    if log.moduli:
        log.assumptions.append("a pressuremeter's E is 2.66 G (nu = 0.33)")
    for name, headings in _WATER.items():
        for row in own[name]:
            remark = row.values.get(f"{name}_REM") or row.values.get(f"{name}_FLOW", "")
            levels = (_optional(row, heading, log) for heading in headings)
            log.water += [WaterReading(level, remark) for level in levels if level is not None]
    return log


def _number(row: Row, heading: str, unit: str = "", usual: str = "") -> float | None:
    """In `unit`; `usual` is the dictionary's unit, for a file that states none."""
    try:
        value = number_in(row.values.get(heading))
        if value is None or not unit:
            return value
        written = row.units.get(heading) or usual or unit
        return value if written == unit else value * factor(written, unit)
    except ValueError as error:
        raise ValueError(f"{heading}: {error}") from None


def _optional(row: Row, heading: str, log: Log, unit: str = "m", usual: str = "") -> float | None:
    try:
        return _number(row, heading, unit, usual)
    except ValueError as error:
        log.assumptions.append(f"line {row.line}, {error}, and is taken as blank")
        return None


def _read_strata(rows: list[Row], log: Log) -> None:
    reached = 0.0
    for row in sorted(rows, key=lambda row: _number(row, "GEOL_TOP", "m") or 0.0):
        top, base = _number(row, "GEOL_TOP", "m"), _number(row, "GEOL_BASE", "m")
        description = " ".join(row.values.get("GEOL_DESC", "").split())[:2000]
        if base is None:
            log.assumptions.append(f"the layer from {top or 0:g} m has no base and is left out")
            continue
        if top is not None and abs(top - reached) > 0.005:
            log.assumptions.append(f"the layer logged from {top:g} m is taken from {reached:g} m")
        log.strata.append(Stratum(base, main_sentence(description), description))
        reached = max(reached, base)


def _test(row: Row, log: Log) -> Spt:
    if (top := _number(row, "ISPT_TOP", "m")) is None:
        raise ValueError("it has no depth")
    written = row.values.get("ISPT_NVAL", "")
    is_number = bool(re.fullmatch(r"[-+\d.]*", written))
    value = _number(row, "ISPT_NVAL") if is_number else None
    blows = _number(row, "ISPT_MAIN")
    if blows is None:
        blows = _sum([_number(row, f"ISPT_INC{step}") for step in (3, 4, 5, 6)])
    penetration = _sum([_length(row, f"ISPT_PEN{step}") for step in (3, 4, 5, 6)])
    total, top = _length(row, "ISPT_NPEN"), top + _SEATING
    if value and value != blows and (value != REFUSAL_BLOWS or total is None):
        if blows and blows < REFUSAL_BLOWS and (penetration or DRIVE) > 0.9 * DRIVE:
            log.assumptions.append(
                f"the SPT at {top:g} m has N = {value:g} but {blows:g} blows; the fewer are taken"
            )
            value = min(value, blows)
        return Spt(top, value, DRIVE)  # the log has scaled it already
    blows = blows or value or (0.0 if 0 in (blows, value) else None)
    if not blows and _stopped_in_seating(row, total):
        return Spt(top, None, None, is_refused=True)
    if blows is None:
        return _reported(top, "" if is_number else written, row.values.get("ISPT_REP", ""))
    if not penetration and blows < REFUSAL_BLOWS and (total or value is not None):
        return Spt(top, blows, DRIVE)
    if penetration is None and total is not None:
        penetration = max(total - _SEATING, 0.0)  # the total includes the seating drive
    return Spt(top, blows, DRIVE if penetration is None else penetration)


def _stopped_in_seating(row: Row, total: float | None) -> bool:
    blows = _number(row, "ISPT_SEAT") or _sum([_number(row, f"ISPT_INC{i}") for i in (1, 2)])
    length = _sum([_length(row, f"ISPT_PEN{step}") for step in (1, 2)])
    length = total if length is None else length
    return (blows or 0) >= _SEATING_BLOWS and length is not None and length < _SEATING


def _reported(top: float, *texts: str) -> Spt:
    """From the words alone, where the numbers are blank."""
    for text in (text[-200:] for text in texts):
        short = _STOPPED_SHORT.search(text)
        if short and int(short[1]) >= REFUSAL_BLOWS:
            return Spt(top, int(short[1]), int(short[2]) / 1000)
        if count := re.match(r"(?:N\s*=?\s*>?|>)\s*(\d+)\b(?!\s*/)|(\d+)\s*[+*]", text):
            return Spt(top, int(count[1] or count[2]), DRIVE)
    return Spt(top, None, None, is_refused=any(re.search("(?i)^refus", text) for text in texts))


def _length(row: Row, heading: str) -> float | None:
    """A penetration. Files give it in metres or in millimetres, whatever unit they state."""
    metres, written = _number(row, heading, "m", "mm"), _number(row, heading)
    if not metres or not written:
        return metres
    return written / 1000 if metres > 2 else written if metres < 0.001 else metres


def _sum(values: list[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return sum(known) if known else None
