"""Kinematic bending: what moving ground adds at the soil's own stiffness."""

import csv
from math import exp, pi, sin

import numpy as np
import pytest
from coupled import CLAY, SLABS, small
from two_piles import BETA, DIAMETER, EI, PHC, SOIL, TINY, K, first_pile, step, two_piles

from beamspring import Layer, Load, MomentCurvature, NoSolutionError, Pile, solve
from workflows import InputError, design
from workflows.inputs.small_strain import SoilColumn
from workflows.procedure.design import Designer
from workflows.procedure.stiff_soil.springs import SoilSprings
from workflows.studies.whole.evidence import outcome_for_a_search


@pytest.mark.parametrize(
    ("changes", "load"),
    [
        ({}, {}),
        ({}, {"ground": step(-TINY)}),
        ({}, {"direction": "y"}),
        ({}, {"direction": 150}),
        ({"building": {"piles": [{"name": "P", "x": 0, "y": 0, "multiplier": 0.3}]}}, {}),
        ({"site.spring": {"model": "linear", "k": 2e4}}, {}),
    ],
)
def test_a_step_in_the_ground_bends_a_long_pile_as_a_beam_on_the_soils_springs(changes, load):
    """On either side the pile lags by Δ/2·e^−βx·cos βx (Hetényi, 1946)."""
    pile = first_pile(two_piles(changes, **load))
    moment = EI * BETA**2 * TINY * exp(-pi / 4) * sin(pi / 4)
    assert pile.checks["bending"].demand == pytest.approx(moment, rel=0.01)
    assert pile.checks["shear"].demand == pytest.approx(EI * BETA**3 * TINY, rel=0.01)
    assert abs(pile.checks["bending"].depth - 12) == pytest.approx(pi / 4 / BETA, abs=0.2)


def test_the_check_says_how_much_the_design_springs_give():
    """The shear goes with the springs to the power ¾, and k·B = K/4 here."""
    springs = {"site.spring": {"model": "linear", "k": K / 4 / DIAMETER}, "soil[1].cu": 2000}
    result = design(two_piles(springs, ground=step(1e-3)))
    own = EI * (BETA / 2**0.5) ** 3 * 1e-3
    origin = result.loads["a"].checks["shear"].origin
    assert origin.endswith(f"the demand would be {own:.0f} kN on the design springs alone")
    assert result.rests_on[0].startswith("The piles' forces can be 15 % under")


def test_springs_that_are_stiffer_than_the_soil_keep_their_own_forces():
    pile = first_pile(two_piles({"site.spring": {"model": "linear", "k": 4 * K / DIAMETER}}))
    assert pile.checks["shear"].demand == pytest.approx(EI * (2**0.5 * BETA) ** 3 * TINY, rel=0.01)
    assert "design springs" not in pile.checks["shear"].origin


@pytest.mark.parametrize("sense", [1, -1])
def test_it_acts_together_with_the_head_load(sense):
    """Ground that leans by θ puts EI·β·θ on a fixed head, and a shear H puts H/2β on it."""
    lean, shear = TINY / 24, 2e-3
    keys = {"site.spring": {"model": "linear", "k": K / 16 / DIAMETER}}
    case = two_piles(keys, ground=[[0, sense * TINY], [24, 0]], shear=2 * shear)
    by_springs = [abs(shear / (2 * beta) + sense * EI * beta * lean) for beta in (BETA / 2, BETA)]
    assert first_pile(case).moment_envelope[0] == pytest.approx(max(by_springs), rel=0.01)


def test_a_stiff_crust_carries_the_heads_further():
    """A fixed head sways by Δ·(1 − e^−βd·cos βd) under a crust of d that moves by Δ."""
    keys = {"site.spring": {"model": "linear", "k": K / 256 / DIAMETER}}
    pile = first_pile(two_piles(keys, ground=step(TINY, 2)))
    sways = [TINY * (1 - exp(-2 * beta) * np.cos(2 * beta)) for beta in (BETA / 4, BETA)]
    assert pile.profile.head_displacement == pytest.approx(sways[0], rel=0.01)
    assert pile.checks["head_displacement"].demand == pytest.approx(sways[1], rel=0.01)


