"""A building's improved soil must be held by ground that has a strength."""

from dataclasses import replace

import numpy as np
import pytest
from support import small_building

from workflows.inputs.case import cell_cases
from workflows.procedure.checks.register import check_body
from workflows.procedure.checks.subjects import LoadedBody
from workflows.procedure.checks.support import least_resistance
from workflows.procedure.design import Designer

design = Designer().design
CLAY, SAND = {"cu": 20}, {"phi": 30, "effective_weight": 10}
LIQUEFIED = {"spring": {"model": "derived", "liquefaction": 0.5}}


def layered(*layers, **changes):
    soil = [{"bottom": bottom, "E": 4000, "nu": 0.3} | keys for bottom, keys in layers]
    return small_building({"soil": soil} | changes)


@pytest.mark.parametrize(
    ("layers", "least"),
    [
        # 1.2 m deep, 7 m wide and of 10 m². Clay gives 2c_u·1.2·7 and c_u·10.
        ([(5, CLAY)], 336 + 200),
        ([(1.2, CLAY), (5, {"cu": 8})], 336 + 80),
        # K_p − K_a = 8/3, and σ′ is 12 kPa at the base.
        ([(5, SAND)], 8 / 3 * 6 * 1.2 * 7 + 120 / np.sqrt(3)),
        ([(5, SAND | LIQUEFIED)], (8 / 3 * 6 * 1.2 * 7 + 120 / np.sqrt(3)) / 2),
        ([(0.2, CLAY | {"effective_weight": 5}), (5, SAND)], 56 + 8 / 3 * 6 * 7 + 110 / np.sqrt(3)),
        ([(0.2, CLAY), (5, SAND)], None),
        ([(0.2, {}), (5, CLAY)], None),
        ([(0.2, {"kind": "clay"}), (5, CLAY)], None),
        ([(0.2, {"kind": "sand", "cu": 50, "effective_weight": 9}), (5, CLAY)], None),
        ([(1.2, CLAY), (5, {"kind": "clay"})], None),
        ([(1.2, SAND), (5, {"kind": "sand", "cu": 50})], None),
    ],
)
def test_the_least_resistance(layers, least):
    assert least_resistance(cell_cases(layered(*layers))[None], 10, 7) == pytest.approx(least)


def test_water_lightens_the_sand():
    """σ′ is 3.962 kPa at the water, 0.2 m down, and 13.962 kPa at the base."""
    case = layered((5, {"phi": 30, "unit_weight": 19.81}), **{"site.water_level": 0.2})
    front = 8 / 3 * (1.981 * 0.2 + 8.962) * 7
    least = least_resistance(cell_cases(case)[None], 10, 7)
    assert least == pytest.approx(front + 139.62 / np.sqrt(3))


@pytest.mark.parametrize(
    ("spring", "force", "shed", "passed"),
    [
        ({"cap": True}, 535, 0.099, True),
        ({"cap": True}, 537, 0.0, None),
        ({"cap": 90}, 535, 0.101, None),
        ({"multiplier": 0.5}, 9e3, 0.099, "no check"),
        ({"multiplier": 0.5}, 1, 0.101, None),
        ({"model": "linear", "k": 900}, 1, 0.101, None),
        ({}, 9e3, 0.9, "no check"),
    ],
)
def test_when_it_is_checked(spring, force, shed, passed):
    case = layered((1.2, CLAY), (5, CLAY | {"spring": {"model": "derived"} | spring}))
    sprung = design(case).directions["x"]
    body = LoadedBody([sprung], force, shed, is_softer=True, area=10, width=7)
    check = check_body(body).get("body_support")
    assert (check.passed if check else "no check") == passed
    stiffer = check_body(replace(body, is_softer=False)).get("body_support")
    assert (stiffer.passed if stiffer else "no check") == (
        force < 536 or None if "cap" in spring else passed
    )
    if passed is True:
        bare = replace(sprung, case=sprung.case.replace({"soil[1].cu": None}))
        assert "give cu" in check_body(replace(body, piles=[bare]))["body_support"].origin


def test_small_crosses_do_not_hold_what_the_clay_cannot():
    keys = {"improvement.pattern": "cross", "improvement.arm": [1, 0.9], "analysis.springs": "aij"}
    keys |= {"checks": {"moment": 9e3, "shear": 9e3, "displacement": 0.1}}
    loads = [{"name": "x", "shear": 6}, {"name": "y", "shear": -6, "direction": "y"}]
    result = design(layered((5, {"cu": 5}), load=[*loads, {"name": "big", "shear": 900}], **keys))
    area = 3 * (1.2 * (2 + 1.8) - 1.2**2 - np.pi * 0.3**2)
    for name, width in (("x", 2 * 1.8), ("y", 2 * 2)):
        load = result.loads[name]
        check = load.checks["body_support"]
        assert check.limit == pytest.approx(5 * area + 12 * width, rel=2e-3)
        passed_on = abs(
            sum(p.profile.at("shear", 0) - p.profile.at("shear", 1.2) for p in load.piles)
        )
        assert passed_on * 0.999 <= check.demand < 6
    assert (result.verdict, result.loads["big"].checks["body_support"].passed) == (
        "incomplete",
        None,
    )


@pytest.mark.parametrize(("multiplier", "is_doubted"), [(0.01, True), (0.95, False)])
def test_weak_springs_below_shed_their_load_onto_the_slab(multiplier, is_doubted):
    weak = {"spring": {"model": "derived", "multiplier": multiplier}}
    keys = {"pile.EI": 2e6, "pile.tip": "free", "pile.length": 5, "analysis.springs": "linear"}
    checks = design(layered((1.2, {"E": 400}), (6, weak), **keys)).loads["a"].checks
    assert ("body_support" in checks) == is_doubted
