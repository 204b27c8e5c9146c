"""Blocks and walls at their limit in nonlinear ground, each beside its calculation by hand.

The hand calculations take Rankine's pressures on the front and the back, and the soil's strength at
rest on the sides and the base. The sand is dry.
"""

from math import radians, sin, tan

import numpy as np
from softening import pushed

from fem3d.far_ground.newton import FarProblem
from fem3d.solvers.factorisation import DirectSolver
from fem3d.strain_compatible.newton import StepSolver
from workflows import Case
from workflows.procedure.coupled.setup import FarSetup

WEIGHT, COHESION, FRICTION = 18.0, 25.0, radians(32)
SOILS = {
    "clay": {"kind": "clay", "cu": COHESION, "nu": 0.49},
    "sand": {"kind": "sand", "phi": 32, "nu": 0.3},
}
PASSIVE = (1 + sin(FRICTION)) / (1 - sin(FRICTION))


def on_front_and_back(soil, depth):
    """The passive force less the active one, per metre. Clay stays bonded to the back."""
    if soil == "clay":
        return 4 * COHESION * depth
    return (PASSIVE - 1 / PASSIVE) * WEIGHT * depth**2 / 2


def on_a_side(soil, depth):
    if soil == "clay":
        return COHESION * depth
    return (1 - sin(FRICTION)) * tan(FRICTION) * WEIGHT * depth**2 / 2


def under_the_base(soil, depth):
    return COHESION if soil == "clay" else WEIGHT * depth * tan(FRICTION)


def sliding_block(soil, mesh="normal", side=8.0, depth=2.0):
    """The force that moves a square block, in the model and by hand."""
    by_hand = side * (on_front_and_back(soil, depth) + 2 * on_a_side(soil, depth))
    by_hand += side**2 * under_the_base(soil, depth)
    lines = [0, side / 4, side / 2]
    setup = _setup([_layer(soil, 12)], lines, lines, side / 2, depth, None, mesh)
    return _force(setup, jacked=0.05 * depth, crust=0), by_hand


def block_in_whole_ground(soil, mesh="normal", *, has_gap=True, side=8.0, depth=1.0):
    """Push a square block in strain-compatible ground, and give two ratios to the hand's figures.

    They are its whole force, and the shear stress under it. With a gap, clay presses on the front
    with σ_v + 2c_u and on the back with nothing. Sand's shear stress is σ′·tan φ.
    """
    front = on_front_and_back(soil, depth)
    if soil == "clay" and has_gap:
        front = 2 * COHESION * depth + WEIGHT * depth**2 / 2
    by_hand = side * (front + 2 * on_a_side(soil, depth)) + side**2 * under_the_base(soil, depth)
    case = Case(
        pile={"diameter": 0.5, "length": depth + 0.5, "EI": 1e9, "head": "fixed", "tip": "free"},
        soil=[_layer(soil, 8)],
        site={"water_level": 8},
        improvement={"type": "shallow", "pattern": "grid", "E": 2e6, "nu": 0.25}
        | {"width": side / 2, "depth": depth},
        building={"grid": {"x": [0, side / 2], "y": [0, side / 2]}},
        load=[{"name": "a", "shear": 1}],
        analysis={"soil": "strain-compatible", "mesh": mesh, "gap": has_gap},
    )
    last = pushed(case, [0.003 * depth, 0.015 * depth, 0.05 * depth])[-1]
    through_piles = sum(along.shear(depth)[0] for along, _ in last.solution.piles)

    ground = last.solution.problem.ground_in(last.solution.state)
    points, stress = ground.points, ground.field().cell_data["stress_kPa"][0]
    space = points.distortion.space
    layer = np.searchsorted(space.levels[::2], depth)
    under = np.isin(space.column_of_cell, space.column_of_cell[points.is_improved])
    under &= space.element_layer_of_cell == layer
    areas = space.plan.dx.sum(axis=1)[space.column_of_cell[under]]
    tension, shear = np.average(stress[under][:, [2, 5]], axis=0, weights=areas)
    pressure = WEIGHT * depth - tension
    strength = COHESION if soil == "clay" else pressure * tan(FRICTION)
    return (last.shear - through_piles) / by_hand, shear / strength


def crust_on_a_wall(soil, mesh="normal", length=16.0, thickness=2.0, crust=2.0):
    """The force of a crust that flows past a wall which is held, in the model and by hand."""
    by_hand = length * on_front_and_back(soil, crust) + 2 * thickness * on_a_side(soil, crust)
    liquefied = {"spring": {"model": "aij", "liquefaction": 0.001}}
    layers = [_layer(soil, crust), _layer("sand", 8) | liquefied, _layer("clay", 12)]
    lines = np.linspace(0, length - thickness, 5).tolist()
    moves = [[0, 1], [crust, 1], [8, 0]]
    setup = _setup(layers, [0], lines, thickness, 5, moves, mesh)
    return -_force(setup, jacked=0, crust=moves), by_hand


def _layer(soil, bottom):
    return {"bottom": bottom, "N": 5, "Vs": 150, "unit_weight": WEIGHT} | SOILS[soil]


def _setup(layers, x, y, width, depth, ground, mesh):
    case = Case(
        pile={"diameter": 0.7, "length": 12, "EI": 5e5, "head": "fixed", "tip": "pinned"},
        soil=layers,
        site={"water_level": 2 if ground else 12},
        improvement={"type": "deep", "pattern": "grid", "E": 2e6, "nu": 0.25}
        | {"width": width, "depth": depth},
        building={"grid": {"x": x, "y": y}},
        load=[{"name": "a", "shear": 1, "ground": ground}],
        analysis={"soil": "coupled", "mesh": mesh},
    )
    return FarSetup.of(case)


class _Jacks:
    """Stiff springs in place of the piles, whose far ends are moved along x."""

    STIFFNESS = 1e6

    def __init__(self, shape):
        self.target, self._shape = np.zeros(shape), shape

    def settle(self, carried):
        return self.STIFFNESS * (self.target - carried)

    def stiffness(self):
        count, size = self._shape[0], 3 + 2 * self._shape[2]
        return np.tile(self.STIFFNESS * np.eye(size), (count, 1, 1))


def _force(setup, jacked, crust):
    ground = setup.equations(setup.mesh())
    direct = DirectSolver()
    direct.order(ground.pattern)
    solver, start = StepSolver(direct), np.zeros(ground.size)
    jacks = _Jacks((len(setup.radii), 2, len(ground.levels)))
    free_field = np.zeros(ground.space.shape)
    if crust:
        free_field[..., 0] = np.interp(ground.space.levels, *np.transpose(crust))[:, None]
    for share in (0.03, 0.1, 0.3, 1):
        jacks.target[:, 0] = share * jacked
        found = FarProblem(ground, jacks, share * free_field).solve(solver, start, 10)
        start = found.unknowns
    return jacks.settle(ground.at_rims(found.ground.displacement))[:, 0].sum()