def test_the_axial_forces_hold_its_head_moments():
    """Two heads with EI·β·θ each, on a lever of 6 m."""
    piles = design(two_piles(ground=[[0, TINY], [24, 0]])).loads["a"].piles
    couple = 2 * EI * BETA * TINY / 24 / 6
    assert [pile.checks["axial"].demand for pile in piles] == pytest.approx([couple] * 2, rel=0.01)
    assert piles[0].checks["axial"].origin.startswith("with the axial forces at the soil's own")


def test_the_limit_that_is_drawn_is_the_lower_under_the_two_axial_forces():
    case = two_piles(PHC | {"soil[1].cu": 2000, "checks": {}}, ground=[[0, 0.05], [24, 0]])
    for pile in design(case).loads["a"].piles:
        ((_, section),) = pile.beam_model.pile.segments
        limits = [section.moment_limit(axial, "short") for axial in pile.axial_forces]
        assert max(limits) > 1.001 * min(limits)
        assert pile.moment_limit == pytest.approx(min(limits))


def test_a_heavy_pile_hides_no_pull_on_a_light_one(tmp_path):
    """The heads' couple of 2·EI·β·θ/6 m pulls the first pile, and the results say so."""
    pull = 2 * EI * BETA * 1e-3 / 24 / 6
    piles = [{"name": name, "x": 6 * x, "y": 0} for x, name in enumerate("AB")]
    keys = {"building": {"piles": piles}, "soil[1].cu": 2000, "checks.tension": 0.9 * pull}
    keys["load[1].axial"] = {"A": 0, "B": 5000}
    result = design(two_piles(keys, ground=[[0, 1e-3], [24, 0]]))
    pile = result.loads["a"].piles[0]
    assert min(pile.axial_forces) == pytest.approx(-pull, rel=0.02)
    assert (pile.checks["axial"].passed, pile.checks["axial"].axial) == (False, pile.second_axial)
    assert any(f"pulled by {-pile.second_axial:.4g} kN" in each for each in result.warnings)
    result.write(tmp_path)
    with (tmp_path / "segment_checks.csv").open(encoding="utf-8-sig") as file:
        (row,) = (row for row in csv.DictReader(file) if row["check"] == "axial")
    assert float(row["axial_kN"]) == pytest.approx(-pull, rel=0.02)
    with (tmp_path / "pile_forces.csv").open(encoding="utf-8-sig") as file:
        assert next(csv.DictReader(file))["second_axial_kN"] == row["axial_kN"]


def test_head_moments_that_oppose_the_overturning_never_lower_an_axial_force():
    """On the design springs the lean and the shear cancel at the heads, which leaves H·h/6 m."""
    lean, keys = TINY / 24, {"site.spring": {"model": "linear", "k": K / 256 / DIAMETER}}
    shear = 2 * EI * (BETA / 4) ** 2 * lean * 2
    case = two_piles(keys, ground=[[0, -TINY], [24, 0]], shear=shear, height=30, axial=0.01)
    largest = design(case).loads["a"].checks["axial"].demand
    assert largest == pytest.approx(0.01 + shear * 30 / 6, rel=0.01)


def test_the_floor_passes_a_shear_from_stiff_piles_to_a_slender_one():
    """Alone, a head sways by Δ·(1 − e^−βd·cos βd) under a crust of d, and resists with K/β."""
    crust, types = 1.0, {"slender": {"EI": EI / 16}}
    piles = [{"name": name, "x": 6 * x, "y": 0} for x, name in enumerate("ABC")]
    piles[2]["type"] = "slender"
    case = two_piles({"building": {"piles": piles, "types": types}}, ground=step(TINY, crust))
    springs = np.array([K, K * 16 ** (1 / 8)])
    beta = (springs / (4 * EI) * [1, 16]) ** 0.25
    sways = TINY * (1 - np.exp(-beta * crust) * np.cos(beta * crust))
    floor = np.average(sways, weights=springs / beta * [2, 1])
    found = design(case).loads["a"].building.piles
    shears = [found[name].shear_envelope[0] for name in "AC"]
    assert shears == pytest.approx(np.abs(springs / beta * (floor - sways)), rel=0.02)


