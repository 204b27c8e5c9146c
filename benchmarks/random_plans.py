"""Seeded random buildings: each must mesh and close its round trip.

    python benchmarks/random_plans.py [COUNT] [MESH]

With a MESH, such as fine, each is designed on that too, and the differences are given as shares of
the floor's displacement, the largest moment and the largest head shear.
"""

import sys
import time

import numpy as np
import timing  # noqa: F401  (it finds the tests' helpers)

# isort: split
from random_buildings import random_building

from workflows import design


def figures(building):
    piles = building.piles.values()
    shears = [pile.resultant("shear")[0] for pile in piles]
    return building.displacement, [pile.max_moment for pile in piles], shears


def main(count="100", mesh=None):
    trips, differences = [], []
    for seed in range(int(count)):
        case, start = random_building(seed, most_lines=3 if mesh else 4), time.perf_counter()
        found = [load.building for load in design(case).loads.values()]
        errors = [(b.round_trip.displacement_error, b.round_trip.moment_error) for b in found]
        trips.append(100 * np.max(errors, axis=0))
        line = f"{seed}: {len(found[0].piles)} piles, {time.perf_counter() - start:.1f} s, "
        line += f"round trip {trips[-1].round(2)} %"
        if mesh:
            finer = design(case.replace({"analysis.mesh": mesh})).loads.values()
            shares = [
                [np.abs(np.subtract(*pair)).max() / np.abs(pair[1]).max() for pair in pairs]
                for ours, other in zip(found, finer, strict=True)
                for pairs in [zip(figures(ours), figures(other.building), strict=True)]
            ]
            differences.append(100 * np.max(shares, axis=0))
            line += f", differences {differences[-1].round(2)} %"
        print(line, flush=True)
    for name, rows in (("round trip", trips), ("differences", differences)):
        if rows:
            median, worst = np.percentile(rows, [50, 100], axis=0).round(2)
            print(f"{name} (%): median {median}, worst {worst}")
    return int((np.array(trips) > [2, 3]).any())


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
