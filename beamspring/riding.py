"""Piles under a floor whose upper springs ride on ground that another model moves.

At each pile that ground's displacement is a sum of a few functions of depth. The other model gives
their coefficients, and gets back the forces on them and the piles' stiffness against them. Such
values are (pile, axis, function), with the piles in the order in which they were given.
"""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

import numpy as np

from beamspring.bundle import Bundle, FloorPile, PileKind
from beamspring.condensation import BundleModuli
from beamspring.floor import RigidFloor, by_kind
from beamspring.newton import UnstableError, has_settled, iterate, with_least_stiffness
from beamspring.solver import at_rest
from beamspring.structure import State
from beamspring.tables import Floats

# Of the last step's energy norm. The ground's own iteration calls for no more.
_TOLERANCE = 3e-4


@dataclass(frozen=True)
class Ride:
    """Which springs ride on the moving ground, and the functions of depth that describe it."""

    kinds: Collection[PileKind]
    #: The springs ride from ground level down to here. Below, each pile has its own `ground`.
    depth: float
    #: Takes depths to the functions' values there, as (depth, function).
    functions: Callable[[Floats], Floats]


class _RidingBundle(Bundle):
    def __init__(self, members: Sequence[FloorPile], steps: Sequence[float], ride: Ride) -> None:
        self._ride, self._depth = ride, ride.depth * (members[0].kind in ride.kinds)
        #: The ground's coefficients, as (pile, axis, function).
        self.carried = np.zeros((len(members), 2, ride.functions(np.zeros(1)).shape[1]))
        super().__init__(members, [*steps, ride.depth])
        self._top = int(np.searchsorted(self.mesh.depth, self._depth))
        self._functions = self._functions_at(self.mesh.depth[: self._top])
        self._weighted = self._functions * self.mesh.weight[: self._top, None]
        reached = self.mesh.dofs[: max(self._top, 1)].max() + 1
        self._to_springs = self._to_strain[: self._top, :reached].T

    def strain(self, unknowns: Floats, fraction: float) -> Floats:
        strain = super().strain(unknowns, fraction)
        strain[0, : self._top] -= np.einsum("qf,paf->qap", self._functions, self.carried)
        return strain

    def on_ground(self, stress: Floats) -> Floats:
        return np.einsum("qf,qap->paf", self._weighted, stress[0, : self._top])

    def stiffness(self, moduli: BundleModuli) -> Floats | None:
        """Condense each pile to its head and its ground's coefficients; None if one buckles."""
        count, springs = len(self.members), moduli[0][[[0, 2], [2, 1]], 0, : self._top]
        pushes = np.einsum("abqp,qf->qapbf", springs, self._weighted)
        loads = self._to_springs @ pushes.reshape(self._top, self.carried.size * 2)
        loads = loads.reshape(-1, 2, 2, count, self.carried[0].size).transpose(3, 0, 2, 1, 4)
        loads = loads.reshape(count, -1, loads.shape[-1])
        if (found := self.condenser.condensed(moduli, loads)) is None:
            return None
        head, on_head = found.stiffness, found.on_head
        own = np.einsum("qg,qapbf->pagbf", self._functions, pushes, optimize=True)
        own = own.reshape(count, loads.shape[-1], -1) - found.flexibility()
        return np.block([[head, -on_head], [-on_head.transpose(0, 2, 1), own]])

    def _rides(self, depth: Floats) -> Floats:
        return ((depth >= 0) & (depth < self._depth))[:, None, None]

    def _functions_at(self, depth: Floats) -> Floats:
        return self._ride.functions(depth) * self._rides(depth)[:, 0]

    def _ground_at(self, depth: Floats) -> Floats:
        carried = np.einsum("qf,paf->qap", self._functions_at(depth), self.carried)
        return np.where(self._rides(depth), carried, super()._ground_at(depth))

    def _multiplier_at(self, depth: Floats) -> Floats:
        """Spare the riding springs, since the other model has the group effect on them."""
        return np.where(self._rides(depth), 1.0, super()._multiplier_at(depth))


class RidingFloor(RigidFloor):
    """The floor and its piles, kept in equilibrium while the ground under them is moved."""

    def __init__(
        self, piles: Sequence[FloorPile], forces: Floats, steps: Sequence[float], ride: Ride
    ) -> None:
        self._riding = [_RidingBundle(members, steps, ride) for members in by_kind(piles)]
        super().__init__(piles, self._riding, forces)
        self._numbers = [[self._names.index(p.name) for p in b.members] for b in self._riding]
        self._order = np.argsort(np.concatenate(self._numbers))
        #: The share of the load that acts, and the last equilibrium that was found.
        self.fraction, self.last = 1.0, at_rest(self)

    def settle(self, carried: Floats) -> Floats:
        """Find the equilibrium on ground that has moved so, and return the forces on that ground.

        Raises:
            UnstableError: There is none. One that is found may yet be unstable.
        """
        for bundle, numbers in zip(self._riding, self._numbers, strict=True):
            bundle.carried = carried[numbers]
        state = self.state(self.last.unknowns, self.fraction)
        self.last = iterate(self, state, has_settled(state, self.last), _TOLERANCE)
        by_bundle = zip(self._riding, self._split(self.last.stress), strict=True)
        return np.concatenate([bundle.on_ground(own) for bundle, own in by_bundle])[self._order]

    def stiffness(self) -> Floats:
        """Give each pile's tangent matrix, on the floor's three unknowns and then its ground's."""
        state = self.last
        for moduli in (with_least_stiffness(self.tangent(state), state), state.secant):
            if (found := self.stiffness_at(moduli, state)) is not None:
                return found
        raise UnstableError("the pile buckles")

    def stiffness_at(self, moduli: Floats, state: State) -> Floats | None:
        """Give those matrices for any moduli, or None if a pile buckles."""
        matrices = []
        for bundle, in_plan, heads in zip(
            self._riding, self._in_plan(moduli, state), self._to_heads, strict=True
        ):
            if (own := bundle.stiffness(in_plan)) is None:
                return None
            count = own.shape[1] - 2
            spread = np.zeros((len(heads), 2 + count, 3 + count))
            spread[:, :2, :3], spread[:, 2:, 3:] = heads, np.eye(count)
            matrices.append(spread.transpose(0, 2, 1) @ own @ spread)
        every = np.concatenate(matrices)[self._order]
        every[0, :3, :3] += self._own_stiffness
        return every