@pytest.mark.parametrize("head", [1e5, [[0.01, 1e3]]])
def test_a_semi_rigid_head_takes_its_share(head):
    """With its head free to sway, the pile resists a turn with EI·β, in series with the joint."""
    case = two_piles({"pile.head": head}, ground=[[0, TINY], [24, 0]])
    moment = TINY / 24 / (1 / 1e5 + 1 / (EI * BETA))
    assert first_pile(case).moment_envelope[0] == pytest.approx(moment, rel=0.01)


def test_the_foundation_beam_takes_what_it_would_on_the_soils_springs():
    piles = [{"name": "A", "x": 0, "y": 0}, {"name": "B", "x": 6, "y": 0, "type": "sunken"}]
    plan = {"piles": piles, "types": {"sunken": {"stickup": -1.5}}}
    plan["beams"] = {"width": 0.5, "depth": 1.5, "fc": 24e3}
    keys = {"building": plan, "soil": [SOIL | {"bottom": 0.9}, SOIL], "pile.tip": "pinned"}
    case = two_piles(keys, ground=[[0, TINY], [3, 0]])
    springs = {"analysis.soil": "elastic", "site.spring": {"model": "linear", "k": K / DIAMETER}}
    ours, theirs = (design(c).loads["a"].building.beams[0] for c in (case, case.replace(springs)))
    assert ours.end_moments == pytest.approx(theirs.end_moments, rel=0.005)


def test_a_pile_that_is_to_stay_elastic_does_not_crack():
    keys = PHC | {"analysis.bending": "elastic", "soil[1].cu": 5000}
    case = two_piles(keys, ground=step(0.012))
    pile = first_pile(case)
    same = {"pile.section": None, "pile.EI": pile.beam_model.pile.segments[0][1].EI}
    assert pile.moment_envelope == pytest.approx(first_pile(case.replace(same)).moment_envelope)


def test_a_joint_that_it_turns_too_far_has_no_solution():
    """The head turns by EI·β/(EI·β + k) of the lean: 0.46 on the AIJ's springs, and 0.69 here."""
    case = two_piles({"pile.head": [[0.55 * TINY / 24, 0.55 * TINY / 24 * 7e4]]})
    leaning = {"load[1].ground": [[0, TINY], [24, 0]]}
    with pytest.raises(NoSolutionError, match="on the soil's own springs, the head turns past"):
        design(case.replace(leaning))


def test_the_solution_on_the_design_springs_is_that_of_any_building_on_them():
    case = two_piles(PHC, ground=step(0.01), shear=100, axial=500, height=5)
    plain = case.replace({"analysis.soil": "elastic", "site.spring": {"model": "aij"}})
    without = case.replace({"analysis.stiff_soil": False})
    ours, switched_off, usual = map(first_pile, (case, without, plain))
    assert ours.profile.moment == pytest.approx(usual.profile.moment)
    assert switched_off.checks == usual.checks != ours.checks
    for lacking in (plain, without):
        assert design(lacking).rests_on[0].startswith("Moving ground acts through the design spr")


def test_each_pile_cracks_at_its_own_axial_force():
    forces = {"A": -200, "B": 0, "C": 700, "D": 1500, "E": 4000}
    piles = [{"name": name, "x": 6 * x, "y": 0} for x, name in enumerate(forces)]
    case = two_piles(
        PHC | {"building": {"piles": piles}, "load[1].axial": forces}, ground=step(0.012)
    )
    for name, found in design(case).loads["a"].building.piles.items():
        pile = found.beam_model.pile
        law = SoilSprings(SoilColumn.of(case, 24), pile, step(0.012))
        alone = solve(pile, [Layer(24, law)], Load(ground=step(0.012), axial=forces[name]))
        assert found.moment_envelope.max() == pytest.approx(alone.max_moment, rel=0.01)


