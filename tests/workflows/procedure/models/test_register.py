"""Which model takes which case."""

import pytest
from coupled import small
from softening import one_pile, softening_building
from support import bare_building, long_pile, small_building, small_case

from workflows.procedure.models.register import model_for, setup_of

ROWS = [{"x": x, "axial_spring": 1e9} for x in (-9, 9)]


@pytest.mark.parametrize(
    ("case", "name"),
    [
        (long_pile({}), "PileOnSprings"),
        (small_case(), "PileInCell"),
        (long_pile({}, footing__row=ROWS), "PilesUnderFooting"),
        (bare_building({}), "BuildingOnSprings"),
        (small_building(), "ElasticBuilding"),
        (small(), "CoupledBuilding"),
        (small({"improvement": None}), "BuildingOnSprings"),
        (one_pile(), "StrainCompatibleBuilding"),
        (softening_building(), "StrainCompatibleBuilding"),
    ],
)
def test_each_kind_of_case_has_its_model(case, name):
    assert model_for(case).__name__ == name


def test_a_coupled_building_is_sized_by_its_far_ground():
    setups = [type(setup_of(case)).__name__ for case in (small(), small_building())]
    assert setups == ["FarSetup", "BuildingSetup"]
