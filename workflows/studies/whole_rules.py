"""The rules of a sizing file that sizes the whole foundation."""

from collections.abc import Sequence
from math import prod

from workflows.inputs.case import Case
from workflows.inputs.plan import piles_of
from workflows.inputs.schema.checks import Capacities, PileLimits
from workflows.inputs.schema.fields import KeyProblem, blamed_on
from workflows.inputs.schema.pile import PileTable
from workflows.studies.candidate_tables import BeamCandidates, ImprovementCandidates, PileCandidate

_MOST_CHOICES = 20_000


def check_whole(
    case: Case, piles: Sequence[PileCandidate], options: ImprovementCandidates, beam: BeamCandidates
) -> None:
    """Check that the case can be sized whole, and that the search is not too large."""
    if not (case.building and case.analysis.is_coupled):
        raise KeyProblem(
            "case",
            'needs a [building] with analysis.soil = "coupled", which has the same springs '
            "with and without improvement",
        )
    if case.building.beams and case.building.beams.lever is not None:
        raise KeyProblem(
            "case", "building.beams.lever would not follow the beams' depth; remove it"
        )
    for number, size in enumerate(beam.sections or (), start=1):
        with blamed_on(f"beam.sections[{number}]"):
            case.replace(beam.changes(size))
    counts = {kind: sum(pile.serves(kind) for pile in piles) for kind in piles_of(case)}
    for kind in (kind for kind, count in counts.items() if not count):
        raise KeyProblem("pile", f"none serves {kind or 'the piles that have no type'}; add one")
    bodies = 1 + prod(map(len, (options.width, options.depth, options.mix, options.arm or [0])))
    if bodies * prod(counts.values()) > _MOST_CHOICES:
        raise KeyProblem("pile", f"makes more than {_MOST_CHOICES:,} choices; give each its types")
    tables = []
    for number, pile in enumerate(piles, start=1):
        with blamed_on(f"pile[{number}]"):
            tables += _as_its_types(case, pile)
    spliced = [table for table in tables if not table.is_cast_in_place]
    for key, own in (("splice", spliced), ("head_joint", tables)):
        if len({bool(getattr(table, key)) for table in own}) > 1:
            raise KeyProblem(
                "pile", f"some have a {key}, so each needs one: none may win by lacking it"
            )


def check_as_a_type(case: Case, pile: PileCandidate) -> None:
    """Check that a candidate suits each type that it serves, and has its own limits there."""
    for name in set(pile.types or ()) - set(piles_of(case)):
        raise KeyProblem("types", f"no pile of the building has the type {name!r}")
    tables = _as_its_types(case, pile)
    for table in tables:
        table.check_details()
        for key in Capacities.model_fields if table.installation is None else ():
            if getattr(pile, key) is None:
                raise KeyProblem(key, "is missing; state it, or give the pile an installation")
        stated = [(section.type, section.limits) for section in table.section or ()]
        if any(kind in ("elastic", "moment-curvature") and not own for kind, own in stated):
            for key in (k for k in PileLimits.model_fields if k not in Capacities.model_fields):
                if getattr(pile, key) is None:
                    raise KeyProblem(key, "is missing; such a section has no limit of its own")
    depths = {(table.length, min(table.stickup, 0.0)) for table in tables}
    if len(depths) > 1 and not all(table.installation for table in tables):
        raise KeyProblem(
            "types",
            "its bearing and uplift cannot suit piles of several lengths; give each length its own "
            "candidates, or give the piles an installation",
        )


def _as_its_types(case: Case, pile: PileCandidate) -> list[PileTable]:
    return [pile.applied_to(own) for kind, own in piles_of(case).items() if pile.serves(kind)]
