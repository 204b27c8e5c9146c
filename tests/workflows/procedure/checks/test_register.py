"""Every check is made on what it applies to, with the margin that the model declares."""

from dataclasses import MISSING, dataclass, fields, replace
from types import SimpleNamespace as Made
from typing import get_args

import pytest
from support import long_pile, reference_case, small_building

from workflows import design
from workflows.common.notices import Notice
from workflows.procedure import demands
from workflows.procedure.building.cracking import cracking_margin
from workflows.procedure.checks import register
from workflows.procedure.checks.foundation import WholeFoundation
from workflows.procedure.checks.register import RULES, check_demands, with_margins, worst_of
from workflows.procedure.checks.rule import Rule
from workflows.procedure.demands import (
    NO_MARGIN,
    Demands,
    Effect,
    Margin,
    PileDemands,
    SwayDemands,
    WallDemands,
)
from workflows.procedure.verdict import Check


def used(share):
    return Check(share, 1.0, "", 0.0, Notice("stated"))


def test_a_margin_must_state_a_factor_for_every_effect():
    factors = [field for field in fields(Margin) if field.name != "reason"]
    assert {field.name for field in factors} == set(get_args(Effect))
    assert {(field.default, field.default_factory) for field in factors} == {(MISSING, MISSING)}
    assert {NO_MARGIN.on(effect) for effect in get_args(Effect)} == {1}


def test_every_rule_for_a_loads_demands_names_its_effect():
    of_a_load = {n for n, rule in RULES.items() if rule.subject.__module__ == demands.__name__}
    assert of_a_load >= {"bending", "wall_shear", "sway"}
    assert {RULES[name].effect for name in of_a_load} == set(get_args(Effect))


def test_a_check_that_names_no_effect_is_not_let_through_without_a_margin():
    with pytest.raises(AssertionError, match="slip must name the effect"):
        with_margins({"slip": used(0.5)}, NO_MARGIN)


def test_a_margin_does_not_make_a_doubtful_check_pass():
    half_known = replace(used(0.51), passes_up_to=0.5)
    assert with_margins({"axial": half_known}, cracking_margin(2))["axial"].passed is None


def test_no_two_files_of_checks_use_one_name():
    files = [each.RULES for each in vars(register).values() if hasattr(each, "RULES")]
    names = [name for rules in files for name in rules]
    assert len(names) == len(set(names))
    assert set(RULES) >= {*names, "before_flow", "foundation"}


def test_the_worst_of_each_kind_is_taken_from_whichever_group_has_it():
    groups = [{"shear": used(0.2)}, {"shear": used(0.7), "sway": used(0.1)}, {"shear": used(0.3)}]
    assert worst_of(iter(groups)) == {"shear": groups[1]["shear"], "sway": groups[1]["sway"]}


@pytest.mark.parametrize(("stress", "passed"), [(143, True), (145, None), (181, False)])
def test_a_wall_gets_the_margin_for_cracking(stress, passed):
    """It may take 0.2 F_c = 180 kPa, and cracking may add a quarter to 144 kPa."""
    case = small_building()
    wall = WallDemands(Made(case=case), case.timed_loads[0], "A-B", stress / 1.5, 0.6, (0, 0))
    found = check_demands(Demands(None, cracking_margin(1.25), [], [wall]))
    assert [each["wall_shear"].passed for each in (found.worst, *found.members)] == [passed] * 2
    assert found.worst["wall_shear"].origin.startswith("A-B: ")
    assert ("raise this by 25%" in found.worst["wall_shear"].origin) is (passed is None)


@pytest.mark.parametrize(("ratio", "passed"), [(0.079, True), (0.081, None), (0.31, False)])
def test_sway_gets_the_margin_for_cracking(ratio, passed):
    """It passes up to 0.2, which is 0.08 before the building grows 2.5 times as flexible."""
    found = check_demands(Demands(None, cracking_margin(2.5), [], overall=[SwayDemands(ratio)]))
    assert (found.worst["sway"].passed, found.members) == (passed, [])
    assert ("raise this by 150%" in found.worst["sway"].origin) is (passed is None)


