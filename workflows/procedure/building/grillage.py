"""The foundation beams as a grillage on pinned supports, under the piles' head moments.

A couple is a vector in plan that points to the side on which it presses. The beams bend, and do not
twist, so a cap whose beams lie in one line holds no couple across that line.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from beamspring.tables import Floats
from workflows.inputs.beams import FoundationBeam, beams_of
from workflows.inputs.case import Case
from workflows.inputs.plan import caps_of
from workflows.inputs.schema.building import Building
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.concrete.beam import BeamActions
from workflows.procedure.demands import BeamDemands, Demands, GrillageDemands
from workflows.procedure.load_result import BeamResult

# Beams within about 11° of one line count as in line.
_IN_LINE = 0.01
_SLOPE_DEFLECTION = np.array([[4, 2], [2, 4]])
# Points along a span, and there the sizes of the parabolas that are 1 at its start, middle or end.
_X = np.linspace(0, 1, 41)
_PARABOLAS = np.abs([(1 - _X) * (1 - 2 * _X), 4 * _X * (1 - _X), _X * (2 * _X - 1)])


@dataclass(frozen=True)
class GrillageForces:
    """What the head forces do to the beams. The first axis of each array is the model's."""

    #: The moment at each end of each beam, positive in sagging, and the shear in each.
    moments: Floats
    shears: Floats
    #: The compression that is added to each pile.
    reactions: Floats
    #: The size of each cap's couple, and of the part of it that no beam takes.
    applied: Floats
    unheld: Floats


class Grillage:
    """A building's beams and caps, factorised once for all its loads."""

    def __init__(self, building: Building) -> None:
        assert building.beams is not None
        self.beams, caps = beams_of(building), caps_of(building)
        self.caps = list(caps)
        self._in_cap = np.array(
            [[pile.cap == cap for pile in building.all_piles] for cap in caps], dtype=float
        )
        self._ends = np.array([[self.caps.index(cap) for cap in b.ends] for b in self.beams])
        self._lengths = np.array([beam.length for beam in self.beams])
        axes = np.array([np.subtract(b.end, b.start) for b in self.beams]) / self._lengths[:, None]
        depths, deepest = np.array([beam.table.depth for beam in self.beams]), np.zeros(len(caps))
        np.maximum.at(deepest, self._ends, depths[:, None])
        stated = building.beams.lever
        self._levers = deepest / 2 if stated is None else np.full(len(caps), stated)

        spread = np.zeros((len(caps), 2, 2))
        np.add.at(spread, self._ends, (axes[:, :, None] * axes[:, None])[:, None])
        sizes, turns = np.linalg.eigh(spread)
        self._is_held = sizes > _IN_LINE * sizes[:, 1:]
        #: Takes a cap's couple to its principal directions.
        self._turns = turns
        along = np.einsum("bi,beij->bej", axes, turns[self._ends]) * self._is_held[self._ends]
        columns = 2 * self._ends[..., None] + [0, 1]
        to_ends = sparse.csr_array(
            (along.ravel(), (np.arange(self._ends.size).repeat(2), columns.ravel())),
            shape=(self._ends.size, 2 * len(caps)),
        )
        rigidity = np.array([beam.table.width for beam in self.beams]) * depths**3 / self._lengths
        self._to_couples = sparse.kron(sparse.diags_array(rigidity), _SLOPE_DEFLECTION) @ to_ends
        idle = sparse.diags_array(1.0 * ~self._is_held.ravel())
        self._solve = splu(sparse.csc_array(to_ends.T @ self._to_couples + idle)).solve

    def under(self, heads: Floats) -> GrillageForces:
        """Solve for the heads' forces, given as (model, pile, couple or shear, axis)."""
        couple, shear = np.einsum("cp,mpka->kmca", self._in_cap, heads)
        applied = np.einsum("mca,caj->mcj", couple + self._levers[:, None] * shear, self._turns)
        rotations = self._solve((applied * self._is_held).reshape(len(heads), -1).T)
        couples = (self._to_couples @ rotations).T.reshape(len(heads), -1, 2)
        shears = couples.sum(axis=2) / self._lengths
        on_caps = np.zeros((len(self.caps), len(heads)))
        np.add.at(on_caps, self._ends, shears.T[:, None] * [[-1], [1]])
        return GrillageForces(
            couples * [1, -1],
            shears,
            on_caps.T / self._in_cap.sum(axis=1) @ self._in_cap,
            np.linalg.norm(applied, axis=2),
            np.linalg.norm(applied * ~self._is_held, axis=2),
        )


def with_beams(case: Case, grillage: Grillage, load: LoadCase, demands: Demands) -> Demands:
    """Add the beams' demands and results to those of the piles."""
    found = grillage.under(np.stack([np.asarray(p.at_head) for p in demands.piles], axis=1))
    beams, results = [], []
    for number, beam in enumerate(grillage.beams):
        moments, shears = found.moments[:, number], found.shears[:, number]
        beams.append(BeamDemands(beam, actions := beam_actions(beam, load, moments, shears)))
        start, end = np.abs(moments).max(axis=0).tolist()
        faces, shear = (actions.hogging, actions.sagging), float(np.abs(shears).max())
        results.append(BeamResult(beam.ends, (start, end), shear, faces, actions.shear, {}))
    unheld = dict(zip(grillage.caps, found.unheld.max(axis=0).tolist(), strict=True))
    lacks_forces = bool(case.checks.require) and not load.beam_forces
    whole = GrillageDemands(unheld, float(found.applied.max()), lacks_forces)
    assert demands.response.building is not None
    shown = replace(demands.response, building=replace(demands.response.building, beams=results))
    return replace(demands, response=shown, beams=beams, overall=[*demands.overall, whole])


def beam_actions(
    beam: FoundationBeam, load: LoadCase, moments: Floats, shears: Floats
) -> BeamActions:
    """Add the superstructure's forces to one beam's, which are by model.

    Programs differ in their signs, so those forces count on both faces and never against ours.
    Between the three stated moments runs a parabola, with the worst of their signs.
    """
    assert load.term is not None
    above = beam.forces_under(load)
    added = np.abs([above.start, above.middle, above.end]) @ _PARABOLAS if above else 0.0
    along = moments @ [1 - _X, _X]
    hogging, sagging = (float((np.maximum(s * along, 0) + added).max()) for s in (-1, 1))
    shear = float(np.abs(shears).max()) + (abs(above.shear) if above else 0.0)
    return BeamActions(load.term, hogging, sagging, shear)
