"""The runs whose results were stored, as a user of release 2 would have written them."""

import workflows

#: Small cases of each kind that release 2 added, whose whole folders are stored.
SMALL = ["building", "on_springs", "earthquake", "strain_compatible"]
SHIPPED_BUILDINGS = ["building_l", "building_softening", "building_trial"]
CASES = [*SMALL, "abutment", "deep_grid", "embankment", "steel_pipe", *SHIPPED_BUILDINGS]

_SLAB = """
[improvement]
type = "shallow"
pattern = "grid"
width = 1.2
depth = 1.2
Fc = 900
nu = 0.25
"""
_SHAKEN = """
site = { water_level = 0, spt = [[1.5, 2]], bedrock = { depth = 4, Vs = 400, unit_weight = 20 } }
earthquake.big = { level = 2, acceleration = 3.5, deposit = "sand" }
"""
FILES = {
    "piles.csv": "name,x,y,type\nA,0,0,\nB,7,0,\nC,0,6,big\n",
    "building.toml": """format = 1
soil = [{ bottom = 5, E = 4000, nu = 0.3 }]
load = [
  { name = "x", shear = 200, at = [2, 3], axial = { A = 300, B = 500, C = -50 } },
  { name = "y", direction = "y", shear = -150, ground = [[0, -0.004], [5, 0]] },
]
analysis = { mesh = "coarse" }
checks = { displacement = 0.05 }

[pile]
diameter = 0.6
length = 5
section = { type = "sc", thickness = "9 mm" }
head = "fixed"
tip = "pinned"

[building]
piles = "piles.csv"
types.big = { diameter = 0.7, section = { type = "phc", grade = "C" } }
"""
    + _SLAB,
    "on_springs.toml": """format = 1
pile = { diameter = 0.6, length = 8, EI = 2e5, head = "fixed", tip = "free" }
building = { grid = { x = [0, 6], y = [0, 5] } }
load = [{ name = "quake", shear = 300, at = [3, 4], earthquake = "big" }]
checks = { moment = 900, shear = 400, displacement = 0.2 }
"""
    + _SHAKEN
    + """
[[soil]]
bottom = 4
kind = "sand"
fines = 10
Vs = 100
unit_weight = 18
spring = { model = "linear", k = 8000 }

[[soil]]
bottom = 8
kind = "clay"
Vs = 300
unit_weight = 18
spring = { model = "linear", k = 30000 }
""",
    "earthquake.toml": """format = 1
pile = { diameter = 0.6, length = 5, EI = 2e5, head = "fixed", tip = "pinned" }
soil = [
  { bottom = 4, kind = "sand", fines = 10, E = 4000, nu = 0.3, Vs = 100, unit_weight = 18 },
  { bottom = 5, kind = "clay", E = 20000, nu = 0.3, Vs = 300, unit_weight = 18 },
]
building = { grid = { x = [0, 6], y = [0] } }
load = [{ name = "wind", shear = 50 }, { name = "quake", shear = 200, earthquake = "big" }]
analysis = { mesh = "coarse" }
checks = { moment = 900, shear = 400, displacement = 0.2 }
"""
    + _SHAKEN
    + _SLAB,
    "strain_compatible.toml": """format = 1
pile = { diameter = 0.6, length = 3, EI = 2e6, head = "fixed", tip = "free" }
soil = [{ bottom = 4, kind = "clay", G0 = 1e4, nu = 0.45, cu = 20, effective_weight = 7 }]
building = { piles = [{ name = "P", x = 0, y = 0 }] }
load = [{ name = "a", shear = 100, axial = 200 }]
analysis = { soil = "strain-compatible", gap = true, mesh = "coarse", pushover = 0.005 }
checks = { moment = 900, shear = 400, compression = 2000, displacement = 0.05 }
""",
    "building_study.toml": """format = 1
case = "on_springs.toml"
vary = { "load[1].shear" = [200, "0.4 MN"], "pile.length" = [8, 99] }
""",
    "building_sizing.toml": """format = 1
case = "earthquake.toml"
beam = { price = 70000 }
improvement = { width = [1.2], depth = [1.2], mix = [{ Fc = 900, price = 6000 }] }

[[pile]]
name = "Pipe 600"
diameter = 0.6
section = { type = "steel-pipe", thickness = "16 mm" }
price = 50000
""",
}


def run_all(inputs, out):
    """Writes each kind of folder into `out`, and returns the results."""
    results = {name: design_example(inputs, name) for name in SMALL}
    for name, result in results.items():
        result.write(out / name)
    return {
        "design": results["building"],
        "sweep": workflows.sweep(inputs / "building_study.toml", out / "study", workers=1),
        "size": workflows.size(inputs / "building_sizing.toml", out / "sizing", workers=1),
    }


def design_example(inputs, name):
    return workflows.design(workflows.load_case(inputs / f"{name}.toml"))
