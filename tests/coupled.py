"""The coupled buildings that the tests and the benchmarks share."""

import numpy as np

from workflows import Case, design
from workflows.inputs.plan import walls_of
from workflows.procedure.design import Designer

LIMITS = {"moment": 9e4, "shear": 9e4, "compression": 9e4, "displacement": 5}
CLAY = {"kind": "clay", "N": 2.5, "nu": 0.45, "unit_weight": 16, "Vs": 136, "cu": 20}
SLABS = {"type": "shallow", "pattern": "grid", "width": 1.4, "depth": 1.4, "E": 72e3, "nu": 0.25}
WALLS = {"type": "deep", "pattern": "grid", "width": 0.9, "depth": 6, "E": 350e3, "nu": 0.25}
CRUST_MOVES = [[0, 0.2], [2, 0.2], [8, 0]]


def in_clay(improvement, changes=None):
    """Six elastic piles of 0.7 m on the trial design's grid, under 342 kN each."""
    case = Case(
        pile={"diameter": 0.7, "length": 15, "EI": 5.5e5, "head": "fixed", "tip": "pinned"},
        soil=[{"bottom": 15} | CLAY],
        site={"water_level": 1},
        improvement=improvement,
        building={"grid": {"x": [0, 8, 16], "y": [0, 6.333]}},
        load=[{"name": "a", "shear": 6 * 342}],
        checks=LIMITS,
        analysis={"soil": "coupled"},
    )
    return case.replace(changes or {})


def small(changes=None, improvement=SLABS):
    """Four short piles on the coarse mesh, which take about a second."""
    keys = {"building.grid": {"x": [0, 6], "y": [0, 6]}, "pile.length": 8, "soil[1].bottom": 8}
    keys |= {"load[1].shear": 800, "analysis.mesh": "coarse"}
    return in_clay(improvement, keys).replace(changes or {})


def on_liquefied_sand(improvement, changes=None):
    """The same piles, under 200 kN each, where a crust of 2 m slides on 6 m of liquefied sand."""
    sand = {"kind": "sand", "N": 6, "nu": 0.3, "unit_weight": 18, "phi": 28}
    soil = [
        {"bottom": 2} | CLAY | {"N": 3, "cu": 25, "Vs": 140},
        {"bottom": 8, "spring": {"model": "aij", "liquefaction": 0.1}} | sand,
        {"bottom": 15} | CLAY | {"N": 10, "cu": 80, "Vs": 215, "unit_weight": 18},
    ]
    load = [{"name": "a", "shear": 6 * 200, "ground": CRUST_MOVES}]
    keys = {"soil": soil, "site.water_level": 2, "load": load}
    return in_clay(improvement, keys).replace(changes or {})


def random_in_clay(seed):
    """Four or six piles with any improvement, under head loads alone and with moving ground."""
    random = np.random.default_rng(seed)

    def between(low, high):
        return round(random.uniform(low, high), 2)

    diameter, length = float(random.choice([0.5, 0.6, 0.7, 0.8, 1.0])), between(12, 20)
    is_deep, is_cross = random.random(2) < [0.5, 0.25]
    improvement = (WALLS if is_deep else SLABS) | {
        "width": round(diameter * (between(1.1, 1.5) if is_deep else between(2, 3)), 2),
        "depth": between(3, 0.55 * length) if is_deep else round(diameter * between(1, 2), 2),
        "E": 1000 * (between(150, 400) if is_deep else between(50, 200)),
    }
    improvement |= {"pattern": "cross", "arm": [between(2, 2.8)] * 2} if is_cross else {}
    soil, blows = [], between(1, 4)
    for bottom in (between(4, length - 3), length):
        strength = {"cu": blows * between(7, 12), "Vs": 100 * blows ** (1 / 3) * between(0.85, 1.2)}
        soil.append({"bottom": bottom} | CLAY | {"N": blows} | strength)
        blows *= between(1, 3)
    lines = {"x": between(6, 9) * np.arange(random.integers(2, 4)), "y": [0, between(6, 9)]}
    count = 2 * len(lines["x"])
    shear = count * between(15, 40) * soil[0]["cu"] * diameter**2
    top = between(0.03, 0.12)
    moved = np.array([[0, top], [soil[0]["bottom"], top * between(0.2, 0.6)], [length, 0]])
    head = {"shear": shear, "axial": between(0, 3000) * diameter**2}
    head |= {"at": [np.mean(lines["x"]), lines["y"][1] * between(0.35, 0.65)]}
    return Case(
        pile={"diameter": diameter, "length": length, "EI": 2.2e6 * diameter**4}
        | {"head": "fixed", "tip": "pinned"},
        soil=soil,
        site={"water_level": 1},
        improvement=improvement,
        building={"grid": {axis: list(at) for axis, at in lines.items()}},
        load=[
            {"name": "head"} | head,
            {"name": "with", "ground": moved.tolist()} | head,
            {"name": "against", "ground": (moved * [1, -1]).tolist()} | head,
        ],
        checks=LIMITS,
        analysis={"soil": "coupled"},
    )


