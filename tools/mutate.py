"""Mutation testing of the code that makes the verdict. It is too slow for CI.

    pip install -e ".[mutation]"
    python tools/mutate.py [--stale] [PART_OF_A_PATH ...]

Cosmic Ray makes the mutants. Each is served from memory to a forked pytest, so this needs Linux or
macOS, and never changes a file. A survivor must be listed, with the reason why it cannot make a
design look safer, in mutate_survivors.toml. An entry there is stale if its file is not mutated, if
its line is no mutant of that file, or if the tests kill it. The exit status is 1 if a survivor is
not listed, or if an entry is stale.
"""

import argparse
import ast
import importlib.machinery
import os
import re
import signal
import sys
import tomllib
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

import pytest

if TYPE_CHECKING:
    from parso.tree import NodeOrLeaf

ROOT = Path(__file__).resolve().parents[1]
SECTIONS = [f"tests/beamspring/test_{name}.py" for name in ("section_inputs", "limits", "sections")]


def procedure(*names: str) -> list[str]:
    """Name files of tests of the procedure, such as "flow/slip"."""
    paths = (Path("tests/workflows/procedure", name) for name in names)
    return [path.with_name(f"test_{path.name}.py").as_posix() for path in paths]


def checks(*names: str) -> list[str]:
    """The likeliest tests first, then the quick ones."""
    every = dict.fromkeys([*names, "verdict", "stated_limits", "pile_checks"])
    return procedure(*(f"checks/{name}" for name in every))


