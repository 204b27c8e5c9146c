"""The conversion of a log to the TOML of a case, with a list of what was assumed."""

import json
import re
from dataclasses import replace
from itertools import pairwise
from statistics import mean
from typing import get_args

from workflows.common.errors import InputError
from workflows.inputs import plausibility
from workflows.inputs.correlations import DEFAULT_CAP, MODULUS_PER_BLOW, is_cohesive
from workflows.inputs.logs import seismic
from workflows.inputs.logs.blows import (
    Count,
    LoggedLayer,
    borrowed_blows,
    counts,
    own_blows,
    steps_in,
    without_outliers,
)
from workflows.inputs.logs.kinds import read_name
from workflows.inputs.logs.log import Log, Stratum
from workflows.inputs.logs.moduli import believed_moduli, least_modulus, moduli_of_part
from workflows.inputs.logs.samples import at_most_the_layers, believed, measured_in_part
from workflows.inputs.logs.water import water_level
from workflows.inputs.schema.soil import SoilValue

MAX_ENTRIES = 2000


def soil_toml(
    log: Log, *, datum: float = 0.0, cap: float = DEFAULT_CAP, divides_layers: bool = False
) -> tuple[str, list[str]]:
    """Return a log's TOML and assumptions. The depth `datum` in the log becomes depth zero.

    With `divides_layers`, a layer is cut where its N steps. Otherwise that is only reported.
    """
    if (
        max(len(log.strata), len(log.tests), len(log.moduli), len(log.velocities), len(log.ages))
        > MAX_ENTRIES
    ):
        raise InputError(f"the hole has more than the limit of {MAX_ENTRIES:,} layers or tests")
    assumed = [
        *log.assumptions,
        f"N is each layer's mean of the blows scaled to 30 cm, each capped at {cap:g}",
        "nu is not in a log: 0.45 is assumed for clay, silt and organic soil, and 0.3 for the rest",
        "where the log has no weight, assumed_weight follows the soil's kind; give unit_weight",
    ]
    strata = _in_order(log.strata, assumed)
    if not strata or round(strata[-1].bottom - datum, 3) <= 0:
        raise InputError("the log has no layer below the datum; check its depths and --datum")
    if datum:
        extended = "; the first layer is carried up to it" if datum < 0 else ""
        assumed.append(f"depths are measured from {datum:g} m in the log{extended}")
    layers = _layers(strata, datum, assumed)
    found = without_outliers(counts(log.tests, layers, cap, assumed), assumed)
    assumed += [
        f"the pressuremeter test at {depth:g} m lies in no layer and is left out"
        for depth, _ in log.moduli
        if not any(layer.holds(depth) for layer in layers)
    ]

    samples = believed(log.samples, layers, assumed)
    level = water_level(log.water, strata[-1].bottom, assumed)
    site = [] if level is None else [f"water_level = {round(level - datum, 3)}"]
    site += [
        *seismic.cover_lines(layers, datum, level, assumed),
        *seismic.spt_lines(found, samples, datum, strata[-1].bottom, assumed),
    ]
    tables = ["\n".join(["[site]", *site])] if site else []
    for stratum, layer in zip(strata, layers, strict=True):
        if round(stratum.bottom - datum, 3) <= 0:
            continue
        name, ends = _printable(stratum.name)[:200], (max(layer.top, datum), stratum.bottom)
        whole = _blows(layer, found, datum, assumed)
        moduli = believed_moduli(layer, log.moduli, whole, found, assumed)
        of_layer = mean(value for _, value in moduli) if moduli else None
        parts = _parts(layer, ends, found, datum, assumed, divides=divides_layers)
        for part, blows in parts or [(layer, whole)]:
            own = moduli_of_part(part, moduli, blows, found, assumed)
            modulus = at_most_the_layers(of_layer, own, MODULUS_PER_BLOW * (blows or 0))
            if of_layer and not modulus:
                to = min(part.bottom, stratum.bottom) - datum
                assumed.append(f"{layer.label}: its part to {to:g} m takes E from N instead")
            least = "" if modulus else least_modulus(layer, blows, assumed)
            measured, doubted = measured_in_part(part, layer, samples, blows)
            weight = f"assumed_weight = {seismic.WEIGHTS[layer.kind]}"
            lines = [
                "[[soil]]",
                f"bottom = {round(min(part.bottom, stratum.bottom) - datum, 3)}",
                f"name = {json.dumps(name, ensure_ascii=False)}" if name else "",
                f'kind = "{layer.kind}"',
                f"nu = {0.45 if is_cohesive(layer.kind) else 0.3}",
                "" if blows is None else f"N = {blows:g}",
                f"E = {round(modulus)}  # pressuremeter" if modulus else least,
                seismic.velocity_line(log, layer, ends, datum, assumed),
                seismic.age_line(log, ends),
                *(f"{key} = {value:g}" for key, value in measured.items()),
                "" if "unit_weight" in measured else weight,
            ]
            guessed = ["nu", *["N"] * (blows is not None and own_blows(layer, found) is None)]
            guessed += ["E"] * bool(least or (modulus and not own))
            tables.append(_with_origins(lines, [*guessed, *doubted]))
            if doubt := plausibility.out_of_range(layer.kind, "N", blows):
                assumed.append(f"{layer.label}: {doubt.text()}")
    return "\n\n".join(tables) + "\n", [_printable(each) for each in dict.fromkeys(assumed)]


