"""Bearing and uplift from the log: the working, and the capacities against the tip's depth."""

from collections.abc import Iterator
from dataclasses import replace
from typing import get_args

import numpy as np

from beamspring.sections.allowable import Term
from workflows.inputs.case import borings_of
from workflows.inputs.plan import piles_of
from workflows.inputs.schema.pile import PileTable
from workflows.outputs.formats.columns import Columns, from_records
from workflows.outputs.formats.document import Document, Symbols, Translate
from workflows.outputs.formats.drawing import BLUE, GREEN, RED, Figure, add_legend, beside_soil
from workflows.outputs.formats.text import aligned, number
from workflows.outputs.topic import Summary, Topic
from workflows.outputs.vocabulary import keys
from workflows.outputs.vocabulary.chapters import Chapter
from workflows.outputs.vocabulary.wording import TERMS
from workflows.procedure.bearing.capacity import AxialCapacity, Resistance, capacity_of
from workflows.procedure.bearing.log import liquefiable_depths
from workflows.procedure.earthquake.event import earthquakes_of
from workflows.procedure.result import Design

_EVERY_TERM: tuple[Term, ...] = get_args(Term)
_KEYS = ("bearing", "uplift")
_MOST_DEPTHS = 120


def _piles(result: Design) -> dict[str | None, PileTable]:
    return {kind: pile for kind, pile in piles_of(result.case).items() if pile.installation}


def _capacities(result: Design, *piles: PileTable) -> list[AxialCapacity]:
    liquefiable = liquefiable_depths(result.case, result.earthquakes)
    return [capacity_of(result.case, pile, liquefiable) for pile in piles]


def _by_type(result: Design) -> dict[str | None, AxialCapacity]:
    piles = _piles(result)
    return dict(zip(piles, _capacities(result, *piles.values()), strict=True))


def _limits(found: AxialCapacity) -> dict[str, float]:
    return {f"{key}_{term}_kN": getattr(found, key)(term) for key in _KEYS for term in _EVERY_TERM}


def _against_depth(result: Design, pile: PileTable) -> list[dict[str, float]]:
    """Tabulate a pile's capacities with its tip at each depth, and N̄ from the log alone."""
    head, end = max(-pile.build().stickup, 0.0), result.case.soil[-1].bottom
    step = 0.5 * np.ceil(end / 0.5 / _MOST_DEPTHS)
    depths = np.union1d(np.arange(np.ceil(head) + 1, end, step), pile.length).tolist()
    found = _capacities(result, *map(pile.with_tip_at, depths))
    return [{"tip_depth_m": z} | _limits(each) for z, each in zip(depths, found, strict=True)]


def _summarise(result: Design) -> Summary:
    return {
        "axial_capacity": [
            {"type": kind, "tip_N": found.allowable.tip_blows} | _limits(found)
            for kind, found in _by_type(result).items()
        ]
    }


def _working(found: Resistance) -> Iterator[Summary]:
    """List the friction along each length of the shaft, and then the tip's resistance."""
    columns = [
        "part",
        "layer",
        "top_m",
        "bottom_m",
        "diameter_m",
        "N",
        "qu_kPa",
        "bearing_kN",
        "uplift_kN",
        "left_out",
    ]
    for e in found.shaft:
        values = e.layer, e.top, e.bottom, e.diameter, e.blows, e.unconfined, e.force, e.uplift
        yield dict(zip(columns, ("shaft", *values, e.left_out and e.left_out.text()), strict=True))
    pulled = found.pull - sum(each.uplift for each in found.shaft)
    at_tip = "tip", None, *found.zone, None, found.tip_blows, None, found.tip, pulled, None
    yield dict(zip(columns, at_tip, strict=True))


def _tables(result: Design) -> dict[str, Columns]:
    working = [
        {"type": kind, "formula": name} | row
        for kind, found in _by_type(result).items()
        for name, resistance in vars(found).items()
        for row in _working(resistance)
    ]
    by_depth = [
        {"type": kind} | row
        for kind, pile in _piles(result).items()
        for row in _against_depth(result, pile)
    ]
    return {"bearing": from_records(working), "bearing_by_depth": from_records(by_depth)}


def _describe(summary: Summary) -> list[str]:
    header = ["From the log (kN)", "tip N", "bearing: long", *_EVERY_TERM[1:], "uplift: long"]
    rows = [[f"  {r['type'] or 'pile'}", *list(r.values())[1:]] for r in summary["axial_capacity"]]
    return [aligned([[*header, *_EVERY_TERM[1:]], *rows])]