BUILDING = procedure("checks/building_checks")
_OF_THE_PROCEDURE = {
    "envelope": procedure("envelope"),
    "checks/register": procedure("checks/register", "unreached_piles", "stiff_soil"),
    "design": procedure("design"),
    "assessment": procedure("envelope", "design"),
    "demands": procedure("demands", "checks/register", "checks/support"),
    "verdict": checks() + BUILDING,
    "stiff_soil/piles": procedure("stiff_soil"),
    "stiff_soil/springs": procedure("soil_springs", "stiff_soil"),
    "checks/unreached": procedure("unreached_piles"),
    "result": procedure("design") + checks(),
    "situations/listing": procedure("situations/listing"),
    "situations/situation": procedure("situations/listing"),
    "situations/grounds": procedure("situations/grounds", "situations/listing"),
    "situations/grades": checks("stated_limits"),
    "models/register": procedure("models/register"),
    "models/model": procedure("design"),
    "models/cache": procedure("models/cache"),
    "models/coupled_building": procedure("building/coupled"),
    "models/single_pile": procedure("models/single_pile", "footing", "checks/other_states"),
    "models/footing": procedure("footing"),
    "models/cell": procedure("models/cell", "checks/envelope_and_body", "checks/other_states"),
    "models/building_on_springs": procedure("models/buildings") + BUILDING,
    "models/elastic_building": procedure("models/buildings"),
    "models/strain_compatible_building": procedure("models/strain_compatible", "checks/capacity"),
    "checks/rule": procedure("checks/register"),
    "checks/limits": checks("stated_limits", "joints"),
    "checks/pile": checks("pile_checks", "joints", "envelope_and_body")
    + BUILDING
    + procedure("stiff_soil"),
    "checks/body": checks("envelope_and_body", "improved_soil") + BUILDING,
    "checks/bearing": procedure("checks/bearing", "checks/tilt") + checks("pile_checks") + BUILDING,
    **{f"bearing/{name}": procedure("checks/bearing") for name in ("formulas", "log", "capacity")},
    **{
        name: procedure("checks/joints")
        for name in ("checks/head_joint", "checks/splices", "concrete/head")
    },
    "checks/column": procedure("checks/buckling"),
    "checks/displacement": procedure("checks/displacement", "checks/pile_checks"),
    "checks/lateral_capacity": procedure("checks/lateral_capacity"),
    "checks/tip": procedure("checks/lateral_capacity"),
    "checks/solution": procedure("checks/solution"),
    "checks/required": procedure("coverage"),
    "checks/ways": procedure("coverage"),
    "coverage": procedure("coverage"),
    "resistance/strength": procedure("checks/lateral_capacity", "checks/support"),
    "resistance/pile": procedure("checks/lateral_capacity"),
    "resistance/block": procedure("checks/support", "checks/lateral_capacity"),
    "resistance/foundation": procedure("checks/lateral_capacity", "checks/tilt"),
    "resistance/tilt": procedure("checks/tilt"),
    "checks/ground": checks("ground_checks"),
    "checks/states": checks("other_states"),
    "checks/foundation": checks("foundation"),
    "checks/sway": procedure("checks/tilt") + BUILDING,
    "checks/support": procedure("checks/support"),
    "checks/soil": procedure("checks/soil_strength"),
    "checks/capacity": procedure("checks/capacity"),
    "checks/liquefaction": procedure("checks/liquefaction_check"),
    "cell/body_shear": checks("envelope_and_body"),
    "pile/superposition": checks("other_states"),
    "flow/stability": checks("ground_checks"),
    "building/members": procedure("checks/cracking", "stiff_soil") + BUILDING,
    "building/overturning": procedure("building/overturning"),
    **{
        name: procedure("building/beam_limits", "building/beams", "building/beam_sections")
        for name in ("building/grillage", "checks/beams", "concrete/beam", "concrete/stresses")
    },
    "building/cracking": procedure("checks/cracking") + BUILDING,
}
#: Each file that is mutated, with the tests that must notice it.
TESTS = {f"workflows/procedure/{name}.py": tests for name, tests in _OF_THE_PROCEDURE.items()} | {
    f"beamspring/sections/{name}.py": SECTIONS
    for name in (
        "allowable",
        "base",
        "concrete",
        "equilibrium",
        "fibres",
        "prestressed",
        "steel",
        "tabulated",
    )
}
# A slip of the hand turns + into −, not into << or **; nor < into "is".
SWAPS = {"Add_Sub", "Sub_Add", "Mul_Div", "Div_Mul", "Pow_Mul", "BitOr_BitAnd", "BitAnd_BitOr"}
SWAPS |= {"Eq_NotEq", "NotEq_Eq", "Is_IsNot", "IsNot_Is", "Lt_GtE", "LtE_Gt", "Gt_LtE", "GtE_Lt"}
SWAPS |= {"Lt_LtE", "LtE_Lt", "Gt_GtE", "GtE_Gt", "Delete_USub", "Delete_Not"}
NAME_SWAPS = [("min", "max"), ("max", "min"), (r"\bany", "all")]
NAME_SWAPS += [(r"(?<=np\.)abs", "array"), (r"(?<![\w.])abs", "float")]
_SECONDS = 120  # of CPU time, so that a busy machine kills no mutant
_PACKAGES = ("beamspring", "fem3d", "meshes", "workflows")
# Imported once, and not for each mutant.
_SHARED = ["scipy.optimize", "scipy.sparse", "skfem", "meshio", "typer", "pint"]
_SHARED += ["fem3d.models.cell", "workflows.inputs.reader"]


@dataclass(frozen=True)
class Mutant:
    path: str
    source: str
    #: The changed line, by which a survivor is listed.
    line: str


def mutants_of(path: str) -> Iterator[Mutant]:
    # Imported here, so that the rest can be tested without them.
    import parso
    from cosmic_ray.ast import ast_nodes
    from cosmic_ray.mutating import mutate_code
    from cosmic_ray.plugins import get_operator, operator_names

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


def _with_other_numbers(nodes: list["NodeOrLeaf"]) -> Iterator[str]:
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
    if mutant.path.removesuffix(".py").replace("/", ".") in sys.modules:
        for name in [name for name in sys.modules if name.partition(".")[0] in _PACKAGES]:
            del sys.modules[name]
    options = ["-x", "-q", "-m", "", "--assert=plain", "--tb=no", "-p", "no:cacheprovider"]
    os._exit(pytest.main([*options, "-p", "xdist.plugin", "-n0", *TESTS[mutant.path]]))


