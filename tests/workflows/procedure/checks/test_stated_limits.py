"""Which limit holds: the load's, its term's, the case's or the section's own."""

from math import pi, sqrt

import pytest
from support import long_pile

from workflows import InputError, design, load_case
from workflows.common.notices import Notice
from workflows.procedure.envelope import in_both_grades
from workflows.procedure.situations.grades import other_grades
from workflows.procedure.situations.listing import list_situations
from workflows.procedure.verdict import Check

PIPE = {"type": "steel-pipe", "thickness": 0.025}
CAST = {"type": "rc", "bars": 12, "bar_diameter": 0.02, "cover": 0.08}
HEAVY = CAST | {"bars": 24, "bar_diameter": 0.032}
SHORT = 235e3 / sqrt(3) * pi / 8 * (0.625**2 - 0.575**2)  # 3,197 kN of shear
YIELD = 235e3 * pi / 32 * (0.625**4 - 0.575**4) / 0.625
PLASTIC = 235e3 * (0.625**3 - 0.575**3) / 6


def judged(term, limits, own=None, name="shear", section=PIPE, others=({},), shear=0):
    changes = {"pile__section": section} if section else {}
    result = design(
        long_pile({"term": term, "checks": own, "shear": shear}, *others, checks=limits, **changes)
    )
    return result.loads["a"].checks[name], " ".join(result.warnings)


@pytest.mark.parametrize(
    ("term", "limits", "own", "limit", "words"),
    [
        ("short", {"shear": 900, "long": {"shear": 1}, "ultimate": {"shear": 1}}, None, 900, ""),
        ("short", {"shear": 900}, {"shear": 950}, 950, ""),
        ("short", {"shear": 900}, {"moment": 1}, 900, ""),
        ("long", {"shear": 900, "long": {"shear": 500}}, None, 500, ""),
        ("long", {"shear": 900, "long": {"shear": 500}}, {"shear": 600}, 600, ""),
        ("long", {"shear": 900, "long": {"moment": 1}}, None, 900, ""),
        ("ultimate", {"shear": 900, "ultimate": {"shear": 990}}, None, 990, ""),
        ("short", {"shear": 3300}, None, 3300, "above the material's own"),
        ("long", {"long": {"shear": 3000}}, None, 3000, "above the material's own"),
        ("long", {}, {"shear": 3000}, 3000, "above the material's own"),
        ("long", {"shear": 3000}, None, SHORT / 1.5, "not used"),
        ("short", {"lower_governs": True}, {"shear": 3300}, SHORT, "not used"),
        ("short", {"lower_governs": True, "shear": 3000}, None, 3000, ""),
    ],
)
def test_a_number(term, limits, own, limit, words):
    check, warnings = judged(term, limits, own)
    assert check.limit == pytest.approx(limit)
    assert words in warnings
    assert bool(warnings) == bool(words)


@pytest.mark.parametrize(
    ("term", "limits", "limit"),
    [
        ("short", {"moment": "ultimate"}, PLASTIC),
        ("short", {"moment": "ultimate", "lower_governs": True}, PLASTIC),
        ("ultimate", {"moment": "allowable"}, YIELD),
        ("short", {"moment": "allowable"}, YIELD),
        ("long", {"long": {"moment": "allowable"}}, YIELD / 1.5),
        ("long", {"moment": "yield"}, YIELD / 1.5),
        ("long", {"long": {"moment": "yield"}}, YIELD),
    ],
)
def test_a_state_of_the_section(term, limits, limit):
    check, warnings = judged(term, limits, name="bending")
    assert check.limit == pytest.approx(limit, rel=0.003)
    own = {"long": YIELD / 1.5, "short": YIELD, "ultimate": PLASTIC}[term]
    assert ("above the material's own" in warnings) == (limit > own)


def test_a_state_that_the_section_does_not_know_is_no_limit():
    table = {"type": "moment-curvature", "points": [[1e-3, 250]]}
    for term, limits, section in (("short", {"moment": "yield"}, None), ("long", {}, table)):
        check, _ = judged(term, limits, name="bending", section=section)
        assert (check.limit, check.origin) == (None, "no limit: state checks.moment")


