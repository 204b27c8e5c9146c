"""How tools/mutate.py judges its list of survivors. Cosmic Ray is not needed for that."""

import sys
from importlib.util import module_from_spec, spec_from_file_location

import pytest
from support import ROOT

VERDICT = "workflows/procedure/verdict.py"


@pytest.fixture
def mutate(monkeypatch):
    spec = spec_from_file_location("mutate", ROOT / "tools" / "mutate.py")
    module = module_from_spec(spec)
    monkeypatch.setitem(sys.modules, "mutate", module)
    spec.loader.exec_module(module)
    return module


def test_every_file_that_it_names_exists(mutate):
    named = {*mutate.TESTS, *(test for tests in mutate.TESTS.values() for test in tests)}
    assert [path for path in named if not (ROOT / path).exists()] == []
    assert mutate.stale_files(mutate.listed_survivors()) == []


def test_every_situation_model_and_check_is_mutated(mutate):
    folders = (ROOT / "workflows" / "procedure" / f for f in ("situations", "models", "checks"))
    paths = {p.relative_to(ROOT).as_posix() for f in folders for p in f.glob("[!_]*.py")}
    assert paths - set(mutate.TESTS) == set()


@pytest.mark.parametrize(
    ("listed", "arguments", "status", "finding"),
    [
        ({VERDICT: ["lives"]}, [], 0, ""),
        ({}, [], 1, "unexplained: lives"),
        ({VERDICT: ["lives", "dies"]}, [], 1, "stale, now killed: dies"),
        ({VERDICT: ["lives", "gone"]}, [], 1, "stale, no such mutant: gone"),
        ({VERDICT: ["dies"]}, ["--stale"], 0, ""),
        ({VERDICT: ["gone"]}, ["--stale"], 1, "stale, no such mutant: gone"),
        ({"gone.py": ["lives"]}, ["--stale"], 1, "gone.py: stale, no such file"),
        ({"README.md": ["lives"]}, ["--stale"], 1, "README.md: stale, not mutated"),
    ],
)
def test_the_list_must_hold_the_survivors_and_nothing_else(
    mutate, monkeypatch, capsys, listed, arguments, status, finding
):
    # Two mutants may read alike, and the line stays listed while either lives.
    mutants = [mutate.Mutant(VERDICT, "", line) for line in ("lives", "lives", "dies")]
    monkeypatch.setattr(mutate, "listed_survivors", lambda: listed)
    monkeypatch.setattr(mutate, "mutants_of", lambda path: mutants)
    monkeypatch.setattr(mutate, "survivors_of", None if arguments else lambda *_: mutants[:1])
    monkeypatch.setattr(mutate, "_prepare_for_tests", lambda folder: None)
    assert mutate.main([*arguments, "verdict"]) == status
    lines = [line.strip() for line in capsys.readouterr().out.splitlines()]
    assert [line for line in lines if "3 mutants" not in line] == [finding] * status


def test_a_path_that_matches_nothing_is_no_pass(mutate):
    with pytest.raises(SystemExit, match="2"):
        mutate.main(["no such part"])
