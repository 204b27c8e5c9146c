"""A first foundation and its loads: on the user's plan, or on a small one that is made up."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from workflows.common.errors import InputError
from workflows.inputs.plan import couple_of
from workflows.inputs.st_bridge.plan import read_plan
from workflows.inputs.tables.piles import read_piles

_Keys = dict[str, Any]
DIAMETER = 0.8  # m
_SHELL_LENGTH = 10.0  # m of SC at the head
_PRESSURE = 1600.0  # kPa on a pile's section, which makes 800 kN on 0.8 m
_HEIGHT = 6.0  # m, of the made-up shears
#: The first letter of each earthquake's loads, which are named as SS7 names them, with its term,
#: its earthquake and its coefficient of base shear.
_LEVELS = {"L": ("short", "L1", 0.2), "U": ("ultimate", "L2", 0.35)}
_GROUP_SPACING = 6.0  # diameters


@dataclass(frozen=True)
class StarterPlan:
    #: The name of its file in the case's folder.
    file: str
    piles: list[_Keys]
    #: The diameter of each type of pile. None stands for [pile].
    diameters: dict[str | None, float]
    #: The lengths that a table states, likewise.
    lengths: dict[str | None, float] = field(default_factory=dict)
    #: What an ST-Bridge file gives: each type's keys, and whether there are beams.
    read_types: dict[str, _Keys] = field(default_factory=dict)
    has_beams: bool = False

    @classmethod
    def made_up(cls) -> "StarterPlan":
        places = [(i, j) for j in range(2) for i in range(3)]
        piles = [{"name": f"X{i + 1}Y{j + 1}", "x": 7 * i, "y": 7 * j} for i, j in places]
        return cls("piles.csv", piles, {None: DIAMETER})

    @classmethod
    def read(cls, path: Path) -> "StarterPlan":
        file = f"plan{path.suffix.lower()}"
        if file == "plan.stb":
            building = read_plan(path).building
            types = building["types"]
            diameters = {name: keys.get("diameter", DIAMETER) for name, keys in types.items()}
            return cls(file, building["piles"], diameters, {}, types, "beams" in building)
        piles = read_piles(path)
        sizes = [
            {p.get("type"): p[key] for p in piles if key in p} for key in ("diameter", "length")
        ]
        for key, by_type in zip(("diameter", "length"), sizes, strict=True):
            for pile in (p for p in piles if key in p and p[key] != by_type[p.get("type")]):
                raise InputError(
                    f"{path}: pile {pile['name']!r} has another {key} than others of its type; "
                    "give each size a name of its own in a column type (杭符号)"
                )
        return cls(file, piles, {p.get("type"): DIAMETER for p in piles} | sizes[0], sizes[1])

    @property
    def places(self) -> Any:
        return np.array([(pile["x"], pile["y"]) for pile in self.piles], dtype=float)

    @property
    def has_close_piles(self) -> bool:
        apart = np.linalg.norm(self.places - self.places[:, None], axis=2)
        np.fill_diagonal(apart, np.inf)
        return bool(apart.min() < _GROUP_SPACING * max(self.diameters.values()))


def pile_keys(diameter: float, length: float) -> _Keys:
    """Give a usual precast pile of this size: SC at the head, and PHC below."""
    shell = {"type": "sc", "thickness": "14 mm", "corrosion": "1 mm"}
    shell |= {"fy": "325 MPa", "fc": "105 MPa"}
    below = {"type": "phc", "grade": "C", "fc": "105 MPa"}
    is_spliced = length > _SHELL_LENGTH + 3
    section = [shell | {"length": _SHELL_LENGTH}, below] if is_spliced else [shell]
    return {"diameter": diameter, "length": length, "section": section}


def head_joint(diameter: float) -> _Keys:
    """Give a head as many anchor bars as usually fit round its shell."""
    bars = {"bars": f"{max(int(diameter / 0.05), 4)}-D32", "bar_circle": round(diameter + 0.04, 3)}
    cap = {"thickness": 1.8, "edge": round(0.75 * diameter, 2), "anchorage": 1.5}
    return bars | cap | {"fc": "30 MPa", "fy": "390 MPa"}


def made_up_loads(plan: StarterPlan) -> tuple[list[list[Any]], list[list[Any]]]:
    """Tabulate the loads, and each pile's axial forces with the overturning in them."""
    widths = np.array([plan.diameters[pile.get("type")] for pile in plan.piles])
    weights = np.round(_PRESSURE * np.pi * widths**2 / 4, -1)
    loads: list[list[Any]] = [["L", "long", "x", 0, "-", "axial.csv"]]
    forces = [weights]
    for letter, (term, earthquake, share) in _LEVELS.items():
        for axis, heading in (("x", (1, 0)), ("y", (0, 1))):
            for sign, sense in (("+", 1), ("-", -1)):
                shear = sense * round(share * weights.sum())
                loads.append([f"{letter}{sign}E{axis}", term, axis, shear, earthquake, "axial.csv"])
                forces.append(weights + couple_of(plan.places, shear * _HEIGHT * np.array(heading)))
    by_pile = np.rint(np.transpose(forces)).astype(int).tolist()
    axial = [[pile["name"], *own] for pile, own in zip(plan.piles, by_pile, strict=True)]
    return (
        [["name", "term", "direction", "shear (kN)", "earthquake", "axial_table"], *loads],
        [["pile", *(f"{load[0]} (kN)" for load in loads)], *axial],
    )
