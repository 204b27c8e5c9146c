"""A layer's fines, weight and strength, from the samples and the cone readings in it."""

from statistics import mean, median

from workflows.inputs.correlations import is_cohesive
from workflows.inputs.logs.blows import LoggedLayer
from workflows.inputs.logs.log import Sample

# Results outside these, in per cent, kN/m³ and kPa, are taken as slips.
_POSSIBLE = {"fines": (0, 100), "unit_weight": (10, 28), "cu": (1, 1000), "qc": (10, 1e5)}
_SAME_TEST = 0.45  # m, the length of a whole SPT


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


def measured_in(layer: LoggedLayer, samples: list[Sample]) -> dict[str, float]:
    """Give the least fines, the mean weight, and strengths that no high reading can raise."""
    found = {}
    for key in _POSSIBLE:
        if values := [each.value for each in samples if each.key == key and _is_in(each, layer)]:
            typical = mean(values) if key == "unit_weight" else min(mean(values), median(values))
            found[key] = round(min(values) if key == "fines" else typical, 1)
    return found


def fines_at(depth: float, layer: LoggedLayer, samples: list[Sample]) -> float | None:
    """Return the fines of a sample from the SPT at this depth, if there is one."""
    near = (each for each in samples if abs(each.depth - depth) <= _SAME_TEST)
    return min((s.value for s in near if s.key == "fines" and _is_in(s, layer)), default=None)


def _is_in(sample: Sample, layer: LoggedLayer) -> bool:
    # A sample's depth is that of its top.
    return layer.top <= sample.depth < layer.bottom
