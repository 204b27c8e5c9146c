"""The situations of a case, counted by hand."""

import pytest
from earthquakes import in_sand
from support import long_pile, reference_case, small_case

from workflows.procedure.earthquake.event import earthquakes_of
from workflows.procedure.situations.listing import list_situations

SC = {"type": "sc", "thickness": 0.009, "wall": 0.09}
FLOWING = [{"x": x, "axial_spring": 1e9, "measured": [[0, 0.01], [9, 0]]} for x in (-9, 9)]


def situations(case):
    listed = list_situations(case, earthquakes_of(case))
    assert all(each.conditions is key for key, own in listed.items() for each in own)
    return [each for own in listed.values() for each in own]


def test_an_earthquake_in_liquefied_ground_with_a_default_grade():
    """An ordinary load and four combinations, as stated and in two grades of steel, make 15."""
    loads = [{"name": "quake", "shear": 100, "earthquake": "big"}, {"name": "wind", "shear": 10}]
    pile = {"pile.EI": None, "pile.diameter": 0.6, "pile.section": SC}
    found = situations(in_sand(pile | {"load": loads}))
    by_ground = {
        "": ["quake (with unliquefied)", "quake (against unliquefied)", "wind"],
        "big": ["quake (with)", "quake (against)"],
    }
    grades = [{}, {"pile.section[1].fy": 235e3}, {"pile.section[1].fy": 325e3}]
    assert [(s.conditions.ground.name, s.conditions.grade, s.load.name) for s in found] == [
        (ground, grade, name)
        for ground, names in by_ground.items()
        for grade in grades
        for name in names
    ]
    for each in found:
        ground, grade, case = each.conditions.ground, each.conditions.grade, each.conditions.case
        assert (each.state, each.is_shown) == ("design", not grade)
        assert case.pile.section[0].fy == grade.get("pile.section[1].fy")
        assert [soil.liquefaction < 0.1 for soil in case.soil] == [ground.name == "big", False]


def states(case):
    return [(each.state, each.fill_height, each.is_shown) for each in situations(case)]


DESIGN, BEFORE = ("design", None, True), ("before_flow", None, False)
ZONE = {"type": "cement", "x": [-3, 0], "depth": 3, "replacement": 0.5, "qu": 500}


def test_a_fill_adds_its_earlier_states():
    case = reference_case("embankment").replace({"embankment.stages": [1, 2, 4]})
    stages = [("stages", 1, True), ("stages", 2, True)]
    assert states(case) == [DESIGN, BEFORE, *stages]
    zoned = case.replace({"embankment.zone": [ZONE]})
    assert states(zoned) == [DESIGN, BEFORE, *stages, ("without_zones", 4, True)]


def test_one_measured_row_leaves_out_the_states_that_it_tells_nothing_of():
    rows = [FLOWING[0] | {"x": 0}, {"x": 3, "axial_spring": 1e9}]
    case = reference_case("embankment").replace({"embankment.stages": [1], "footing.row": rows})
    assert states(case) == [DESIGN, BEFORE]


def test_a_law_with_a_cap_of_its_own_is_also_put_under_the_flows_pressure():
    clay = {"soil[*].cu": 10, "soil[1].spring": {"model": "aij", "k": 3e3}}
    case = reference_case("embankment").replace(clay)
    assert states(case) == [DESIGN, BEFORE, ("flow_pressure", None, False)]


@pytest.mark.parametrize(("springs", "has_cap"), [("linear", False), ("aij", True)])
def test_so_are_derived_springs_if_they_have_a_cap(springs, has_cap):
    fill = {"height": 1, "unit_weight": 18, "crest": 4, "slope": 1, "toe_to_pile": 5}
    case = small_case({"soil[*].cu": 10, "analysis.springs": springs, "embankment": fill})
    assert (("flow_pressure", None, False) in states(case)) is has_cap


@pytest.mark.parametrize(("term", "has_it"), [(None, False), ("long", False), ("short", True)])
def test_without_a_permanent_load_the_flow_stands_alone_under_the_middle_axial_force(term, has_it):
    loads = {"axial": 100, "term": term}, {"axial": 900, "term": "short"}
    quake = {"axial": -300, "term": "long", "liquefaction": [[0, 2, 0.5]]}
    found = situations(long_pile(*loads, quake, footing__row=FLOWING))
    alone = [(s.load.axial, s.load.term, s.load.shear) for s in found if s.state == "flow_alone"]
    assert alone == [(300, "long", 0)] * 2 * has_it


@pytest.mark.parametrize("count", [1, 3])
def test_a_type_that_states_its_stiffness_does_not_hide_the_open_grade_of_the_others(count):
    piles = [{"name": name, "x": 8 * n, "y": 0} for n, name in enumerate("AB")]
    piles += [{"name": f"old {n}", "x": 8 * n, "y": 8, "type": "old"} for n in range(count)]
    case = long_pile(
        {"shear": 100},
        pile__diameter=0.6,
        pile__section={"type": "sc", "thickness": 0.008, "corrosion": 0.001},
        building={"piles": piles, "types": {"old": {"EI": 1e5}}},
    )
    grades = [conditions.grade for conditions in list_situations(case, {})]
    assert 235e3 in [grade.get("pile.section[1].fy") for grade in grades]
