"""Every design answers for every way to fail."""

from typing import get_args
from unittest.mock import patch

import pytest
from earthquakes import in_clay, in_sand
from support import bare_building, long_pile, reference_case, small_building, small_case

from workflows import InputError, design
from workflows.inputs.schema.checks import WayName
from workflows.procedure.checks import register
from workflows.procedure.checks.register import RULES
from workflows.procedure.checks.ways import WAYS

LIMITS = {"moment": 1e4, "shear": 1e4, "compression": 1e4, "tension": 1e4}


def pile(checks=None, **load):
    return long_pile({"shear": 100} | load, checks=LIMITS | (checks or {}))


def status(case, way):
    return design(case).coverage[way].status


def test_the_list_is_the_one_that_a_case_may_name_and_that_the_rules_answer_for():
    assert tuple(WAYS) == get_args(WayName)
    assert {way for rule in RULES.values() for way in rule.ways} <= set(WAYS)
    assert all(rule.ways for rule in RULES.values() if rule.effect)


@pytest.mark.parametrize(
    "case",
    [pile, in_sand, small_case, small_building, lambda: bare_building({"shear": 100})],
    ids=["pile", "earthquake", "cell", "elastic building", "building on springs"],
)
def test_every_kind_of_design_has_the_same_keys(case):
    coverage = design(case()).summary()["coverage"]
    assert tuple(coverage) == tuple(WAYS)
    assert all(each["reason"] for each in coverage.values())
    assert coverage["settlement"]["status"] == "not checked"


@pytest.mark.parametrize(
    ("load", "checks", "way", "wanted"),
    [
        ({}, {}, "bending", "checked"),
        ({}, {"moment": None}, "bending", "not checked"),
        ({}, {}, "axial", "not checked"),
        ({}, {}, "uplift", "not checked"),
        ({"axial": 100}, {}, "axial", "checked"),
        ({"axial": 100}, {}, "bearing", "not checked"),
        ({"axial": 100}, {"bearing": 50}, "bearing", "checked"),
        ({"axial": 100}, {}, "uplift", "not applicable"),
        ({"axial": -100}, {}, "uplift", "not checked"),
        ({"axial": -100}, {}, "bearing", "not applicable"),
        ({"axial": -100}, {}, "buckling", "not applicable"),
        ({}, {}, "tip", "not applicable"),
        ({}, {}, "slip", "not applicable"),
        ({}, {}, "body_tension", "not applicable"),
        ({}, {}, "foundation_beams", "not applicable"),
        ({}, {}, "splices", "not checked"),
        ({}, {}, "liquefaction", "not checked"),
        ({"liquefaction": [[0, 2, 0.5]]}, {}, "liquefaction", "not checked"),
        ({"liquefaction": [[0, 2, 0.5], [2, 20, 1]]}, {}, "liquefaction", "checked"),
        ({"shear": 0}, {}, "lateral_capacity", "not applicable"),
        ({}, {"displacement": False}, "displacement", "not checked"),
    ],
)
def test_the_status_of_one_pile(load, checks, way, wanted):
    assert status(pile(checks, **load), way) == wanted


def test_liquefaction_and_its_spreading():
    calm = {"load[1].earthquake": None, "earthquake": None}
    found = [
        (coverage["liquefaction"].status, coverage["lateral_spreading"].status)
        for case in (
            in_sand(),
            in_clay(),
            in_sand(calm),
            in_clay(calm),
            in_sand({"site.spt": None}),
        )
        for coverage in [design(case).coverage]
    ]
    assert found == [
        ("checked", "not checked"),
        ("checked", "not applicable"),
        ("not checked", "not checked"),
        ("not applicable", "not applicable"),
        ("not checked", "not checked"),
    ]


def test_a_pile_whose_ground_is_checked_has_no_block_to_slide():
    coverage = design(pile().replace({"soil[1].cu": 20})).coverage
    assert coverage["lateral_capacity"].status == "checked"
    assert coverage["body_sliding"].status == "not applicable"


def test_a_fills_slip_is_checked_only_with_strengths():
    fill = reference_case("embankment")
    assert status(fill, "slip") == "not checked"
    assert status(fill.replace({"soil[*].cu": 30, "embankment.phi": 30}), "slip") == "checked"


def test_a_check_that_is_forgotten_shows_as_not_checked():
    with patch.dict(register.RULES):  # which also puts the rules back in their order
        del register.RULES["shear"]
        result = design(pile())
        assert result.coverage["shear"].status == "not checked"
        assert "Shear in a pile" in result.rests_on[-1]


def test_requiring_all_ways_is_met_by_those_checked_elsewhere():
    result = design(pile())
    missing = [name for name, each in result.coverage.items() if each.status == "not checked"]
    assert result.verdict == "pass"
    short = design(pile({"require": "all", "elsewhere": missing[1:]}))
    assert short.verdict == "incomplete"
    assert short.checks["coverage"].origin.endswith(f": {missing[0]}")
    whole = design(pile({"require": "all", "elsewhere": missing}))
    assert whole.verdict == "pass"
    assert whole.rests_on[-1].startswith("Checked elsewhere")


def test_a_way_that_is_checked_elsewhere_still_fails_here():
    assert design(pile({"moment": 1, "elsewhere": ["bending"]})).verdict == "fail"


def test_an_unknown_way_is_refused():
    with pytest.raises(InputError, match=r"checks\.elsewhere"):
        pile({"elsewhere": ["sinking"]})


def test_the_terminal_and_the_report_show_it(tmp_path):
    result = design(pile())
    assert "not applicable: tip" in repr(result)
    result.write(tmp_path, report=True, lang="ja")
    assert "負の摩擦力" in (tmp_path / "report.html").read_text("utf-8")