@pytest.mark.parametrize(
    ("shear", "limits", "other", "passed"),
    [
        (45, {"shear": 90}, "short", True),
        (46, {"shear": 90}, "short", None),
        (46, {"shear": 90}, "ultimate", None),
        (91, {"shear": 90}, "short", False),
        (46, {"shear": 90}, "long", True),
        (46, {"shear": 90, "lower_governs": True}, "long", None),
        (46, {"shear": 99, "long": {"shear": 90}}, "short", True),
    ],
)
def test_a_number_of_unknown_term_passes_a_long_load_only_to_half(shear, limits, other, passed):
    check, _ = judged("long", limits, section=None, others=[{"term": other}], shear=shear)
    assert (check.limit, check.passed) == (90, passed)
    assert passed is not None or "[checks.long]" in check.origin
    assert judged("short", limits, section=None, shear=80)[0].passed


def test_where_every_load_says_long_the_cases_limits_are_theirs():
    assert judged("long", {"shear": 3000}, others=())[0].limit == 3000


@pytest.mark.parametrize(
    ("shear", "keys", "passed"),
    [
        (1570, {}, True),
        (1600, {}, None),
        (2200, {}, False),
        (1600, {"fy": 325e3}, True),
        (1600, {"fy": 235e3}, False),
        (1600, {"allowable_steel": 325e3}, True),
    ],
)
def test_a_default_strength_passes_only_what_the_weakest_grade_would(shear, keys, passed):
    """The shell takes 2,192 kN at 325 MPa, and so 1,585 kN at 235 MPa."""
    section = {"type": "sc", "thickness": 0.01213, "wall": 0.1} | keys
    result = design(long_pile({"shear": shear}, pile__section=section, analysis__bending="elastic"))
    check = result.loads["a"].checks["shear"]
    assert check.passed == passed
    assert ("pile.section[1].fy = 235 MPa: state" in check.origin) == (passed is None)


@pytest.mark.parametrize(
    ("load", "name", "passed"),
    [
        # On 3/4 of 0.3068 m², fc/30 gives 138.1 kN at 18 MPa and 184.1 kN at 24 MPa.
        ({"shear": 137}, "shear", True),
        ({"shear": 139}, "shear", None),
        # The bars' 0.003770 m² take 1,112 kN at 295 MPa and 1,301 kN at 345 MPa.
        ({"axial": -1105}, "axial", True),
        ({"axial": -1120}, "axial", None),
        ({"axial": -1120, "shear": 0.5}, "bending", None),
    ],
)
def test_the_weakest_grades_of_a_cast_pile(load, name, passed):
    result = design(long_pile(load, pile__section=CAST, analysis__bending="elastic"))
    assert result.loads["a"].checks[name].passed == passed


def test_an_unstated_grade_is_as_soft_and_as_weak_as_the_rest_allows():
    """At 18 MPa concrete has (18/24)^⅓ = 0.909 of its modulus, and with the bars EI has 0.919.

    A long pile's displacement goes as EI^−¼, so the default grade moves 0.979 times as far.
    """
    case = long_pile({"shear": 40}, pile__section=CAST, analysis__bending="elastic")
    moved = design(case).loads["a"].profile.head_displacement
    for used, passed in ((0.977, True), (0.981, None)):
        result = design(case.replace({"checks.displacement": moved / used}))
        assert result.loads["a"].checks["head_displacement"].passed == passed
    shell = {"type": "sc", "thickness": 0.012, "wall": 0.1, "allowable_steel": 240e3}
    default, weakest = (
        judged("ultimate", {}, name="bending", section=shell | keys, shear=20)[0]
        for keys in ({}, {"fy": 240e3})
    )
    assert default.passes_up_to * default.limit == pytest.approx(weakest.limit)


