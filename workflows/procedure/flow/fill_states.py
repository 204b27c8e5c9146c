"""The ground and the piles in each state of the fill: its stages, and without its zones."""

from collections.abc import Sequence
from dataclasses import dataclass

from beamspring import NoSolutionError
from fem3d import SolverError
from fem3d.models.plane_strain import PlaneStrainModel, PlaneStrainSolution
from workflows.common.progress import Progress
from workflows.inputs.case import Case
from workflows.inputs.schema.embankment import Embankment, ImprovedZone
from workflows.procedure.flow.ground import ground_model
from workflows.procedure.flow.slip import Circle, Slope
from workflows.procedure.flow.strength import Strength
from workflows.procedure.load_result import LoadResult


@dataclass(frozen=True)
class FillState:
    """One state of the fill.

    Attributes:
        height: The fill's height, in m.
        loads: Each load's result by its name. One that the pile cannot resist here is missing.
        slip: The critical circle; None if the soil's strength is not given.
        movement: The plane-strain solution; None where the movement was measured.
    """

    height: float
    loads: dict[str, LoadResult]
    slip: Circle | None
    movement: PlaneStrainSolution | None

    @property
    def max_settlement(self) -> float | None:
        """The elastic settlement in m, with no consolidation; None if the movement was measured."""
        return None if self.movement is None else self.movement.max_settlement


@dataclass(frozen=True)
class LateralFlow:
    """The ground and the piles beside a fill.

    Attributes:
        final: The state at the fill's full height.
        stages: The states before it.
        without_zones: The final state without the improved zones; None if there are none.
    """

    final: FillState
    stages: list[FillState]
    without_zones: FillState | None


def lateral_flow(case: Case, progress: Progress) -> LateralFlow:
    """Solve the ground and its slip in each state of the fill. The `loads` are left empty."""
    fill = case.fill

    def states(zones: Sequence[ImprovedZone], heights: list[float]) -> list[FillState]:
        try:
            ground = None if all(case.measured_flow) else ground_model(case, zones)
        except SolverError as error:
            raise NoSolutionError(str(error)) from error
        return [_state(case, ground, zones, height) for height in heights]

    progress("Solving the ground under the fill")
    final, *stages = states(fill.zone, [fill.height, *earlier_heights(fill)])
    return LateralFlow(final, stages, states((), [fill.height])[0] if fill.zone else None)


def earlier_heights(fill: Embankment) -> list[float]:
    return [height for height in fill.stages if height < fill.height - 1e-6]


def _state(
    case: Case, ground: PlaneStrainModel | None, zones: Sequence[ImprovedZone], height: float
) -> FillState:
    fill, strength = case.fill, Strength.of(case, zones)
    movement = None
    if ground:
        movement = ground.solve(lambda x: fill.unit_weight * fill.thickness(x, height))
    slip = Slope(fill, height, strength).critical_circle() if strength else None
    return FillState(height, {}, slip, movement)
