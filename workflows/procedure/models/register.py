"""The list of every model, and which cases it takes."""

from typing import TYPE_CHECKING

from workflows.inputs.case import Case
from workflows.procedure.models.model import Model

if TYPE_CHECKING:
    from workflows.procedure.building.setup import BuildingSetup
    from workflows.procedure.coupled.setup import FarSetup


def model_for(case: Case) -> type[Model]:
    """Choose a case's model. Only that one is imported, so that a design starts sooner."""
    if case.analysis.is_strain_compatible:
        from workflows.procedure.models.strain_compatible_building import StrainCompatibleBuilding

        return StrainCompatibleBuilding
    if case.building and case.improvement and case.analysis.is_coupled:
        from workflows.procedure.models.coupled_building import CoupledBuilding

        return CoupledBuilding
    if case.building and case.improvement:
        from workflows.procedure.models.elastic_building import ElasticBuilding

        return ElasticBuilding
    if case.building:
        from workflows.procedure.models.building_on_springs import BuildingOnSprings

        return BuildingOnSprings
    if case.footing:
        from workflows.procedure.models.footing import PilesUnderFooting

        return PilesUnderFooting
    if case.improvement:
        from workflows.procedure.models.cell import PileInCell

        return PileInCell
    from workflows.procedure.models.single_pile import PileOnSprings

    return PileOnSprings


def setup_of(case: Case) -> "BuildingSetup | FarSetup":
    """Describe a building's 3D model without meshing it."""
    from workflows.procedure.building.setup import BuildingSetup
    from workflows.procedure.coupled.setup import FarSetup

    return FarSetup.of(case) if case.analysis.is_coupled else BuildingSetup.of(case)
