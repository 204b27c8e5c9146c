"""help() on any exported name tells its arguments, its result and what it raises."""

import dataclasses
import doctest
import importlib
import inspect
import re
import shutil
from functools import cached_property

import pytest
from pydantic import BaseModel
from releases.surface import MODULES, is_method, members
from support import ROOT

EXPORTS = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in map(importlib.import_module, MODULES)
    for name in module.__all__
}
# What the exports return, and users hold.
RESULTS = {
    "api.verify": ["Verification"],
    "procedure.load_result": [
        "LoadResult",
        "FootingResult",
        "BuildingResult",
        "BuildingPile",
        "WallResult",
        "ModelFigures",
    ],
    "procedure.verdict": ["Check"],
    "procedure.cell.models": ["Models"],
    "procedure.cell.springs": ["Springs"],
    "procedure.cell.round_trip": ["RoundTrip"],
    "procedure.pile.winkler": ["WinklerPile"],
    "procedure.flow.fill_states": ["FillState", "LateralFlow"],
    "procedure.flow.slip": ["Circle"],
    "studies.sweep": ["SweepResult"],
    "studies.sizing": ["SizingResult"],
}
EXPORTS |= {
    name: getattr(importlib.import_module(f"workflows.{module}"), name)
    for module, names in RESULTS.items()
    for name in names
}
MAIN = [
    *("beamspring." + name for name in ("solve", "Pile", "SpringLaw", "SteelPipe", "Phc")),
    *("beamspring." + name for name in ("pushover", "head_stiffness", "spring_curve")),
    "fem3d.CellModel",
    "meshes.mesh_cell",
    *("workflows." + name for name in ("Case", "DesignResult", "Study", "design", "load_case")),
    *("workflows." + name for name in ("size", "sweep", "verify", "view")),
]


def section(doc, *titles):
    """The names listed under these headings."""
    blocks = re.findall(rf"(?m)^(?:{'|'.join(titles)}):\n((?:(?:    .*)?\n?)*)", doc)
    return set(re.findall(r"(?m)^    \**(\w+):", "\n".join(blocks)))


def undocumented(function, doc, *titles):
    names = set(inspect.signature(function).parameters) - {"self"}
    return {name for name in names if not name.startswith("_")} - section(doc, *titles)


def assert_function_is_documented(function, doc):
    assert doc, function
    assert undocumented(function, doc, "Args") == set(), function
    signature = inspect.signature(function)
    if set(signature.parameters) - {"self"} and signature.return_annotation not in (None, "None"):
        assert "\nReturns:\n" in doc, function
    if re.search(r"\braise |require_\w+\(", inspect.getsource(function)):
        assert "\nRaises:\n" in doc, function


@pytest.mark.parametrize("name", EXPORTS)
def test_an_export_is_documented(name):
    value = EXPORTS[name]
    doc = inspect.cleandoc(value.__doc__ or "")
    assert doc
    if not inspect.isclass(value):
        assert_function_is_documented(value, doc)
        return
    is_table = issubclass(value, BaseModel)
    inherited = "\n\n".join(inspect.cleandoc(base.__doc__ or "") for base in value.__mro__)
    if is_method(value.__init__) and value.__init__.__module__ != "enum" and not is_table:
        if dataclasses.is_dataclass(value):
            assert undocumented(value.__init__, inherited, "Args", "Attributes") == set()
        else:
            assert undocumented(value.__init__, doc, "Args") == set()
    listed = section(inherited, "Args", "Attributes")
    for member, takes in members(value).items():
        if takes is not None:
            method = getattr(value, member)
            assert_function_is_documented(method, inspect.getdoc(method))
        elif isinstance(found := getattr(value, member, None), property | cached_property):
            assert inspect.getdoc(found), member
        elif is_table and member in value.model_fields:
            assert value.model_fields[member].description, member
        else:
            assert member in listed


@pytest.mark.parametrize("name", EXPORTS)
@pytest.mark.slow
def test_the_examples_run(name, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "workflows" / "examples", tmp_path / "workflows" / "examples")
    monkeypatch.chdir(tmp_path)
    # The sizing of the trial design solves five whole buildings.
    with (tmp_path / "workflows" / "examples" / "trial_design.toml").open("a") as case:
        case.write('[analysis]\nmesh = "coarse"\n')
    runner, report = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS), []
    for example in doctest.DocTestFinder().find(EXPORTS[name], name, globs={}):
        runner.run(example, out=report.append)
    assert runner.failures == 0, "".join(report)
    assert runner.tries or name not in MAIN
