"""The ground and the piles in each state of the fill: its stages, and without its zones."""

from collections.abc import Sequence
from dataclasses import dataclass

from beamspring import NoSolutionError
from beamspring.tables import Floats
from fem3d import SolverError
from fem3d.models.plane_strain import PlaneStrainModel, PlaneStrainSolution
from workflows.common.progress import Progress
from workflows.inputs.case import Case
from workflows.inputs.schema.embankment import ImprovedZone
from workflows.procedure.flow.ground import along_pile, ground_model
from workflows.procedure.flow.slip import Circle, Slope
from workflows.procedure.flow.strength import Strength
from workflows.procedure.footing import solve_foundation
from workflows.procedure.load_result import LoadResult
from workflows.procedure.pile.winkler import WinklerPile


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
        """In m, elastic, with no consolidation; None where the movement was measured."""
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


def lateral_flow(winkler: WinklerPile, progress: Progress) -> LateralFlow:
    case = winkler.case
    fill = case.fill

    def section_with(zones: Sequence[ImprovedZone]) -> PlaneStrainModel | None:
        try:
            return None if all(case.measured_flow) else ground_model(case, zones)
        except SolverError as error:
            raise NoSolutionError(str(error)) from error

    progress("Solving the ground under the fill")
    section = section_with(fill.zone)
    final = _state(winkler, section, fill.zone, fill.height, is_design=True)
    heights = [height for height in fill.stages if height < fill.height - 1e-6]
    stages = [_state(winkler, section, fill.zone, height) for height in heights]
    untreated = _state(winkler, section_with(()), (), fill.height) if fill.zone else None
    return LateralFlow(final, stages, untreated)


def flow_at_piles(case: Case, movement: PlaneStrainSolution | None) -> list[Floats] | None:
    if movement is None:
        return None
    return [along_pile(movement, x, case.pile.length) for x in case.pile_positions]


def _state(
    winkler: WinklerPile,
    section: PlaneStrainModel | None,
    zones: Sequence[ImprovedZone],
    height: float,
    *,
    is_design: bool = False,
) -> FillState:
    case, fill = winkler.case, winkler.case.fill
    movement = None
    if section:
        movement = section.solve(lambda x: fill.unit_weight * fill.thickness(x, height))
    loads = {}
    # A measurement belongs to the ground as it was built, and tells nothing of other states.
    if is_design or not any(case.measured_flow):
        computed = flow_at_piles(case, movement)
        for load in case.timed_loads:
            try:
                loads[load.name] = solve_foundation(winkler, load, computed)
            except NoSolutionError:
                if is_design:
                    raise
    strength = Strength.of(case, zones)
    slip = Slope(fill, height, strength).critical_circle() if strength else None
    return FillState(height, loads, slip, movement)