@pytest.mark.parametrize("shear", [18, 22, 30])
def test_nor_does_a_displacement_pass_because_the_default_concrete_cracks_later(shear):
    soil = [{"bottom": z, "spring": {"model": "linear", "k": k}} for z, k in ((4, 1), (40, 1e5))]
    load = {"shear": shear, "term": "ultimate"}
    case = long_pile(load, pile__section=CAST, pile__head="free", soil=soil)
    moved = design(case.replace({"pile.section.fc": 18e3})).loads["a"].profile.head_displacement
    result = design(case.replace({"checks.displacement": 0.99 * moved}))
    assert result.loads["a"].checks["head_displacement"].passed is None


@pytest.mark.parametrize(("head", "axial", "shear"), [("free", 4000, 5), ("fixed", 6500, 1)])
def test_nor_because_its_axial_force_sways_it_less(head, axial, shear):
    soil = [{"bottom": z, "spring": {"model": "linear", "k": k}} for z, k in ((4, 1), (40, 1e5))]
    load = {"shear": shear, "axial": axial, "term": "ultimate"}
    case = long_pile(load, pile__section=CAST, pile__head=head, soil=soil)
    weakest = case.replace({"pile.section.fc": 18e3, "pile.section.fy": 295e3})
    moved = design(weakest).loads["a"].profile.head_displacement
    for share, passed in ((0.995, None), (1.005, True)):
        result = design(case.replace({"checks.displacement": share * moved}))
        assert result.loads["a"].checks["head_displacement"].passed is passed


def test_nothing_passes_if_the_weakest_grade_has_no_solution():
    """Concrete and bars take 0.3068 × 18,000 + 1,112 = 6,634 kN, but 8,664 kN by default."""
    result = design(long_pile({"axial": 7000, "term": "ultimate"}, pile__section=CAST))
    assert {check.passed for _, _, check in result.all_checks} == {None}
    assert (
        "no solution with pile.section[1].fc = 18 MPa" in result.loads["a"].checks["axial"].origin
    )


@pytest.mark.parametrize(
    ("load", "section", "key", "head"),
    [
        ({"shear": 170}, HEAVY | {"fs_long": 650, "fc": 21e3}, "fc", "free"),
        ({"shear": 170}, HEAVY | {"allowable_compression_long": 8500, "fc": 21e3}, "fc", "free"),
        ({"ground": [[0, 0.048], [10, 0]], "axial": -600}, CAST | {"fy": 295e3}, "fy", "fixed"),
        ({"shear": 58, "axial": -600}, CAST | {"fy": 295e3, "fc": 36e3}, "fc", "fixed"),
    ],
)
def test_deleting_a_middling_a_mixed_or_a_strong_grade_does_not_pass(load, section, key, head):
    case = long_pile(load, pile__section=section, pile__head=head, checks={"displacement": 0.1})
    assert design(case).verdict == "fail"
    assert design(case.replace({f"pile.section.{key}": None})).verdict == "incomplete"


def test_the_grades_that_are_tried():
    def tried(*sections, **load):
        case = long_pile(load, pile__section=list(sections))
        return {tuple(kpa / 1000 for kpa in each.values()) for each in other_grades(case)}

    assert tried(CAST) == {(fc, fy) for fc in (18, 24, 45) for fy in (295, 490)}
    assert tried(CAST | {"fc": 30e3}) == {(295,), (490,)}
    # The long-term shear stress is at most the short-term one, fc/30.
    assert tried(CAST | {"fy": 345e3, "fs_long": 650}) == {(19.5,), (24,), (45,)}
    assert tried(CAST | {"fy": 345e3, "allowable_compression": 24e3}) == {(24,), (45,)}
    shell = {"type": "sc", "thickness": 0.009, "wall": 0.1, "bottom": 5}
    assert tried(shell, CAST | {"fc": 30e3}) == {(235, 295), (325, 490), (325, 295), (235, 490)}
    assert tried(PIPE) == set()
    assert tried(PIPE, term="ultimate") == {(235,), (325,)}
    assert {(45, 295, 18, 295), (18, 295, 45, 490)} < tried(CAST | {"bottom": 5}, CAST)
    two = [CAST | {"fy": 345e3} | end for end in ({"bottom": 5}, {})]
    assert tried(*two) == {(18, 18), (24, 24), (45, 45), (45, 18), (18, 45)}


