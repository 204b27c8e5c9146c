"""What was assumed for the earthquakes, and what of them is not used."""

from collections.abc import Iterator, Mapping

from workflows.common.notices import Notice, Remark
from workflows.inputs.case import Case
from workflows.inputs.layer_names import layers_named
from workflows.procedure.earthquake.displacement import velocity_at
from workflows.procedure.earthquake.event import EarthquakeResult, raised_betas

_SLOWEST_BEDROCK = 300.0  # m/s; the AIJ takes about 400
_USUAL_ACCELERATION = {1: (1.45, 3.0), 2: (3.4, 20.0)}  # m/s²
_USUAL_WEIGHT = 18.0  # kN/m³
_SOFT_UNDER_BEDROCK = 240.0  # m/s, which is sand of N = 27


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
        least, most = _USUAL_ACCELERATION[event.level]
        if not least <= event.acceleration <= most:
            yield Notice("The acceleration of {name} is unusual for its level.", name=name)
        if results[name].response.is_own_mode:
            yield Remark(
                "The AIJ's shape of the displacement turns back in this soft ground under {name}, "
                "so the ground's own first mode is used.",
                name=name,
            )
    for load in case.load:
        if load.earthquake and raised_betas(load.liquefaction, results[load.earthquake]):
            yield Notice(
                "The liquefaction of load {name} replaces its earthquake's, which has a lower β.",
                name=load.name,
            )
    tests = next(iter(results.values())).tests
    # Where such a test liquefies under a load, the check of liquefaction names it.
    acting = [results[load.earthquake].tests for load in case.load if load.earthquake]
    named = {test.depth for each in acting for test in each if test.liquefies}
    if clean := [
        f"{t.depth:g}" for t in tests if t.fines is None and t.demand and t.depth not in named
    ]:
        yield Remark(
            "No fines content is stated for the SPTs at {depths} m, so they are taken as clean "
            "sand.",
            depths=", ".join(clean),
        )
    if 0 < max((test.fines or 0.0 for test in tests), default=0.0) < 1:
        yield Notice("Every fines content is below 1 %. A bare number is in per cent.")
    if outside := [f"{t.depth:g}" for t in tests if not t.depth <= case.soil[-1].bottom]:
        yield Notice(
            "The SPTs at {depths} m lie in no layer, and are not used.", depths=", ".join(outside)
        )
    if soft := list(_soft_layers_below(case, rock.depth)):
        yield Notice(
            "These layers are too soft for bedrock, but go below site.bedrock.depth: {layers}. "
            "Their movement there is left out.",
            layers=layers_named(case.soil, soft),
        )
    if rock.Vs < _SLOWEST_BEDROCK:
        yield Notice(
            "site.bedrock.Vs is low for an engineering bedrock, which has about 400 m/s. The soil "
            "below it may move too."
        )


def _soft_layers_below(case: Case, depth: float) -> Iterator[int]:
    for number, soil in enumerate(case.soil, start=1):
        if soil.bottom > depth and (soil.Vs or soil.G0 or soil.N is not None):
            weight = soil.unit_weight or soil.assumed_weight or _USUAL_WEIGHT
            if velocity_at(soil, soil.bottom, weight) < _SOFT_UNDER_BEDROCK:
                yield number
