"""A log as the TOML of a case, and what had to be assumed on the way."""

import json
import re
from statistics import mean

from workflows.common.errors import InputError
from workflows.inputs.correlations import MODULUS_PER_BLOW
from workflows.inputs.logs.kinds import kind_of
from workflows.inputs.logs.log import Log, Spt, Stratum

DEFAULT_CAP = 100.0
_MIN_BLOWS = 0.5  # what stands for N = 0 when a modulus is needed
_NO_WATER = 99.0  # logs write 99.99, 999 or -9999 for a dry hole


def soil_toml(log: Log, *, datum: float = 0.0, cap: float = DEFAULT_CAP) -> tuple[str, list[str]]:
    """`datum` is the depth in the log that becomes depth zero."""
    assumptions = [
        *log.assumptions,
        f"N is each layer's mean of the blows scaled to 30 cm, each capped at {cap:g}",
        "nu is not in a log: 0.45 is assumed for clay, silt and organic soil, and 0.3 for the rest",
    ]
    strata = _in_order(log.strata, assumptions)
    if not strata or datum >= strata[-1].bottom:
        raise InputError("the log has no layer below the datum; check its depths and --datum")
    if datum:
        extended = "; the first layer is carried up to it" if datum < 0 else ""
        assumptions.append(f"depths are measured from {datum:g} m in the log{extended}")
    tests = [
        (test.top + min(test.penetration, 0.3) / 2, _scaled(test, cap, assumptions))
        for test in log.tests
    ]
    tests = [(depth, blows) for depth, blows in tests if blows >= 0]

    level = _water(log, assumptions)
    tables = [] if level is None else [f"[site]\nwater_level = {round(level - datum, 3)}"]
    for top, stratum in zip([0.0, *(s.bottom for s in strata)], strata, strict=False):
        if (bottom := round(stratum.bottom - datum, 3)) > 0:
            # Tests in the last centimetres of a hole end below its last layer.
            end = stratum.bottom + (0.5 if stratum is strata[-1] else 0.0)
            label = f"the layer to {bottom:g} m ({stratum.name[:30] or 'unnamed'})"
            lines = [f"bottom = {bottom}", *_describe(stratum, label, assumptions)]
            lines += _stiffness(tests, log.moduli, top, end, label, assumptions)
            tables.append("\n".join(["[[soil]]", *lines]))
    return "\n\n".join(tables) + "\n", assumptions


def _in_order(strata: list[Stratum], assumptions: list[str]) -> list[Stratum]:
    ordered = sorted(strata, key=lambda stratum: stratum.bottom)
    if ordered != strata:
        assumptions.append("the layers were out of order, and are sorted by depth")
    kept: list[Stratum] = []
    for stratum in ordered:
        if (kept[-1].bottom if kept else 0.0) + 0.001 <= stratum.bottom < 999:
            kept.append(stratum)
        else:
            assumptions.append(
                f"the layer to {stratum.bottom:g} m has no usable depth and is left out"
            )
    return kept


def _scaled(test: Spt, cap: float, assumptions: list[str]) -> float:
    """Negative for a test that says nothing."""
    if test.penetration > 0:
        return min(test.blows * 0.3 / test.penetration, cap)
    outcome = f"counts as N = {cap:g}" if test.blows >= 10 else "is left out"
    assumptions.append(
        f"the SPT at {test.top:g} m has {test.blows:g} blows and no penetration, and {outcome}"
    )
    return cap if test.blows >= 10 else -1.0


def _water(log: Log, assumptions: list[str]) -> float | None:
    levels = list(dict.fromkeys(level for level in log.water_levels if abs(level) < _NO_WATER))
    if not levels:
        assumptions.append("the log has no water level")
    elif len(levels) > 1:
        listed = ", ".join(f"{level:g}" for level in levels)
        assumptions.append(f"of several water readings ({listed} m) the shallowest is taken")
    return min(levels, default=None)


def _describe(stratum: Stratum, label: str, assumptions: list[str]) -> list[str]:
    kind = kind_of(stratum.name)
    if kind == "other":
        assumptions.append(f"{label}: its kind is not recognised")
    name = re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", stratum.name).strip()[:200]
    return [
        *([f"name = {json.dumps(name, ensure_ascii=False)}"] if name else []),
        f'kind = "{kind}"',
        f"nu = {0.45 if kind in ('clay', 'silt', 'organic') else 0.3}",
    ]


def _stiffness(
    tests: list[tuple[float, float]],
    moduli: list[tuple[float, float]],
    top: float,
    bottom: float,
    label: str,
    assumptions: list[str],
) -> list[str]:
    inside = [blows for depth, blows in tests if top < depth <= bottom]
    above = max((test for test in tests if test[0] <= top), default=None)
    below = min((test for test in tests if test[0] > bottom), default=None)
    lines, blows = [], None
    if inside:
        blows = round(mean(inside), 1)
    elif neighbours := [test for test in (above, below) if test]:
        blows = round(min(value for _, value in neighbours), 1)
        assumptions.append(
            f"{label} has no test: N = {blows:g}, from the weaker of the nearest tests"
        )
    else:
        assumptions.append(f"{label} has no test, and nor has the log: give it N or E yourself")
    if blows is not None:
        lines.append(f"N = {blows:g}")

    measured = [value for depth, value in moduli if top < depth <= bottom and 1 <= value <= 1e9]
    if measured:
        assumptions.append(f"{label}: E is the pressuremeter's, which a design prefers to 700 N")
        lines.append(f"E = {round(mean(measured))}  # pressuremeter")
    elif blows is not None and blows < _MIN_BLOWS:
        least = round(_MIN_BLOWS * MODULUS_PER_BLOW)
        assumptions.append(
            f"{label} has N = {blows:g}, too low for a modulus: E = {least} kPa is assumed, "
            f"as for N = {_MIN_BLOWS}; replace it with a tested value"
        )
        lines.append(f"E = {least}  # assumed")
    return lines
