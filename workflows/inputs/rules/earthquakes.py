"""The rules that a case must meet for its earthquakes, and for loads that change the ground."""

from workflows.inputs.overburden import spans_of
from workflows.inputs.schema.case_tables import CaseTables
from workflows.inputs.schema.fields import KeyProblem
from workflows.inputs.schema.loads import LoadCase
from workflows.inputs.schema.springs import RoadBridgeSpring

#: Liquefaction is assessed down to this depth below the surface, in m.
DEEPEST_LIQUEFACTION = 20.0


def check_earthquakes(case: CaseTables) -> None:
    for number, load in enumerate(case.load, start=1):
        _check_load(case, load, f"load[{number}]")
    if case.earthquake:
        _check_site(case)


def _check_load(case: CaseTables, load: LoadCase, key: str) -> None:
    if load.earthquake is not None and load.earthquake not in (case.earthquake or ()):
        known = f"name one of {', '.join(case.earthquake)}" if case.earthquake else "add that table"
        raise KeyProblem(
            f"{key}.earthquake", f"there is no [earthquake.{load.earthquake}]; {known}"
        )
    if load.changes_the_ground and case.embankment:
        raise KeyProblem(
            key,
            "a case with [embankment] takes no earthquake, liquefaction or seismic in a load, "
            "since the fill's flow and slip are those of ordinary ground; use a case of its own",
        )
    if load.seismic is not None and not any(
        isinstance(s.spring, RoadBridgeSpring) for s in case.soil
    ):
        raise KeyProblem(f"{key}.seismic", "is for road-bridge springs, and no layer has them")
    if load.liquefaction and load.liquefaction[-1][1] > case.soil[-1].bottom:
        raise KeyProblem(
            f"{key}.liquefaction", f"goes below the last layer, at {case.soil[-1].bottom:g} m"
        )


def _check_site(case: CaseTables) -> None:
    site = case.site
    if site.water_level is None:
        raise KeyProblem("site.water_level", "is missing; an earthquake's liquefaction needs it")
    if site.bedrock is None:
        raise KeyProblem(
            "site.bedrock",
            "is missing; an earthquake's ground displacement needs the engineering bedrock, as in "
            "bedrock = { depth = 30, Vs = 400, unit_weight = 20 }",
        )
    if site.cover and site.cover_weight is None:
        raise KeyProblem("site.cover_weight", "is missing; an earthquake needs the cover's weight")
    if site.bedrock.depth > case.soil[-1].bottom:
        raise KeyProblem(
            "site.bedrock.depth",
            f"is below the layers, which end at {case.soil[-1].bottom:g} m; carry them down to it",
        )
    tested = [
        row[0] for row in site.spt or () if row[0] + (site.cover or 0) <= DEEPEST_LIQUEFACTION
    ]
    for number, (soil, (top, _)) in enumerate(zip(case.soil, spans_of(case.soil), strict=True), 1):
        if top < max([site.bedrock.depth, *tested]) and not soil.has_weight:
            raise KeyProblem(
                f"soil[{number}].unit_weight",
                "is missing; an earthquake needs the weight of each layer down to the bedrock",
            )
        if top < site.bedrock.depth and soil.Vs is soil.G0 is soil.N is None:
            raise KeyProblem(
                f"soil[{number}].Vs",
                "is missing; an earthquake needs Vs, G0 or N in each layer down to the bedrock",
            )
