"""Which ground an SPT stands for, on a boundary and in a divided layer."""

import pytest
from earthquakes import CLAY, SAND, in_sand
from support import fault

from workflows import NoSolutionError, design
from workflows.procedure.earthquake.event import earthquakes_of


def event_in(soil, spt, water_level=0):
    case = in_sand({"soil": soil, "site.spt": spt, "site.water_level": water_level})
    return earthquakes_of(case)["big"]


def liquefied(event):
    return [(t.depth, t.top, t.bottom) for t in event.tests if t.liquefies and t.thickness]


SAND_IN_CLAY = [{"bottom": 3} | CLAY, {"bottom": 7} | SAND | {"fines": 5}, {"bottom": 40} | CLAY]


@pytest.mark.parametrize(
    ("spt", "spans"),
    [
        ([[3, 2], [5, 40]], [(3, 3, 4)]),  # loose, on the top: it counts for the sand
        ([[3, 40], [5, 2]], [(5, 3, 7)]),  # dense, on the top: it takes nothing from the loose one
        ([[5, 2], [7, 40]], [(5, 3, 7)]),  # nor does it on the bottom
        ([[5, 40], [7, 2]], [(7, 6, 7)]),
        ([[3, 2]], [(3, 3, 7)]),
    ],
)
def test_a_test_on_a_boundary_counts_on_the_worse_side(spt, spans):
    event = event_in(SAND_IN_CLAY, spt)
    assert liquefied(event) == spans
    assert [test.depth for test in event.tests] == [depth for depth, _ in spt]


def test_a_test_on_the_top_alone_leaves_the_stratum_untested():
    (gap,) = event_in(SAND_IN_CLAY, [[3, 40]]).untested
    assert (gap.layer, gap.top, gap.bottom) == (2, 3, 7)


def test_a_loose_test_on_the_water_table_counts_for_the_sand_below():
    assert liquefied(event_in(SAND_IN_CLAY, [[4, 1], [6, 40]], water_level=4)) == [(4, 4, 5)]


def test_a_loose_test_between_two_sands_counts_for_both():
    soil = [{"bottom": 3} | SAND, {"bottom": 7} | SAND | {"Vs": 200}, {"bottom": 40} | CLAY]
    event = event_in(soil, [[1, 40, 5], [3, 2, 5], [5, 40, 5]])
    assert liquefied(event) == [(3, 2, 3), (3, 3, 4)]


@pytest.mark.parametrize("depth", [3.2, 4, 4.5, 6, 6.9])
def test_dividing_a_layer_changes_nothing(depth):
    spt, (clay, sand, below) = [[4, 2], [6, 12]], SAND_IN_CLAY
    whole = event_in(SAND_IN_CLAY, spt)
    divided = event_in([clay, sand | {"bottom": depth, "name": "upper"}, sand, below], spt)
    assert liquefied(divided) == liquefied(whole) == [(4, 3, 5), (6, 5, 7)]
    assert divided.cyclic_displacement == pytest.approx(whole.cyclic_displacement)
    assert divided.potential == pytest.approx(whole.potential)
    assert divided.untested == []


def test_the_pile_breaks_as_it_does_with_the_test_a_centimetre_lower():
    on_it = fault("spt_on_a_boundary")
    lower = on_it.replace({"site.spt": [[z + 0.01 * (z == 3), n] for z, n in on_it.site.spt]})
    for case in (on_it, lower):
        with pytest.raises(NoSolutionError, match="ultimate moment") as error:
            design(case)
        assert error.value.load_fraction == pytest.approx(0.9, abs=0.02)


@pytest.mark.parametrize(("blows", "is_tested"), [(None, False), (3, False), (50, True)])
def test_a_dense_test_on_the_base_clears_only_a_layer_that_is_as_dense(blows, is_tested):
    soil = [{"bottom": 2, "N": blows, "fines": 5} | SAND, {"bottom": 40} | CLAY]
    assert (event_in(soil, [[2, 50]]).untested == []) is is_tested
