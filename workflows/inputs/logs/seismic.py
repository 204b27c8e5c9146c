"""The parts of a log that an earthquake needs: the tests, and each layer's V_s, age and weight."""

from itertools import groupby

from workflows.inputs.correlations import WATER_UNIT_WEIGHT
from workflows.inputs.logs.blows import Count, LoggedLayer
from workflows.inputs.logs.log import Log, Sample
from workflows.inputs.logs.samples import fines_at

# Total unit weights in kN/m³: our own, at the light end of what is usual.
WEIGHTS = {"clay": 15, "silt": 16, "organic": 12, "sand": 17, "gravel": 19, "rock": 20}
WEIGHTS |= {"fill": 17, "other": 16}
_LEAST_SPEED, _MOST_SPEED = 10, 5000  # m/s
_SLACK = 0.05  # m


def spt_lines(
    found: list[Count], samples: list[Sample], datum: float, end: float, assumed: list[str]
) -> list[str]:
    """Write each test at the middle of its drive, keeping the weakest of those at one depth.

    One that starts at the hole's `end` is put there, so that it lies in the last layer.
    """
    by_depth = groupby(found, key=lambda count: round(min(count.depth, end) - datum, 3))
    kept = []
    for depth, same in by_depth:
        count = min(same, key=lambda each: each.blows)
        fines = fines_at(count.depth, count.layer, samples)
        row = [depth, round(count.blows, 1), *([] if fines is None else [fines])]
        kept += [f"    [{', '.join(f'{value:g}' for value in row)}],"] * (0 < depth < 999)
    if not kept:
        return []
    assumed.append(
        "where the log has no fines, all but clay, silt, organic soil and rock count as clean sand "
        "for liquefaction until you state them, and if that liquefies the verdict is incomplete"
    )
    return ["spt = [  # depth, N; add the fines in % as a third value", *kept, "]"]


def cover_lines(
    layers: list[LoggedLayer], datum: float, water: float | None, assumed: list[str]
) -> list[str]:
    """Write the ground above the datum as cover, which is submerged if there is no water level."""
    if not 0 < datum <= 100:
        return []
    weight = sum(WEIGHTS[each.kind] * max(min(each.bottom, datum) - each.top, 0) for each in layers)
    weight -= WATER_UNIT_WEIGHT * min(max(datum - (water or 0.0), 0), datum)
    assumed.append(
        f"the {datum:g} m above the datum stay in place as site.cover, which stiffens some "
        "springs; remove cover and cover_weight if that ground is dug out"
    )
    return [
        f"cover = {datum:g}",
        f"cover_weight = {weight / datum:.1f}",
        'assumed = ["cover_weight"]',
    ]


def velocity_line(
    log: Log, layer: LoggedLayer, ends: tuple[float, float], datum: float, assumed: list[str]
) -> str:
    """Write a layer's V_s if the survey covers all of it, between the log's depths `ends`."""
    rows, reached = [], ends[0]
    for top, bottom, speed in sorted(log.velocities):
        top, bottom = max(top, reached), min(bottom, ends[1])
        if (
            bottom - top > _SLACK
            and top < reached + _SLACK
            and _LEAST_SPEED <= speed <= _MOST_SPEED
        ):
            rows += [(max(round(depth - datum, 3), 0), speed) for depth in (top, bottom)]
            reached = bottom
    if not rows or reached < ends[1] - _SLACK:
        if any(top < ends[1] and bottom > ends[0] for top, bottom, _ in log.velocities):
            assumed.append(
                f"{layer.label}: the log has no usable Vs for all of it, so it gets none"
            )
        return ""
    if len({speed for _, speed in rows}) == 1:
        return f"Vs = {rows[0][1]:g}"
    return f"Vs = [{', '.join(f'[{depth:g}, {speed:g}]' for depth, speed in rows)}]"


def age_line(log: Log, ends: tuple[float, float]) -> str:
    """Write a layer's age, if one age holds for all of it."""
    ages = {
        age for top, bottom, age in log.ages if top < ends[1] - _SLACK and bottom > ends[0] + _SLACK
    }
    known = sum(max(min(bottom, ends[1]) - max(top, ends[0]), 0) for top, bottom, _ in log.ages)
    return (
        f'age = "{ages.pop()}"' if len(ages) == 1 and known > ends[1] - ends[0] - 2 * _SLACK else ""
    )
