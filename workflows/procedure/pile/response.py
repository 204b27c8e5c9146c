"""Step 6: the pile's response to head loads and to the ground's displacement."""

from collections.abc import Callable

import numpy as np

import beamspring
from beamspring import NoSolutionError, Profile
from beamspring.ground import segment_at
from beamspring.tables import Floats
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.cell.models import REFERENCE_SHEAR
from workflows.procedure.cell.springs import equivalent_ground
from workflows.procedure.pile.sprung_pile import SprungPile

_AT_REST = np.zeros((1, 2))


class Response:
    """Solves one load case and its parts, all at the same depths."""

    def __init__(self, sprung: SprungPile, load: LoadCase) -> None:
        self._sprung, self._load = sprung, load
        self.own_ground = np.array(load.ground) if load.ground else _AT_REST
        self._solved: dict[beamspring.Load, Profile] = {}
        self._per_shear = _AT_REST
        if sprung.models and sprung.springs:
            ground = equivalent_ground(sprung.case, sprung.models, sprung.springs)
            self._per_shear = ground / [1, REFERENCE_SHEAR]
        self._stations = [*self.own_ground[:, 0], *self._per_shear[:, 0]]

    @property
    def drags_the_ground(self) -> bool:
        """Whether there is an equivalent ground displacement."""
        return bool(self._per_shear[:, 1].any())

    @property
    def is_superposed(self) -> bool:
        return self.drags_the_ground and self._sprung.case.analysis.combine == "apart"

    def total(self) -> Profile:
        load = self._load
        if load.displacement is None:
            return self.at_shear(load.shear)
        if not self.drags_the_ground:
            return self._solve(self.own_ground, moment=load.moment, displacement=load.displacement)
        return self.at_displacement(load.displacement)

    def part(self, shear: float, *, with_own_ground: bool) -> Profile:
        """Without the equivalent ground displacement."""
        ground = self.own_ground if with_own_ground else _AT_REST
        return self._solve(ground, shear=shear, moment=self._load.moment)

    def parts(self, shear: float, depth: Floats) -> list[tuple[float, float, Floats]]:
        """The shear, moment and ground displacement at `depth` of each solution that is added."""
        own, equivalent = (
            np.interp(depth, table[:, 0], table[:, 1], right=0.0) * (depth >= 0)
            for table in (self.own_ground, self._per_shear * [1, shear])
        )
        if self.is_superposed:
            return [(shear, self._load.moment, own), (0.0, 0.0, equivalent)]
        return [(shear, self._load.moment, own + equivalent)]

    def at_shear(self, shear: float) -> Profile:
        if not self.is_superposed:
            ground = sum_of_tables(self._per_shear * [1, shear], self.own_ground)
            return self._solve(ground, shear=shear, moment=self._load.moment)

        def added(share: float) -> Profile:
            at_head = {"shear": share * shear, "moment": share * self._load.moment}
            first = self._solve(self.own_ground * [1, share], **at_head)
            return self._within_ultimate(first + self._solve(self._per_shear * [1, share * shear]))

        try:
            return added(1.0)
        except NoSolutionError as error:
            raise NoSolutionError.beyond(*_largest_share(added, error)) from None

    def at_displacement(self, target: float) -> Profile:
        """The ground moves with the shear, so the shear that gives `target` must be sought."""
        from scipy.optimize import brentq

        def excess(shear: float) -> float:
            return self.at_shear(shear).head_displacement - target

        start = excess(0.0)
        if abs(start) < 1e-12:
            return self.at_shear(0.0)
        near, far = 0.0, -np.sign(start) * REFERENCE_SHEAR
        try:
            while excess(far) * start > 0:
                near, far = far, 2 * far
        except NoSolutionError as error:
            cause, share = _largest_share(lambda part: self.at_shear(part * far), error)
            far *= share
            if excess(far) * start > 0:
                raise NoSolutionError.beyond(cause, 1 - excess(far) / start) from None
        return self.at_shear(brentq(excess, near, far, rtol=1e-8))

    def _solve(self, ground: Floats, **at_head: float) -> Profile:
        rows = tuple(map(tuple, ground.tolist())) if ground[:, 1].any() else None
        load = beamspring.Load(axial=self._load.axial, ground=rows, **at_head)
        if load not in self._solved:
            pile, layers = self._sprung.pile, self._sprung.layers
            self._solved[load] = beamspring.solve(pile, layers, load, stations=self._stations)
        return self._solved[load]

    def _within_ultimate(self, profile: Profile) -> Profile:
        """Two parts can each be carried while their sum cannot."""
        pile = self._sprung.pile
        if not pile.elastic:
            curves = [section.bending(self._load.axial) for _, section in pile.segments]
            ultimate = np.array([curve.ultimate if curve else np.inf for curve in curves])
            if (np.abs(profile.moment) > ultimate[segment_at(pile, profile.inside_depth)]).any():
                raise NoSolutionError("the pile passes its ultimate moment")
        return profile


def _largest_share(
    attempt: Callable[[float], object], failure: NoSolutionError
) -> tuple[str, float]:
    """Why `attempt` fails, and the largest share of the lateral load at which it does not."""
    if failure.of != "the load":
        raise failure
    low, high = 0.0, 1.0
    while high - low > 1e-3 * max(low, 1e-2):
        middle = (low + high) / 2
        try:
            attempt(middle)
            low = middle
        except NoSolutionError as error:
            high, failure = middle, error
    return failure.cause, low


def sum_of_tables(*tables: Floats) -> Floats:
    """Of rows of (depth, value). Each table is zero below its last row, so the sum may step."""
    depths = np.unique(np.concatenate([table[:, 0] for table in tables]))
    at, below = np.zeros((2, len(depths)))
    for table in tables:
        # At a step np.interp takes the later row, so the value above is read from the bottom up.
        at += np.interp(-depths, -table[::-1, 0], table[::-1, 1], left=0.0)
        below += np.interp(depths, table[:, 0], table[:, 1]) * (depths < table[-1, 0])
    return np.column_stack([depths.repeat(2), np.column_stack([at, below]).ravel()])
