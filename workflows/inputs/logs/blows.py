"""The N of each layer, from tests that may be blank, stopped short or at odds with the others."""

from dataclasses import dataclass, replace
from itertools import groupby
from statistics import mean, median_low

from workflows.inputs.correlations import is_cohesive
from workflows.inputs.logs.log import DRIVE, REFUSAL_BLOWS, Spt

# A test this many times its layer's median has met a cobble or another layer.
_OUTLIER, _LEAST_MEDIAN = 4.0, 2.5
# Two tests in a row that differ by this factor and these blows from those above are other soil.
_STEP_FACTOR, _LEAST_STEP = 2.0, 5.0
_NEARLY_FULL = 0.25  # m
# The largest N that a layer with no test takes from its neighbours.
_MOST_BORROWED = {"sand": 30.0, "gravel": 50.0}
_MOST_BORROWED_IF_SOFT = 10.0


@dataclass(frozen=True)
class LoggedLayer:
    top: float
    bottom: float
    kind: str
    label: str

    def holds(self, depth: float) -> bool:
        return self.top < depth <= self.bottom


@dataclass(frozen=True)
class Count:
    top: float
    depth: float  # of the drive's middle
    layer: LoggedLayer
    blows: float


def counts(
    tests: list[Spt], layers: list[LoggedLayer], cap: float, assumed: list[str]
) -> list[Count]:
    """Scale each test to blows per 30 cm, and sort the tests by depth."""
    sure, doubtful = [], []
    for test in sorted(tests, key=lambda test: test.top):
        depth = round(test.top + min(max(test.penetration or 0.0, 0.01), DRIVE) / 2, 6)
        layer = next((layer for layer in layers if layer.holds(depth)), None)
        if layer is None or min(test.blows or 0, test.penetration or 0) < 0:
            why = "lies in no layer" if layer is None else "has a negative number"
            assumed.append(f"the SPT at {test.top:g} m {why} and is left out")
        elif (blows := _clear_blows(test, assumed)) is None:
            doubtful.append((test, depth, layer))
        else:
            sure.append(Count(test.top, depth, layer, blows))
    settled = list(sure)
    for test, depth, layer in doubtful:
        blows, outcome = _doubtful_blows(test, layer, _nearest(sure, depth, depth), cap)
        assumed.append(f"the SPT at {test.top:g} m has {_as_logged(test)}, and {outcome}")
        settled += [] if blows is None else [Count(test.top, depth, layer, blows)]
    settled.sort(key=lambda count: count.depth)
    return [replace(count, blows=min(count.blows, cap)) for count in settled]


def without_outliers(found: list[Count], assumed: list[str]) -> list[Count]:
    """Drop a test far above its layer's others. One far below stays, as the safer reading."""
    kept = []
    for layer, group in groupby(found, key=lambda count: count.layer):
        inside = list(group)
        usual = median_low(count.blows for count in inside)
        for count in inside:
            is_high = count.blows > _OUTLIER * max(usual, _LEAST_MEDIAN)
            if is_high or usual > _OUTLIER * max(count.blows, _LEAST_MEDIAN):
                outcome = "is left out" if is_high else "is kept; split the layer if it is a seam"
                assumed.append(
                    f"{layer.label}: N = {count.blows:.3g} in the SPT at {count.top:g} m is an "
                    f"outlier beside the median of {usual:.3g}, and {outcome}"
                )
            kept += [] if is_high else [count]
    return [_lowered_if_lone(count, kept, assumed) for count in kept]


def _lowered_if_lone(count: Count, found: list[Count], assumed: list[str]) -> Count:
    """Lower a layer's only test if it is an outlier, or if it ran into the layer below."""
    layer, near = count.layer, _nearest(found, count.depth - 1e-9, count.depth)
    is_doubtful = layer.kind not in ("gravel", "rock") and count.blows > _OUTLIER * _LEAST_MEDIAN
    if not is_doubtful or not near or any(other.layer is layer for other in near):
        return count
    start = f"{layer.label}: its only SPT, N = {count.blows:.3g} at {count.top:g} m,"
    lower = min(count.blows, _most_borrowed(layer), *(other.blows for other in near))
    if len(near) == 2 and count.blows > _OUTLIER * max(other.blows for other in near):
        start += " is an outlier beside those above and below,"
        if any(is_cohesive(other.layer.kind) != is_cohesive(layer.kind) for other in near):
            assumed.append(f"{start} and is kept, as the soil differs; check it")
            return count
    elif 2 * count.depth - count.top > layer.bottom + 0.01 and lower < count.blows:
        start += " runs into the layer below,"
    else:
        return count
    assumed.append(f"{start} and is left out for N = {lower:.3g}, as if the layer had no test")
    return replace(count, blows=lower)


