"""What several test files share."""

import json
from functools import cache
from pathlib import Path

from typer.testing import CliRunner

from workflows import Case, design, load_case
from workflows.cli import app

ROOT = Path(__file__).parents[1]
CASES = ROOT / "tests" / "cases"
L_PLAN = [("A", 0, 0), ("B", 7, 0), ("C", 0, 6)]


def reference_case(name):
    return load_case(CASES / f"{name}.toml")


def fault(name):
    return load_case(CASES / "faults" / f"{name}.toml")


def expected(name):
    return json.loads((CASES / f"{name}.expected.json").read_text())


@cache
def reference_result(name):
    return design(reference_case(name))


def small_case(changes=None, name="shallow_grid"):
    """A 3D case that runs in a fraction of a second."""
    return reference_case(name).replace({"analysis.mesh": "coarse", **(changes or {})})


def headlock(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments])


def edited_case(folder, old, new, name="shallow_grid"):
    text = (CASES / f"{name}.toml").read_text()
    assert old in text
    path = folder / "case.toml"
    path.write_text(text.replace(old, new, 1), encoding="utf-8")
    return path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def long_pile(*loads, **changes):
    """A fixed head on uniform springs, long enough for Chang's closed form.

    With EI = 2.5e5 and k·B = 1e4 · 0.625, β = 0.2812 /m. Keys in `changes` have __ for a dot.
    """
    case = Case(
        pile={"diameter": 0.625, "length": 40, "EI": 2.5e5, "head": "fixed", "tip": "free"},
        soil=[{"bottom": 40, "spring": {"model": "linear", "k": 1e4}}],
        load=[{"name": name} | load for name, load in zip("abc", loads, strict=False)],
    )
    section = {"pile.EI": None} if "pile__section" in changes else {}
    return case.replace(section | {key.replace("__", "."): v for key, v in changes.items()})


def small_building(changes=None):
    """Three short piles in an L on a shallow grid, which take about a second."""
    case = Case(
        pile={"diameter": 0.6, "length": 5, "EI": 2e5, "head": "fixed", "tip": "pinned"},
        soil=[{"bottom": 5, "E": 4000, "nu": 0.3}],
        improvement={"type": "shallow", "pattern": "grid", "width": 1.2, "depth": 1.2}
        | {"Fc": 900, "nu": 0.25},
        building={"piles": [{"name": n, "x": x, "y": y} for n, x, y in L_PLAN]},
        load=[{"name": "a", "shear": 300}],
        analysis={"mesh": "coarse"},
    )
    return case.replace(changes or {})


def bare_building(*loads, **changes):
    """Four of `long_pile`, 8 by 6 m apart, with no improvement."""
    named = [{"name": name} | load for name, load in zip("abc", loads, strict=False)]
    return long_pile({}, building={"grid": {"x": [-4, 4], "y": [-3, 3]}}, load=named, **changes)


def damaged(content, rng):
    content = bytearray(content)
    for _ in range(rng.randint(1, 3)):
        at, length = rng.randrange(len(content) + 1), rng.choice([0, 1, 1, 2, 9, 80])
        oddity = rng.choice([b"", b'"', b"\n", b",", b"-", b"\0", b"9e999", b"9" * 400, b"<", b"0"])
        other = rng.randrange(len(content) + 1)
        content[at : at + length] = rng.choice(
            [oddity, oddity, rng.randbytes(1), content[other : other + length]]
        )
    return bytes(content[: rng.randrange(len(content) + 1)] if rng.random() < 0.1 else content)


def on_caps(caps, **building):
    piles = [
        {"name": f"{name}{n}" if len(places) > 1 else name, "x": x, "y": y, "footing": name}
        for name, places in caps.items()
        for n, (x, y) in enumerate(places)
    ]
    return {"piles": piles} | building