def listed_survivors() -> dict[str, list[str]]:
    """Read the lines that are listed for each file."""
    known = tomllib.loads((ROOT / "tools" / "mutate_survivors.toml").read_text("utf-8"))
    return {path: [line for each in own for line in each["lines"]] for path, own in known.items()}


def stale_files(listed: Iterable[str]) -> list[str]:
    """Say which of the listed files are not mutated."""
    return [
        f"{path}: stale, {'not mutated' if (ROOT / path).exists() else 'no such file'}"
        for path in listed
        if path not in TESTS or not (ROOT / path).exists()
    ]


def findings(
    listed: Collection[str], mutants: Collection[str], alive: Collection[str] | None
) -> list[str]:
    """Compare one file's listed lines with its mutants'. `alive` is None if no test was run."""
    found = [f"unexplained: {line}" for line in alive or () if line not in listed]
    for line in listed:
        if line not in mutants:
            found.append(f"stale, no such mutant: {line}")
        elif alive is not None and line not in alive:
            found.append(f"stale, now killed: {line}")
    return found


def survivors_of(path: str, mutants: list[Mutant]) -> list[Mutant]:
    if not survives(Mutant(path, (ROOT / path).read_text("utf-8"), "")):
        sys.exit(f"The tests of {path} fail without any mutation.")
    with get_context("fork").Pool() as pool:
        outcomes = pool.map(survives, mutants, chunksize=1)
    return [mutant for mutant, lives in zip(mutants, outcomes, strict=True) if lives]


def report(path: str, listed: list[str], *, runs_tests: bool) -> int:
    """Print one file's counts and findings, and return the number of findings."""
    mutants = list(mutants_of(path))
    alive = [mutant.line for mutant in survivors_of(path, mutants)] if runs_tests else None
    found = findings(listed, [mutant.line for mutant in mutants], alive)
    outcome = f"{len(listed)} lines listed" if alive is None else f"{len(alive)} survive"
    print(f"{path}: {len(mutants)} mutants, {outcome}", *found, sep="\n    ", flush=True)
    return len(found)


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description="Run the tests on each mutant of the source.")
    parser.add_argument(
        "parts", nargs="*", help="take only the files whose paths hold one of these"
    )
    parser.add_argument(
        "--stale", action="store_true", help="run no test: only find entries that are no mutants"
    )
    options, listed = parser.parse_args(arguments), listed_survivors()
    paths = [path for part in options.parts or [""] for path in TESTS if part in path]
    if unknown := [part for part in options.parts if not any(part in path for path in paths)]:
        parser.error(f"no file that is mutated has {unknown[0]!r} in its path")
    if missing := [path for path in paths if not (ROOT / path).exists()]:
        sys.exit(f"There is no file {missing[0]}. Update TESTS, and the list of survivors.")
    stale = stale_files(listed)
    print("".join(f"{line}\n" for line in stale), end="", flush=True)
    with TemporaryDirectory() as bytecode:
        if not options.stale:
            _prepare_for_tests(bytecode)
        found = sum(
            report(path, listed.get(path, []), runs_tests=not options.stale)
            for path in dict.fromkeys(paths)
        )
    return int(bool(stale or found))


def _prepare_for_tests(bytecode: str) -> None:
    """Do once what each pytest would repeat. They keep their bytecode in one folder."""
    os.chdir(ROOT)
    os.environ |= {"OMP_NUM_THREADS": "1", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    sys.path.insert(0, str(ROOT))
    for library in _SHARED:
        importlib.import_module(library)
    sys.pycache_prefix, sys.dont_write_bytecode = bytecode, False


if __name__ == "__main__":
    sys.exit(main())
