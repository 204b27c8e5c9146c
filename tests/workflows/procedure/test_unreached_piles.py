"""A pile that no wall reaches must also pass under its forces without improvement."""

import pytest
from coupled import small

from workflows import design
from workflows.common.notices import Notice
from workflows.procedure.checks.unreached import if_unimproved_passes
from workflows.procedure.verdict import Check

LINEAR = {"model": "linear", "k": 3000}
H_PILE = {"type": "h-pile", "height": 0.4, "width": 0.4, "web": 0.013, "flange": 0.021, "fy": 235e3}
ASKEW = {"pile.EI": None, "pile.diameter": 0.4, "pile.section": H_PILE, "load[1].direction": 20}


def one_outside(changes):
    piles = [{"name": n, "x": x, "y": y} for n, x, y in (("A", 0, 0), ("B", 6, 0), ("O", 3, 6))]
    return small({"building": {"piles": piles, "walls": [["A", "B"]]}} | changes)


def checks_of(case):
    return design(case).loads["a"].building.piles["O"].checks


def unimproved(case):
    return case.replace({"improvement": None, "building.walls": None})


@pytest.mark.parametrize(
    ("name", "key", "changes"),
    [
        ("bending", "moment", {}),
        ("bending", "moment", {"load[1].ground": [[0, 0.001], [6, 0]]}),
        ("bending", "moment", ASKEW),
        ("shear", "shear", ASKEW),
        ("shear", "shear", {"analysis.stiff_soil": False}),
    ],
)
def test_it_is_undecided_from_where_it_would_fail_without_improvement(changes, name, key):
    case = one_outside({"load[1].shear": 280, f"checks.{key}": 100} | changes)
    demand = checks_of(unimproved(case))[name].demand
    below, above = (checks_of(case.replace({f"checks.{key}": s * demand})) for s in (0.99, 1.01))
    assert (below[name].passed, above[name].passed) == (None, True)
    assert below[name].origin.endswith("(its utilisation is then 1.01)")
    assert [segment.passed for segment in below[name].segments] == [None]


def test_so_is_its_tip():
    keys = {"pile.diameter": 0.6, "pile.EI": 2.3e5, "pile.length": 4, "soil[1].cu": 8}
    case = one_outside(keys | {"site.spring": LINEAR, "analysis.stiff_soil": False})
    case = case.replace({"load[1].shear": 100})
    at_the_limit = 100 / checks_of(unimproved(case))["tip"].utilisation
    for share, passed in ((0.99, True), (1.01, None)):
        assert (
            checks_of(case.replace({"load[1].shear": share * at_the_limit}))["tip"].passed is passed
        )


def test_its_head_moves_with_the_floor_and_not_as_it_would_without_improvement():
    case = one_outside({})
    moved = checks_of(unimproved(case))["head_displacement"].demand
    assert checks_of(case.replace({"checks.displacement": 0.95 * moved}))[
        "head_displacement"
    ].passed


@pytest.mark.parametrize(
    ("own", "unimproved", "passed"),
    [
        ((0.5, 1), (0.9, 1), True),
        ((0.5, 1), (1.1, 1), None),
        ((0.5, 1), (0.1, None), None),
        ((0.5, None), (0.1, 1), None),
        ((0.0, 1), (1.1, 1), None),
        (None, (1.1, 1), None),
        (None, (0.09, 0.1), True),
        ((1.1, 1), (0.5, 1), False),
    ],
)
def test_a_check_passes_only_if_both_do(own, unimproved, passed):
    own, unimproved = (each and Check(*each, "kN", 0, Notice("")) for each in (own, unimproved))
    assert if_unimproved_passes(own, unimproved).passed is passed


def test_it_keeps_a_doubt_of_its_own():
    own = Check(0.6, 1, "kN", 0, Notice(""), passes_up_to=0.5)
    assert if_unimproved_passes(own, Check(0.7, 1, "kN", 0, Notice(""))).passed is None
