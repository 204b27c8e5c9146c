"""Puts a case's pile on its springs, and keeps the 3D work for the next case that shares it."""

from collections.abc import Hashable
from dataclasses import dataclass, replace

from workflows.common.progress import Progress
from workflows.inputs.case import Case
from workflows.inputs.springs.layering import spring_layers
from workflows.procedure.cell.geometry import tip_in_3d
from workflows.procedure.cell.models import CellSolver, Models
from workflows.procedure.cell.round_trip import RoundTrip, close_round_trip
from workflows.procedure.cell.springs import Springs, derive_springs
from workflows.procedure.pile.sprung_pile import SprungPile


@dataclass
class _Kept:
    needs: str
    solver: CellSolver
    modulus: float = 0.0
    derived: tuple[Models, Springs, RoundTrip] | None = None


class CellStore:
    """Holds one cell for each `role`, such as a direction, so that its memory is bounded."""

    def __init__(self) -> None:
        self._kept: dict[Hashable, _Kept] = {}

    def on_springs(self, case: Case, role: Hashable, progress: Progress) -> SprungPile:
        pile = case.pile.build(elastic=case.analysis.bending == "elastic")
        if case.improvement is None:
            return SprungPile(case, pile, spring_layers(case, None))
        pile, needs = replace(pile, tip=tip_in_3d(case)), CellSolver.needs(case)
        kept = next((each for each in self._kept.values() if each.needs == needs), None)
        # Taken out while in use, so that a failure leaves nothing half done behind.
        roles = [role, *(other for other, each in self._kept.items() if each is kept)]
        self._kept = {other: each for other, each in self._kept.items() if other not in roles}
        kept = kept or _Kept(needs, CellSolver(case, progress))
        if kept.derived is None or kept.modulus != case.improvement.E:
            models = kept.solver.solve(case.improvement.E, progress)
            progress("Designing the pile on its springs")
            springs = close_round_trip(pile, derive_springs(case, models), models.layered)
            kept.modulus, kept.derived = case.improvement.E, (models, *springs)
        self._kept |= dict.fromkeys(roles, kept)
        return SprungPile(case, pile, spring_layers(case, kept.derived[1].steps()), *kept.derived)
