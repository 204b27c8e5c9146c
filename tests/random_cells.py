"""Seeded ordinary cells. The benchmarks time them, and compare them with the finest mesh."""

import numpy as np

from workflows import Case


def random_cell(seed):
    random = np.random.default_rng(seed)

    def one_of(*choices):
        return choices[random.integers(len(choices))]

    def between(least, most):
        return round(random.uniform(least, most), 2)

    diameter, length = one_of(0.4, 0.5, 0.6, 0.8, 1.0, 1.2), between(10, 30)
    span = [between(5, 10), between(5, 10)]
    is_deep, is_cross = random.random(2) < 0.5
    width = between(0.5, 1.6) if is_deep else round(between(2, 3) * diameter, 2)
    improvement = {
        "type": "deep" if is_deep else "shallow",
        "pattern": "cross" if is_cross else "grid",
        "span": span,
        "width": width,
        "depth": between(3, 0.7 * length) if is_deep else between(diameter, 2 * diameter),
        "E": round(10 ** random.uniform(4.7, 5.9), -3),
        "nu": 0.25,
    }
    if is_cross:
        shortest = max(width, diameter) / 2 + 0.3
        improvement["arm"] = [between(shortest, each / 2 - 0.1) for each in span]
    pile = {
        "diameter": diameter,
        "length": length,
        "EI": round(diameter**4 * 10 ** random.uniform(5.8, 6.4)),
        "head": one_of("fixed", "fixed", "free", 1e5),
        "tip": one_of("pinned", "fixed", "free", "free"),
        "stickup": one_of(0, 0, 0, 0.5),
    }
    base = length + between(2, 10) * (pile["tip"] == "free")
    inner = random.choice(round(20 * base) - 4, random.integers(1, 7) - 1, replace=False)
    soil = [
        {
            "bottom": z,
            "E": round(700 * 10 ** (random.uniform(-0.2, 1.2) + 0.6 * z / base), -1),
            "nu": one_of(0.3, 0.3, 0.4, 0.45, 0.49),
        }
        for z in [*(np.sort(inner + 2) / 20).tolist(), round(base, 2)]
    ]
    load = [{"name": "design", "shear": 100}]
    return Case(pile=pile, soil=soil, improvement=improvement, load=load)


def in_many_layers(case, count, seed=0):
    """As a detailed log has it: each layer is divided, and its N scatters by a factor of 2.5."""
    random = np.random.default_rng(seed)
    stated = [layer.bottom for layer in case.soil]
    bottoms = np.cumsum(random.uniform(0.3, 1.7, count))
    bottoms = [*(bottoms[:-1] / bottoms[-1] * stated[-1]).round(3).tolist(), stated[-1]]
    soil = [
        {
            "bottom": bottom,
            "E": round(case.soil[np.searchsorted(stated, bottom)].E * 2.5 ** random.uniform(-1, 1)),
            "nu": (0.3, 0.45)[random.integers(2)],
        }
        for bottom in bottoms
    ]
    return case.replace({"soil": soil})
