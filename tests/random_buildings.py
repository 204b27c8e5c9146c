"""Seeded plans of every kind that the mesher must take. The benchmarks run a hundred of them."""

import numpy as np

from workflows import Case


def random_building(seed, most_lines=4):
    random = np.random.default_rng(seed)

    def one_of(*choices):
        return choices[random.integers(len(choices))]

    diameter, length = one_of(0.4, 0.6, 0.8, 1.0), round(random.uniform(9, 24), 1)
    piles, walls = _plan(random, most_lines, one_of(0, 0, 0.004, 0.05, 0.8), one_of(0, 0, 0.5))
    tip, (is_deep, is_cross) = one_of("pinned", "fixed", "free"), random.random(2) < [0.5, 0.25]
    # Walls exactly as wide as a pile touch its hole, and those of 1/√2 meet on its face.
    ratio = one_of(0.707, 1.0, 1.001, 1.2, 1.5) if is_deep else random.uniform(2, 3)
    improvement = {
        "type": "deep" if is_deep else "shallow",
        "pattern": "cross" if is_cross else "grid",
        "width": ratio * diameter,
        "depth": random.uniform(3, 0.7 * length) if is_deep else random.uniform(1, 2) * diameter,
        "E": random.uniform(5e4, 4e5),
        "nu": 0.25,
        "arm": list(random.uniform(1.6, 2.4, 2)) if is_cross else None,
    }
    bottoms = [*np.sort(random.uniform(1, length - 1, random.integers(0, 4))), length + 4]
    soil = [
        {"bottom": z, "E": 700 * 10 ** random.uniform(0, 1.3), "nu": one_of(0.3, 0.4, 0.49)}
        for z in np.unique(np.round(bottoms, 1))
    ]
    other = {"diameter": diameter + 0.2, "EI": 2e6 * (diameter + 0.2) ** 4}
    other |= one_of({}, {"length": length - 2}, {"head": "free"}, {"tip": "free", "stickup": 0.5})
    for pile in piles:
        pile["type"] = one_of(None, None, "other")
    centre = np.mean([(pile["x"], pile["y"]) for pile in piles], axis=0)
    ground = [[0, 0.05], [round(random.uniform(2, length - 4), 1), 0.03], [length - 2, 0]]
    return Case(
        pile={"diameter": diameter, "length": length, "EI": 2e6 * diameter**4, "tip": tip}
        | {"head": one_of("fixed", "fixed", "free", 1e5)},
        soil=soil,
        improvement=improvement,
        building={"piles": piles, "types": {"other": other}, "walls": None if is_cross else walls},
        load=[
            {"name": "x", "shear": 100 * len(piles), "at": list(centre + random.normal(0, 1, 2))},
            {"name": "y", "shear": -50 * len(piles), "direction": "y", "ground": ground},
        ],
        analysis={"springs": "linear"},
    )


def _plan(random, most_lines, scatter, turn):
    """A grid of unequal spans, perhaps an L, perhaps with a diagonal wall; shaken, and turned."""
    xs, ys = (np.cumsum(random.uniform(5, 9, random.integers(2, most_lines + 1))) for _ in "xy")
    places = {(i, j): complex(x, y) for i, x in enumerate(xs) for j, y in enumerate(ys)}
    if random.random() < 0.5:
        del places[len(xs) - 1, len(ys) - 1]
    piles = [
        {"name": f"{i}-{j}", "x": at.real, "y": at.imag}
        for (i, j), place in places.items()
        for at in [(place + scatter * complex(*random.uniform(-1, 1, 2))) * np.exp(1j * turn)]
    ]
    walls = [
        (f"{i}-{j}", f"{i + di}-{j + dj}")
        for i, j in places
        for di, dj in [(1, 0), (0, 1), *[(1, -1)] * (random.random() < 0.15)]
        if (i + di, j + dj) in places
    ]
    return piles, walls