def random_in_sand(seed):
    """The same buildings in sand, from loose to dense, of which every second is under water."""
    case, random = random_in_clay(seed), np.random.default_rng(100 + seed)
    soil, blows = [], random.uniform(3, 12)
    for layer in case.soil:
        strength = {"phi": 15 + (20 * blows) ** 0.5, "Vs": 80 * blows ** (1 / 3)}
        soil.append({"bottom": layer.bottom, "kind": "sand", "N": blows, "nu": 0.3} | strength)
        blows = min(blows * random.uniform(1.5, 3), 31)
    keys = {"soil": [layer | {"unit_weight": 18} for layer in soil]}
    keys["site.water_level"] = 1 if seed % 2 else case.pile.length
    shear = len(case.plan.all_piles) * random.uniform(300, 700) * case.pile.diameter**2
    for number, load in enumerate(case.load, start=1):
        keys[f"load[{number}].shear"] = shear
        # Sand that has not liquefied moves less than soft clay.
        keys[f"load[{number}].ground"] = load.ground and (load.ground * np.array([1, 0.4])).tolist()
    return case.replace(keys)


def bent_by_the_ground(seed):
    """One of those buildings under a light head load, in ground that moves 4 to 60 mm.

    It moves mostly in the upper layer, or else within a thin band at any depth.
    """
    case = (random_in_sand if seed % 3 == 2 else random_in_clay)(seed)
    random, length = np.random.default_rng(200 + seed), case.pile.length
    top = np.exp(random.uniform(np.log(0.004), np.log(0.06)))
    if seed % 2:
        rows = [[case.soil[0].bottom, top * random.uniform(0.02, 0.2)]]
    else:
        depth = random.uniform(1, length - 4)
        rows = [[depth, 0.9 * top], [depth + random.uniform(1, 2.5), 0.1 * top]]
    moved = np.array([[0, top], *rows, [length, 0]])
    head = {"shear": case.load[0].shear * random.choice([0.001, 0.1, 0.25, 0.5])}
    head |= {"axial": case.load[0].axial}
    loads = [{"name": str(sign), "ground": (moved * [1, sign]).tolist()} | head for sign in (1, -1)]
    return case.replace({"load": loads})


def turned_by(case, degrees, mirrored=False):
    """The same building and loads, turned about the origin after any mirroring of x."""
    turn = np.exp(1j * np.radians(degrees))

    def moved(x, y):
        place = complex(-x if mirrored else x, y) * turn
        return round(place.real, 9), round(place.imag, 9)

    piles = [
        {"name": p.name} | dict(zip("xy", moved(p.x, p.y), strict=True))
        for p in case.plan.all_piles
    ]
    changes = {"building": {"piles": piles}}
    if degrees % 90:  # only neighbours along x or y are joined by default
        changes["building"]["walls"] = [wall.piles for wall in walls_of(case)]
    for number, load in enumerate(case.load, start=1):
        angle = np.angle(complex(*moved(*load.unit_vector)), deg=True)
        changes[f"load[{number}].direction"] = angle
        changes[f"load[{number}].at"] = load.at and moved(*load.at)
    return case.replace(changes)


def split_layers(case):
    """The same ground, with each layer stated as three."""
    tops = [0, *(soil.bottom for soil in case.soil)]
    layers = [
        soil.model_dump(exclude_unset=True) | {"bottom": top + share * (soil.bottom - top)}
        for top, soil in zip(tops, case.soil, strict=False)
        for share in (0.13, 0.58, 1)
    ]
    return case.replace({"soil": layers})


def figures(case):
    """The floor's displacement in mm and the largest moment on the springs, under each load."""
    found = (load.building.comparisons["building"] for load in design(case).solved_loads.values())
    return np.array([[1000 * each.displacement, each.max_moment] for each in found])


def checked_figures(case):
    """What the checks take under each load: the piles' largest displacement, moment and shear, the
    pressure on the improved soil, and the largest utilisation in any check of that soil."""
    case = case.replace({"improvement.Fc": 1000})
    of_body = "body_pressure", "body_shear", "wall_shear", "wall_tension"
    return np.array(
        [
            [
                max(pile.displacement_envelope for pile in load.piles),
                max(pile.moment_envelope.max() for pile in load.piles),
                max(pile.shear_envelope.max() for pile in load.piles),
                load.checks["body_pressure"].demand,
                max(load.checks[key].utilisation for key in of_body),
            ]
            for load in Designer().design(case, compares=False).solved_loads.values()
        ]
    )


def checked_with_a_gap(case, mesh="normal"):
    return checked_figures(case.replace({"analysis": {"soil": "strain-compatible", "mesh": mesh}}))


def figures_with_a_gap(case, mesh="normal"):
    """The displacement, the moment and the shear of the whole 3D model."""
    from workflows.inputs.parts import pile_cases
    from workflows.procedure.building.comparisons import figures_in_3d
    from workflows.procedure.building.setup import BuildingSetup
    from workflows.procedure.building.strain_compatible import StrainCompatibleBuilding3D
    from workflows.procedure.pile.winkler import WinklerPile

    case = case.replace({"analysis": {"soil": "strain-compatible", "mesh": mesh}})
    model = StrainCompatibleBuilding3D(BuildingSetup.of(case), lambda stage: None)
    types = {
        kind: dict.fromkeys("xy", WinklerPile(own, own.pile.build(), []))
        for kind, own in pile_cases(case).items()
    }
    depth, rows = np.linspace(0, case.pile.length, 401), []
    for load in case.load:
        solved = model.under(case, types, load)
        each = figures_in_3d(solved, load)
        shear = max(np.hypot(x.shear(depth), y.shear(depth)).max() for x, y in solved.piles)
        rows.append([1000 * each.displacement, each.max_moment, shear])
    return np.array(rows)
