"""What a coupled building asks of a case, and the keys that serve it."""

import pytest
from coupled import CLAY, small
from support import long_pile, small_building

from workflows import Case, InputError, design, load_case

SAND = {"kind": "sand", "N": 10, "nu": 0.3}


def test_all_that_the_layers_lack_is_named_in_one_error():
    clay = {"kind": "clay", "N": 2, "nu": 0.45}
    soil = [{"bottom": 2} | clay, {"bottom": 5} | SAND, {"bottom": 8} | clay | {"nu": None}]
    with pytest.raises(InputError) as error:
        small({"soil": soil, "site.water_level": None, "improvement.span": [3, 3]})
    for lack in (
        "cu in soil[1], soil[3]",
        "phi in soil[2]",
        "unit_weight in soil[1], soil[2], soil[3]",
        "nu in soil[3]",
        "site.water_level",
    ):
        assert lack in str(error.value)


def test_walls_may_not_stand_on_the_fixed_base():
    with pytest.raises(InputError, match=r"carry the layers down to at least 8\.3 m"):
        small({"improvement.type": "deep", "improvement.depth": 7.8})


def test_a_layer_takes_its_own_law_then_the_sites_and_then_aij():
    linear, port = {"model": "linear", "k": 900}, {"model": "phri-c", "k": 400}
    soil = [{"bottom": 3, "spring": port} | CLAY, {"bottom": 8} | CLAY]
    by_default = small({"soil": soil})
    stated = by_default.replace({"site.spring": linear})
    assert [layer.spring.model for layer in by_default.soil] == ["phri-c", "aij"]
    assert [layer.spring.model for layer in stated.soil] == ["phri-c", "linear"]
    again = Case(**stated.model_dump(exclude_unset=True)).replace({"site.spring": None})
    assert again.soil == by_default.soil


def test_the_sites_law_serves_a_single_pile_too():
    own = long_pile({"shear": 100})
    sites = own.replace({"soil[1].spring": None, "site.spring": {"model": "linear", "k": 1e4}})
    moved = [design(case).loads["a"].profile.head_displacement for case in (own, sites)]
    assert moved[0] == moved[1]


def test_an_angle_is_read_from_a_table(tmp_path):
    (tmp_path / "loads.csv").write_text("name,shear,direction\na,400,30\nb,400,y\nc,400,-120.5\n")
    (tmp_path / "case.toml").write_text(
        """format = 1
        load = "loads.csv"
        pile = { diameter = 0.6, length = 20, EI = 2e5, head = "fixed", tip = "free" }
        soil = [{ bottom = 20, spring = { model = "linear", k = 1e4 } }]
        building = { grid = { x = [0, 8], y = [0, 6] } }
        """
    )
    case = load_case(tmp_path / "case.toml")
    assert [load.direction for load in case.load] == [30, "y", -120.5]
    x, y = design(case).loads["a"].building.displacement
    assert y / x == pytest.approx(3**-0.5)


@pytest.mark.parametrize("case", [small_building, lambda: long_pile({"shear": 1})])
def test_the_other_models_refuse_an_angle(case):
    with pytest.raises(InputError, match=r'an angle needs a .building. with analysis.soil = "coup'):
        case().replace({"load[1].direction": 30})


def test_a_building_that_states_no_ground_keeps_its_results_with_one_warning():
    default, stated = design(small_building()), design(small_building({"analysis.soil": "elastic"}))
    (warning,) = set(default.warnings) - set(stated.warnings)
    assert 'analysis.soil = "coupled"' in warning
    assert default.loads["a"].building.displacement == stated.loads["a"].building.displacement
