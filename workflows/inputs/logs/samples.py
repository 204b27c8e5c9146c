"""A layer's fines, weight and strength, from the samples and the cone readings in it."""

from statistics import mean, median

import numpy as np

from workflows.inputs.correlations import CONE_FACTOR, is_cohesive, strength_from_blows
from workflows.inputs.logs.blows import LoggedLayer
from workflows.inputs.logs.log import Sample

# Results outside these, in per cent, kN/m³ and kPa, are taken as slips.
_POSSIBLE = {"fines": (0, 100), "unit_weight": (10, 28), "cu": (1, 1000), "qc": (10, 1e5)}
_STRENGTHS = "cu", "qc"
_SAME_TEST = 0.45  # m, the length of a whole SPT
_TOO_FINE = 35  # per cent, above which the fines rule out liquefaction
_REACH = 2.0  # m; a sample says nothing of ground that is further from it


def believed(samples: list[Sample], layers: list[LoggedLayer], assumed: list[str]) -> list[Sample]:
    """Keep the results that can be used, and say which cannot."""
    kept, left_out = [], dict[tuple[str, str], list[float]]()
    for sample in samples:
        layer = next((layer for layer in layers if _is_in(sample, layer)), None)
        least, most = _POSSIBLE[sample.key]
        if layer is None:
            why = "in no layer"
        elif not least <= sample.value <= most:
            why = f"outside {least:g} to {most:g}"
        elif sample.key in ("cu", "qc") and not is_cohesive(layer.kind):
            why = "not in clay, silt or organic soil"
        else:
            kept.append(sample)
            continue
        left_out.setdefault((sample.key, why), []).append(sample.depth)
    assumed += [
        f"{len(depths)} of the results for {key}, from {min(depths):g} to {max(depths):g} m in the "
        f"log, are {why}, and are left out"
        for (key, why), depths in left_out.items()
    ]
    return kept


def measured_in(layer: LoggedLayer, samples: list[Sample]) -> tuple[dict[str, float], list[str]]:
    """Give the least fines, the mean weight, and strengths that no high reading can raise.

    The keys that come second are those whose samples do not bear the value out for the whole layer.
    """
    found, doubted = dict[str, float](), list[str]()
    for key in _POSSIBLE:
        own = sorted((s.depth, s.value) for s in samples if s.key == key and _is_in(s, layer))
        if not own:
            continue
        depths, values = zip(*own, strict=True)
        gaps = [depths[0] - layer.top, layer.bottom - depths[-1], *np.diff(depths) / 2]
        is_covered = max(gaps) <= _REACH
        if key == "fines":
            # Fines strengthen sand, but few of them show that a silt may liquefy.
            is_warning = is_cohesive(layer.kind) and min(values) <= _TOO_FINE
            found |= {key: min(values)} if is_covered or is_warning else {}
            doubted += [key] * (is_warning and not is_covered)
            continue
        typical = mean(values) if key == "unit_weight" else min(mean(values), median(values))
        found[key] = round(typical, 1)
        doubted += [key] * (not is_covered or min(values) < typical / 2)
    return found, doubted


def measured_in_part(
    part: LoggedLayer, layer: LoggedLayer, samples: list[Sample], blows: float | None
) -> tuple[dict[str, float], list[str]]:
    """Give part of a layer the layer's fines and weight, and strengths of its own."""
    found, doubted = measured_in(layer, samples)
    if part == layer:
        return found, doubted
    own, own_doubts = measured_in(part, samples)
    if found.keys() >= set(_STRENGTHS):  # the layer's strength is its c_u, which no part may pass
        found["qc"] = min(found["qc"], CONE_FACTOR * found["cu"])
    for key in (key for key in _STRENGTHS if key in found):
        by_blows = strength_from_blows(blows or 0.0) * (CONE_FACTOR if key == "qc" else 1)
        by_blows *= not own.keys() & set(_STRENGTHS)  # its own cone or sample comes first
        value = at_most_the_layers(found.pop(key), [own[key]] if key in own else [], by_blows)
        found |= {key: value} if value else {}
        is_doubted = bool(value) and (key not in own or key in own_doubts)
        doubted = [each for each in doubted if each != key] + [key] * is_doubted
    return found, doubted


def at_most_the_layers(of_layer: float | None, own: list[float], by_blows: float) -> float | None:
    """Give part of a layer the mean of its own tests, but no more than the whole layer has.

    With no test it takes the layer's value only if that is less than what its N gives.
    """
    if of_layer is None:
        return None
    return min(of_layer, mean(own)) if own else of_layer if of_layer < by_blows else None


def fines_at(depth: float, layer: LoggedLayer, samples: list[Sample]) -> float | None:
    """Return the fines of a sample from the SPT at this depth, if there is one."""
    near = (each for each in samples if abs(each.depth - depth) <= _SAME_TEST)
    return min((s.value for s in near if s.key == "fines" and _is_in(s, layer)), default=None)


def _is_in(sample: Sample, layer: LoggedLayer) -> bool:
    # A sample's depth is that of its top.
    return layer.top <= sample.depth < layer.bottom