def steps_in(layer: LoggedLayer, found: list[Count]) -> list[float]:
    """Find where N steps within a layer. The gap between two tests goes to the weaker side."""
    inside, steps, start = [count for count in found if count.layer is layer], [], 0
    for number in range(2, len(inside)):
        above, pair = [c.blows for c in inside[start:number]], inside[number : number + 2]
        usual, (low, high) = mean(above), (pick(c.blows for c in pair) for pick in (min, max))
        # The layer's last test is enough to show a fall, but not a rise.
        rises = len(pair) > 1 and low >= max(_STEP_FACTOR * usual, usual + _LEAST_STEP)
        if len(above) > 1 and (rises or high <= min(usual / _STEP_FACTOR, usual - _LEAST_STEP)):
            last = inside[number - 1]
            depth = round(pair[0].top if rises else 2 * last.depth - last.top, 3)
            if last.depth <= depth < pair[0].depth:
                steps.append(depth)
                start = number
    return steps


def own_blows(layer: LoggedLayer, found: list[Count]) -> float | None:
    inside = [count.blows for count in found if count.layer is layer]
    return round(mean(inside), 1) if inside else None


def borrowed_blows(layer: LoggedLayer, found: list[Count], assumed: list[str]) -> float | None:
    """Give an untested layer the weaker N of the nearest tests, but no more than is usual."""
    lender = min(_nearest(found, layer.top, layer.bottom), key=lambda c: c.blows, default=None)
    if lender is None or layer.kind == "rock":
        why = "nor has the log" if lender is None else "rock takes no N from another layer"
        assumed.append(f"{layer.label} has no test, and {why}: give it N or E yourself")
        return None
    most = _most_borrowed(layer)
    blows = round(min(lender.blows, most), 1)
    origin = "the weaker of the nearest tests"
    if lender.blows > most:
        origin = f"the most that we assume, as the nearest test has {lender.blows:.3g}; check it"
    assumed.append(f"{layer.label} has no test: N = {blows:g}, {origin}")
    return blows


def _most_borrowed(layer: LoggedLayer) -> float:
    return _MOST_BORROWED.get(layer.kind, _MOST_BORROWED_IF_SOFT)


def _clear_blows(test: Spt, assumed: list[str]) -> float | None:
    """Return a test's N, or None if it cannot be read without its neighbours."""
    blows, length = test.blows, test.penetration
    if blows is not None and length and (length >= _NEARLY_FULL or blows >= REFUSAL_BLOWS):
        return blows * DRIVE / length
    if blows and length is None and not test.is_refused:
        assumed.append(f"the SPT at {test.top:g} m has no penetration; 30 cm is assumed")
        return blows
    if test.is_refused or (blows or 0) >= REFUSAL_BLOWS:
        assumed.append(
            f"the SPT at {test.top:g} m met refusal with no penetration, and counts as the cap"
        )
        return float("inf")
    return 0.0 if blows == 0 and length else None


def _doubtful_blows(
    test: Spt, layer: LoggedLayer, near: list[Count], cap: float
) -> tuple[float | None, str]:
    """Settle a blank or short test of few blows, which is a refusal only among refusals."""
    weakest = min((count.blows for count in near), default=0.0)
    may_be_hard = not is_cohesive(layer.kind) or any(count.layer == layer for count in near)
    if weakest >= REFUSAL_BLOWS and may_be_hard:
        if not test.penetration:
            return cap, f"among refusals counts as one, N = {cap:g}"
        if test.blows:
            return test.blows * DRIVE / test.penetration, "among refusals is scaled to 30 cm"
    if test.blows:
        return test.blows, f"counts as N = {test.blows:g}, since so few blows are no refusal"
    if test.blows == 0 and layer.kind not in ("gravel", "rock"):
        return 0.0, "counts as N = 0"
    return None, "is left out"


def _as_logged(test: Spt) -> str:
    blows = "no blow count" if test.blows is None else f"{test.blows:g} blows"
    length = f"{100 * test.penetration:.3g} cm of" if test.penetration else "no"
    return f"{blows} and {length} penetration"


def _nearest(found: list[Count], top: float, bottom: float) -> list[Count]:
    above = [count for count in found if count.depth <= top]
    below = [count for count in found if count.depth > bottom]
    return above[-1:] + below[:1]