def test_a_steel_pile_yields_at_its_own_axial_force():
    keys = {"pile.EI": None, "pile.section": {"type": "steel-pipe", "thickness": 0.012}}
    for axial in (-1300, 3400):
        case = two_piles(keys, ground=step(0.03), axial=axial)
        found = first_pile(case)
        pile = found.beam_model.pile
        law = SoilSprings(SoilColumn.of(case, 24), pile, step(0.03))
        alone = solve(pile, [Layer(24, law)], Load(ground=step(0.03), axial=axial))
        assert found.moment_envelope.max() == pytest.approx(alone.max_moment, rel=0.01)


def test_a_load_that_breaks_a_section_spoils_no_other():
    loads = [{"name": n, "ground": step(1e-3), "axial": a} for n, a in (("a", 600), ("b", -3000))]
    with pytest.raises(NoSolutionError, match="load 'b': pile"):
        design(two_piles(PHC | {"load": loads}))


def test_a_section_that_it_takes_past_the_ultimate_curvature_fails_by_as_much():
    points = [[1e-3, 200], [2e-3, 201]]
    keys = {"pile.EI": None, "pile.section": {"type": "moment-curvature", "points": points}}
    case = two_piles(
        keys | {"checks": {"displacement": False}}, ground=step(0.015), term="ultimate"
    )
    assert first_pile(case.replace({"analysis.stiff_soil": False})).checks["bending"].passed
    beyond = MomentCurvature(diameter=DIAMETER, points=[*points, [2, 201e3]])
    pile = Pile(length=24, section=beyond)
    law = SoilSprings(SoilColumn.of(case, 24), pile, step(0.015))
    moment = solve(pile, [Layer(24, law)], Load(ground=step(0.015))).max_moment
    assert moment > 1.1 * 201
    assert first_pile(case).checks["bending"].utilisation == pytest.approx(moment / 201, rel=0.02)


def test_an_h_pile_has_it_about_the_axis_on_which_it_bends():
    shape = {"type": "h-pile", "height": 0.4, "width": 0.4, "web": 0.013, "flange": 0.021}
    keys = {"pile.EI": None, "pile.diameter": 0.4, "pile.section": shape | {"fy": 235e3}}
    for direction in "xy":
        pile = first_pile(two_piles(keys, direction=direction))
        ((_, section),) = pile.beam_model.pile.segments
        solid = section.EI / (pi * section.diameter**4 / 64)
        beta = (6 * (solid / 1e5) ** (-1 / 8) * 1e5 / (4 * section.EI)) ** 0.25
        assert pile.checks["shear"].demand == pytest.approx(section.EI * beta**3 * TINY, rel=0.01)


@pytest.mark.parametrize(("depth", "is_toe"), [(22.5, False), (23.2, True)])
def test_the_shear_within_two_diameters_of_the_tip_is_left_to_the_first_warning(depth, is_toe):
    case = two_piles({"pile.tip": "pinned"}, ground=step(1e-4, depth))
    on_springs = first_pile(case.replace({"analysis.stiff_soil": False})).checks["shear"].demand
    result = design(case.replace({"checks.shear": (2.5 if is_toe else 1.5) * on_springs}))
    assert result.loads["a"].checks["shear"].passed == is_toe
    assert result.warnings[0].startswith("Judge the piles' toes") == is_toe


def test_an_h_piles_toe_adds_the_shears_along_both_axes():
    shape = {"type": "h-pile", "height": 0.4, "width": 0.4, "web": 0.013, "flange": 0.021}
    keys = {"pile.EI": None, "pile.diameter": 0.4, "pile.section": shape | {"fy": 235e3}}

    keys |= {"pile.tip": "pinned", "load[1].ground": step(TINY, 23.7)}

    def warns(direction, limit):
        case = two_piles(keys | {"checks.shear": limit}, direction=direction)
        return design(case).warnings[0].startswith("Judge the")

    shears = []
    for direction in "xy":
        pile = first_pile(two_piles(keys, direction=direction)).beam_model.pile
        law = SoilSprings(SoilColumn.of(two_piles(), 24), pile, step(TINY, 23.7))
        shears.append(abs(solve(pile, [Layer(24, law)], Load(ground=step(TINY, 23.7))).shear).max())
    assert warns(45, 0.95 * sum(shears) / 2**0.5)
    assert not warns(45, 1.05 * sum(shears) / 2**0.5)


