"""The rules of a building's caps and foundation beams."""

from collections import Counter
from collections.abc import Iterable

from workflows.inputs.beams import FoundationBeam, bars_in_a_layer, beams_of, cover_of
from workflows.inputs.plan import cap_centres
from workflows.inputs.schema.bars import Bars
from workflows.inputs.schema.case_tables import CaseTables
from workflows.inputs.schema.fields import KeyProblem

_MOST_LAYERS = 3
_SHORTEST = 0.1  # m


def check_beams(case: CaseTables) -> None:
    """Check the beams' ends and bars, and that the loads' forces name those beams."""
    if table := case.plan.beams:
        _check_pairs(case, "building.beams.pairs", table.pairs or ())
        _check_pairs(case, "building.beams.rows", [row.between for row in table.rows])
    beams = beams_of(case.plan)
    if table and not beams:
        raise KeyProblem("building.beams.pairs", "no two caps share an x or a y; list the beams")
    for beam in beams:
        _check_section(beam)
    if not any(load.beam_forces for load in case.load):
        return
    known = {frozenset(beam.ends) for beam in beams}
    for number, load in enumerate(case.load, start=1):
        key = f"load[{number}].beam_forces"
        if not beams:
            raise KeyProblem(key, "need building.beams")
        for ends, count in Counter(
            frozenset(r.between or ()) for r in load.beam_forces or ()
        ).items():
            name = "–".join(sorted(ends)) or "every beam"
            if count > 1 or (ends and ends not in known):
                raise KeyProblem(key, f"{name} " + ("has two rows" if count > 1 else "is no beam"))
        if missing := [beam.name for beam in beams if beam.forces_under(load) is None]:
            raise KeyProblem(
                key,
                f"has no row for {', '.join(missing[:6])}{', …' * (len(missing) > 6)}; once any "
                "load has such forces, every load needs them for every beam, even if they are 0",
            )


def _check_pairs(case: CaseTables, key: str, pairs: Iterable[tuple[str, str]]) -> None:
    caps, seen = cap_centres(case.plan), set()
    footings = {pile.name: pile.footing for pile in case.plan.all_piles}
    for number, pair in enumerate(pairs, start=1):
        for name in set(pair) - set(caps):
            cause = f"; that pile's is {footings[name]!r}" if name in footings else ""
            raise KeyProblem(f"{key}[{number}]", f"there is no cap {name!r}{cause}")
        if frozenset(pair) in seen:
            raise KeyProblem(f"{key}[{number}]", f"joins {pair[0]!r} and {pair[1]!r} again")
        seen.add(frozenset(pair))


def _check_section(beam: FoundationBeam) -> None:
    table, key = beam.table, "building.beams"
    if beam.length < _SHORTEST:
        remedy = "give each cap a name of its own, and not the mark of its type (基礎符号)"
        raise KeyProblem(key, f"{beam.name} has both its ends at one place; {remedy}")
    faces = Bars.parse(table.top), Bars.parse(table.bottom)
    if (faces[0].count is None) != (faces[1].count is None):
        raise KeyProblem(key, f"{beam.name} needs a number of bars at both faces, or at neither")
    for bars in faces:
        in_a_layer = bars_in_a_layer(table, bars)
        if in_a_layer < 2 or (bars.count or 0) > _MOST_LAYERS * in_a_layer:
            raise KeyProblem(
                key, f"{beam.name} is too narrow for {bars}: {in_a_layer} fit in a layer"
            )
        if cover_of(table, bars) > table.depth / 3:
            raise KeyProblem(f"{key}.cover", f"is over a third of the depth of {beam.name}")
