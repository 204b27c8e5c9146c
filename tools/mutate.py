"""Mutation testing of the checks, the verdict and the sections' limits. It is too slow for CI.

    pip install -e ".[mutation]"
    python tools/mutate.py [PART_OF_A_PATH]

Cosmic Ray makes the mutants. Each is served from memory to a forked pytest, so this needs Linux or
macOS, and never changes a file. A survivor must be listed, with the reason why it cannot make a
design look safer, in mutate_survivors.toml. The exit status is 1 if one is not.
"""

import ast
import importlib.machinery
import os
import re
import signal
import sys
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path

os.environ["OMP_NUM_THREADS"] = "1"

import parso
import pytest
from cosmic_ray.ast import ast_nodes
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator, operator_names
from parso.tree import NodeOrLeaf

ROOT = Path(__file__).resolve().parents[1]
SECTIONS = [f"tests/beamspring/test_{name}.py" for name in ("section_inputs", "limits", "sections")]


def checks(*names: str) -> list[str]:
    """The likeliest tests first, then the quick ones."""
    every = ["verdict", "stated_limits", "pile_checks"]
    return [
        f"tests/workflows/procedure/checks/test_{n}.py" for n in dict.fromkeys([*names, *every])
    ]


BUILDING = ["tests/workflows/procedure/checks/test_building_checks.py"]
TESTS = {
    **{
        f"beamspring/sections/{name}.py": SECTIONS
        for name in ("allowable", "base", "concrete", "fibres", "steel", "tabulated")
    },
    "workflows/procedure/verdict.py": checks() + BUILDING,
    "workflows/procedure/checks/limits.py": checks("stated_limits"),
    "workflows/procedure/checks/pile.py": checks("pile_checks", "envelope_and_body"),
    "workflows/procedure/situations/grades.py": checks("stated_limits"),
    "workflows/procedure/checks/body.py": checks("envelope_and_body") + BUILDING,
    "workflows/procedure/checks/ground.py": checks("ground_checks"),
    "workflows/procedure/checks/states.py": checks("other_states"),
    "workflows/procedure/checks/foundation.py": checks("foundation"),
    "workflows/procedure/checks/register.py": checks("foundation") + BUILDING,
    "workflows/procedure/models/cell.py": checks("envelope_and_body"),
    "workflows/procedure/cell/body_shear.py": checks("envelope_and_body"),
    "workflows/procedure/pile/superposition.py": checks("other_states"),
    "workflows/procedure/flow/stability.py": checks("ground_checks"),
    "workflows/procedure/other_states.py": checks("other_states"),
    "workflows/procedure/other_grades.py": checks("stated_limits") + BUILDING,
    "workflows/procedure/checks/sway.py": BUILDING,
    "workflows/procedure/checks/support.py": checks("support")[:1],
    "workflows/procedure/building/members.py": checks("cracking")[:1] + BUILDING,
    "workflows/procedure/building/bodies.py": checks("support")[:1],
    "workflows/procedure/building/cracking.py": checks("cracking")[:1] + BUILDING,
    "workflows/procedure/checks/soil.py": checks("soil_strength")[:1],
    "workflows/procedure/checks/capacity.py": checks("capacity")[:1],
    "workflows/procedure/checks/liquefaction.py": checks("liquefaction_check")[:1],
    "workflows/procedure/result.py": checks(),
}
# A slip of the hand turns + into −, not into << or **; nor < into "is".
SWAPS = {"Add_Sub", "Sub_Add", "Mul_Div", "Div_Mul", "Pow_Mul", "BitOr_BitAnd", "BitAnd_BitOr"}
SWAPS |= {"Eq_NotEq", "NotEq_Eq", "Is_IsNot", "IsNot_Is", "Lt_GtE", "LtE_Gt", "Gt_LtE", "GtE_Lt"}
SWAPS |= {"Lt_LtE", "LtE_Lt", "Gt_GtE", "GtE_Gt", "Delete_USub", "Delete_Not"}
NAME_SWAPS = [("min", "max"), ("max", "min"), (r"\bany", "all")]
NAME_SWAPS += [(r"(?<=np\.)abs", "array"), (r"(?<![\w.])abs", "float")]
_SECONDS = 120  # of CPU time, so that a busy machine kills no mutant


@dataclass(frozen=True)
class Mutant:
    path: str
    source: str
    #: The changed line, by which a survivor is listed.
    line: str


