"""Coupled buildings as whole commands, in units of one deep_grid design.

    python benchmarks/coupled_speed.py [--unit CHECKOUT] [--growth] [CASE ...]

--unit times that design in another checkout, such as release 1. The example apartment, with and
without its improvement, and each CASE are run with --report --brief. --growth times more loads and
more piles in their place.
"""

import argparse
import json
import tempfile
from pathlib import Path

from timing import ROOT, headlock, median_run, unit_seconds

from workflows import load_case
from workflows.inputs.examples import write_example
from workflows.procedure.coupled.setup import FarSetup

TRIAL = ROOT / "workflows" / "examples" / "building_trial.toml"


def trial_of(along, across, loads, folder):
    """The trial building on a larger plan, with loads that differ in size and direction."""
    head, rest = TRIAL.read_text("utf-8").split("[building]")
    grid = f"x = {[8 * n for n in range(along)]}, y = {[6.333 * n for n in range(across)]}"
    text = f"{head}[building]\ngrid = {{ {grid} }}\n"
    for number in range(loads):
        shear = 300 * along * across * (1 - 0.8 * (number // 2) / loads)
        text += f'[[load]]\nname = "{number}"\ndirection = "{"xy"[number % 2]}"\n'
        text += f"shear = {shear}\naxial = 1710\n"
    path = Path(folder, f"{along * across} piles, {loads} loads.toml")
    path.write_text(text + rest[rest.index("[checks]") :], "utf-8")
    return path


def apartments(folder):
    improved = write_example("apartment", Path(folder))[0]
    head, rest = improved.read_text("utf-8").split("[improvement]")
    plain = Path(folder, "apartment without improvement.toml")
    text = head + rest[rest.index("[building]") :]
    plain.write_text(text.replace('"50 mm"', '"100 mm"'), "utf-8")  # so that it passes
    return [improved, plain]


def main(options, folder):
    out, unit = Path(folder, "out"), unit_seconds(options.unit)
    if options.growth:
        sizes = [(4, 4, 2), (4, 4, 8), (4, 4, 32), (8, 6, 2), (15, 10, 2)]
        runs = [(trial_of(*size, folder), []) for size in sizes]
    else:
        in_full = [*apartments(folder), *options.cases]
        runs = [(TRIAL, []), *((case, ["--report", "--brief"]) for case in in_full)]
    for path, flags in runs:
        seconds, memory, _ = median_run(headlock("design", path, "--out", out, *flags), runs=1)
        line = f"{path.stem}: {seconds:.1f} s ({seconds / unit:.1f} units), {memory:.2f} GB"
        if (case := load_case(path)).improvement:
            mesh = json.loads((out / "summary.json").read_text("utf-8"))["building"]["mesh"]
            setup = FarSetup.of(case)
            line += f", {mesh['unknowns']:,} unknowns"
            line += f" (estimated {setup.memory / 1e9:.2f} GB and {setup.unknowns:,})"
        print(line, flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("cases", type=Path, nargs="*")
    parser.add_argument("--unit", type=Path, default=ROOT)
    parser.add_argument("--growth", action="store_true")
    with tempfile.TemporaryDirectory() as scratch:
        main(parser.parse_args(), scratch)
