"""The states of the ground that a case's loads stand in, and an earthquake's combinations."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from workflows.common.errors import InputError
from workflows.inputs.case import Case, borings_of
from workflows.inputs.overburden import spans_of
from workflows.inputs.parts import PartOfCase, pile_cases
from workflows.inputs.schema.loads import LoadCase
from workflows.inputs.schema.soil import Soil, Sublayer, at_depths, numbered
from workflows.inputs.schema.springs import DerivedSpring, RoadBridgeSpring
from workflows.inputs.schema.table import Table
from workflows.procedure.bearing.log import liquefiable_depths
from workflows.procedure.cell.geometry import tip_in_3d
from workflows.procedure.earthquake.event import Bands, EarthquakeResult, earthquakes_of

#: The combinations of an earthquake's load, in the order in which they are shown.
COMBINATIONS = ("with", "against", "with unliquefied", "against unliquefied")
#: The names of a load with and without the plan's group effect. The second also ends others.
GROUPED, UNGROUPED = "grouped", "ungrouped"
_SEISMIC_KEYS = {"earthquake", "inertia_factor", "ground_factor", "liquefaction", "seismic"}
_HAIR = 0.001  # m; a thinner layer or step cannot be stated


@dataclass(frozen=True)
class _GroundChange:
    """How a load's ground differs from the layers as they are stated."""

    bands: Bands = ()
    seismic: bool | None = None
    is_ungrouped: bool = False


#: A combination's name, its ground, and the keys of its load.
_Combination = tuple[str, _GroundChange, dict[str, Any]]


@dataclass(frozen=True, eq=False)
class Ground:
    """One state of the ground, with the loads that stand in it."""

    #: That of the first earthquake or load that has it; empty for the layers as they are stated.
    name: str
    #: The case with this ground's layers and loads. No load of it changes the ground any more.
    case: Case
    #: For each of those loads, the name of the user's load and that of its combination, if any.
    origins: list[tuple[str, str]]
    #: The name of its boring, if the case has several.
    boring: str = ""


def combination_name(load: str, combination: str) -> str:
    return f"{load} ({combination})" if combination else load


def has_other_grounds(case: Case) -> bool:
    """Tell whether any load stands in a ground that differs from the stated one."""
    changes = (load.changes_the_ground or _may_gain_by_group(case, load) for load in case.load)
    return bool(case.other_borings) or any(changes)


def _may_gain_by_group(case: Case, load: LoadCase) -> bool:
    """Weaker springs are the safe side under a shear, but they pass on less of moving ground."""
    has_group = case.building and case.building.group and load.shear
    return bool(has_group and (load.ground or load.earthquake))


def list_grounds(
    case: Case, earthquakes: Mapping[str, EarthquakeResult], only: Collection[str] | None = None
) -> list[Ground]:
    """Sort the loads and their combinations by their ground. The stated ground comes first.

    With `only`, the loads and combinations of other names are left out. `earthquakes` are those of
    the first boring.
    """
    if not case.other_borings:
        return _on_one_boring(case, earthquakes, only, "")
    return [
        ground
        for number, (name, own) in enumerate(borings_of(case).items())
        for ground in _on_one_boring(
            own, earthquakes_of(own) if number else earthquakes, only, name
        )
    ]


def _on_one_boring(
    case: Case,
    earthquakes: Mapping[str, EarthquakeResult],
    only: Collection[str] | None,
    boring: str,
) -> list[Ground]:
    def at_boring(name: str) -> str:
        return f"{name} at {boring}".strip() if boring else name

    if liquefiable := liquefiable_depths(case, earthquakes):
        case = PartOfCase.of(case, liquefiable=liquefiable)
    if only is None and not boring and not has_other_grounds(case):
        return [Ground("", case, [(load.name, "") for load in case.load])]
    stated = _GroundChange()
    loads: dict[_GroundChange, dict[tuple[str, str], dict[str, Any]]] = {stated: {}}
    names = {stated: ""}
    for load in case.load:
        event = earthquakes.get(load.earthquake or "")
        own = list(_combinations(case, load, event))
        for combination, state, keys in (
            _also_ungrouped(own) if _may_gain_by_group(case, load) else own
        ):
            name = combination_name(load.name, at_boring(combination))
            if only is not None and name not in only:
                continue
            loads.setdefault(state, {})[load.name, at_boring(combination)] = keys | {"name": name}
            is_events = load.earthquake and not load.liquefaction and load.seismic is None
            first = str(load.earthquake) if is_events else load.name
            if state.is_ungrouped:
                first = f"{names.get(replace(state, is_ungrouped=False), first)} {UNGROUPED}"
            names.setdefault(state, first.strip())
    taken = [each["name"] for keyed in loads.values() for each in keyed.values()]
    for name in {name for name in taken if taken.count(name) > 1}:
        raise InputError(
            f"load: the name {name!r} is that of another load's combination; change it"
        )
    if case.is_flowing and not loads[stated]:
        raise InputError(
            "load: lateral flow is permanent, so add a load with no liquefaction or seismic of its "
            "own, to check it in ordinary ground"
        )
    # A cell's own figures are those of the stated ground, even if no load stands in that.
    if not loads[stated] and (case.building or not case.improvement):
        del loads[stated]
    return [
        Ground(name, _in_ground(case, name, state, [*own.values()]), list(own), boring)
        for state, own in loads.items()
        for name in [at_boring(names[state])]
    ]


