"""What was assumed for the earthquakes, and what of them is not used."""

from collections.abc import Iterator, Mapping

from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.inputs.overburden import spans_of
from workflows.procedure.earthquake.event import EarthquakeResult

_SLOWEST_BEDROCK = 300.0  # m/s; the AIJ takes about 400
_USUAL_ACCELERATION = {1: 1.5, 2: 3.5}  # m/s², the least


def earthquake_warnings(case: Case, results: Mapping[str, EarthquakeResult]) -> Iterator[Notice]:
    if not case.earthquake:
        return
    rock = case.site.bedrock
    assert rock is not None
    for name, event in case.earthquake.items():
        if all(load.earthquake != name for load in case.load):
            yield Notice(
                "No load names the earthquake {name}, so it does not act on the piles.", name=name
            )
        if event.acceleration < _USUAL_ACCELERATION[event.level]:
            yield Notice(
                "The acceleration of {name} is lower than is usual at its level.", name=name
            )
    tests = next(iter(results.values())).tests
    if clean := [f"{t.depth:g}" for t in tests if t.fines is None and t.demand]:
        yield Notice(
            "No fines content is stated for the SPTs at {depths} m, so they are taken as clean "
            "sand, which is cautious.",
            depths=", ".join(clean),
        )
    if 0 < max((test.fines or 0.0 for test in tests), default=0.0) < 1:
        yield Notice("Every fines content is below 1 %. A bare number is in per cent.")
    if outside := [f"{t.depth:g}" for t in tests if not 0 < t.depth <= case.soil[-1].bottom]:
        yield Notice(
            "The SPTs at {depths} m lie in no layer, and are not used.", depths=", ".join(outside)
        )
    from_blows = [
        f"soil[{number}]"
        for number, (soil, (top, _)) in enumerate(
            zip(case.soil, spans_of(case.soil), strict=True), 1
        )
        if top < rock.depth and not (soil.Vs or soil.G0)
    ]
    if from_blows:
        yield Notice(
            "The ground's displacement rests on V_s from N in {layers}. Give a measured Vs.",
            layers=", ".join(from_blows),
        )
    if rock.Vs < _SLOWEST_BEDROCK:
        yield Notice(
            "site.bedrock.Vs is low for an engineering bedrock, which has about 400 m/s. The soil "
            "below it may move too."
        )
