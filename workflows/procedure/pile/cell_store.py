"""A case's pile on its springs, with the 3D work cached for the next case that shares it."""

from collections.abc import Hashable
from dataclasses import replace

from workflows.common.progress import Progress
from workflows.inputs.parts import PileCase, along_y
from workflows.inputs.springs.layering import spring_layers
from workflows.procedure.cell.geometry import tip_in_3d
from workflows.procedure.cell.models import CellSolver, Models
from workflows.procedure.cell.round_trip import RoundTrip, close_round_trip
from workflows.procedure.cell.springs import Springs, derive_springs
from workflows.procedure.pile.winkler import WinklerPile

# For each role: enough for a pile in each grade of its materials. They take little memory.
_RESULTS_KEPT = 6


class CellStore:
    """A cache of solved cells. To bound memory, each `role` (say a direction) has one solver."""

    def __init__(self, *, keeps_factorisations: bool = True) -> None:
        """Start an empty cache.

        With `keeps_factorisations`, a change of improvement.E needs no new factorisation, but the
        kept ones take most of the memory.
        """
        self._solvers: dict[Hashable, tuple[str, CellSolver]] = {}
        self._results: dict[tuple[str, float], tuple[Models, Springs, RoundTrip]] = {}
        self._roles: set[Hashable] = set()
        self._keeps_factorisations = keeps_factorisations

    def both_ways(
        self, case: PileCase, role: Hashable, progress: Progress
    ) -> dict[str, WinklerPile]:
        along_x, turned = self.on_springs(case, role, progress), along_y(case)
        across = along_x if turned == case else self.on_springs(turned, (role, "y"), progress)
        return {"x": along_x, "y": across}

    def on_springs(self, case: PileCase, role: Hashable, progress: Progress) -> WinklerPile:
        pile = case.pile.build(elastic=case.analysis.bending == "elastic")
        if case.improvement is None:
            return WinklerPile(case, pile, spring_layers(case, None))
        pile, needs = replace(pile, tip=tip_in_3d(case)), CellSolver.needs(case)
        key = needs, case.improvement.E
        derived = self._results.pop(key, None)
        if derived is None:
            models = self._solved(case, needs, role, progress)
            progress("Designing the pile on its springs")
            derived = models, *close_round_trip(pile, derive_springs(case, models), models.layered)
        self._roles.add(role)
        newest_last = [*self._results.items(), (key, derived)]
        self._results = dict(newest_last[-_RESULTS_KEPT * len(self._roles) :])
        return WinklerPile(case, pile, spring_layers(case, derived[1].steps()), *derived)

    def _solved(self, case: PileCase, needs: str, role: Hashable, progress: Progress) -> Models:
        # Taken out while in use, so that a failure leaves nothing half done behind.
        roles = [role, *(other for other, kept in self._solvers.items() if kept[0] == needs)]
        solver = self._solvers[roles[1]][1] if roles[1:] else None
        self._solvers = {other: kept for other, kept in self._solvers.items() if other not in roles}
        solver = solver or CellSolver(case, progress)
        models = solver.solve(case.improved.E, progress)
        if self._keeps_factorisations:
            self._solvers |= dict.fromkeys(roles, (needs, solver))
        return models
