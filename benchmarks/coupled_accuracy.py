"""The coupled building against the whole 3D model, against finer meshes, and against itself.

python benchmarks/coupled_accuracy.py STUDY, which is clay, sand, liquefied, kinematic, hard,
limits, mesh, depth, fade, order or symmetry
"""

import sys
from dataclasses import replace
from unittest.mock import patch

import numpy as np
import timing  # noqa: F401  (puts the tests' cases on the path)
from blocks import SOILS, crust_on_a_wall, sliding_block
from coupled import (
    CLAY,
    CRUST_MOVES,
    SLABS,
    WALLS,
    bent_by_the_ground,
    checked_figures,
    checked_with_a_gap,
    figures,
    in_clay,
    on_liquefied_sand,
    random_in_clay,
    random_in_sand,
    split_layers,
    turned_by,
)

from meshes.grading.density import FAR_DENSITIES
from workflows.procedure.design import Designer

SEEDS = range(20)
ON_LIQUEFIED_SAND = {
    "slabs": SLABS,
    "walls of 5 m": WALLS | {"depth": 5},
    "walls of 9 m": WALLS | {"depth": 9},
}


def on_four_piles(shear, ground=((0, 0.02), (12, 0))):
    loads = [{"name": "head", "shear": shear}, {"name": "ground", "ground": ground}]
    keys = {"building.grid": {"x": [0, 6], "y": [0, 6]}, "pile.length": 12, "soil[1].bottom": 12}
    return keys | {"load": [load | {"axial": 500, "height": 0} for load in loads]}


def slabs_in_moving_clay(soil, ground):
    return on_four_piles(600, ground) | {"soil": soil, "improvement": SLABS}


FIRM = {"bottom": 12, "N": 15, "Vs": 260, "cu": 120}
MEDIUM = CLAY | {"bottom": 12, "cu": 40, "N": 4, "Vs": 160}
ON_FIRM = [MEDIUM | {"bottom": 6}, CLAY | FIRM]
SAND = {"bottom": 12, "kind": "sand", "N": 5, "nu": 0.3, "unit_weight": 18, "Vs": 140, "phi": 30}
HARD = {
    "stout piles": on_four_piles(2400)
    | {"pile.diameter": 1.5, "pile.EI": 6e6, "improvement.width": 1.6, "improvement.depth": 3},
    "small crosses": on_four_piles(1200)
    | {"soil": [SAND], "improvement": WALLS | {"pattern": "cross", "arm": [0.5] * 2, "width": 0.8}},
    "a firm layer": on_four_piles(1100, [[0, 0.02], [5, 0.015], [6, 0.0025], [12, 0]])
    | {"soil": [CLAY | {"bottom": 6}, CLAY | FIRM], "improvement.depth": 3},
    "a 25 mm step": slabs_in_moving_clay(ON_FIRM, [[0, 0.025], [5, 0.025], [6, 0], [12, 0]]),
    "a 6 mm step": slabs_in_moving_clay(ON_FIRM, [[0, 0.006], [5, 0.006], [6, 0], [12, 0]]),
    "a 3 mm step": slabs_in_moving_clay(ON_FIRM, [[0, 0.003], [5, 0.003], [6, 0], [12, 0]]),
    "a straight line": slabs_in_moving_clay([MEDIUM], [[0, 0.02], [12, 0]]),
    "a band": slabs_in_moving_clay([MEDIUM], [[0, 0.01], [4, 0.01], [6, 0], [12, 0]]),
}


def enveloped(found):
    """The figures under the first load, and the larger of those under any others."""
    return np.array([found[0], found[1:].max(axis=0)]) if len(found) > 1 else found


def against_the_gap(cases, mesh="normal"):
    """Each case has three loads: the head loads alone, and with the ground moving either way."""
    ratios = []
    for name, case in cases.items():
        coupled, whole = checked_figures(case), checked_with_a_gap(case, mesh)
        ratios.append((enveloped(coupled) / enveloped(whole)).ravel())
        print(f"{name:14}", case.improvement.type, np.round(ratios[-1], 3), flush=True)
    print("displacement, moment, shear, pressure and use of the body: under head loads, and moving")
    print_extremes(ratios)


def print_extremes(ratios):
    for name, pick in (("least", np.min), ("median", np.median), ("largest", np.max)):
        print(f"{name:14}", pick(ratios, axis=0).round(3))


def clay():
    against_the_gap({f"seed {seed}": random_in_clay(seed) for seed in SEEDS}, "coarse")


def sand():
    against_the_gap({f"seed {seed}": random_in_sand(seed) for seed in SEEDS}, "coarse")


def liquefied():
    loads = [{"name": "head", "shear": 1200}]
    loads += [{"name": str(s), "shear": s, "ground": CRUST_MOVES} for s in (1200, -1200)]
    against_the_gap(
        {name: on_liquefied_sand(own, {"load": loads}) for name, own in ON_LIQUEFIED_SAND.items()}
    )


