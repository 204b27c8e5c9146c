"""The grounds that the loads stand in, under an earthquake that is made up by hand."""

from types import SimpleNamespace as Made

import numpy as np
import pytest
from earthquakes import CLAY, SPRING, in_clay
from support import long_pile, small_building, small_case

from workflows import InputError, design
from workflows.procedure.situations.grounds import _ground_rows, list_grounds


def moved(depth, *, liquefied):
    """0.1 m at the surface and none at 20 m, and twice that once liquefied."""
    return np.interp(depth, [0, 20], [0.2 if liquefied else 0.1, 0])


def grounds(case, bands=((1, 3, 0.5),)):
    event = Made(bands=bands, depths=[0, 20, 50], displacement=moved, tests=[], untested=[])
    return list_grounds(case, {"big": event})


def loads_of(case, **event):
    return {load.name: load for ground in grounds(case, **event) for load in ground.case.load}


def ground_at(load, *depths):
    return np.interp(depths, *np.transpose(load.ground)).tolist()


def layers(ground):
    return [(soil.bottom, soil.liquefaction) for soil in ground.case.soil]


def test_loads_that_change_nothing_stand_in_the_case_itself():
    case = long_pile({}, {})
    (ground,) = grounds(case)
    assert (ground.name, ground.origins) == ("", [("a", ""), ("b", "")])
    assert ground.case is case


def test_each_load_goes_to_its_ground_which_is_named_after_its_cause():
    own, quake = {"liquefaction": [[0, 2, 0.25]]}, {"earthquake": "big"}
    loads = [quake, {}, own, own, quake | {"liquefaction": [[0, 2, 0.1]]}]
    loads += [{"liquefaction": [[0, 2, 1]]}]
    found = grounds(
        in_clay({"load": [{"name": n} | x for n, x in zip("abcdef", loads, strict=True)]})
    )
    assert {ground.name: [load.name for load in ground.case.load] for ground in found} == {
        "": [
            *("a (with unliquefied)", "a (against unliquefied)", "b"),
            *("e (with unliquefied)", "e (against unliquefied)", "f"),
        ],
        "big": ["a (with)", "a (against)"],
        "c": ["c", "d"],
        "e": ["e (with)", "e (against)"],
    }
    assert found[1].origins == [("a", "with"), ("a", "against")]
    assert layers(found[0]) == [(40, 1)]
    assert layers(found[1]) == [(1, 1), (3, 0.5), (40, 1)]


def test_ground_that_does_not_liquefy_has_two_combinations():
    assert list(loads_of(in_clay(), bands=())) == ["a (with)", "a (against)"]


@pytest.mark.parametrize(
    ("actions", "way"),
    [
        ({"shear": 100, "moment": -40}, 1),
        ({"shear": -100, "moment": 40}, -1),
        ({"shear": 0, "moment": -40}, -1),
        ({"shear": None, "displacement": -0.01, "moment": 40}, -1),
        ({"shear": 0}, 1),
    ],
)
@pytest.mark.parametrize(("inertia", "ground"), [(None, None), (0.5, 0.3)])
def test_the_ground_moves_with_and_against_the_inertia(actions, way, inertia, ground):
    keys = actions | {"axial": 70, "inertia_factor": inertia, "ground_factor": ground}
    case = in_clay({"pile.head": "free"} | {f"load[1].{key}": v for key, v in keys.items()})
    surface = {"with": 0.2, "against": -0.2, "with unliquefied": 0.1, "against unliquefied": -0.1}
    found = loads_of(case)
    for name, top in surface.items():
        load, wanted = found[f"a ({name})"], top * way * (ground or 1)
        assert ground_at(load, 0, 10, 40) == pytest.approx([wanted, wanted / 2, 0])
        assert (load.axial, load.earthquake, load.ground[-1][0]) == (70, None, 40)
        for key, value in actions.items():
            assert getattr(load, key) == (value or 0) * (inertia or 1)


def test_a_loads_own_ground_is_added_and_ends_at_its_last_row():
    load = loads_of(in_clay(ground=[[0, 0.01], [2, 0.02], [10, 0.03]]))["a (against)"]
    wanted = [0.01 - 0.2, 0.02 - 0.18, 0.03 - 0.1, -0.09999, -0.05]
    assert ground_at(load, 0, 2, 10, 10.001, 15) == pytest.approx(wanted)


def test_the_ground_moves_relative_to_the_deepest_tip_that_is_held():
    piles = [{"name": name, "x": 5 * x, "y": 0, "type": name} for x, name in enumerate("ABC")]
    ends = zip("ABC", (5, 10, 15), ("fixed", "pinned", "free"), strict=True)
    types = {name: {"length": length, "tip": tip} for name, length, tip in ends}
    found = loads_of(in_clay({"building": {"piles": piles, "types": types}}))
    assert ground_at(found["a (with)"], 0, 10, 20) == pytest.approx([0.1, 0, -0.1])
    assert ground_at(found["a (with unliquefied)"], 0, 10) == pytest.approx([0.05, 0])


def test_a_free_tip_on_the_base_of_a_3d_model_is_held_there():
    def at_the_tip(case):
        shaken = case.model_copy(update={"load": in_clay().load})
        event = Made(depths=[0, 20], displacement=moved)
        return np.interp(
            5, *np.transpose(_ground_rows(shaken, shaken.load[0], event, 1, is_liquefied=False))
        )

    improved = small_building({"pile.tip": "free"})
    bare = improved.replace({"improvement": None, "soil[1].spring": SPRING})
    assert [at_the_tip(improved), at_the_tip(bare)] == pytest.approx([0, 0.075])


