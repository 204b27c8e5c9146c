"""How much there is to build in a building's foundation."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from meshes.geometry.foundation import Strip
from workflows.inputs.beams import FoundationBeam
from workflows.inputs.case import Case
from workflows.inputs.plan import piles_of, walls_of
from workflows.outputs.formats.columns import Columns, by_column
from workflows.procedure.concrete.beam import Reinforced
from workflows.procedure.resistance.block import outlines_of

_STEEL_DENSITY = 7.85  # t/m³
#: Each beam with its bars.
ReinforcedBeams = Sequence[tuple[FoundationBeam, Reinforced]]


def covered_area(strips: Sequence[Strip]) -> float:
    """Measure the area that the strips cover, counting each overlap once."""
    return float(sum(outline.area for outline in outlines_of(tuple(strips)))) if strips else 0.0


def improved_volume(case: Case) -> float:
    """Measure the improved soil in m³, with the piles' holes."""
    if not (case.improvement and case.improvement.is_built):
        return 0.0
    return covered_area([wall.strip for wall in walls_of(case)]) * case.improvement.depth


def beam_strip(beam: FoundationBeam) -> Strip:
    return Strip(beam.start, beam.end, beam.table.width, beam.table.width / 2)


def beam_volume(beams: Sequence[FoundationBeam]) -> float:
    """Measure the beams' concrete in m³, with their tops level and each crossing counted once."""
    levels = sorted({0.0, *(beam.table.depth for beam in beams)})
    return sum(
        (bottom - top) * covered_area([beam_strip(b) for b in beams if b.table.depth >= bottom])
        for top, bottom in pairwise(levels)
    )


def bar_mass(beams: ReinforcedBeams) -> float:
    """Weigh the main bars and the stirrups in tonnes, from cap to cap and without laps or hooks."""
    volume = 0.0
    for beam, section in beams:
        stirrups, table = section.stirrups, beam.table
        hoop = stirrups.area * (table.depth + 2 * table.width / (stirrups.count or 1))
        per_metre = section.top.area + section.bottom.area + hoop * 1000 / (stirrups.pitch or 1)
        volume += per_metre * beam.length
    return _STEEL_DENSITY * volume


def quantity_table(case: Case, beams: ReinforcedBeams) -> Columns:
    """List each type's segments, the improved soil, and the beams' concrete and bars."""
    counts, rows = Counter(pile.type for pile in case.plan.all_piles), []
    for kind, pile in piles_of(case).items():
        segments = pile.build().segments
        ends = pairwise([-pile.stickup, *dict(segments)])
        for number, ((top, bottom), (_, section)) in enumerate(zip(ends, segments, strict=True)):
            keys = pile.section[number].model_dump(exclude_none=True) if pile.section else {}
            what = f"{counts[kind]} × {bottom - top:g} m, {keys.get('type', 'elastic')} "
            what += f"{1000 * section.diameter:g} mm"
            what += "".join(f", {key} {keys[key]}" for key in ("grade", "bars") if key in keys)
            what += f", steel {1000 * keys['thickness']:g} mm" if "thickness" in keys else ""
            rows.append(("pile", kind, what, counts[kind] * (bottom - top), "m"))
    if volume := improved_volume(case):
        what = f"{case.improved.width:g} m wide, {case.improved.depth:g} m deep"
        rows.append(("improved soil", None, what, volume, "m3"))
    if beams:
        concrete = beam_volume([beam for beam, _ in beams])
        rows.append(("beam concrete", None, f"{len(beams)} beams", concrete, "m3"))
        rows.append(("beam bars", None, "without laps or hooks", bar_mass(beams), "t"))
    return by_column(["item", "type", "description", "quantity", "unit"], rows)