def kinematic():
    """Where the ground's movement governs, as by default and on the design springs alone."""
    ratios = []
    for seed in range(30):
        case = bent_by_the_ground(seed)
        whole = checked_with_a_gap(case).max(axis=0)
        both = case, case.replace({"analysis.stiff_soil": False})
        ratios.append(np.ravel([checked_figures(each).max(axis=0) / whole for each in both]))
        print(f"seed {seed:<9}", case.improvement.type, np.round(ratios[-1], 3), flush=True)
    print("displacement, moment, shear, pressure and use of the body: by default, and without")
    print_extremes(ratios)


def hard():
    """Where the springs are furthest from the soil that they stand for."""
    against_the_gap({name: in_clay(WALLS, keys) for name, keys in HARD.items()})


def limits():
    for name, model in {"block": sliding_block, "crust": crust_on_a_wall}.items():
        for soil in SOILS:
            ratios = [np.divide(*model(soil, mesh)) for mesh in ("normal", "fine")]
            print(f"{name} in {soil}, over the hand's, normal and fine mesh:", np.round(ratios, 2))


def changes(pairs, taken=np.asarray):
    """Print each second case's figures over its first's, less one, and the extremes of them all."""
    every = []
    for name, first, second in pairs:
        every += [*(found := 100 * (taken(figures(second)) / taken(figures(first)) - 1))]
        print(f"{name:32}", found.round(1).tolist(), flush=True)
    print("displacement and moment, in %:", np.min(every, 0).round(1), np.max(every, 0).round(1))


def head_loads_of(seed):
    case = random_in_clay(seed)
    return case.replace({"load": case.load[:1]})


def mesh():
    cases = {name: on_liquefied_sand(own) for name, own in ON_LIQUEFIED_SAND.items()}
    cases |= {f"seed {seed}": random_in_clay(seed) for seed in SEEDS[:8]}
    cases |= {"small crosses": in_clay(WALLS, HARD["small crosses"])}
    changes((name, c, c.replace({"analysis.mesh": "fine"})) for name, c in cases.items())


def depth():
    """The checks of the improved soil, over those with elements of a fifth of the height."""
    cases = {name: on_liquefied_sand(own) for name, own in ON_LIQUEFIED_SAND.items()}
    cases |= {f"seed {seed}": random_in_clay(seed) for seed in SEEDS[:8]}
    keys = "body_pressure", "body_shear", "wall_shear", "wall_tension"
    lower = {name: replace(e, wall_height=e.wall_height / 5) for name, e in FAR_DENSITIES.items()}

    def used(case):
        found = Designer().design(case.replace({"improvement.Fc": 1000}), compares=False)
        loads = found.solved_loads.values()
        return np.array([[load.checks[key].utilisation for key in keys] for load in loads])

    for name, case in cases.items():
        usual = used(case)
        with patch.dict(FAR_DENSITIES, lower):
            finer = used(case)
        each, governing = usual / finer, usual.max() / finer.max()
        print(f"{name:32} {each.min():.2f} to {each.max():.2f}, {governing=:.2f}", flush=True)


def fade():
    cases = {"trial slabs": in_clay(SLABS), "trial walls": in_clay(WALLS)}
    light = in_clay(WALLS, {"load[1].shear": 6 * 50})
    cases |= {
        "light load": light,
        "the same, AIJ's shape": light.replace({"analysis.springs": "aij"}),
    }
    cases |= {f"seed {seed}": random_in_clay(seed) for seed in SEEDS}
    pairs = (
        (
            name,
            case.replace({"improvement": None, "analysis.springs": None}),
            case.replace({"improvement.E": case.soil[0].modulus, "improvement.nu": 0.45}),
        )
        for name, case in cases.items()
    )
    changes(pairs, enveloped)


def order():
    """A tenth more of the improvement, which must not raise the displacement."""
    changes(
        (f"seed {seed}, {key}", case, case.replace({f"improvement.{key}": 1.1 * stated}))
        for seed in SEEDS
        for case in [head_loads_of(seed)]
        for key in ("E", "width", "depth")
        for stated in [getattr(case.improvement, key)]
    )


def symmetry():
    changes(
        (f"seed {seed}, {name}", case, change(case))
        for seed in SEEDS
        for case in [head_loads_of(seed)]
        for name, change in {
            "turned": lambda case: turned_by(case, 90),
            "mirrored": lambda case: turned_by(case, 0, mirrored=True),
            "split": split_layers,
        }.items()
    )


if __name__ == "__main__":
    studies = clay, sand, liquefied, kinematic, hard, limits, mesh, depth, fade, order, symmetry
    {study.__name__: study for study in studies}[sys.argv[1]]()