def _draw(result: Design, t: Translate) -> dict[str, Figure]:
    figures, labels = {}, [t("Bearing capacity") + " (kN)", t("Uplift capacity") + " (kN)"]
    for place, (kind, pile) in enumerate(_piles(result).items(), start=1):
        drawn, axes = beside_soil(result.case, labels, t, result.case.soil[-1].bottom, 3.4)
        rows = from_records(_against_depth(result, pile))
        for term, colour in zip(_EVERY_TERM, (GREEN, BLUE, RED), strict=True):
            forces = [
                force
                for load in result.solved_loads.values()
                for each in load.piles
                if load.load.term == term and getattr(each, "type", None) == kind
                for force in each.axial_forces
            ]
            for axis, key, sign in zip(axes, _KEYS, (1, -1), strict=True):
                capacity = rows[f"{key}_{term}_kN"]
                axis.plot(capacity, rows["tip_depth_m"], color=colour, label=t(TERMS[term]))
                if (largest := max((sign * force for force in forces), default=0.0)) > 0:
                    axis.axvline(largest, color=colour, linestyle=":")
        for axis in axes:
            axis.axhline(pile.length, color="black", linewidth=0.8, label=t("Tip"))
        add_legend(drawn)
        figures[f"bearing_{place}"] = drawn
    return figures


def _write(page: Document, result: Design) -> None:
    page.formula("R_u = q_p·A_p + Σ τ·π·B·L", "T_u = Σ s·τ·π·B·L")
    page.say(
        "The bearing capacity is R_u/3 in the long term, 2R_u/3 in the short term, and R_u for an "
        "ultimate load. The uplift capacity is T_u/3, 2T_u/3 and T_u/1.2, each plus the pile's "
        "weight W less buoyancy. The share s of the friction τ resists uplift."
    )
    borings = borings_of(result.case)
    for order, (name, case) in enumerate(borings.items()):
        on_it = replace(result, case=case, earthquakes=earthquakes_of(case)) if order else result
        _write_types(page, on_it, name if len(borings) > 1 else None, is_drawn=not order)


def _write_types(page: Document, result: Design, boring: str | None, *, is_drawn: bool) -> None:
    t = page.t
    for place, (kind, found) in enumerate(_by_type(result).items(), start=1):
        table = _piles(result)[kind].installation
        assert table is not None
        page.section(" – ".join(filter(None, [t("Capacity from the log"), boring, kind])))
        page.add("p", Symbols(keys.described(table, keys.INSTALLATION, t)))
        for resistance in {each.formula: each for each in vars(found).values()}.values():
            _write_working(page, resistance)
        page.table(
            ["kN", *(t(TERMS[term]) for term in _EVERY_TERM)],
            (
                [title, *map(getattr(found, key), _EVERY_TERM)]
                for key, title in zip(
                    _KEYS, (t("Bearing capacity"), t("Uplift capacity")), strict=True
                )
            ),
        )
        caption = t("Capacity against the tip's depth. Dotted lines are the largest axial forces")
        if is_drawn:
            page.picture(f"bearing_{place}", caption)


def _write_working(page: Document, found: Resistance) -> None:
    t, formula = page.t, found.formula
    sand, clay = (
        f"{number(law.factor)} {symbol}" + f" + {number(law.constant)}" * bool(law.constant)
        for law, symbol in ((formula.sand, "N"), (formula.clay, "q_u"))
    )
    page.say(
        "By {name}, τ is {sand} in sand and {clay} in clay, and s is {in_sand:.2f} and "
        "{in_clay:.2f}. At the tip, N̄ is {blows:.1f} between {top:.2f} and {bottom:.2f} m.",
        in_sand=formula.uplift[0],
        in_clay=formula.uplift[1],
        name=formula.name.text(t),
        sand=Symbols(sand),
        clay=Symbols(clay),
        blows=found.tip_blows,
        top=found.zone[0],
        bottom=found.zone[1],
    )
    page.records(
        {
            t("Layer"): each.layer,
            t("Depth (m)"): f"{number(each.top)}–{number(each.bottom)}",
            "B (m)": each.diameter,
            "N": each.blows,
            "q_u (kN/m²)": each.unconfined,
            "τ·π·B·L (kN)": each.force,
            "s·τ·π·B·L (kN)": each.uplift,
            t("No friction, because"): each.left_out and each.left_out.text(t),
        }
        for each in found.shaft
    )
    tip = f"{number(found.tip_pressure)} × {number(found.tip_area)}"
    by_blows = formula.tip.factor * found.tip_blows
    sign = "=" if np.isclose(by_blows, found.tip_pressure) else "≤"
    page.formula(
        f"q_p {sign} α·N̄ = {number(formula.tip.factor)} × {found.tip_blows:.2f} = "
        f"{number(by_blows)} kN/m²",
        f"R_u = {tip} + {number(found.friction)} = {number(found.tip + found.friction)} kN",
        f"T_u = {number(found.pull)} kN, W = {number(found.weight)} kN",
    )


BEARING = Topic(
    applies=_piles,
    summary=_summarise,
    tables=_tables,
    text=_describe,
    figures=_draw,
    chapters={Chapter.BEARING: _write},
)