@pytest.mark.parametrize("keys", [{"term": "ultimate"}, {"checks": {"moment": "ultimate"}}])
def test_a_stronger_steel_draws_more_force_once_the_default_would_yield(keys):
    rows = [{"x": x, "axial_spring": 5e5} for x in (-1, 1)]
    case = long_pile(
        {"ground": [[0, 0.09], [4, 0]]} | keys,
        {},
        pile__section={"type": "steel-pipe", "thickness": 0.009},
        footing={"row": rows},
        checks={"uplift": 668, "bearing": 5000, "displacement": 1},
    )
    cases = (case.replace({"pile.section.fy": fy}) for fy in (235e3, 325e3, None))
    assert [design(each).verdict for each in cases] == ["pass", "fail", "incomplete"]


def test_a_stated_limit_above_that_of_the_weakest_grade_is_warned_of():
    """At 18 MPa the section takes 138 kN, and at 24 MPa 184 kN."""
    _, warnings = judged("short", {"shear": 170}, section=CAST)
    assert "above the material's own" in warnings


def test_each_row_of_a_footing_is_held_to_the_weakest_grade():
    """At 18 MPa a pile takes a shear of 138.1 kN. The stiffer row has about 150 kN."""
    rows = [{"x": x, "axial_spring": 1e8, "multiplier": m} for x, m in ((-9, 1), (9, 1 / 16))]
    keys = {"analysis__bending": "elastic", "footing": {"row": rows}}
    load = design(long_pile({"shear": 170}, pile__section=CAST, **keys)).loads["a"]
    assert [row.checks["shear"].passed for row in load.piles] == [None, True]


@pytest.mark.parametrize(("demand", "passed"), [(0.9, True), (1.1, None)])
def test_a_check_that_only_the_weakest_grade_needs_cannot_be_left_out_or_fail(demand, passed):
    weakest = {"together": Check(demand, 1.0, "kN", 0.0, Notice(""))}
    assert in_both_grades({}, weakest, Notice(""))["together"].passed is passed


def test_a_demand_that_only_another_grade_has_cannot_be_scaled_up():
    own, other = ({"shear": Check(demand, 1.0, "kN", 0.0, Notice(""))} for demand in (0.0, 0.5))
    assert in_both_grades(own, other, Notice(""))["shear"].passes_up_to == 0


def test_terms_come_from_a_table_in_japanese_too(tmp_path):
    (tmp_path / "loads.csv").write_text(
        "名称,水平力,荷重種別\n常時,1,長期\n地震,9,短期\n大地震,20,終局\n", "cp932"
    )
    (tmp_path / "case.toml").write_text(
        'format = 1\nload = "loads.csv"\n'
        'soil = [{ bottom = 9, spring = { model = "linear", k = 1 } }]\n'
        'pile = { diameter = 1, length = 9, EI = 1, head = "free", tip = "free" }'
    )
    assert [load.term for load in load_case(tmp_path / "case.toml").load] == [
        "long",
        "short",
        "ultimate",
    ]


@pytest.mark.parametrize(
    ("limits", "words"),
    [({"slip": 1.2}, r"checks\.slip"), ({"long": {"moment": "cracking"}}, r"checks\.long\.moment")],
)
def test_a_limit_that_cannot_act_is_refused(limits, words):
    with pytest.raises(InputError, match=words):
        long_pile({}, pile__section=PIPE, checks=limits)


@pytest.mark.parametrize(("term", "is_tried"), [("short", False), ("ultimate", True)])
def test_a_steel_pile_that_may_yield_is_tried_in_the_stronger_grade(term, is_tried):
    pipe = {"type": "steel-pipe", "thickness": 0.012}
    case = long_pile({"shear": 10, "term": term}, pile__section=pipe)
    tried = [conditions.case for conditions in list_situations(case, {})]
    assert (325e3 in [each.pile.section[0].fy for each in tried]) is is_tried
