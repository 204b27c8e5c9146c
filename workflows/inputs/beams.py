"""What follows from building.beams: each beam's ends and section."""

from dataclasses import dataclass
from math import dist

from meshes.geometry.foundation import Point
from workflows.inputs.plan import cap_centres, neighbours_in_line
from workflows.inputs.schema.bars import Bars
from workflows.inputs.schema.beams import BeamForces, Beams
from workflows.inputs.schema.building import Building
from workflows.inputs.schema.loads import LoadCase

#: Caps that are this far out of line, in m, still share a beam.
BEAM_OFFSET = 0.5


@dataclass(frozen=True)
class FoundationBeam:
    """One beam between two caps."""

    ends: tuple[str, str]
    start: Point
    end: Point
    #: The table of all beams, with this one's own keys put in.
    table: Beams

    @property
    def name(self) -> str:
        return "–".join(self.ends)

    @property
    def length(self) -> float:
        return dist(self.start, self.end)

    def forces_under(self, load: LoadCase) -> BeamForces | None:
        """Find the superstructure's forces in it, with `start` at its own first cap."""
        rows = {row.between: row for row in load.beam_forces or ()}
        if back := rows.get(self.ends[::-1]):
            return back.model_copy(update={"start": back.end, "end": back.start})
        if self.ends not in rows and (common := rows.get(None)):  # which has no first cap
            larger = max(abs(common.start), abs(common.end))
            return common.model_copy(update={"start": larger, "end": larger})
        return rows.get(self.ends)


def beams_of(building: Building) -> list[FoundationBeam]:
    """List a building's foundation beams. It has none without building.beams."""
    if (table := building.beams) is None:
        return []
    listed = table.pairs or neighbours_in_line(building, within=BEAM_OFFSET)
    pairs: dict[frozenset[str], tuple[str, str]] = {}
    for pair in (*listed, *(row.between for row in table.rows)):
        pairs.setdefault(frozenset(pair), pair)
    own = {
        frozenset(row.between): row.model_dump(exclude_none=True, exclude={"between"})
        for row in table.rows
    }
    at, common = cap_centres(building), {"rows": (), "pairs": None}
    return [
        FoundationBeam((a, b), at[a], at[b], table.model_copy(update=common | own.get(key, {})))
        for key, (a, b) in pairs.items()
    ]


def cover_of(table: Beams, bars: Bars) -> float:
    """Give the distance from a face to the centroid of its bars, which their layers may raise."""
    count, in_a_layer = bars.count or 1, max(bars_in_a_layer(table, bars), 1)
    layers_in = sum(bar // in_a_layer for bar in range(count)) / count
    least = _to_the_bars(table) + bars.size / 1000 * (0.5 + 2.6 * layers_in)
    return max(table.cover or max(0.1 * table.depth, 0.12), least)


def bars_in_a_layer(table: Beams, bars: Bars) -> int:
    """Count the bars that fit side by side, 1.5 diameters apart."""
    size = bars.size / 1000
    return int((table.width - 2 * _to_the_bars(table) + 1.5 * size) / (2.6 * size))


def _to_the_bars(table: Beams) -> float:
    """Add the stirrup to 50 mm of concrete, or to the legal least of 30 mm if `cover` is stated."""
    return (0.03 if table.cover else 0.05) + Bars.parse(table.stirrups).size / 1000
