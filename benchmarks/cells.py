"""Seeded ordinary cells, as whole commands and against the finest mesh.

    python benchmarks/cells.py speed RELEASE_1 [COUNT]
    python benchmarks/cells.py layers RELEASE_1
    python benchmarks/cells.py accuracy [COUNT]
    python benchmarks/cells.py noise

RELEASE_1 is a checkout of version 0.1, whose design of deep_grid is the unit of time. The unit is
timed before and after each cell, since a machine's speed drifts.
"""

import compileall
import json
import sys
import tempfile
from pathlib import Path

import numpy as np
from timing import CASES, ROOT, headlock, run_process

# isort: split
from random_cells import in_many_layers, random_cell
from support import reference_case

from workflows import InputError, design


def as_toml(value):
    if isinstance(value, dict):
        stated = (f"{key} = {as_toml(each)}" for key, each in value.items() if each is not None)
        return f"{{ {', '.join(stated)} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(as_toml, value))}]"
    return json.dumps(value)


def in_units(cases, release):
    compileall.compile_dir(release, quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        path, out = Path(folder, "case.toml"), Path(folder, "results")

        def run(case_file, checkout):
            return run_process(headlock("design", case_file, "--out", out), cwd=checkout)

        before = run(CASES / "deep_grid.toml", release)[0]
        for name, case in cases:
            keys = {"format": 1} | case.model_dump(exclude_unset=True)
            path.write_text("".join(f"{key} = {as_toml(each)}\n" for key, each in keys.items()))
            seconds, memory, _ = run(path, ROOT)
            unknowns = json.loads((out / "summary.json").read_text())["mesh"]["unknowns"]
            after = run(CASES / "deep_grid.toml", release)[0]
            units, before = 2 * seconds / (before + after), after
            print(f"{name}: {units:.2f} units, {unknowns:,} unknowns, {memory:.1f} GB", flush=True)
            yield units


def report(title, values):
    median, ninetieth, worst = np.percentile(list(values), [50, 90, 100], axis=0).round(2)
    print(f"{title}: median {median}, ninetieth percentile {ninetieth}, worst {worst}")


def speed(release, count="120"):
    report("deep_grid", in_units([("deep_grid", reference_case("deep_grid"))] * 31, release))
    report("Random cells", in_units(((n, random_cell(n)) for n in range(int(count))), release))


def layers(release):
    deep_grid = reference_case("deep_grid")
    cases = [(f"deep_grid in {n} layers", in_many_layers(deep_grid, n)) for n in (30, 100, 200)]
    list(in_units(cases, release))
    cases = [(seed, in_many_layers(random_cell(seed), 100, seed)) for seed in range(20)]
    report("Random cells in 100 layers", in_units(cases, release))


def errors(case):
    """In per cent: of E_eq, of the head's displacement and of the largest moment, at any depth."""
    depth = np.linspace(-case.pile.stickup, case.pile.length, 201)
    depth = np.append(depth, case.improvement.depth)

    def figures(mesh):
        models = design(case.replace({"analysis.mesh": mesh})).directions["x"].models
        both = models.design, models.layered
        moved = [np.r_[each.deflection(depth), each.ground_displacement(depth)] for each in both]
        return [[models.equivalent_modulus]], moved, [each.moment(depth) for each in both]

    return [
        100 * (np.abs(np.subtract(ours, finest)).max(1) / np.abs(finest).max(1)).max()
        for ours, finest in zip(figures("normal"), figures("finest"), strict=True)
    ]


def accuracy(count="30"):
    found = []
    for seed in range(int(count)):
        try:
            found.append(errors(random_cell(seed)))
            print(f"{seed}: {np.round(found[-1], 2)} %", flush=True)
        except InputError as error:
            print(f"{seed} is left out: {error}")
    report(f"Errors of {len(found)} cells in E_eq, displacement and moment (%)", found)
    return int((np.array(found) > [3, 1, 2]).any())


STUDIES = [
    ("deep_grid", "improvement.depth", 5.5, 9),  # within one layer, or the true curve has kinks
    ("deep_grid", "improvement.width", 0.5, 1.6),
    ("deep_grid", "improvement.span", 5, 10),
    ("deep_grid", "improvement.E", 5e4, 1e6),
    ("deep_grid", "soil[3].E", 3e3, 3e5),
    ("deep_grid", "pile.EI", 3e4, 1e6),
    ("shallow_cross", "improvement.depth", 0.6, 1.2),
    ("shallow_cross", "improvement.arm", 1, 2.4),
]


def noise():
    """A study's curve is smooth but for a small step wherever the mesh gains an element."""
    for name, key, first, last in STUDIES:
        case, figures = reference_case(name), []
        for value in np.geomspace(first, last, 41):
            is_pair = key.endswith(("span", "arm"))
            models = design(case.replace({key: [value] * 2 if is_pair else value})).models
            head = models.design.head_displacement, -models.design.head_moment
            figures.append([models.equivalent_modulus, *head])
        # A step of one in the curve makes a third difference of two.
        steps = 50 * np.abs(np.diff(np.log(figures), 3, axis=0)).max(axis=0)
        print(f"{name}, {key}: steps of {steps.round(2)} % in E_eq, displacement and moment")


if __name__ == "__main__":
    runs = {"speed": speed, "layers": layers, "accuracy": accuracy, "noise": noise}
    sys.exit(runs[sys.argv[1]](*sys.argv[2:]))