def test_a_search_sizes_the_beams_for_it():
    beams = {"width": 0.5, "depth": 1.5, "fc": 24e3}
    case = two_piles({"building.beams": beams, "soil[1].cu": 2000}, ground=[[0, 0.2], [24, 0]])
    (trial,) = outcome_for_a_search(Designer(), case, None, [(0.5, 1.5)]).beams
    bars = dict(zip(("top", "bottom", "stirrups"), trial.bars[0], strict=True))
    found = design(case.replace({"building.beams": beams | bars})).loads["a"].building.beams[0]
    assert 0.7 < found.checks["beam_bending"].utilisation <= 1


def test_the_toe_has_the_diameter_and_the_limit_of_the_lowest_section():
    sections = [{"bottom": 10, "diameter": 1.0}, {}]
    keys = {"pile.EI": None, "pile.section": [PHC["pile.section"] | own for own in sections]}
    pile = first_pile(two_piles(keys | {"pile.tip": "pinned"}, ground=step(TINY, 22.8)))
    is_raised = pile.shear_envelope > 1.01 * pile.resultant("section_shear")
    assert 24 - 2.3 * DIAMETER < pile.profile.depth[is_raised].max() <= 24 - 2 * DIAMETER + 1e-9
    keys |= {"pile.tip": "pinned", "soil[1].cu": 2000, "checks": {}}
    assert design(two_piles(keys, ground=step(0.003, 23.4))).warnings[0].startswith("Judge the")


def test_piles_that_a_firm_layer_holds_fail_with_slabs_as_without():
    """In strain-compatible ground their bending is at least half as much again as its limit."""
    soil = [CLAY | {"bottom": 6, "cu": 40, "N": 4, "Vs": 160}]
    soil += [CLAY | {"bottom": 12, "cu": 120, "N": 15, "Vs": 260}]
    load = {"name": "a", "shear": 50, "axial": 200, "ground": [[0, 0.006], [5, 0.006], [6, 0]]}
    keys = {"pile.diameter": 0.6, "pile.length": 12, "soil": soil, "load": [load], "checks": {}}
    case = small(PHC | keys, SLABS | {"Fc": 1000})
    assert design(case.replace({"analysis.stiff_soil": False})).loads["a"].checks["bending"].passed
    result = design(case)
    assert result.loads["a"].checks["bending"].passed is False
    assert result.unimproved.verdict == "fail"


def test_a_head_load_is_solved_twice_only_with_improvement():
    case = small()
    for each, count in (
        (case, 2),
        (case.replace({"analysis.stiff_soil": False}), 1),
        (case.replace({"improvement": None}), 1),
    ):
        assert len(first_pile(each).on_floor) == count
    assert "twice as large" in design(case.replace({"analysis.stiff_soil": False})).rests_on[0]


def test_the_soils_stiffness_is_needed_only_if_it_is_checked():
    case = two_piles({"analysis.stiff_soil": False, "soil[1].G0": None})
    with pytest.raises(InputError, match=r"missing: unit_weight in soil\[1\]$"):
        case.replace({"analysis.stiff_soil": None})
    assert not case.replace({"analysis.stiff_soil": None, "load[1].ground": None}).moves_the_ground


def test_the_key_needs_the_coupled_model():
    with pytest.raises(InputError, match=r'analysis\.stiff_soil: needs analysis\.soil = "coupled"'):
        two_piles({"analysis": {"stiff_soil": True}, "site.spring": {"model": "aij"}})


@pytest.mark.parametrize(("lang", "title"), [("en", "kinematic bending"), ("ja", "キネマティック")])
def test_the_report_gives_the_method_and_its_source(tmp_path, lang, title):
    design(two_piles()).write(tmp_path, report=True, lang=lang)
    page = (tmp_path / "report.html").read_text("utf-8")
    assert title in page
    assert "Mylonakis" in page
    assert "K = 6 × 100,000 × (100,000 / 31,438," in page
    assert "envelope_shear_kN" in (tmp_path / "profile_a.csv").read_text("utf-8")
    assert {"en": "own stiffness, against", "ja": "地盤本来の剛性では"}[lang] in page
