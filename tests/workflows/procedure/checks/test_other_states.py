"""States that the results do not show: before, during and under the flow alone."""

from math import pi
from types import SimpleNamespace

import numpy as np
import pytest
from support import long_pile, reference_case, small_case

import beamspring as bs
from workflows import design
from workflows.procedure.pile.superposition import sum_passes_a_limit
from workflows.procedure.pile.winkler import WinklerPile

BETA = (6250 / (4 * 2.5e5)) ** 0.25
PER_KN = 1 / (4 * 2.5e5 * BETA**3)  # Chang's displacement of a fixed head
FILL = {"height": 0.1, "unit_weight": 18, "crest": 4, "slope": 1, "toe_to_pile": 5, "phi": 30}
LIMITS = {"moment": 1e5, "shear": 1e5, "compression": 1e5, "displacement": 0.01}
PIPE = {"type": "steel-pipe", "thickness": 0.025}


def flowing(moved, *loads, **changes):
    """Ground that moves bodily carries the pile along, without force."""
    soil = [{"bottom": 40, "cu": 1e4, "spring": {"model": "linear", "k": 1e4}}]
    fill = FILL | {"measured": [[0, moved], [40, moved]]}
    return design(
        long_pile(*loads, **{"soil": soil, "embankment": fill, "checks": LIMITS} | changes)
    )


def test_flow_that_opposes_a_load_does_not_excuse_it():
    result = flowing(0.008, {"shear": -100}, {"shear": -300})
    assert result.loads["b"].checks["head_displacement"].demand == pytest.approx(
        300 * PER_KN - 0.008, 1e-3
    )
    assert {load.verdict for load in result.loads.values()} == {"pass"}
    before = result.checks["before_flow"]
    assert before.utilisation == pytest.approx(300 * PER_KN / 0.01, rel=1e-4)
    assert (before.origin[:25], result.verdict) == ("load b: Head displacement", "fail")
    assert list(result.checks) == ["slip", "before_flow"]


def test_nor_does_a_measured_flow_under_a_footing():
    rows = [{"x": x, "axial_spring": 1e9, "measured": [[0, 0.008], [40, 0.008]]} for x in (-9, 9)]
    result = design(long_pile({"shear": -600}, footing__row=rows, checks=LIMITS))
    assert result.checks["before_flow"].utilisation == pytest.approx(300 * PER_KN / 0.01, rel=1e-3)


def test_an_ordinary_load_is_long_term_before_the_flow_too():
    result = flowing(0.001, {"axial": 1000}, pile__section=PIPE, checks={"displacement": 1})
    long_term = 235e3 / 1.5 * pi / 4 * (0.625**2 - 0.575**2)
    assert result.loads["a"].checks["axial"].limit == pytest.approx(long_term)
    assert result.checks["before_flow"].limit == pytest.approx(long_term)
    assert result.summary()["loads"]["a"]["term"] == "long"


def test_without_an_ordinary_load_the_flow_alone_is_held_to_long_term_limits():
    quakes = [
        {"axial": n, "term": term}
        for n, term in ((1000, "short"), (9000, "ultimate"), (2e3, "short"))
    ]
    limits = LIMITS | {"long": {"compression": 4000}}
    result = flowing(0.001, *quakes, checks=limits)
    assert result.checks["flow_alone"].utilisation == pytest.approx(5000 / 4000)
    assert result.checks["flow_alone"].origin.startswith("at an axial force of 5000 kN: Axial")
    assert "flow_alone" not in flowing(0.001, quakes[0], {}, checks=limits).checks


STIFF_PILE = {"pile.EI": 1e9, "pile.tip": "fixed", "soil[*].cu": 10, "embankment": FILL}
STIFF_PILE |= {
    "embankment.measured": [[0, 1], [4.8, 1]],
    "soil[1].spring": {"model": "aij", "k": 3e3},
}
STIFF_PILE |= {f"soil[{n}].spring.k": 1e-3 for n in (2, 3)}
STIFF_PILE |= {"checks": {"moment": 1e5, "shear": 130, "displacement": 1, "long": {"shear": 130}}}


@pytest.mark.parametrize(("term", "name"), [(None, "flow_pressure"), ("short", "flow_alone")])
@pytest.mark.parametrize("keys", [{}, {"soil[1].spring.cap": True}, {"soil[1].spring.lam": 9}])
def test_flowing_clay_presses_harder_than_the_aij_cap(term, name, keys):
    """On 0.3 m: AIJ has 2 to 9 c_u over 0.75 m, and the flow 2 to 10 c_u over 0.45 m."""
    result = design(
        reference_case("embankment").replace(STIFF_PILE | keys | {"load[1].term": term})
    )
    shown = result.loads["design"].checks["shear"]
    assert shown.demand == pytest.approx(0.3 * (90 * 4.8 - 70 * 0.75 / 2), rel=2e-3)
    assert result.checks[name].demand == pytest.approx(0.3 * (100 * 4.8 - 80 * 0.45 / 2), rel=2e-3)
    assert (shown.passed, result.verdict) == (True, "fail")