def _with_origins(lines: list[str], guessed: list[str]) -> str:
    """Join a layer's lines, and list which of its keys come from the log and which do not."""
    stated = (line.partition(" ")[0] for line in lines)
    logged = [key for key in stated if key in get_args(SoilValue) and key not in guessed]
    origins = f"logged = {json.dumps(logged)}" * bool(logged), f"assumed = {json.dumps(guessed)}"
    return "\n".join(filter(None, [*lines, *origins]))


def _printable(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text).strip()


def _in_order(strata: list[Stratum], assumed: list[str]) -> list[Stratum]:
    ordered = sorted(strata, key=lambda stratum: stratum.bottom)
    if ordered != strata:
        assumed.append("the layers were out of order, and are sorted by depth")
    kept: list[Stratum] = []
    for stratum in ordered:
        if (kept[-1].bottom if kept else 0.0) + 0.001 <= stratum.bottom < 999:
            kept.append(stratum)
        else:
            assumed.append(f"the layer to {stratum.bottom:g} m has no usable depth and is left out")
    return kept


def _layers(strata: list[Stratum], datum: float, assumed: list[str]) -> list[LoggedLayer]:
    layers = []
    for top, stratum in zip([0.0, *(s.bottom for s in strata)], strata, strict=False):
        label = f"the layer to {round(stratum.bottom - datum, 3):g} m"
        label += f" ({stratum.name[:30] or 'unnamed'})"
        reading = read_name(stratum.description or stratum.name)
        if reading.doubt and stratum.bottom > datum:
            assumed.append(f"{label}: {reading.doubt}")
        # Tests in the last centimetres of a hole end below its last layer.
        end = stratum.bottom + (0.5 if stratum is strata[-1] else 0.0)
        layers.append(LoggedLayer(top, end, reading.kind, label))
    return layers


def _blows(
    layer: LoggedLayer, found: list[Count], datum: float, assumed: list[str]
) -> float | None:
    if (whole := own_blows(layer, found)) is None:
        return borrowed_blows(layer, found, assumed)
    left = own_blows(layer, [count for count in found if count.depth > datum])
    if left is None or left >= whole:
        return whole
    assumed.append(f"{layer.label}: N is of the tests below the datum, which are the weaker")
    return left


def _parts(
    layer: LoggedLayer,
    ends: tuple[float, float],
    found: list[Count],
    datum: float,
    assumed: list[str],
    *,
    divides: bool,
) -> list[tuple[LoggedLayer, float | None]]:
    """Divide a layer at each step in N, and give each part with its N; none if it stays whole."""
    if steps := [z for z in steps_in(layer, found) if ends[0] + 0.01 < z < ends[1] - 0.01]:
        at = ", ".join(f"{depth - datum:g}" for depth in steps)
        outcome = "so it is divided there" if divides else "which its mean hides"
        assumed.append(f"{layer.label}: its N steps at {at} m, {outcome}")
    if not (steps and divides):
        return []
    return [
        (replace(layer, top=max(top, datum), bottom=bottom), _blows(layer, own, datum, []))
        for top, bottom in pairwise([layer.top, *steps, layer.bottom])
        for own in [[count for count in found if top < count.depth <= bottom]]
    ]
