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
    solver: CellSolver | None = None
    modulus: float = 0.0
    derived: tuple[Models, Springs, RoundTrip] | None = None


class CellStore:
    """Holds one cell for each `role`, such as a direction, so that its memory is bounded."""

    def __init__(self, *, keeps_factorisations: bool = True) -> None:
        """They save solving again for another improvement.E, but take most of the memory."""
        self._kept: dict[Hashable, _Kept] = {}
        self._keeps_factorisations = keeps_factorisations

    def both_ways(self, case: Case, role: Hashable, progress: Progress) -> dict[str, SprungPile]:
        along_x, turned = self.on_springs(case, role, progress), case.turned()
        along_y = along_x if turned == case else self.on_springs(turned, (role, "y"), progress)
        return {"x": along_x, "y": along_y}

    def on_springs(self, case: Case, role: Hashable, progress: Progress) -> SprungPile:
        pile = case.pile.build(elastic=case.analysis.bending == "elastic")
        if case.improvement is None:
            return SprungPile(case, pile, spring_layers(case, None))
        pile, needs = replace(pile, tip=tip_in_3d(case)), CellSolver.needs(case)
        kept = next((each for each in self._kept.values() if each.needs == needs), None)
        # Taken out while in use, so that a failure leaves nothing half done behind.
        roles = [role, *(other for other, each in self._kept.items() if each is kept)]
        self._kept = {other: each for other, each in self._kept.items() if other not in roles}
        kept = kept or _Kept(needs)
        if kept.derived is None or kept.modulus != case.improvement.E:
            solver = kept.solver or CellSolver(case, progress)
            models = solver.solve(case.improvement.E, progress)
            kept.solver = solver if self._keeps_factorisations else None
            progress("Designing the pile on its springs")
            springs = close_round_trip(pile, derive_springs(case, models), models.layered)
            kept.modulus, kept.derived = case.improvement.E, (models, *springs)
        self._kept |= dict.fromkeys(roles, kept)
        return SprungPile(case, pile, spring_layers(case, kept.derived[1].steps()), *kept.derived)