def _also_ungrouped(combinations: list[_Combination]) -> Iterator[_Combination]:
    for name, state, keys in combinations:
        yield name or GROUPED, state, keys
        yield f"{name} {UNGROUPED}".strip(), replace(state, is_ungrouped=True), keys


def _combinations(
    case: Case, load: LoadCase, event: EarthquakeResult | None
) -> Iterator[_Combination]:
    """Yield each combination's name, its ground, and its load's keys with no earthquake left.

    Ground that liquefies is also shaken before it does, when its springs pass on more of that.
    """
    keys = load.model_dump(exclude_unset=True, exclude=_SEISMIC_KEYS)
    bands = load.liquefaction or (event.bands if event else ())
    liquefied = _GroundChange(tuple(band for band in bands if band[2] < 1), load.seismic)
    if event is None:
        yield "", liquefied, keys
        return
    inertia, ground = (1.0 if f is None else f for f in (load.inertia_factor, load.ground_factor))
    keys |= {
        key: inertia * keys[key] for key in ("shear", "moment", "displacement") if keys.get(key)
    }
    way = float(np.sign(load.shear or load.displacement or load.moment or 1.0))
    states = {"": liquefied} | (
        {" unliquefied": _GroundChange((), load.seismic)} if liquefied.bands else {}
    )
    for ending, state in states.items():
        for word, sign in (("with", 1), ("against", -1)):
            rows = _ground_rows(case, load, event, sign * way * ground, is_liquefied=not ending)
            yield word + ending, state, keys | {"ground": rows}


def _ground_rows(
    case: Case, load: LoadCase, event: EarthquakeResult, factor: float, *, is_liquefied: bool
) -> list[list[float]]:
    """Tabulate the ground's displacement, relative to the deepest tip that is held in place."""
    cells = pile_cases(case).values()
    held = [
        c.pile.length for c in cells if (tip_in_3d(c) if c.improvement else c.pile.tip) != "free"
    ]
    own = np.array(load.ground or [(0.0, 0.0)])
    own = np.vstack([own, (own[-1, 0] + _HAIR * bool(load.ground), 0.0)])
    depth = np.union1d(event.depths, [*own[:, 0], *held, case.soil[-1].bottom])
    depth = depth[depth <= case.soil[-1].bottom]
    moved = event.displacement(depth, liquefied=is_liquefied)
    moved -= event.displacement(max(held), liquefied=is_liquefied) if held else 0.0
    return np.column_stack([depth, factor * moved + np.interp(depth, *own.T)]).tolist()


def _in_ground(case: Case, name: str, state: _GroundChange, loads: list[dict[str, Any]]) -> Case:
    layers = zip(numbered(case.soil), spans_of(case.soil), strict=True)
    soil = [piece for layer, span in layers for piece in _pieces(*layer, span, state)]
    tables = {key: getattr(case, key) for key in Case.model_fields}
    tables |= {"earthquake": None, "load": loads, "soil": soil}
    try:
        checked = Case(**tables)
    except InputError as error:
        where = f"the ground of {name!r}" if name else "the loads' combinations"
        raise InputError(f"with {where}: {error}") from None
    if state.is_ungrouped:
        plan = case.plan.model_copy(update={"group": None})
        case = PartOfCase.of(case, building=plan, is_ungrouped=True)
    return PartOfCase.of(case, earthquake=None, load=checked.load, soil=checked.soil)


def _pieces(
    number: int, soil: Soil, span: tuple[float, float], state: _GroundChange
) -> Iterator[Soil]:
    """Cut a layer wherever β changes. Where the layer has a β of its own, the lower holds."""
    if not state.bands and state.seismic is None:
        yield soil
        return
    cuts = [span[0]]
    for edge in sorted({round(edge, 3) for band in state.bands for edge in band[:2]}):
        if cuts[-1] + _HAIR < edge < span[1] - _HAIR:
            cuts.append(edge)
    for top, bottom in pairwise([*cuts, span[1]]):
        spring, middle = soil.spring, (top + bottom) / 2
        if state.seismic is not None and isinstance(spring, RoadBridgeSpring):
            spring = spring.model_copy(update={"seismic": state.seismic})
        for beta in (beta for upper, lower, beta in state.bands if upper < middle <= lower):
            # A layer below the tips has no law, but its strength still needs the β.
            spring = spring or DerivedSpring(model="derived")
            own = 1.0 if spring.liquefaction is None else spring.liquefaction
            spring = spring.model_copy(update={"liquefaction": min(beta, own)})
        spring = spring and spring.model_copy(update=_out_of_reach(spring, top, bottom))
        keys = {"bottom": bottom, "spring": spring} | _out_of_reach(soil, top, bottom)
        every = dict(soil) | keys | {"number": number}
        yield Sublayer.model_construct(soil.model_fields_set | set(keys), **every)


def _out_of_reach(table: Table, top: float, bottom: float) -> dict[str, float]:
    """Replace any rows by depth that do not reach into a piece by the one value they have there."""
    return {
        key: float(at_depths(rows, np.array([(top + bottom) / 2]))[0])
        for key in ("cu", "Vs", "G0", "k")
        if isinstance(rows := getattr(table, key, None), tuple)
        if rows[-1][0] <= top or rows[0][0] >= bottom
    }
