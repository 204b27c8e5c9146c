"""A log's layers, completed with assumed values until a design in earthquakes can run on them."""

import tomllib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from workflows.common.errors import InputError
from workflows.inputs import correlations
from workflows.inputs.logs.log import REFUSAL_BLOWS, Log
from workflows.inputs.logs.profile import soil_toml

_Keys = dict[str, Any]
_BEDROCK = {"Vs": 400, "unit_weight": 20}  # the AIJ's usual engineering bedrock
_BEDROCK_THICKNESS = 5.0  # m
_ON_ONE_SITE = 3.0  # m between ground levels
# The N of a bearing layer, in the usual Japanese practice, and its least thickness in m.
_BEARING_BLOWS, _BEARING_BLOWS_IN_CLAY, _BEARING_THICKNESS = 30, 20, 3.0
_SHORTEST_PILE, _SEATED, _UNDER_THE_TIP = 6.0, 1.5, 1.0  # m


@dataclass(frozen=True)
class StarterGround:
    """The tables `site` and `soil` of one boring, and what was assumed on the way."""

    site: _Keys
    soil: list[_Keys]
    assumptions: list[str]

    @property
    def deposit(self) -> str:
        """The soil that makes up the most of the depth above the bedrock."""
        rock = self.site["bedrock"]["depth"]
        tops = [0.0, *(layer["bottom"] for layer in self.soil)]
        clay = sum(
            max(min(layer["bottom"], rock) - top, 0)
            for top, layer in zip(tops, self.soil, strict=False)
            if correlations.is_cohesive(layer["kind"])
        )
        return "clay" if 2 * clay >= rock else "sand"

    @property
    def bearing_tip(self) -> float | None:
        """The depth of a tip that is seated in the first bearing layer, if there is one."""
        for top, bottom in _runs(self.soil, _bears):
            tip = max(top + _SEATED, _SHORTEST_PILE)
            if bottom - top >= _BEARING_THICKNESS and tip + _UNDER_THE_TIP <= bottom:
                return round(tip, 1)
        return None

    @property
    def deepest_tip(self) -> float:
        return round(self.soil[-1]["bottom"] - _UNDER_THE_TIP - 0.05, 1)


@dataclass(frozen=True)
class Datum:
    """The depth of the pile heads in one log."""

    depth: float
    #: How it was found, unless it was stated.
    basis: str = ""
    is_assumed: bool = False


def datums_of(logs: Sequence[Log], stated: Sequence[float]) -> list[Datum]:
    """Find each log's datum. If only the first is stated, the others follow from the elevations."""
    if len(stated) == len(logs):
        return list(map(Datum, stated))
    if len(stated) > 1:
        raise InputError(f"give --datum once, or once for each of the {len(logs)} borings")

    def carried_to(log: Log) -> Datum:
        if log.elevation is None or logs[0].elevation is None:
            basis = "its ground level is the first boring's, since one of them states none"
            return Datum(stated[0], f"{basis}; give --datum once for each", is_assumed=True)
        depth = round(stated[0] + log.elevation - logs[0].elevation, 3)
        basis = f"its ground level is {log.elevation:g} m, and the first's {logs[0].elevation:g} m"
        # Ground below the heads is made up, and a great difference may be one of benchmarks.
        return Datum(depth, basis, is_assumed=depth < 0 or abs(depth - stated[0]) > _ON_ONE_SITE)

    return [Datum(stated[0]), *map(carried_to, logs[1:])]


def completed(log: Log, at: Datum, cap: float) -> StarterGround:
    """Fill in what a log lacks, and mark it. Raise one error for all that cannot be filled in."""
    text, said = soil_toml(log, datum=(datum := at.depth), cap=cap, divides_layers=True)
    said = [at.basis] * bool(at.basis) + said
    tables = tomllib.loads(text)
    site, soil = tables.get("site", {}), tables["soil"]
    lacks = ["it has no SPT below the datum"] * ("spt" not in site)
    if (depth := soil[-1]["bottom"]) < (least := _SHORTEST_PILE + _UNDER_THE_TIP):
        lacks.append(f"it ends {depth:g} m below the datum, and a first design needs {least:g} m")
    if lacks:
        raise InputError(f"{'; '.join(lacks)}. Use headlock import, and add what is missing")
    for layer in soil:
        _complete_layer(layer)
    said.append("phi = 15 + √(20 N) up to 40° (Osaki), and cu = 6.25 N kPa (Terzaghi and Peck)")
    marked = site.pop("assumed", []) + ["datum"] * at.is_assumed
    if "water_level" not in site:
        site = {"water_level": min(-datum, 0.0) + 0.0} | site
        marked.append("water_level")
        said.append("the water stands at the surface")
    firm = _runs(soil, lambda layer: layer["N"] >= REFUSAL_BLOWS)
    soft_to = max((layer["bottom"] for layer in soil if not _bears(layer)), default=0.0)
    tops = (
        top
        for top, end in firm
        if top >= soft_to and (end == depth or end - top >= _BEDROCK_THICKNESS)
    )
    rock = next(tops, depth) or _UNDER_THE_TIP  # firm from the surface, where none can be stated
    if rock == depth:
        said.append("the log reaches no bedrock, so its end stands in; the ground may move further")
    site |= {"bedrock": {"depth": rock} | _BEDROCK, "assumed": [*marked, "bedrock"]}
    return StarterGround(site, soil, said)


def _complete_layer(layer: _Keys) -> None:
    marked, filled = layer.pop("assumed"), dict[str, float]()
    if "N" not in layer:  # rock, which is seldom tested
        filled["N"] = REFUSAL_BLOWS
    blows = (layer | filled)["N"]
    if not correlations.is_cohesive(layer["kind"]):
        filled["phi"] = round(correlations.friction_from_blows(blows), 1)
    elif not layer.keys() & {"cu", "qc"}:
        filled["cu"] = round(correlations.strength_from_blows(blows), 1)
    if not blows and "Vs" not in layer:
        filled["Vs"] = correlations.VELOCITY_WITH_NO_BLOWS
    lists = {"logged": layer.pop("logged")} if "logged" in layer else {}
    layer |= filled | lists | {"assumed": [*marked, *filled]}


def _bears(layer: _Keys) -> bool:
    if layer["kind"] in ("fill", "organic"):
        return False
    is_clay = correlations.is_cohesive(layer["kind"])
    return bool(layer["N"] >= (_BEARING_BLOWS_IN_CLAY if is_clay else _BEARING_BLOWS))


def _runs(soil: list[_Keys], holds: Callable[[_Keys], bool]) -> list[tuple[float, float]]:
    """Find the top and the bottom of each run of layers for which something holds."""
    runs: list[tuple[float, float]] = []
    for top, layer in zip([0.0, *(each["bottom"] for each in soil)], soil, strict=False):
        if holds(layer):
            runs.append((runs.pop()[0] if runs and runs[-1][1] == top else top, layer["bottom"]))
    return runs
