"""The reader of one hole in an AGS3 or AGS4 file."""

import re
from contextlib import suppress

from workflows.common.units import convert
from workflows.inputs.logs import ags_samples
from workflows.inputs.logs.ags_groups import Row, read_groups
from workflows.inputs.logs.ags_tests import read_tests
from workflows.inputs.logs.english_names import main_sentence
from workflows.inputs.logs.log import Log, Stratum, WaterReading
from workflows.inputs.logs.water import NO_WATER

# By group, in version 4 and then in version 3.
_PRESSUREMETER = {"PMTG": "PMTG_DPTH", "PRTG": "PRTD_DPTH"}
_WATER = {"WSTG": ["WSTG_DPTH"], "WSTD": ["WSTD_POST"], "WSTK": ["WSTK_DEP", "WSTK_POST"]}
_LOCATIONS = "LOCA", "HOLE"
# Water that stood in the hole or in a standpipe. Their other rows may hold anything.
_WATER_SEEN = {"ISPT": "ISPT_WAT", "PTIM": "PTIM_WAT", "POBS": "POBS_DEP"}
_WATER_SEEN |= {"MOND": "MOND_RDNG", "MONR": "MONR_WDEP"}


def read_ags(text: str, hole: str | None) -> Log:
    needed = {"GEOL", "ISPT", *_PRESSUREMETER, *_WATER}
    groups = read_groups(text, needed | set(_WATER_SEEN) | ags_samples.GROUPS | set(_LOCATIONS))
    holes = list(dict.fromkeys(row.hole for row in groups["GEOL"] if not row.fault))
    chosen = holes[0] if hole is None and len(holes) == 1 else hole
    faults = [
        (row.line, name, row.fault)
        for name in needed
        for row in groups[name]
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
    if strays := sorted({row.hole for name in needed for row in groups[name]} - set(holes)):
        log.assumptions.append(f"the tests of {', '.join(strays):.200} are of no hole with layers")
    _read_strata(own["GEOL"], log)
    read_tests(own["ISPT"], log)
    for name, heading in _PRESSUREMETER.items():
        for row in own[name]:
            shear_modulus = _optional(row, f"{name}_GI", log, "kPa", "MPa")
            log.add_modulus(_optional(row, heading, log), shear_modulus and 2.66 * shear_modulus)
    if log.moduli:
        log.assumptions.append("a pressuremeter's E is 2.66 G (nu = 0.33)")
    _read_water(own, log)
    ags_samples.read_samples(own, log)
    for name in _LOCATIONS:
        for row in (each for each in own[name] if not each.fault):
            with suppress(ValueError):  # only several borings need it, and `init` then says so
                log.set_elevation(row.number(f"{name}_GL", "m"))
    return log


def _read_water(own: dict[str, list[Row]], log: Log) -> None:
    for name, headings in _WATER.items():
        for row in own[name]:
            remark = row.values.get(f"{name}_REM") or row.values.get(f"{name}_FLOW", "")
            levels = (_optional(row, heading, log) for heading in headings)
            log.water += [WaterReading(level, remark) for level in levels if level is not None]
    for name, heading in _WATER_SEEN.items():
        rows = [row for row in own[name] if row.values.get("MOND_TYPE", "WDEP").upper() == "WDEP"]
        seen = [_water_seen(row, heading, log) for row in rows if not row.fault]
        if (level := min((each for each in seen if each is not None), default=None)) is not None:
            log.assumptions.append(f"{heading} has water at {level:g} m, which counts as a reading")
            log.water.append(WaterReading(level))


def _water_seen(row: Row, heading: str, log: Log) -> float | None:
    written = row.values.get(heading, "")
    if re.fullmatch(r"(?i)|-+|dry|nil|none|n/?[ar]|damp", written):
        return None
    unit = row.values.get("MOND_UNIT") or row.units.get(heading) or "m"
    try:
        depth = re.sub(
            r"(?i)\s*bgl$", "", written if written[-1].isalpha() else f"{written} {unit}"
        )
        level = convert(depth, "m")
    except ValueError:
        log.assumptions.append(
            f"line {row.line}, {heading}: {written!r:.40} in {unit:.20} is no depth"
        )
        return None
    # Beside a test, 0 is what programs write for a blank.
    return None if abs(level) >= NO_WATER or (level == 0 and heading == "ISPT_WAT") else level


def _optional(row: Row, heading: str, log: Log, unit: str = "m", usual: str = "") -> float | None:
    try:
        return row.number(heading, unit, usual)
    except ValueError as error:
        log.assumptions.append(f"line {row.line}, {error}, and is taken as blank")
        return None


def _read_strata(rows: list[Row], log: Log) -> None:
    reached = 0.0
    for row in sorted(rows, key=lambda row: row.number("GEOL_TOP", "m") or 0.0):
        top, base = row.number("GEOL_TOP", "m"), row.number("GEOL_BASE", "m")
        description = " ".join(row.values.get("GEOL_DESC", "").split())[:2000]
        if base is None:
            log.assumptions.append(f"the layer from {top or 0:g} m has no base and is left out")
            continue
        if top is not None and abs(top - reached) > 0.005:
            log.assumptions.append(f"the layer logged from {top:g} m is taken from {reached:g} m")
        log.strata.append(Stratum(base, main_sentence(description), description))
        reached = max(reached, base)