def test_the_ground_moves_down_to_the_last_layers_bottom():
    layer = in_clay().soil[0].model_dump(exclude_unset=True)
    case = in_clay({"soil": [layer | {"bottom": 7}, layer]})
    assert loads_of(case)["a (with)"].ground[-1][0] == 40


BANDED = {"load[1].liquefaction": [[0, 2, 0.5]]}


def test_only_a_cell_keeps_the_stated_ground_when_no_load_stands_in_it():
    def names(case):
        return [ground.name for ground in grounds(case.replace(BANDED))]

    assert names(long_pile({})) == names(small_building()) == ["a"]
    assert names(small_case()) == ["", "design"]


def test_flow_needs_a_load_in_the_stated_ground():
    rows = [{"x": x, "axial_spring": 1e9, "measured": [[0, 0.01], [9, 0]]} for x in (-9, 9)]
    assert len(grounds(long_pile({}, {}, footing__row=rows).replace(BANDED))) == 2
    with pytest.raises(InputError, match="to check it in ordinary ground"):
        grounds(long_pile({}, footing__row=rows).replace(BANDED))


def test_two_loads_may_not_come_to_share_a_name():
    with pytest.raises(InputError, match=r"'a \(with\)' is that of another"):
        grounds(in_clay({"load": [{"name": "a", "earthquake": "big"}, {"name": "a (with)"}]}))


def in_layers(soil, *bands):
    keys = {"soil": soil, "site.water_level": 0, "load[1].liquefaction": list(bands)}
    return long_pile({"shear": 10}).replace(keys)


def banded(soil, *bands):
    return grounds(in_layers(soil, *bands))[-1]


def test_a_layer_is_cut_wherever_beta_changes_and_the_lower_beta_holds():
    soil = [{"bottom": 2, "spring": SPRING | {"liquefaction": 0.3}}, {"bottom": 40} | CLAY]
    found = banded(soil, [0.5, 1, 0.2], [1, 2.5, 0.9], [4.1234, 4.2, 0])
    wanted = [(0.5, 0.3), (1, 0.2), (2, 0.3), (2.5, 0.9), (4.123, 1), (4.2, 0), (40, 1)]
    assert layers(found) == wanted


def test_no_piece_is_thinner_than_a_millimetre():
    soil = [{"bottom": bottom} | CLAY for bottom in (1.9991, 3.0009, 4.9989, 40)]
    found = banded(soil, [2, 3, 0.5], [5, 6, 0.5])
    assert layers(found) == [(1.9991, 1), (3.0009, 0.5), (4.9989, 1), (5, 1), (6, 0.5), (40, 1)]
    close = banded([{"bottom": 40} | CLAY], [0.5, 1, 0.5], [1.001, 2, 0.25])
    assert layers(close) == [(0.5, 1), (1, 0.5), (2, 0.25), (40, 1)]


def test_a_layer_with_no_springs_liquefies_too():
    below_the_tip = banded([{"bottom": 40} | CLAY, {"bottom": 50}], [40, 50, 0.5])
    assert layers(below_the_tip) == [(40, 1), (50, 0.5)]
    assert layers(grounds(small_building(BANDED))[-1]) == [(2, 0.5), (5, 1)]


@pytest.mark.parametrize(("seismic", "wanted"), [(None, True), (False, False)])
def test_a_load_may_choose_the_seismic_springs_of_a_road_bridge(seismic, wanted):
    soil = [{"bottom": 9, "N": 5, "spring": {"model": "road-bridge", "seismic": True}}]
    case = in_clay({"soil": [soil[0] | {"Vs": 150, "unit_weight": 17}, {"bottom": 40} | CLAY]})
    found = grounds(case.replace({"load[1].seismic": seismic}))
    assert [ground.name for ground in found] == (["", "big"] if wanted else ["a", "a"])
    for ground in found:
        assert ground.case.soil[0].spring.seismic is wanted
        assert "seismic" not in vars(ground.case.soil[-1].spring)


def test_a_piece_that_no_row_reaches_takes_the_value_of_the_nearest():
    rows = ((1, 10), (2, 15), (3, 20))
    soil = [{"bottom": 40, "cu": rows, "spring": {"model": "linear", "k": rows}}]
    pieces = banded(soil, [1, 1.5, 0.5], [2.5, 3, 0.5]).case.soil
    assert (
        [each.cu for each in pieces] == [each.spring.k for each in pieces] == [10, *[rows] * 3, 20]
    )
    pieces = banded(soil, [0.8, 1, 0.5], [3, 3.2, 0.5]).case.soil
    assert [each.cu for each in pieces] == [10, 10, rows, 20, 20]


@pytest.mark.parametrize(
    "bands", [[[1, 2, 0.5]], [[0, 1, 0.1], [2, 3, 0.2], [5, 6, 0.3]], [[3, 9, 0.5]]]
)
def test_a_layer_keeps_its_number_however_liquefaction_divides_it(bands):
    def designed(second):
        soil = [{"bottom": 4} | CLAY, {"bottom": 8} | CLAY | second, {"bottom": 40} | CLAY]
        return design(in_layers(soil, *bands))

    result = designed({"cu": 20, "spring": {"model": "terzaghi-clay"}})
    assert len(result.grounds[0][1].case.soil) > 3
    (warning,) = (each for each in result.warnings if "Terzaghi's table" in each)
    assert warning.startswith("soil[2]: ")
    with pytest.raises(InputError, match=r"soil\[2\]") as raised:
        designed({"spring": {"model": "aij", "k": 1e4}})
    assert str(raised.value).count("soil[") == str(raised.value).count("soil[2]")
