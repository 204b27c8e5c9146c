"""The runs whose results were stored, as a user of release 1 would have written them."""

import workflows

CASES = [
    "abutment",
    "deep_grid",
    "embankment",
    "shallow_cross",
    "shallow_grid",
    "steel_pipe",
    "trial_design",
]
FILES = {
    "small.toml": """format = 1
pile = { diameter = 0.6, length = 3, EI = 254469, head = "fixed", tip = "pinned" }
soil = [{ bottom = 3, E = 1750, nu = 0.3 }]
load = [{ name = "design", shear = 100 }]
analysis = { mesh = "coarse" }
checks = { displacement = 0.05, body_pressure = 900, body_shear = 300 }

[improvement]
type = "shallow"
pattern = "grid"
span = [3, 3]
width = 1.2
depth = 1.2
E = 72000
nu = 0.25
""",
    "small_study.toml": """format = 1
case = "small.toml"
vary = { "load[1].shear" = [50, "0.1 MN", 9e6], "pile.length" = [3, 99] }
""",
    "small_sizing.toml": """format = 1
case = "small.toml"
piles = [2, 2]
beam = { price = 70000 }
improvement = { width = [1.2], depth = [1.2], mix = [{ E = 72000, price = 6000 }] }

[[pile]]
name = "SC 600"
diameter = 0.6
section = { type = "sc", thickness = "9 mm" }
price = 50000
""",
}


def run_all(inputs, out):
    """Writes each kind of folder into `out`, and returns the results."""
    case = workflows.load_case(inputs / "small.toml")
    results = {
        "design": workflows.design(case),
        "verify": workflows.verify(case, row=1, margin=1.5),
        "sweep": workflows.sweep(inputs / "small_study.toml", out / "study", workers=1),
        "size": workflows.size(inputs / "small_sizing.toml", out / "sizing", workers=1),
    }
    results["design"].write(out / "results")
    results["verify"].write(out / "results", report=False)
    return results


def design_example(inputs, name):
    return workflows.design(workflows.load_case(inputs / f"{name}.toml"))