def test_cracking_raises_every_effect_but_the_axial_force_and_the_load():
    factors = {effect: cracking_margin(2.5).on(effect) for effect in get_args(Effect)}
    assert factors == dict.fromkeys(get_args(Effect), 2.5) | {"axial": 1, "load": 1}


def add_check(monkeypatch, name, rule):
    """Do what one more entry in `RULES` does."""
    monkeypatch.setitem(register.RULES, name, rule)
    monkeypatch.setitem(register.TITLES, name, rule.title)


@dataclass(frozen=True)
class Joint:
    share: float
    name: str | None = None
    margin: Margin | None = None
    unimproved: None = None


@pytest.mark.parametrize("place", ["piles", "walls", "overall"])
@pytest.mark.parametrize("effect", get_args(Effect))
def test_a_new_check_gets_the_margin_on_its_effect(monkeypatch, place, effect):
    add_check(monkeypatch, "joint", Rule("Joint", Joint, lambda joint: used(joint.share), effect))
    nothing = Demands(None, replace(NO_MARGIN, **{effect: 2}), [])
    found = [check_demands(replace(nothing, **{place: [Joint(s)]})) for s in (0.49, 0.51, 1.01)]
    assert [each.worst["joint"].passed for each in found] == [True, None, False]


def test_a_pile_may_have_a_margin_of_its_own(monkeypatch):
    add_check(monkeypatch, "joint", Rule("Joint", Joint, lambda joint: used(joint.share), "shear"))
    piles = [Joint(0.6, "A", replace(NO_MARGIN, shear=1.25)), Joint(0.6, "B")]
    found = check_demands(Demands(None, replace(NO_MARGIN, shear=2), piles, [Joint(0.1, "A-B")]))
    assert [each["joint"].passes_up_to for each in found.members] == [0.8, 0.5, 0.5]
    assert [each["joint"].demand for each in found.members] == [0.6, 0.6, 0.1]
    assert found.worst["joint"].origin.startswith("B: ")


def test_a_new_check_reaches_the_verdict_the_other_states_and_the_summary(monkeypatch):
    """Chang's fixed head takes H/2β = 177.8 kN·m, with or without ground that moves bodily."""

    def at_the_head(pile):
        return Check(float(pile.moment[0]), 100.0, "kNm", 0.0, Notice("stated"))

    add_check(monkeypatch, "joint", Rule("Joint", PileDemands, at_the_head, "moment"))
    rows = [{"x": x, "axial_spring": 1e9, "measured": [[0, 1e-3], [40, 1e-3]]} for x in (-9, 9)]
    limits = {"moment": 1e4, "shear": 1e4, "compression": 1e4, "tension": 1e4}
    result = design(long_pile({"shear": 200}, footing__row=rows, checks=limits))
    for found in (result.loads["a"].checks["joint"], result.checks["before_flow"]):
        assert found.demand == pytest.approx(177.8, rel=1e-3)
    assert "joint" in result.summary()["loads"]["a"]["checks"]
    assert result.verdict == "fail"
    assert "Joint" in repr(result)


def test_a_new_check_is_made_at_each_stage_of_a_fill(monkeypatch):
    add_check(monkeypatch, "joint", Rule("Joint", PileDemands, lambda pile: used(50), "moment"))
    found = design(reference_case("embankment").replace({"embankment.stages": [1]})).checks
    assert found["stages"].utilisation == 50
    assert found["stages"].origin.endswith("fill at 1 m: Joint; stated")


def test_a_new_check_is_scaled_to_a_verified_foundation(monkeypatch):
    add_check(monkeypatch, "joint", Rule("Joint", PileDemands, lambda pile: used(0.4), "moment"))
    ratios = {"max_moment_over_cell": [3], "shear_over_cell": [1], "displacement_over_cell": 1}
    found = register.check(WholeFoundation({"a": {"joint": used(0.4)}}, ratios))["foundation"]
    assert found.utilisation == pytest.approx(1.2)
    assert found.origin == "load a: Joint, at 3.00 times the cell's"