def mutants_of(path: str) -> Iterator[Mutant]:
    source = (ROOT / path).read_text("utf-8")
    nodes = list(ast_nodes(parso.parse(source)))
    code, changed = _code_of(source), []
    for name in operator_names():
        kind = get_operator(name)
        swap = name.partition("Operator_")[2]
        if kind.arguments() or (swap and swap not in SWAPS) or "NumberReplacer" in name:
            continue
        count = sum(len(list(kind().mutation_positions(node))) for node in nodes)
        changed += [mutate_code(source, kind(), occurrence) for occurrence in range(count)]
    # Cosmic Ray leaves names alone, but taking the wrong one of two limits is a likely slip.
    for old, new in NAME_SWAPS:
        for found in re.finditer(rf"{old}(?=(imum)?\()", source):
            changed.append(source[: found.start()] + new + source[found.end() :])
    changed += _with_other_numbers(nodes)
    for mutated in dict.fromkeys(filter(None, changed)):
        if _is_python(mutated) and _code_of(mutated) != code:
            pairs = zip(source.splitlines(), mutated.splitlines(), strict=False)
            yield Mutant(path, mutated, next(new for old, new in pairs if old != new).strip())


def _with_other_numbers(nodes: list[NodeOrLeaf]) -> Iterator[str]:
    """Cosmic Ray adds one, which is nothing to a modulus. These are a fifth out, either way."""
    for node in nodes:
        if node.type == "number" and not node.value.endswith("j"):
            written = node.value
            number = ast.literal_eval(written)
            is_count = isinstance(number, int) and number < 10
            steps = (-1, 1) if is_count or not number else (-number / 5, number / 5)
            for step in steps:
                node.value = repr(
                    type(number)(f"{number + step:.3g}" if number % 1 else number + step)
                )
                yield node.get_root_node().get_code()
            node.value = written


def _is_python(source: str) -> bool:
    try:
        ast.parse(source)
    except SyntaxError:  # as when the ** that unpacks a dict is taken for a power
        return False
    return True


def _code_of(source: str) -> str:
    """Without what changes no result: annotations, docstrings, and how arguments may be passed."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        for field in ("annotation", "returns"):
            if hasattr(node, field):
                setattr(node, field, None)
        match node:
            case ast.Expr(ast.Constant(str())):
                node.value = ast.Constant(None)
            case ast.keyword("frozen" | "maxsize"):
                node.value = ast.Constant(None)
            case ast.arguments():
                node.args = [*node.posonlyargs, *node.args, *node.kwonlyargs]
                node.defaults += filter(None, node.kw_defaults)
                node.posonlyargs, node.kwonlyargs, node.kw_defaults = [], [], []
    return ast.dump(tree)


def survives(mutant: Mutant) -> bool:
    if child := os.fork():
        return os.waitpid(child, 0)[1] == 0
    signal.setitimer(signal.ITIMER_PROF, _SECONDS)
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    loader = importlib.machinery.SourceFileLoader
    get_code = loader.get_code

    def mutated(self: importlib.machinery.SourceFileLoader, name: str) -> object:
        if Path(self.path).resolve() == ROOT / mutant.path:
            return compile(mutant.source, self.path, "exec")
        return get_code(self, name)

    loader.get_code = mutated
    options = ["-x", "-q", "-n0", "-m", "", "--assert=plain", "--tb=no", "-p", "no:cacheprovider"]
    os._exit(pytest.main([*options, *TESTS[mutant.path]]))


def main() -> int:
    os.chdir(ROOT)
    for library in (
        "scipy.optimize",
        "scipy.sparse",
        "skfem",
        "meshio",
        "pydantic",
        "typer",
        "pint",
    ):
        importlib.import_module(library)
    paths = [path for path in TESTS if "".join(sys.argv[1:2]) in path]
    known = tomllib.loads((ROOT / "tools" / "mutate_survivors.toml").read_text("utf-8"))
    unexplained = 0
    with get_context("fork").Pool() as pool:
        for path in paths:
            if not survives(Mutant(path, (ROOT / path).read_text("utf-8"), "")):
                sys.exit(f"The tests of {path} fail without any mutation.")
            mutants = list(mutants_of(path))
            alive = [
                m for m, lives in zip(mutants, pool.imap(survives, mutants), strict=True) if lives
            ]
            listed = {line for group in known.get(path, []) for line in group["lines"]}
            new = [mutant.line for mutant in alive if mutant.line not in listed]
            print(f"{path}: {len(mutants)} mutants, {len(alive)} survive, {len(new)} unexplained")
            print("".join(f"    {line}\n" for line in new), end="", flush=True)
            unexplained += len(new)
    return int(unexplained > 0)


if __name__ == "__main__":
    sys.exit(main())
