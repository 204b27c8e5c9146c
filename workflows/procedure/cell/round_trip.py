"""Step 7: with linear springs, the beam must give back the layered model."""

from dataclasses import dataclass, replace

import numpy as np

import beamspring
from beamspring.tables import Floats
from fem3d import Solution
from workflows.procedure.cell.springs import Springs

DISPLACEMENT_LIMIT, MOMENT_LIMIT = 0.02, 0.03
_MAX_GROUPS = 16
_MAX_FACTOR = 10.0


@dataclass(frozen=True)
class RoundTrip:
    """How closely the beam on linear springs gives back the layered model.

    Attributes:
        displacement_error: The largest difference along the pile, over the head displacement.
        moment_error: The largest difference in moment, over the largest moment.
    """

    displacement_error: float
    moment_error: float

    @property
    def share_of_limits(self) -> float:
        """The larger error over its limit, 2 % or 3 %."""
        return max(self.displacement_error / DISPLACEMENT_LIMIT, self.moment_error / MOMENT_LIMIT)


def close_round_trip(
    pile: beamspring.Pile, springs: Springs, layered: Solution
) -> tuple[Springs, RoundTrip]:
    """Return the springs to design on, and how closely they give back the layered model.

    Where the ground drags the pile along, no positive spring gives the reaction, so a repair
    loses force. If that shows, the springs round the repairs are scaled to make it up.
    """
    comparison = _Comparison(pile, springs, layered)
    first = comparison.errors(springs.k_h)
    groups = _groups_near_repairs(springs, pile.segments[0][1].diameter)
    if first.share_of_limits <= 0.5 or not groups.size:
        return springs, first

    from scipy.optimize import least_squares

    limits = np.array([[DISPLACEMENT_LIMIT], [MOMENT_LIMIT]])

    def misfit(logs: Floats) -> Floats:
        differences = comparison.differences(springs.k_h * np.exp(logs @ groups)) / limits
        differences[0, 0] *= 3  # the head's displacement is the figure that gets used
        # Squared, as it is the largest difference that counts; the last terms keep changes small.
        return np.append(differences.ravel() ** 2 / np.sqrt(differences.size), 0.015 * logs)

    most = np.log(_MAX_FACTOR)
    logs = least_squares(
        misfit, np.zeros(len(groups)), bounds=(-most, most), ftol=3e-2, max_nfev=15
    ).x
    k_h = springs.k_h * np.exp(logs @ groups)
    second = comparison.errors(k_h)
    if second.share_of_limits >= first.share_of_limits:
        return springs, first
    return replace(springs, k_h=k_h), second


class _Comparison:
    def __init__(self, pile: beamspring.Pile, springs: Springs, layered: Solution) -> None:
        self._pile, self._springs = replace(pile, elastic=True), springs
        self._load = beamspring.Load(shear=layered.head_shear, ground=springs.ground.tolist())
        self._depth = np.union1d(springs.ground[:, 0], -pile.stickup)
        self._target = np.array([layered.deflection(self._depth), layered.moment(self._depth)])
        self._scale = np.abs([[layered.head_displacement], [np.abs(self._target[1]).max()]])

    def differences(self, k_h: Floats) -> Floats:
        law = beamspring.Linear(replace(self._springs, k_h=k_h).steps())
        profile = beamspring.solve(
            self._pile, [beamspring.Layer(self._pile.length, law)], self._load
        )
        found = [profile.at(name, self._depth) for name in ("deflection", "moment")]
        return np.asarray((found - self._target) / self._scale)

    def errors(self, k_h: Floats) -> RoundTrip:
        return RoundTrip(*np.abs(self.differences(k_h)).max(axis=1).tolist())


def _groups_near_repairs(springs: Springs, diameter: float) -> Floats:
    """Choose the runs of intervals whose springs can best make up the force lost in repairs.

    A run is a diameter long and lies in one layer. Each is a row, with ones at its intervals.
    """
    lost = np.abs(springs.reaction - springs.k_h * springs.stretch * springs.area)
    distance = np.abs(springs.depth[:, None] - springs.depth) / diameter
    lost_nearby = (
        np.exp(-distance / 2) @ lost * np.isin(springs.layer, springs.layer[springs.repaired])
    )
    keys = np.column_stack([springs.layer, springs.depth // diameter])
    run = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
    leverage = np.bincount(run, lost_nearby * np.abs(springs.k_h * springs.stretch * springs.area))
    chosen = np.argsort(-leverage)[: min(_MAX_GROUPS, np.count_nonzero(leverage))]
    return np.asarray(1.0 * (run == chosen[:, None]))
