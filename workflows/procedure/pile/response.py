"""Step 6: the pile's response to head loads and to the ground's displacement."""

import numpy as np

import beamspring
from beamspring import NoSolutionError, Profile
from beamspring.search import at_head_displacement, largest_share, pushover_by_shear
from beamspring.solver import beyond_ultimate
from beamspring.stiffness import Pushover
from beamspring.tables import Floats, sum_of_tables
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.cell.models import REFERENCE_SHEAR
from workflows.procedure.cell.springs import equivalent_ground
from workflows.procedure.pile.winkler import WinklerPile

_AT_REST = np.zeros((1, 2))


class Response:
    """The solver of one load and of its parts, all at the same depths."""

    def __init__(self, winkler: WinklerPile, load: LoadCase) -> None:
        self.winkler, self.load = winkler, load
        self.own_ground = np.array(load.ground) if load.ground else _AT_REST
        self._solved: dict[beamspring.Load, Profile] = {}
        self._per_shear = _AT_REST
        if winkler.models and winkler.springs:
            ground = equivalent_ground(winkler.case, winkler.models, winkler.springs)
            self._per_shear = ground / [1, REFERENCE_SHEAR]
        self._stations = [*self.own_ground[:, 0], *self._per_shear[:, 0]]

    @property
    def has_own_ground(self) -> bool:
        """Whether the load moves the ground."""
        return bool(self.own_ground[:, 1].any())

    @property
    def has_equivalent_ground(self) -> bool:
        """Whether there is an equivalent ground displacement."""
        return bool(self._per_shear[:, 1].any())

    @property
    def is_superposed(self) -> bool:
        return self.has_equivalent_ground and self.winkler.case.analysis.combine == "apart"

    def total(self) -> Profile:
        load = self.load
        if load.displacement is None:
            return self.at_shear(load.shear)
        if not self.has_equivalent_ground:
            return self._solve(self.own_ground, moment=load.moment, displacement=load.displacement)
        return at_head_displacement(self.at_shear, load.displacement, REFERENCE_SHEAR)

    def head_shear(self, total: Profile) -> float:
        """Give the load's shear, or the one that its stated displacement took."""
        return self.load.shear if self.load.displacement is None else total.head_shear

    def pushover(self, reach: float) -> Pushover:
        """Push the head by a shear alone, at the load's axial force."""
        winkler, axial = self.winkler, self.load.axial_force
        if not self.has_equivalent_ground:
            return beamspring.pushover(winkler.pile, winkler.layers, reach, axial=axial)
        alone = Response(winkler, LoadCase(name=self.load.name, axial=axial))
        return pushover_by_shear(alone.at_shear, reach, REFERENCE_SHEAR)

    def part(self, shear: float, *, with_own_ground: bool) -> Profile:
        """Solve the head loads without the equivalent ground displacement."""
        ground = self.own_ground if with_own_ground else _AT_REST
        return self._solve(ground, shear=shear, moment=self.load.moment)

    def parts(self, shear: float, depth: Floats) -> list[tuple[float, float, Floats]]:
        """List the shear, the moment and the ground's displacement of each solution in the sum."""
        own, equivalent = (
            np.interp(depth, table[:, 0], table[:, 1], right=0.0) * (depth >= 0)
            for table in (self.own_ground, self._per_shear * [1, shear])
        )
        if self.is_superposed:
            return [(shear, self.load.moment, own), (0.0, 0.0, equivalent)]
        return [(shear, self.load.moment, own + equivalent)]

    def at_shear(self, shear: float) -> Profile:
        if not self.is_superposed:
            ground = sum_of_tables(self._per_shear * [1, shear], self.own_ground)
            return self._solve(ground, shear=shear, moment=self.load.moment)

        def added(share: float) -> Profile:
            at_head = {"shear": share * shear, "moment": share * self.load.moment}
            first = self._solve(self.own_ground * [1, share], **at_head)
            total = first + self._solve(self._per_shear * [1, share * shear])
            # The pile can resist each of two parts and not their sum.
            if reason := beyond_ultimate(self.winkler.pile, self.load.axial_force, total):
                raise NoSolutionError(reason)
            return total

        try:
            return added(1.0)
        except NoSolutionError as error:
            raise NoSolutionError.beyond(*largest_share(added, error)) from None

    def _solve(self, ground: Floats, **at_head: float) -> Profile:
        rows = tuple(map(tuple, ground.tolist())) if ground[:, 1].any() else None
        load = beamspring.Load(axial=self.load.axial_force, ground=rows, **at_head)
        if load not in self._solved:
            pile, layers = self.winkler.pile, self.winkler.layers
            self._solved[load] = beamspring.solve(pile, layers, load, stations=self._stations)
        return self._solved[load]