def test_a_state_with_no_solution_fails():
    """Uncapped, before there is a fill, the load's own ground displacement breaks the pile."""
    section = {"type": "moment-curvature", "points": [[100 / 2.5e5, 100]]}
    soil = [{"bottom": 40, "cu": 1, "spring": {"model": "linear", "k": 1e4}}]
    load = {"ground": [[0, 0.1], [3, 0.1]]}
    result = flowing(0.0001, load, soil=soil, pile__section=section, checks={"displacement": 1})
    assert result.checks["before_flow"].passed is False
    assert result.checks["before_flow"].origin == "load a: no solution"


def test_each_stage_of_the_fill_is_checked():
    """The flow is what holds the head back, so the lowest stage is the worst."""
    changes = {"soil[*].cu": 60, "embankment.stages": [0.2, 1], "analysis.mesh": "coarse"}
    changes |= {"load[1].shear": -60, "checks": LIMITS | {"displacement": 0.02}}
    result = design(reference_case("embankment").replace(changes))
    moved = [abs(stage.loads["design"].profile.head_displacement) for stage in result.flow.stages]
    assert result.checks["stages"].demand == moved[0] > moved[1]
    assert result.checks["stages"].origin.startswith("load design, fill at 0.2 m")
    rows = [{"x": 0, "axial_spring": 1e9}, {"x": 3, "axial_spring": 1e9}]
    rows[1]["measured"] = [[0, 0.01], [4, 0]]
    assert "stages" not in design(result.case.replace({"footing.row": rows})).checks


def test_parts_whose_sum_yields_the_pile_are_also_solved_together():
    section = {"type": "moment-curvature", "points": [[110 / 254469, 110], [0.1, 900]]}
    changes = {"pile.EI": None, "pile.section": section, "checks": LIMITS}
    case = small_case(
        changes | {"checks.body_pressure": 1e5, "checks.body_shear": 1e5}, "deep_grid"
    )
    together = design(case.replace({"analysis.combine": "together"}))
    wanted = together.loads["design"].checks["head_displacement"].demand
    assert design(case).checks["together"].demand == pytest.approx(wanted)
    assert together.checks == {}


def passes_a_limit(moment=0.0, reaction=0.0, **changes):
    """The pile's lower section cracks at 100 kN·m, and its springs stop at 50 × 0.6 = 30 kN/m."""
    sections = [
        {"type": "moment-curvature", "points": [[knee / 2.5e5, knee], [0.1, 900]], "bottom": end}
        for knee, end in ((200, 8), (100, 15))
    ]
    case = reference_case("deep_grid").replace({"pile.EI": None, "pile.section": sections})
    layers = [bs.Layer(15, bs.Capped(bs.Linear(1e4), 50))]
    winkler = WinklerPile(case.replace(changes), case.pile.build(), layers)
    profile = SimpleNamespace(
        inside_depth=np.array([1.0, 9.0]), max_moment=moment, reaction=np.array([0, reaction])
    )
    return sum_passes_a_limit(winkler, case.load[0], profile)


def test_a_sum_passes_the_weakest_knee_or_the_cap_anywhere():
    assert [passes_a_limit(moment=m) for m in (100, 101)] == [False, True]
    assert [passes_a_limit(reaction=p) for p in (30, 31, -31)] == [False, True, True]
    assert not passes_a_limit(101, 31, **{"analysis.combine": "together"})


# Any ground displacement gives the cell the mesh that a fill gives it.
SAME_MESH = {"load[1].ground": [[0, 0], [1, 0]]}


def test_the_state_before_the_flow_keeps_the_derived_springs():
    limits = LIMITS | {"body_pressure": 1e5, "body_shear": 1e5, "displacement": 1e-5}
    clay = {"soil[*].cu": 30, "analysis.springs": "aij", "load[1].term": "short", "checks": limits}
    case = small_case(clay | SAME_MESH)
    dry = design(case).loads["design"].checks["head_displacement"].utilisation
    result = design(case.replace({"embankment": FILL | {"measured": [[0, 1e-9], [1, 0]]}}))
    assert result.checks["before_flow"].utilisation == pytest.approx(dry)


def test_parts_solved_together_keep_the_aij_cap_beside_a_fill():
    limits = LIMITS | {"body_pressure": 1e5, "body_shear": 1e5}
    clay = {"soil[*].cu": 2, "analysis.springs": "aij", "load[1].term": "short", "checks": limits}
    section = {"type": "moment-curvature", "points": [[50 / 254469, 50], [0.01, 2000]]}
    clay |= {"pile.EI": None, "pile.section": section, "load[1].ground": [[6, 0.02], [12, 0]]}
    case = small_case(clay | {"embankment": FILL | {"measured": [[0, 1e-9], [1, 0]]}}, "deep_grid")
    together = design(case.replace({"analysis.combine": "together"})).loads["design"]
    wanted = together.checks["head_displacement"].demand
    assert design(case).checks["together"].demand == pytest.approx(wanted)


@pytest.mark.parametrize("name", ["body_pressure", "body_shear", "body_tension"])
def test_the_improved_soil_is_checked_in_other_states_too(name):
    limits = LIMITS | {"body_pressure": 1e5, "body_shear": 1e5, "body_tension": 1e5, name: 1}
    case = small_case({"load[1].term": "short", "checks": limits} | SAME_MESH)
    alone = design(case).loads["design"].checks[name]
    result = design(case.replace({"embankment": FILL | {"measured": [[0, 1e-9], [1, 0]]}}))
    assert result.checks["before_flow"].utilisation == pytest.approx(alone.utilisation)
    assert alone.passed is False
