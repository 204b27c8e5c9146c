"""Piles on their springs under a floor that is rigid in plan and does not rock."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from beamspring.buckling import buckling_ratio
from beamspring.bundle import Bundle, FloorPile
from beamspring.condensation import HEADS, BundleModuli
from beamspring.profile import Profile
from beamspring.solver import solve_incrementally
from beamspring.structure import State, Structure
from beamspring.tables import Floats


@dataclass(frozen=True)
class Floor:
    #: Along x and y at the origin, and the rotation from x towards y.
    movement: Floats
    #: Each pile's, along x and along y, by its name.
    profiles: dict[str, tuple[Profile, Profile]]
    #: Finds the axial forces over those at which the piles would buckle. `solve_floor` gives it.
    buckling_ratio: Callable[[], float] = float


def solve_floor(piles: Sequence[FloorPile], forces: Floats, steps: Sequence[float] = ()) -> Floor:
    """Solve all the piles together under the floor's forces along x and y and its torque.

    The forces act at the origin, which should be central. `steps` are the depths at which the
    ground's displacement may jump or kink.
    """
    floor = RigidFloor(piles, [Bundle(members, steps) for members in by_kind(piles)], forces)
    state = solve_incrementally(floor, floor.beyond_ultimate)
    return replace(floor.solution(state), buckling_ratio=partial(buckling_ratio, floor, state))


def by_kind(piles: Sequence[FloorPile]) -> list[list[FloorPile]]:
    kinds = dict.fromkeys(pile.kind for pile in piles)
    return [[pile for pile in piles if pile.kind is kind] for kind in kinds]


def to_heads(piles: Sequence[FloorPile]) -> Floats:
    """Map the floor's movement to each head's, as (pile, axis, 3)."""
    return np.array([[[1, 0, -pile.y], [0, 1, pile.x]] for pile in piles], dtype=float)


class RigidFloor(Structure):
    """The equations of the floor and its piles.

    The floor's three unknowns come first. The heads follow them, and keep no residual.
    """

    def __init__(
        self, piles: Sequence[FloorPile], bundles: Sequence[Bundle], forces: Floats
    ) -> None:
        self._names, self._bundles = [pile.name for pile in piles], bundles
        self._to_heads = [to_heads(bundle.members) for bundle in self._bundles]
        self._forces = forces
        self._unknowns_from = np.cumsum([3, *(bundle.size for bundle in self._bundles)])
        weights = [b.mesh.weight.repeat(2 * len(b.members)) for b in self._bundles]
        self._points_from = np.cumsum([0, *map(len, weights)])
        self.size, self.weight = int(self._unknowns_from[-1]), np.concatenate(weights)
        self.prescribed, self.axial = {}, max(pile.axial for pile in piles)
        self.height = min(p.kind.piles[0].length + p.kind.piles[0].stickup for p in piles)
        self.diameter = piles[0].kind.piles[0].segments[0][1].diameter
        # Nothing holds a floor on one pile from turning, and no load may turn it.
        self._own_stiffness = np.diag([0.0, 0.0, len(piles) == 1])

    def solution(self, state: State) -> Floor:
        profiles = {
            member.name: pair
            for bundle, unknowns, stress in self.parts(state.unknowns, state.stress)
            for member, pair in zip(bundle.members, bundle.profiles(unknowns, stress), strict=True)
        }
        return Floor(state.unknowns[:3], {name: profiles[name] for name in self._names})

    def parts(self, unknowns: Floats, values: Floats) -> Iterator[tuple[Bundle, Floats, Floats]]:
        """Pair each bundle with its unknowns and its share of the values at the points."""
        own = np.split(unknowns, self._unknowns_from)[1:-1]
        return zip(self._bundles, own, self._split(values), strict=True)

    def state(self, unknowns: Floats, fraction: float) -> State:
        own = np.split(unknowns, self._unknowns_from)[1:-1]
        strains = [b.strain(u, fraction) for b, u in zip(self._bundles, own, strict=True)]
        magnitude = _joined([_resultants(each) for each in strains])
        strain, size = _joined(strains), self.floored(magnitude)
        secant = self.secant(size)
        residuals = [fraction * self._forces]
        for part, heads in zip(self.parts(unknowns, secant * strain), self._to_heads, strict=True):
            forces = part[0].forces(*part[1:])
            residuals[0] = residuals[0] - np.einsum("pa,pai->i", forces[:, HEADS], heads)
            forces[:, HEADS] = 0.0
            residuals.append(-forces.ravel())
        residual = np.concatenate(residuals)
        return State(unknowns, fraction, strain, size, size > magnitude, secant, residual)

    def secant(self, size: Floats) -> Floats:
        parts = zip(self._bundles, self._split(size), strict=True)
        return _joined([bundle.secant(own) for bundle, own in parts])

    def step(self, moduli: Floats, state: State, moves: dict[int, float]) -> Floats | None:
        stiffness, unbalanced, condensed = self._own_stiffness, state.residual[:3], []
        residuals = np.split(state.residual, self._unknowns_from)[1:-1]
        for bundle, residual, in_plan, heads in zip(
            self._bundles, residuals, self._in_plan(moduli, state), self._to_heads, strict=True
        ):
            found = bundle.condenser.condensed(in_plan, residual.reshape(len(heads), -1, 1))
            if found is None:
                return None
            stiffness = stiffness + np.einsum("pai,pab,pbj->ij", heads, found.stiffness, heads)
            unbalanced = unbalanced + np.einsum("pa,pai->i", found.on_head[..., 0], heads)
            condensed.append(found)
        try:
            np.linalg.cholesky(stiffness)
        except np.linalg.LinAlgError:
            return None
        floor = np.linalg.solve(stiffness, unbalanced)
        by_bundle = zip(condensed, self._to_heads, strict=True)
        moved = (own.movement(heads @ floor) for own, heads in by_bundle)
        return np.concatenate([floor, *(each.ravel() for each in moved)])

    def deflections(self, unknowns: Floats) -> Floats:
        return unknowns[3::2]

    def beyond_validity(self, state: State) -> str | None:
        parts = self.parts(state.unknowns, state.size)
        return next(filter(None, (bundle.beyond_validity(*own) for bundle, *own in parts)), None)

    def beyond_ultimate(self, state: State) -> str | None:
        parts = self.parts(state.unknowns, state.stress)
        return next(filter(None, (bundle.beyond_ultimate(*own) for bundle, *own in parts)), None)

    def _in_plan(self, moduli: Floats, state: State) -> Iterator[BundleModuli]:
        """Give each bundle's moduli xx, yy and xy. Across its strain a law has its secant."""
        across = np.where(state.is_floored, moduli, state.secant)
        at_heads = (
            bundle.head_moduli(own, is_secant=moduli is state.secant)
            for bundle, own, _ in self.parts(state.unknowns, moduli)
        )
        parts = map(self._split, (moduli, across, state.strain / state.size))
        return zip(map(_moduli_in_plan, *parts), at_heads, strict=True)

    def _split(self, values: Floats) -> list[Floats]:
        parts = np.split(values, self._points_from[1:-1], axis=1)
        return [part.reshape(b.shape) for part, b in zip(parts, self._bundles, strict=True)]


def _resultants(strain: Floats) -> Floats:
    """Give each strain's size in plan, once for each axis. `np.hypot` takes twice as long."""
    squares = strain**2
    return np.sqrt(squares + squares[:, :, ::-1])


def _joined(parts: list[Floats]) -> Floats:
    return np.concatenate([part.reshape(3, -1) for part in parts], axis=1)


def _moduli_in_plan(along: Floats, across: Floats, direction: Floats) -> Floats:
    """Rotate a law's moduli along and across its strain to the moduli xx, yy and xy."""
    (x, y), (extra_x, extra_y) = (np.moveaxis(each, 2, 0) for each in (direction, along - across))
    # The mean keeps the matrix symmetric where the two axes have different laws.
    shared = np.sign(extra_x) * np.sqrt(np.maximum(extra_x * extra_y, 0.0))
    return np.array(
        [across[:, :, 0] + extra_x * x**2, across[:, :, 1] + extra_y * y**2, shared * x * y]
    )
