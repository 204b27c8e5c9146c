"""The laboratory and cone results of an AGS file."""

from itertools import groupby

from workflows.common.units import factor
from workflows.inputs.correlations import WATER_UNIT_WEIGHT
from workflows.inputs.logs.ags_groups import Row
from workflows.inputs.logs.log import Log, Sample

# By heading, in version 4 and then in version 3: the layer's key, and the dictionary's unit.
_RESULTS = {
    "GRAG_FINE": ("fines", "%"),
    "LDEN_BDEN": ("unit_weight", "Mg/m3"),
    "TRIT_BDEN": ("unit_weight", "Mg/m3"),
    "TRIT_CU": ("cu", "kPa"),
    "SCPT_RES": ("qc", "MPa"),
    "CLSS_BDEN": ("unit_weight", "Mg/m3"),
    "TRIX_BDEN": ("unit_weight", "Mg/m3"),
    "TRIX_CU": ("cu", "kPa"),
    "STCN_RES": ("qc", "MPa"),
}
_GRADINGS = ("GRAT", "GRAD")
GROUPS = {heading[:4] for heading in _RESULTS} | set(_GRADINGS)
_DEPTHS = ("SCPT_DPTH", "STCN_DPTH", "SPEC_DPTH", "SAMP_TOP")
_FINES_SIEVES = 0.06, 0.075  # mm


def read_samples(groups: dict[str, list[Row]], log: Log) -> None:
    """Add each result to the log. A faulty row is named and left out."""
    found: list[tuple[Row, str, str, str]] = [
        (row, heading, *meaning)
        for heading, meaning in _RESULTS.items()
        for row in groups[heading[:4]]
    ]
    found += [
        (row, f"{name}_PERP", "fines", "%")
        for name in _GRADINGS
        for row in groups[name]
        if _is_fines_sieve(row, name)
    ]
    faults = []
    for row, heading, key, usual in found:
        try:
            if row.fault:
                raise ValueError(row.fault)
            if (value := row.number(heading)) is not None:
                scale = _scale(key, row.units.get(heading) or usual)
                log.samples.append(Sample(key, _depth(row), value * scale))
        except ValueError as error:
            faults.append((heading[:4], row.line, str(error)))
    for name, same in groupby(sorted(set(faults)), key=lambda fault: fault[0]):
        (_, line, cause), *others = same
        more = f", as are {len(others)} more" * bool(others)
        log.assumptions.append(f"line {line}, in {name}, is left out{more}: {cause}")


def _is_fines_sieve(row: Row, name: str) -> bool:
    try:
        return _FINES_SIEVES[0] <= (row.number(f"{name}_SIZE") or 0.0) <= _FINES_SIEVES[1]
    except ValueError:
        return False


def _scale(key: str, unit: str) -> float:
    """Return what turns a result into per cent, kN/m³ or kPa."""
    if key == "fines":
        return 1.0
    if key != "unit_weight":
        return factor(unit, "kPa")
    if "N" in unit or unit.lower() in ("pcf", "lbf/ft3"):
        return factor(unit, "kN/m^3")
    return factor(unit.replace("Mg", "t"), "t/m^3") * WATER_UNIT_WEIGHT


def _depth(row: Row) -> float:
    # Programs write 0 for a specimen that has no depth of its own.
    depths = [depth for key in _DEPTHS if (depth := row.number(key, "m")) is not None]
    if not depths:
        raise ValueError("it has no depth")
    return next(filter(None, depths), 0.0)
